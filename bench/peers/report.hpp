// The results of races, as text, as JSON and as a plot.
#pragma once

#include <string>
#include <vector>

#include "bench/peers/race.hpp"

namespace pulsegraph::bench::peers {

struct Standings {
  Contest contest;
  std::vector<Race> races{};
};

/// Build + solve, or a dash if there is no result.
std::string seconds_text(const Result* result);
std::string heading_text(const Contest& contest);
std::string race_text(const Race& race);
std::string summary_text(const Standings& standings);

Json as_json(const std::vector<Standings>& all, const Rules& rules);

/// Saves them if the rules ask for that.
void save_json(const std::string& benchmark, const std::vector<Standings>& all, const Rules& rules);

std::string as_svg(const std::vector<Standings>& all);

}  // namespace pulsegraph::bench::peers
