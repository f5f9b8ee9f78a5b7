#include "host/dense/algorithms.hpp"

#include <array>

#include "host/run/placement.hpp"

namespace pulsegraph::dense {

std::span<const Algorithm> algorithms() {
  using enum MatrixAlgorithm;
  using enum run::Devices;
  static constexpr auto table = std::to_array<Algorithm>({
      {"auto", automatic, threads_or_gpu, std::nullopt},
      {"shortest-paths", shortest_paths, threads, Task::assignment},
      {"auction", auction, threads, Task::assignment},
      {"simplex", simplex, threads, Task::transport},
      {"pulse", pulse, threads_or_gpu, Task::assignment},
  });
  return table;
}

std::string name_of(MatrixAlgorithm algorithm) { return run::name_of(algorithm, algorithms()); }

void require_usable(const MatrixOptions& options, Task task) {
  const Algorithm& algorithm = run::row_of(options.algorithm, algorithms());
  const bool is_assignment = task == Task::assignment;
  if (algorithm.task.value_or(task) != task) {
    throw InputError(std::string(algorithm.name) +
                     (is_assignment ? " solves only transports; use auto, shortest-paths or auction"
                                    : " solves only assignments; use auto or simplex"));
  }
  run::require_runs_on(options.device, algorithm, is_assignment ? "auto or pulse" : "auto");
  run::require_usable(run::wish_of(options));
}

}  // namespace pulsegraph::dense
