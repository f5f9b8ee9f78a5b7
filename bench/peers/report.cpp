#include "bench/peers/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace pulsegraph::bench::peers {
namespace {

std::string against(const std::vector<Race>& races, const std::string& peer) {
  double whole = 0;
  double solving = 0;
  int wins = 0;
  int time_outs = 0;
  for (const Race& race : races) {
    const Measurement& ours = race.best.at("auto");
    const Measurement& theirs = race.best.at(peer);
    if (ours.timed_out) return fmt::format("  {:<14} unknown: auto timed out\n", peer);
    whole += std::log(theirs.seconds() / ours.seconds());
    solving += std::log(theirs.timing.solve_seconds / ours.timing.solve_seconds);
    wins += ours.seconds() < theirs.seconds() ? 1 : 0;
    time_outs += theirs.timed_out ? 1 : 0;
  }
  const auto count = static_cast<double>(races.size());
  return fmt::format(
      "  {:<14} {:.2f} with building, {:.2f} without; auto wins {} of {}{}\n", peer,
      std::exp(whole / count), std::exp(solving / count), wins, races.size(),
      time_outs > 0 ? fmt::format("; {} time-outs count as the limit", time_outs) : "");
}

std::string second_thread(const Race& race) {
  const auto one = race.best.find("frontier-1");
  const auto two = race.best.find("frontier-2");
  if (one == race.best.end() || two == race.best.end() || one->second.timed_out ||
      two->second.timed_out) {
    return {};
  }
  return fmt::format("  {:<14} {:.2f} with building, {:.2f} without\n", race.input.name,
                     one->second.seconds() / two->second.seconds(),
                     one->second.timing.solve_seconds / two->second.timing.solve_seconds);
}

std::string section(const std::string& title, const std::string& lines) {
  return lines.empty() ? "" : '\n' + title + ":\n" + lines;
}

std::string memory(const Race& race, const Contest& contest) {
  double peak = 0;
  for (const Solver& solver : contest.solvers) {
    if (solver.is_ours)
      peak = std::max(peak, static_cast<double>(race.best.at(solver.name).peak_bytes));
  }
  if (peak == 0) return {};
  const double allowed = contest.bytes_per_arc * static_cast<double>(race.arcs) +
                         contest.bytes_per_vertex * race.vertices;
  return fmt::format("  {:<14} {:.0f} MB, {:.0f}%\n", race.input.name, peak / 1e6,
                     100 * peak / allowed);
}

}  // namespace

std::string heading_text(const Contest& contest) {
  std::string text = fmt::format("{} In brackets: the part spent building.\n\n{:<11}{:>8}",
                                 contest.task, "input", "arcs");
  for (const Solver& solver : contest.solvers) text += fmt::format("{:>16}", solver.name);
  return text + '\n';
}

std::string race_text(const Race& race, const Contest& contest) {
  std::string text = fmt::format("{:<11}{:>8}", race.input.name, race.arcs);
  for (const Solver& solver : contest.solvers) {
    const Measurement& run = race.best.at(solver.name);
    text += fmt::format("{:>16}", run.timed_out ? fmt::format("over {:g}", run.seconds())
                                                : fmt::format("{:.3f} ({:.3f})", run.seconds(),
                                                              run.timing.build_seconds));
  }
  return text + '\n';
}

std::string summary_text(const std::vector<Race>& races, const Contest& contest) {
  std::string ratios;
  for (const Solver& solver : contest.solvers) {
    if (!solver.is_ours && races.front().best.contains("auto"))
      ratios += against(races, solver.name);
  }
  std::string threads;
  std::string peaks;
  for (const Race& race : races) {
    threads += second_thread(race);
    peaks += memory(race, contest);
  }
  return section("A peer's time over auto's, in geometric mean", ratios) +
         section("The time of frontier-1 over that of frontier-2", threads) +
         section(fmt::format("Our peak memory, and its share of {} bytes an arc plus {} a vertex",
                             contest.bytes_per_arc, contest.bytes_per_vertex),
                 peaks) +
         '\n';
}

void add_results(Json& json, const std::vector<Race>& races, const Contest& contest) {
  for (const Solver& solver : contest.solvers) json["versions"][solver.name] = solver.version;
  for (const Race& race : races) {
    Json own{{"name", race.input.name},
             {"problem", contest.name},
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
}

}  // namespace pulsegraph::bench::peers
