// Broken kernels and broken hosts. Where one flaw can be switched off, the sound twin runs first.
#include <cstdlib>

#include "tests/support/gpu.hpp"
#include "tests/virtual_gpu/fault.hpp"
#include "tests/virtual_gpu/tests/buffer.cuh"

#define EXPECT_FAULT(statement, message) \
  EXPECT_EXIT(statement, ::testing::ExitedWithCode(vgpu::fault_exit_code), message)

namespace vgpu {

using Row = std::vector<unsigned>;

__global__ void fill(unsigned* out, unsigned count) {
  const unsigned at = blockIdx.x * blockDim.x + threadIdx.x;
  if (at < count) out[at] = at;
}

__global__ void copy(const unsigned* in, unsigned* out) { out[threadIdx.x] = in[threadIdx.x]; }

__global__ void reverse(unsigned* out, unsigned last, bool with_barrier) {
  __shared__ unsigned row[64];
  row[threadIdx.x] = 0;
  __syncthreads();
  row[threadIdx.x] = threadIdx.x;
  if (with_barrier) __syncthreads();
  out[threadIdx.x] = row[last - threadIdx.x];
}

__global__ void rotate_in_warp(unsigned* row, unsigned meeting) {
  const unsigned next = row[(threadIdx.x + 1) % 32];
  if ((meeting >> threadIdx.x & 1U) != 0) __syncwarp(meeting);
  row[threadIdx.x] = next;
}

__global__ void count_up(unsigned* counter, bool atomically) {
  if (atomically) {
    atomicAdd(counter, 1);
  } else {
    *counter += blockIdx.x + 1;
  }
}

__global__ void write_word_and_byte(unsigned* row, unsigned byte) {
  if (blockIdx.x == 0) row[0] = 1;
  if (blockIdx.x == 1) reinterpret_cast<char*>(row)[byte] = 1;
}

/// The last block to arrive reads what the other wrote.
__global__ void hand_over(unsigned* row, bool with_fences) {
  row[blockIdx.x] = 7;
  if (with_fences) __threadfence();
  if (atomicAdd(row + 2, 1) == 0) return;
  if (with_fences) __threadfence();
  row[3] = row[1 - blockIdx.x];
}

__global__ void read_shared(unsigned* out, unsigned writers) {
  __shared__ unsigned row[32];
  if (threadIdx.x < writers) row[threadIdx.x] = threadIdx.x;
  __syncthreads();
  out[threadIdx.x] = row[31 - threadIdx.x];
}

__global__ void meet(unsigned attending) {
  if (threadIdx.x < attending) __syncthreads();
}

__global__ void meet_in_warp(unsigned attending) {
  if (threadIdx.x < attending) __syncwarp();
  __syncthreads();
}

__global__ void await(const volatile unsigned* flag) {
  while (*flag == 0) {
  }
}

__global__ void halve(float* value) { *value = sqrtf(*value) / 2; }

__global__ void __launch_bounds__(128) bounded() {}

struct Bulky {
  char bytes[4097];
};

__global__ void take_bulk(Bulky /*bulk*/) {}

namespace {

class FaultDeathTest : public pulsegraph::testing::GpuTest {};

TEST_P(FaultDeathTest, Overrun) {
  const Buffer<unsigned> row(100);
  fill<<<2, 64>>>(row.data(), 100);
  EXPECT_EQ(row.values().back(), 99U);
  EXPECT_FAULT(
      (fill<<<2, 64>>>(row.data(), 101)),
      "kernel fill: block 1: thread 36: out-of-bounds .* offset 400 of an allocation of 400");
  EXPECT_FAULT((fill<<<1, 1>>>(row.data() - 1, 1)), "kernel fill: .*out-of-bounds .* offset -4 ");
  EXPECT_FAULT((reverse<<<1, 64>>>(row.data(), 64, true)), "kernel reverse: .*out-of-bounds");
  EXPECT_FAULT(cudaMemsetAsync(row.data(), 0, 401), "cudaMemsetAsync, .*out-of-bounds");
}

TEST_P(FaultDeathTest, MisalignedAccess) {
  const Buffer<char> bytes(64);
  EXPECT_FAULT((fill<<<1, 1>>>(reinterpret_cast<unsigned*>(bytes.data() + 2), 1)),
               "kernel fill: .*misaligned access to 4 bytes");
}

TEST_P(FaultDeathTest, FreedMemory) {
  unsigned* const freed = Buffer<unsigned>(8).data();
  const Buffer<unsigned> newer(8);
  EXPECT_FAULT((fill<<<1, 1>>>(freed, 1)), "kernel fill: .*freed memory");
  EXPECT_FAULT(cudaFree(freed), "cudaFree, .*freed memory");
}

TEST_P(FaultDeathTest, PointerOnTheWrongSide) {
  Row on_host(1);
  const Buffer<unsigned> on_device(1);
  fill<<<1, 1>>>(on_device.data(), 1);
  EXPECT_FAULT((fill<<<1, 1>>>(on_host.data(), 1)), "kernel fill: .*host pointer");
  EXPECT_FAULT(std::exit(static_cast<int>(*on_device.data())),
               "after kernel fill: a device pointer was used on the host");
  EXPECT_FAULT(cudaMemcpy(on_host.data(), on_device.data(), 4, cudaMemcpyHostToDevice),
               "cudaMemcpy, after kernel fill: .*host pointer");
}

TEST_P(FaultDeathTest, LaunchBeyondRealLimits) {
  bounded<<<1, 128, 49'152>>>();
  EXPECT_FAULT((bounded<<<0, 1>>>()),
               "kernel bounded: invalid launch: a dimension of the grid is 0");
  EXPECT_FAULT((bounded<<<1, 129>>>()), "kernel bounded: invalid launch: the block size is 129");
  EXPECT_FAULT((meet<<<1, dim3(64, 17)>>>(0)),
               "kernel meet: invalid launch: the block size is 1088");
  EXPECT_FAULT((bounded<<<1, 1, 49'153>>>()), "kernel bounded: invalid launch: the shared memory");
  EXPECT_FAULT((take_bulk<<<1, 1>>>({})), "kernel take_bulk: invalid launch: the parameter size");
}

TEST_P(FaultDeathTest, MissingBarrier) {
  const Buffer<unsigned> row(64);
  reverse<<<1, 64>>>(row.data(), 63, true);
  rotate_in_warp<<<1, 32>>>(row.data(), ~0U);
  EXPECT_EQ(row.values().front(), 62U);
  EXPECT_FAULT((reverse<<<1, 64>>>(row.data(), 63, false)), "kernel reverse: .*race with");
  EXPECT_FAULT((rotate_in_warp<<<1, 32>>>(row.data(), 0xFFFF)),
               "kernel rotate_in_warp: .*race with");
  EXPECT_FAULT((rotate_in_warp<<<1, 32>>>(row.data(), 0)), "kernel rotate_in_warp: .*race with");
}

TEST_P(FaultDeathTest, Race) {
  const Buffer counter(Row{0});
  count_up<<<5, 40>>>(counter.data(), true);
  EXPECT_EQ(counter.values(), Row{200});
  EXPECT_FAULT((count_up<<<1, 2>>>(counter.data(), false)), "kernel count_up: .*race with block 0");
  EXPECT_FAULT((count_up<<<2, 1>>>(counter.data(), false)), "kernel count_up: .*race with block");
}

TEST_P(FaultDeathTest, RaceBetweenAWordAndAByteOfIt) {
  const Buffer<unsigned> row(2);
  EXPECT_FAULT((write_word_and_byte<<<2, 1>>>(row.data(), 3)),
               "kernel write_word_and_byte: .*race");
  write_word_and_byte<<<2, 1>>>(row.data(), 5);
}

TEST_P(FaultDeathTest, MissingFence) {
  const Buffer fenced(Row(4));
  const Buffer unfenced(Row(4));
  hand_over<<<2, 1>>>(fenced.data(), true);
  EXPECT_EQ(fenced.values(), (Row{7, 7, 2, 7}));
  EXPECT_FAULT((hand_over<<<2, 1>>>(unfenced.data(), false)), "kernel hand_over: .*race with");
}

TEST_P(FaultDeathTest, UninitializedRead) {
  const Buffer<unsigned> in(32);
  const Buffer<unsigned> out(32);
  EXPECT_FAULT(in.values(), "cudaMemcpy, .*uninitialized read");
  fill<<<1, 32>>>(in.data(), 31);
  copy<<<1, 31>>>(in.data(), out.data());
  EXPECT_NE(out.values().back(), 0U) << "fresh memory holds poison";
  read_shared<<<1, 32>>>(out.data(), 32);
  EXPECT_FAULT((copy<<<1, 32>>>(in.data(), out.data())), "kernel copy: .*thread 31: uninitialized");
  EXPECT_FAULT((read_shared<<<1, 32>>>(out.data(), 31)), "kernel read_shared: .*uninitialized");
}

TEST_P(FaultDeathTest, WaitThatCannotEnd) {
  const Buffer flag(Row{0});
  meet<<<1, 64>>>(64);
  meet_in_warp<<<1, 32>>>(32);
  EXPECT_FAULT((meet<<<1, 64>>>(40)), "kernel meet: .*a barrier cannot complete");
  EXPECT_FAULT((meet_in_warp<<<1, 32>>>(9)), "kernel meet_in_warp: .*a barrier cannot complete");
  EXPECT_FAULT((await<<<1, 1>>>(flag.data())), "kernel await: .*a loop waits");
}

TEST_P(FaultDeathTest, PinnedCopyReadBeforeSynchronizing) {
  const Buffer<unsigned> row(2);
  unsigned* pinned = nullptr;
  cudaMallocHost(&pinned, 8);
  fill<<<1, 2>>>(row.data(), 2);
  cudaMemcpyAsync(pinned, row.data(), 8, cudaMemcpyDeviceToHost);
  EXPECT_FAULT(std::exit(static_cast<int>(pinned[1])),
               "after kernel fill: .*read before synchronizing");
  cudaStreamSynchronize(nullptr);
  EXPECT_EQ(pinned[1], 1U);
  cudaFreeHost(pinned);
}

TEST_P(FaultDeathTest, PageableCopyReadBeforeSynchronizing) {
  const Buffer<unsigned> row(2);
  Row pageable(2);
  fill<<<1, 2>>>(row.data(), 2);
  cudaMemcpyAsync(pageable.data(), row.data(), 8, cudaMemcpyDeviceToHost);
  EXPECT_NE(pageable[1], 1U);
  EXPECT_FAULT((fill<<<1, 2>>>(row.data(), pageable[1])), "after kernel fill: .*not synchronized");
  EXPECT_FAULT(std::exit(0), "after kernel fill: .*never synchronized");
  cudaStreamSynchronize(nullptr);
  EXPECT_EQ(pageable, (Row{0, 1}));
}

TEST_P(FaultDeathTest, UnknownInstruction) {
  const Buffer value(std::vector{4.0F});
  EXPECT_FAULT((halve<<<1, 1>>>(value.data())), "kernel halve: unknown instruction .*f32");
}

INSTANTIATE_TEST_SUITE_P(Seed, FaultDeathTest, ::testing::Values(0, 1, 2),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace vgpu
