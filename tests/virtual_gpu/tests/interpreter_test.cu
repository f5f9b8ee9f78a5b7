// The interpreter against the host's own arithmetic, and its seeds and counts.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <set>
#include <string>
#include <type_traits>

#include "tests/virtual_gpu/counts.hpp"
#include "tests/virtual_gpu/tests/buffer.cuh"

namespace vgpu {

constexpr unsigned results = 18;

template <class T>
__host__ __device__ void calculate(T a, T b, std::uint64_t* out) {
  using Unsigned = std::make_unsigned_t<T>;
  using Wide = std::conditional_t<std::is_signed_v<T>, __int128_t, __uint128_t>;
  const auto x = static_cast<std::uint64_t>(static_cast<Unsigned>(a));
  const auto y = static_cast<std::uint64_t>(static_cast<Unsigned>(b));
  const unsigned shift = y % (8 * sizeof(T));
  const T divisor = b == 0 || b == static_cast<T>(-1) ? T{3} : b;
  const auto put = [&](auto value) { *out++ = static_cast<std::uint64_t>(value); };
  put(static_cast<T>(x + y));
  put(static_cast<T>(x - y));
  put(static_cast<T>(x * y + 5));
  put(a / divisor);
  put(a % divisor);
  put(a < b ? a : b);
  put(a < b ? b : a);
  const auto half = static_cast<std::make_signed_t<T>>(a) >> 1;
  put(half < 0 ? -half : half);
  put((a <= b ? 1 : 0) + (a >= b ? 2 : 0) + (a > 5 ? 4 : 0) + (a != b ? 8 : 0));
  put(static_cast<T>(x << shift));
  put(a >> shift);
  put(static_cast<std::uint32_t>(x) << 7U | static_cast<std::uint32_t>(x) >> 25U);
  put((a & b) ^ (a | ~b));
  put(static_cast<std::int16_t>(a));
  put(static_cast<std::uint8_t>(a));
  put(Wide{a} * Wide{b} >> (8 * sizeof(T)));
  put((Wide{a} + Wide{b}) >> 64U);
  put((Wide{a} - Wide{b}) >> 64U);
}

template <class T>
__global__ void calculate_all(const T* values, std::uint64_t* out) {
  calculate(values[blockIdx.x], values[threadIdx.x],
            out + (blockIdx.x * blockDim.x + threadIdx.x) * results);
}

constexpr unsigned results_on_doubles = 8;

__host__ __device__ inline void calculate_doubles(double a, double b, double* out) {
  out[0] = a + b;
  out[1] = a - b;
  out[2] = a * b;
  out[3] = -a / b;
  out[4] = std::trunc(a);
  out[5] = static_cast<double>(static_cast<std::int64_t>(a) | 1);
  out[6] = a < b ? 1 : 2;
  out[7] = a != b ? 1 : 2;
}

__global__ void calculate_all_doubles(const double* values, double* out) {
  calculate_doubles(values[blockIdx.x], values[threadIdx.x],
                    out + (blockIdx.x * blockDim.x + threadIdx.x) * results_on_doubles);
}

TEST(Interpreter, RoundsDoublesAsTheHostDoes) {
  const std::vector<double> values{0.1, -2.5, 3, 0x1p-1074, -0x1p62, 1 + 0x1p-52};
  const auto count = static_cast<unsigned>(values.size());
  std::vector<double> expected(count * count * results_on_doubles);
  for (unsigned pair = 0; pair < count * count; ++pair)
    calculate_doubles(values[pair / count], values[pair % count],
                      &expected[pair * results_on_doubles]);
  const Buffer<double> given(values);
  const Buffer<double> found(expected.size());
  calculate_all_doubles<<<count, count>>>(given.data(), found.data());
  EXPECT_EQ(found.values(), expected);
}

__global__ void exchange(unsigned* out) {
  const unsigned lane = threadIdx.x;
  unsigned* const answers = out + 8 * lane;
  answers[0] = __shfl_up_sync(~0U, lane, 3, 8);
  answers[1] = __shfl_down_sync(~0U, lane, 3, 8);
  answers[2] = __shfl_xor_sync(~0U, lane, 5);
  answers[3] = __shfl_sync(~0U, lane, 2, 16);
  answers[4] = __ballot_sync(~0U, lane % 4 == 0 ? 1 : 0);
  answers[5] = 2 * __any_sync(~0U, lane == 31 ? 1 : 0) + __all_sync(~0U, lane < 31 ? 1 : 0);
  answers[6] = __ffs(static_cast<int>(lane));
  answers[7] = __clz(static_cast<int>(lane)) + 100 * __popc(lane);
}

__global__ void take_tickets(unsigned* counter, unsigned* tickets) {
  tickets[blockIdx.x * blockDim.x + threadIdx.x] = atomicAdd(counter, 1);
}

__global__ void touch(unsigned* row, unsigned stride) { row[threadIdx.x * stride] = 1; }

namespace {

using Row = std::vector<unsigned>;

template <class T>
void expect_host_arithmetic() {
  constexpr std::uint64_t top = std::uint64_t{1} << (8 * sizeof(T) - 1);
  std::vector<T> values;
  for (const std::uint64_t value : {0UL, 1UL, 7UL, 200UL, 0x9E37'79B9'7F4A'7C15UL, top - 1, top}) {
    values.insert(values.end(), {static_cast<T>(value), static_cast<T>(~value)});
  }
  const auto count = static_cast<unsigned>(values.size());
  std::vector<std::uint64_t> expected(count * count * results);
  for (unsigned pair = 0; pair < count * count; ++pair) {
    calculate(values[pair / count], values[pair % count], &expected[pair * results]);
  }
  const Buffer in(values);
  const Buffer<std::uint64_t> out(expected.size());
  calculate_all<<<count, count>>>(in.data(), out.data());
  EXPECT_EQ(out.values(), expected);
}

TEST(Interpreter, CalculatesAsTheHostDoes) {
  expect_host_arithmetic<std::int16_t>();
  expect_host_arithmetic<std::int32_t>();
  expect_host_arithmetic<std::uint32_t>();
  expect_host_arithmetic<std::int64_t>();
  expect_host_arithmetic<std::uint64_t>();
}

TEST(Interpreter, ShufflesVotesAndCountsBits) {
  const Buffer<unsigned> out(8 * 32);
  exchange<<<1, 32>>>(out.data());
  const Row all = out.values();
  const auto of_lane = [&](int lane) { return Row(&all[8 * lane], &all[8 * lane] + 8); };
  EXPECT_EQ(of_lane(0), (Row{0, 3, 5, 2, 0x1111'1111, 2, 0, 32}));
  EXPECT_EQ(of_lane(12), (Row{9, 15, 9, 2, 0x1111'1111, 2, 3, 228}));
  EXPECT_EQ(of_lane(21), (Row{18, 21, 16, 18, 0x1111'1111, 2, 1, 327}));
}

Row tickets(int seed, unsigned blocks, unsigned threads) {
  setenv("VGPU_SEED", std::to_string(seed).c_str(), 1);
  const Buffer counter(Row{0});
  const Buffer<unsigned> taken(blocks * threads);
  take_tickets<<<blocks, threads>>>(counter.data(), taken.data());
  unsetenv("VGPU_SEED");
  return taken.values();
}

TEST(Interpreter, SeedShufflesThreadsWarpsAndBlocks) {
  std::array<std::set<bool>, 3> first_comes_first;
  for (int seed = 1; seed <= 16; ++seed) {
    const Row in_a_block = tickets(seed, 1, 64);
    const Row in_a_grid = tickets(seed, 40, 1);
    first_comes_first[0].insert(in_a_block[0] < in_a_block[1]);
    first_comes_first[1].insert(in_a_block[0] < in_a_block[32]);
    first_comes_first[2].insert(in_a_grid[0] < in_a_grid[39]);
  }
  for (const std::set<bool>& outcomes : first_comes_first) EXPECT_EQ(outcomes.size(), 2U);
}

TEST(Interpreter, SeedRepeatsItsOrderAndZeroIsPlain) {
  const Row shuffled = tickets(5, 3, 64);
  Row plain(shuffled.size());
  std::iota(plain.begin(), plain.end(), 0);
  EXPECT_EQ(tickets(0, 3, 64), plain);
  EXPECT_EQ(tickets(5, 3, 64), shuffled);
  EXPECT_TRUE(shuffled != plain &&
              std::is_permutation(plain.begin(), plain.end(), shuffled.begin()));
}

TEST(Interpreter, CountsSectorsAndLanes) {
  const Buffer<unsigned> row(32 * 8);
  const auto cost_of = [&](unsigned threads, unsigned stride) {
    counts() = {};
    touch<<<1, threads>>>(row.data(), stride);
    return counts().kernels.at("touch");
  };
  EXPECT_EQ(cost_of(32, 1).global_sectors, 4U);
  EXPECT_EQ(cost_of(32, 8).global_sectors, 32U);
  const KernelCounts five = cost_of(5, 1);
  EXPECT_GT(five.warp_instructions, 0U);
  EXPECT_EQ(five.thread_instructions, 5 * five.warp_instructions);
}

TEST(Interpreter, CountsCallsAndTheWaitThatAFreeHides) {
  counts() = {};
  {
    const Buffer row(Row(6));
    EXPECT_EQ(row.values(), Row(6));
    touch<<<1, 1>>>(row.data(), 1);
  }
  const Counts& all = counts();
  EXPECT_EQ(all.launches, 1U);
  EXPECT_EQ(all.synchronizations, 3U);
  EXPECT_EQ(all.allocations, 1U);
  EXPECT_EQ(all.bytes_to_device, 24U);
  EXPECT_EQ(all.bytes_to_host, 24U);
}

TEST(Interpreter, RefusesMoreMemoryThanItHas) {
  void* memory = nullptr;
  EXPECT_EQ(cudaMalloc(&memory, std::size_t{1} << 40U), cudaErrorMemoryAllocation);
  EXPECT_EQ(cudaGetLastError(), cudaErrorMemoryAllocation);
  EXPECT_EQ(cudaGetLastError(), cudaSuccess);
}

}  // namespace
}  // namespace vgpu
