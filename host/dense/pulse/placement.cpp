#include "host/dense/pulse/placement.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "kernels/dense/small_batch.hpp"

namespace pulsegraph::dense::pulse {
namespace {

/// A group is slower than a core, so it takes this many problems at once to gain.
constexpr std::size_t fewest_small_problems = 256;
/// With fewer entries, the CPU may have fetched and solved an assignment before the auction ends.
constexpr std::size_t fewest_entries_to_assign = std::size_t{1} << 23U;
/// The pivots stay on the host, so a GPU gains only where the scans outweigh the trips to it.
constexpr std::size_t fewest_entries_to_ship = std::size_t{1} << 26U;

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

// A matrix on the host stays there, since an easy one is solved in about the time of its copy.
bool is_worth_a_gpu(const Array& costs, Task task, MatrixAlgorithm algorithm) {
  if (!costs.gpu || costs.shape.size() < 2 || costs.size() == 0) return false;
  if (algorithm != MatrixAlgorithm::automatic) return algorithm == MatrixAlgorithm::pulse;
  const std::size_t rows = costs.shape.end()[-2];
  const std::size_t columns = costs.shape.back();
  if (task == Task::transport) return rows * columns >= fewest_entries_to_ship;
  if (suits_a_group(rows, columns)) return costs.size() / rows / columns >= fewest_small_problems;
  return rows * columns >= fewest_entries_to_assign;
}

bool suits_a_group(std::size_t rows, std::size_t columns) {
  return std::max(rows, columns) <= kernels::dense::longest_small_side;
}

}  // namespace pulsegraph::dense::pulse
