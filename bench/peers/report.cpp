#include "bench/peers/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "bench/averages.hpp"

namespace pulsegraph::bench::peers {
namespace {

struct Measure {
  const char* title;
  /// Which of ours stands for us.
  const char* ours;
  double Result::*seconds;
};

constexpr std::array<Measure, 3> measures{{{"build + solve", "auto", &Result::build_and_solve},
                                           {"solve", "auto", &Result::solve},
                                           {"file to answer", "command", &Result::from_file}}};

/// Their time over ours, or NaN. If they timed out, it is too low.
double ratio(const Result* theirs, const Result* ours, double Result::*seconds) {
  if (theirs == nullptr || ours == nullptr || ours->timed_out) return std::nan("");
  return theirs->*seconds / ours->*seconds;
}

std::string figure(double ratio) { return std::isnan(ratio) ? "-" : fmt::format("{:.2f}", ratio); }

double share_of_memory(const Race& race, const Contest& contest) {
  double peak = 0;
  for (const Result& result : race.results) {
    if (result.is_ours) peak = std::max(peak, result.peak_bytes);
  }
  return peak / (contest.bytes_per_arc * static_cast<double>(race.arcs) +
                 contest.bytes_per_vertex * static_cast<double>(race.vertices));
}

std::string against_the_fastest(const Standings& standings) {
  std::string text = fmt::format("\nThe fastest peer's time over ours:\n  {:<16}", "");
  for (const Measure& measure : measures) text += fmt::format("{:<22}", measure.title);
  text += fmt::format("our memory over {} B an arc + {} a vertex", standings.contest.bytes_per_arc,
                      standings.contest.bytes_per_vertex);
  std::array<std::vector<double>, measures.size()> ratios;
  for (const Race& race : standings.races) {
    text += fmt::format("\n  {:<16}", race.input.name);
    for (std::size_t column = 0; column < measures.size(); ++column) {
      const auto [title, ours, seconds] = measures[column];
      const Result* const peer = race.fastest_peer(seconds);
      const double peer_ratio = ratios[column].emplace_back(ratio(peer, race.of(ours), seconds));
      text += fmt::format("{:<7}{:<15}", figure(peer_ratio),
                          std::isnan(peer_ratio) ? "" : peer->solver);
    }
    text += figure(share_of_memory(race, standings.contest));
  }
  text += fmt::format("\n  {:<16}", "geometric mean");
  for (const auto& column : ratios) text += fmt::format("{:<22}", figure(geometric_mean(column)));
  text += fmt::format("\n  {:<16}", "worst");
  for (const auto& column : ratios) text += fmt::format("{:<22}", figure(std::ranges::min(column)));
  return text + '\n';
}

std::string against_each(const Standings& standings) {
  std::string text = "\nEach peer's build + solve over ours, in geometric mean:\n";
  for (const Solver& peer : standings.contest.solvers) {
    const auto took_part = [&](const Race& race) { return race.of(peer.name) != nullptr; };
    if (peer.is_ours || !std::ranges::all_of(standings.races, took_part)) continue;
    text += fmt::format("  {:<16}", peer.name);
    for (const Solver& ours : standings.contest.solvers) {
      if (!ours.is_ours) continue;
      std::vector<double> ratios(standings.races.size());
      std::ranges::transform(standings.races, ratios.begin(), [&](const Race& race) {
        return ratio(race.of(peer.name), race.of(ours.name), &Result::build_and_solve);
      });
      text += fmt::format("{} {:<8}", ours.name, figure(geometric_mean(ratios)));
    }
    text += '\n';
  }
  return text;
}

Json as_json(const Race& race, const std::string& task) {
  Json json{{"name", race.input.name},   {"task", task},      {"input", origin_of(race.input)},
            {"vertices", race.vertices}, {"arcs", race.arcs}, {"value", nullptr}};
  if (race.answer && !race.answer->is_infeasible) json["value"] = race.answer->value;
  if (race.answer) json["status"] = race.answer->is_infeasible ? "infeasible" : "optimal";
  json["proved"] = race.is_proved;
  for (const auto& [peer, fault] : race.left_out) json["left_out"][peer] = fault;
  for (const Result& result : race.results) {
    Json& entry = json["solvers"][result.solver] = {{"timed_out", result.timed_out}};
    if (result.timed_out) continue;
    entry["runs"] = result.runs;
    entry["seconds"] = {{"build", result.build},
                        {"solve", result.solve},
                        {"build_and_solve", result.build_and_solve},
                        {"from_file", result.from_file}};
    entry["peak_bytes"] = std::llround(result.peak_bytes);
  }
  return json;
}

}  // namespace

std::string seconds_text(const Result* result) {
  if (result == nullptr) return "-";
  return fmt::format("{}{:.3f}", result->timed_out ? "over " : "", result->build_and_solve);
}

std::string heading_text(const Contest& contest) {
  return fmt::format("Median seconds to {}.\n\n{:<34}{:>9}{:>9}{:>9}{:>11}{:>9}\n", contest.goal,
                     "", "build", "solve", "both", "from file", "peak MB");
}

std::string race_text(const Race& race) {
  std::string text = fmt::format("{}, {} arcs\n", race.input.name, race.arcs);
  for (const Result& result : race.results) {
    text += fmt::format("  {:<32}", result.solver);
    text += result.timed_out
                ? fmt::format("    over {:g}\n", result.from_file)
                : fmt::format("{:9.3f}{:9.3f}{:9.3f}{:11.3f}{:9.0f}\n", result.build, result.solve,
                              result.build_and_solve, result.from_file, result.peak_bytes / 1e6);
  }
  return text;
}

std::string summary_text(const Standings& standings) {
  if (standings.races.front().fastest_peer(&Result::solve) == nullptr) return "\n";
  return against_the_fastest(standings) + against_each(standings) +
         "A peer's time-out counts as the limit.\n\n";
}

Json as_json(const std::vector<Standings>& all, const Rules& rules) {
  Json json{{"time_limit", rules.time_limit}, {"repeats", rules.repeats}};
  for (const auto& [contest, races] : all) {
    for (const Solver& solver : contest.solvers) json["versions"][solver.name] = solver.version;
    for (const Race& race : races) json["inputs"].push_back(as_json(race, contest.name));
  }
  return json;
}

void save_json(const std::string& benchmark, const std::vector<Standings>& all,
               const Rules& rules) {
  rules.output.save(benchmark, as_json(all, rules));
}

}  // namespace pulsegraph::bench::peers
