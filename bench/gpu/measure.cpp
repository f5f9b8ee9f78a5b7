// The runs behind each row.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "bench/averages.hpp"
#include "bench/gpu/table.hpp"
#include "bench/peers/plain_file.hpp"

namespace pulsegraph::bench::gpu {
namespace {

constexpr const char* step_kernels = "take_steps";

double seconds_without_setup(const ModelledRun& run) {
  double seconds = 0;
  std::uint64_t launches = 0;
  for (const ModelledKernel& kernel : run.kernels) {
    if (!kernel.name.starts_with(step_kernels)) continue;
    seconds += kernel.seconds;
    launches += kernel.launches;
  }
  if (launches == 0) throw Error(fmt::format("frontier launched no kernel named {}", step_kernels));
  return seconds + seconds_per_launch * static_cast<double>(launches) +
         seconds_per_wait * static_cast<double>(run.synchronizations);
}

Answer median_on_cpu(const Job& job, int repeats) {
  Answer first = solve_on_cpu(job);
  std::vector<double> seconds{first.build_and_solve};
  for (int run = 1; run < repeats; ++run) seconds.push_back(solve_on_cpu(job).build_and_solve);
  first.build_and_solve = median(seconds);
  return first;
}

}  // namespace

// The times are of ECL-MaxFlow as adapted in the GitHub repository
// PozzettiAndrea/QuadriFlow-cuda. GPGPU-Sim simulated it on an RTX 2060 to the end of its first
// phase, without set-up. The picture's time is estimated from every tenth launch of its pushes.
std::vector<SmallRow> small_rows() {
  return {{"pipe-23", {"pipe", {{"side", 23}}}, 3.9e-3},
          {"picture-100", {"picture", {{"side", 100}}}, 5.4e-3}};
}

void model_row(SmallRow& row, const Model& model) {
  const peers::PlainFile file({.name = row.name, .recipe = row.recipe});
  const Job job{row.name, "maxflow", file.path(), "frontier", cpu_threads};
  row.run = Model{small_card, model.time_limit}.solve(job, solve_on_cpu(job).value);
  if (row.run) row.modelled_seconds_without_setup = seconds_without_setup(*row.run);
}

void model_row(LargeRow& row, const std::string& problem, const Model& model, int repeats) {
  std::optional<peers::PlainFile> generated;
  const std::string& path =
      row.input.file.empty() ? generated.emplace(row.input).path() : row.input.file;
  const Job job{row.input.name, problem, path, "auto", cpu_threads};
  row.cpu = median_on_cpu(job, repeats);
  row.auto_takes_gpu = model.is_taken_by_auto(job);
  row.run = model.solve(job, row.cpu.value);
}

std::vector<GridRow> grid_rows(const std::vector<std::string>& photos, double scale) {
  constexpr double side_of_a_picture = 1024;
  constexpr double side_of_a_volume = 128;
  const auto whole = [](double side) { return static_cast<std::size_t>(std::max(side, 2.0)); };
  std::vector<GridRow> rows;
  for (const std::string& photo : photos.empty() ? std::vector<std::string>(1) : photos) {
    const std::string name = photo.empty() ? "blobs" : std::filesystem::path(photo).stem().string();
    for (const char* const job : {"histograms", "noisy", "seeds"})
      rows.push_back({name + "-" + job, job, whole(side_of_a_picture * std::sqrt(scale)), photo});
  }
  rows.push_back({"blobs-volume", "volume", whole(side_of_a_volume * std::cbrt(scale))});
  return rows;
}

void model_row(GridRow& row, const Model& model, int repeats) {
  const Job job{.name = row.name,
                .problem = "grid_cut",
                .path = {},
                .command = {"pulsegraph-vgpu-grid", row.job, std::to_string(row.side), row.photo}};
  row.cpu = median_on_cpu(job, repeats);
  row.run = model.solve(job, row.cpu.value);
}

}  // namespace pulsegraph::bench::gpu
