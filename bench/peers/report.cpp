#include "bench/peers/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace pulsegraph::bench::peers {
namespace {

/// The memory that we allow ourselves.
constexpr double bytes_per_arc = 80;
constexpr double bytes_per_vertex = 100;

std::string against(const std::vector<Race>& races, const std::string& peer) {
  double whole = 0;
  double solving = 0;
  int wins = 0;
  int time_outs = 0;
  for (const Race& race : races) {
    const Measurement& ours = race.best.at("auto");
    const Measurement& theirs = race.best.at(peer);
    if (ours.timed_out) return fmt::format("  {:<6} unknown: auto timed out\n", peer);
    whole += std::log(theirs.seconds() / ours.seconds());
    solving += std::log(theirs.timing.solve_seconds / ours.timing.solve_seconds);
    wins += ours.seconds() < theirs.seconds() ? 1 : 0;
    time_outs += theirs.timed_out ? 1 : 0;
  }
  const auto count = static_cast<double>(races.size());
  return fmt::format(
      "  {:<6} {:.2f} with building, {:.2f} without; auto wins {} of {}{}\n", peer,
      std::exp(whole / count), std::exp(solving / count), wins, races.size(),
      time_outs > 0 ? fmt::format("; {} time-outs count as the limit", time_outs) : "");
}

std::string scaling(const Race& race) {
  const auto one = race.best.find("frontier-1");
  const auto two = race.best.find("frontier-2");
  if (one == race.best.end() || two == race.best.end() || one->second.timed_out ||
      two->second.timed_out) {
    return "-";
  }
  return fmt::format("{:.2f} ({:.2f})", one->second.seconds() / two->second.seconds(),
                     one->second.timing.solve_seconds / two->second.timing.solve_seconds);
}

std::string memory(const Race& race, const std::vector<Solver>& entrants) {
  double peak = 0;
  for (const Solver& solver : entrants) {
    if (solver.is_ours)
      peak = std::max(peak, static_cast<double>(race.best.at(solver.name).peak_bytes));
  }
  if (peak == 0) return "-";
  const double allowed =
      bytes_per_arc * static_cast<double>(race.arcs) + bytes_per_vertex * race.vertices;
  return fmt::format("{:.0f} MB, {:.0f}%", peak / 1e6, 100 * peak / allowed);
}

}  // namespace

std::string heading_text(const std::vector<Solver>& entrants) {
  std::string text = fmt::format(
      "Seconds from the arc list to the minimum cut; in brackets, the part spent building.\n"
      "auto-proved also finds the flow on every arc, and checks it.\n\n{:<10}{:>8}",
      "input", "arcs");
  for (const Solver& solver : entrants) text += fmt::format("{:>16}", solver.name);
  return text + '\n';
}

std::string race_text(const Race& race, const std::vector<Solver>& entrants) {
  std::string text = fmt::format("{:<10}{:>8}", race.input.name, race.arcs);
  for (const Solver& solver : entrants) {
    const Measurement& run = race.best.at(solver.name);
    text += fmt::format("{:>16}", run.timed_out ? fmt::format("over {:g}", run.seconds())
                                                : fmt::format("{:.3f} ({:.3f})", run.seconds(),
                                                              run.timing.build_seconds));
  }
  return text + '\n';
}

std::string summary_text(const std::vector<Race>& races, const std::vector<Solver>& entrants) {
  std::string ratios;
  for (const Solver& solver : entrants) {
    if (!solver.is_ours && races.front().best.contains("auto"))
      ratios += against(races, solver.name);
  }
  std::string text =
      ratios.empty() ? "" : "\nA peer's time over auto's, in geometric mean:\n" + ratios;
  text += fmt::format(
      "\n{:<10}{:>40}{:>50}\n", "input", "frontier-1 / frontier-2 (solving only)",
      fmt::format("our peak memory, of {} B/arc + {} B/vertex", bytes_per_arc, bytes_per_vertex));
  for (const Race& race : races) {
    text +=
        fmt::format("{:<10}{:>40}{:>50}\n", race.input.name, scaling(race), memory(race, entrants));
  }
  return text;
}

Json as_json(const std::vector<Race>& races, const std::vector<Solver>& entrants) {
  Json json;
  for (const Solver& solver : entrants) json["versions"][solver.name] = solver.version;
  for (const Race& race : races) {
    Json own{{"name", race.input.name},
             {"input", command_for(race.input.recipe)},
             {"vertices", race.vertices},
             {"arcs", race.arcs}};
    for (const auto& [name, run] : race.best) {
      Json& entry = own["solvers"][name] = {{"timed_out", run.timed_out}};
      if (run.timed_out) continue;
      entry["value"] = run.timing.value;
      entry["seconds"] = {{"build", run.timing.build_seconds}, {"solve", run.timing.solve_seconds}};
      entry["peak_bytes"] = run.peak_bytes;
    }
    json["inputs"].push_back(own);
  }
  return json;
}

}  // namespace pulsegraph::bench::peers
