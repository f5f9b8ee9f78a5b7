// The rows and the targets as text.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <functional>

#include "bench/averages.hpp"
#include "bench/gpu/table.hpp"

namespace pulsegraph::bench::gpu {
namespace {

constexpr std::size_t causes_shown = 3;

std::string largest_causes_text(const ModelledRun& run) {
  std::vector<ModelledCause> causes = run.causes;
  causes.push_back({"measured host", run.host_seconds});
  std::ranges::sort(causes, std::greater(), &ModelledCause::seconds);
  causes.resize(std::min(causes.size(), causes_shown));
  std::string text;
  for (const auto& [name, seconds] : causes) {
    text += fmt::format("{}{} {:.0f}%", text.empty() ? "" : ", ", name,
                        100 * seconds / run.build_and_solve());
  }
  return text;
}

std::string not_modelled_text(const Model& model) {
  return fmt::format("  not modelled: the interpreter took over {:g} s\n", model.time_limit);
}

const char* device_text(std::optional<bool> takes_gpu) {
  if (!takes_gpu) return "?";
  return *takes_gpu ? "cuda" : "cpu";
}

const char* explanation_of(Outcome outcome) {
  if (outcome == Outcome::unknown) return ": not all was modelled";
  return outcome == Outcome::untested ? ": it applies to no input" : "";
}

}  // namespace

std::string small_heading_text() {
  return fmt::format(
      "Small networks, in ms: frontier modelled for the {}, and ECL-MaxFlow simulated by "
      "GPGPU-Sim.\n"
      "Without set-up, both count the algorithm's kernels, {:g} us a launch and {:g} us a wait.\n\n"
      "                simulated         modelled  ours over        modelled\n"
      "input         ECL-MaxFlow   without set-up     theirs   build + solve  largest causes\n",
      small_card, 1e6 * seconds_per_launch, 1e6 * seconds_per_wait);
}

std::string row_text(const SmallRow& row, const Model& model) {
  const std::string known =
      fmt::format("{:<12}{:13.2f}", row.name, 1e3 * row.simulated_ecl_seconds);
  if (!row.run || !row.modelled_seconds_without_setup) return known + not_modelled_text(model);
  const double seconds = *row.modelled_seconds_without_setup;
  return known + fmt::format("{:17.2f}{:11.2f}{:16.2f}  {}\n", 1e3 * seconds,
                             seconds / row.simulated_ecl_seconds, 1e3 * row.run->build_and_solve(),
                             largest_causes_text(*row.run));
}

std::string large_heading_text(const std::string& title, const Model& model, int repeats) {
  return fmt::format(
      "{}, in ms of build + solve: auto measured on {} CPU threads (median of {}),\n"
      "and modelled for the {}, with copies and the host's measured part, but without starting "
      "CUDA.\n"
      "A speedup below 1 is a loss. Memory is the device's peak, over {} B an arc + {} a "
      "vertex.\n\n"
      "                        measured  --device   modelled  modelled\n"
      "input             arcs       CPU      auto        GPU   speedup  memory  largest causes\n",
      title, cpu_threads, repeats, model.card, allowed_bytes_per_arc, allowed_bytes_per_vertex);
}

std::string row_text(const LargeRow& row, const Model& model) {
  const std::string known =
      fmt::format("{:<12}{:10}{:10.2f}{:>10}", row.input.name, row.cpu.arcs,
                  1e3 * row.cpu.build_and_solve, device_text(row.auto_takes_gpu));
  const std::optional<double> speedup = row.modelled_speedup();
  const std::optional<double> memory = row.share_of_allowed_memory();
  if (!row.run || !speedup || !memory) return known + not_modelled_text(model);
  return known + fmt::format("{:11.2f}{:10.2f}{:7.0f}%  {}\n", 1e3 * row.run->build_and_solve(),
                             *speedup, 100 * *memory, largest_causes_text(*row.run));
}

std::string grid_heading_text(const Model& model, int repeats) {
  return fmt::format(
      "Grids, in ms from arrays to the checked cut: measured on {} CPU threads (median of {}), "
      "and\n"
      "modelled for the {}, with the arrays on the card and with the host's measured part.\n\n"
      "                                measured   modelled  modelled\n"
      "input                    cells       CPU        GPU   speedup  largest causes\n",
      cpu_threads, repeats, model.card);
}

std::string row_text(const GridRow& row, const Model& model) {
  const std::string known =
      fmt::format("{:<22}{:8}{:10.2f}", row.name, row.cpu.vertices, 1e3 * row.cpu.build_and_solve);
  const std::optional<double> speedup = row.modelled_speedup();
  if (!row.run || !speedup) return known + not_modelled_text(model);
  return known + fmt::format("{:11.2f}{:10.1f}  {}\n", 1e3 * row.run->build_and_solve(), *speedup,
                             largest_causes_text(*row.run));
}

std::string summary_text(const std::vector<LargeRow>& rows) {
  const std::vector<double> speedups = modelled_speedups(rows);
  if (speedups.empty()) return "\n";
  const auto losses = std::ranges::count_if(speedups, [](double speedup) { return speedup < 1; });
  return fmt::format(
      "Modelled speedup on {} of {} inputs: geometric mean {:.2f}, least {:.2f}. The GPU loses on "
      "{}.\n\n",
      speedups.size(), rows.size(), geometric_mean(speedups), std::ranges::min(speedups), losses);
}

std::string targets_text(const Table& table) {
  std::string text = fmt::format("{:<54}{:>14}{:>10}\n", "Targets", "target", "modelled");
  for (const Target& target : judge(table)) {
    text += fmt::format(
        "{:<54}{:>14}{:>10}  {}{}\n", target.description,
        fmt::format("at {} {:.2f}", target.is_upper_limit ? "most" : "least", target.limit),
        target.modelled_figure ? fmt::format("{:.2f}", *target.modelled_figure) : "-",
        name_of(target.outcome), explanation_of(target.outcome));
  }
  if (!table.departures.empty()) {
    text += fmt::format("This run is not the one that the targets are set for: it has {}.\n",
                        fmt::join(table.departures, " and "));
  }
  return text +
         "No GPU measured these times. Each modelled run proved the value that the CPU found.\n";
}

}  // namespace pulsegraph::bench::gpu
