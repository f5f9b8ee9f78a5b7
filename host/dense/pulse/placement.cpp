#include "host/dense/pulse/placement.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "kernels/dense/small_batch.hpp"

namespace pulsegraph::dense::pulse {
namespace {

/// A group is slower than a core, so it takes this many problems at once to gain.
constexpr std::size_t fewest_small_problems = 128;
/// With fewer entries, the CPU has fetched and solved an assignment before the auction's rounds
/// end.
constexpr std::size_t fewest_entries = std::size_t{1} << 22U;

}  // namespace

run::Wish wish_for(const Array& costs, const MatrixOptions& options) {
  run::Wish wish = run::wish_of(options);
  if (!costs.gpu) return wish;
  if (wish.gpu && wish.gpu != costs.gpu && wish.device != Device::cpu) {
    throw InputError(
        fmt::format("cost is on GPU {}, but the solve is to run on GPU {}", *costs.gpu, *wish.gpu));
  }
  wish.gpu = costs.gpu;
  return wish;
}

// The way to a GPU takes about as long as the CPU's own passes over an easy matrix.
bool is_worth_a_gpu(const Array& costs, Task task, MatrixAlgorithm algorithm) {
  if (!costs.gpu || costs.shape.size() < 2 || costs.size() == 0) return false;
  if (algorithm != MatrixAlgorithm::automatic) return algorithm == MatrixAlgorithm::pulse;
  const std::size_t rows = costs.shape.end()[-2];
  const std::size_t columns = costs.shape.back();
  if (task == Task::assignment && suits_a_group(rows, columns))
    return costs.size() / rows / columns >= fewest_small_problems;
  return rows * columns >= fewest_entries;
}

bool suits_a_group(std::size_t rows, std::size_t columns) {
  return std::max(rows, columns) <= kernels::dense::longest_small_side;
}

}  // namespace pulsegraph::dense::pulse
