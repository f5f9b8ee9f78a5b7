// The same races at growing sizes.
#include <fmt/format.h>

#include <cmath>
#include <memory>

#include "bench/peers/report.hpp"

namespace pulsegraph::bench {
namespace peers {
namespace {

struct ScalingRequest {
  Rules rules;
  int factor = 10;
  int sizes = 3;
};

std::string row_text(const Race& race) {
  std::string text = fmt::format("{:<12}{:>10}", race.input.name, race.arcs);
  const Result* const ours = race.of("auto");
  if (ours == nullptr) return text + '\n';
  text += fmt::format("{:>14}{:13.1f}", seconds_text(ours),
                      ours->peak_bytes / static_cast<double>(race.arcs));
  const Result* const peer = race.fastest_peer(&Result::build_and_solve);
  if (peer == nullptr) return text + '\n';
  return text + fmt::format("{:>14}{:8.2f}  {}\n", seconds_text(peer),
                            peer->build_and_solve / ours->build_and_solve, peer->solver);
}

/// The exponents k in arcs^k, from the smallest race to the largest.
std::string growth_text(const Race& small, const Race& large) {
  const auto exponent = [&](const Result* from, const Result* to, double Result::*figure) {
    if (from == nullptr || to == nullptr || from->timed_out || to->timed_out)
      return std::string("-");
    return fmt::format(
        "{:.2f}", std::log(to->*figure / from->*figure) /
                      std::log(static_cast<double>(large.arcs) / static_cast<double>(small.arcs)));
  };
  constexpr auto both = &Result::build_and_solve;
  return fmt::format("{:<22}{:>14}{:>13}{:>14}\n", "  growth exponent",
                     exponent(small.of("auto"), large.of("auto"), both),
                     exponent(small.of("auto"), large.of("auto"), &Result::peak_bytes),
                     exponent(small.fastest_peer(both), large.fastest_peer(both), both));
}

cli::Exit run(ScalingRequest& request) {
  Rules& rules = request.rules;
  if (rules.tasks.empty()) rules.tasks = {"cut", "mincost"};
  std::vector<Standings> all;
  for (Contest& contest : rules.contests()) {
    keep_only_auto(contest);
    rules.output.show(fmt::format("Median seconds to {}.\n\n{:<12}{:>10}{:>14}{:>13}{:>14}{:>8}\n",
                                  contest.goal, "input", "arcs", "auto", "bytes an arc",
                                  "fastest peer", "ratio"));
    std::vector<Race>& races = all.emplace_back(Standings{contest}).races;
    for (const Input& input : contest.inputs) {
      const std::size_t first = races.size();
      for (int size = 0; size < request.sizes; ++size) {
        const double factor = std::pow(request.factor, size / (request.sizes - 1.0));
        rules.output.show(
            row_text(races.emplace_back(run_race(grown(input, factor), contest, rules))));
      }
      rules.output.show(growth_text(races[first], races.back()));
    }
    rules.output.show("\n");
  }
  save_json("scaling", all, rules);
  return cli::Exit::solved;
}

}  // namespace
}  // namespace peers

cli::Command add_scaling(const cli::Parser& program) {
  const auto request = std::make_shared<peers::ScalingRequest>();
  const cli::Parser parser = program.command("scaling", "Race them on larger and larger networks");
  request->rules.repeats = 3;
  request->rules.time_limit = 120;
  request->rules.add_to(parser);
  parser.number({"--factor", "N", "The largest input over the smallest", "10"}, {2, 1000},
                request->factor);
  parser.number({"--sizes", "N", "How many sizes of each input", "3"}, {2, 100}, request->sizes);
  return {parser, [request] { return peers::run(*request); }};
}

}  // namespace pulsegraph::bench
