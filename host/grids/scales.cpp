#include "host/grids/scales.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace pulsegraph::grids {
namespace {

/// An infinite link seldom carries more than this many of the strongest pulls.
constexpr double pulls_through_a_link = 1024;
constexpr double room_for_changes = 4;
/// Beyond this exponent, the factor that turns weights into steps could overflow.
constexpr int most_exponent = 900;

Steps links_of(const Problem& problem) {
  return static_cast<Steps>(std::max<std::size_t>(problem.links.size(), 1));
}

/// Adds the finest steps in which `top` is below the ceiling.
void add_rounding_scale(const Problem& problem, bool is_wide, double top,
                        std::vector<Scale>& scales) {
  if (!std::isfinite(top)) return;
  Scale scale = whole_scale(problem, is_wide);
  const int exponent =
      std::ilogb(static_cast<double>(scale.link_ceiling)) - 1 - (top > 0 ? std::ilogb(top) : 0);
  scale.steps_per_unit = std::ldexp(1, exponent);
  if (std::abs(exponent) < most_exponent) scales.push_back(scale);
}

}  // namespace

std::optional<Scale> finer_than(Scale scale) {
  // A cut that leaves much in doubt seldom pays a weight that is within this factor of the ceiling.
  constexpr double factor = 0x1p16;
  scale.steps_per_unit *= factor;
  return std::ilogb(scale.steps_per_unit) < most_exponent ? std::optional(scale) : std::nullopt;
}

Scale whole_scale(const Problem& problem, bool is_wide) {
  // In doubles, a larger pull would lose more than Scale::most_loss.
  const Steps all_links = Steps{1} << (problem.has_floats ? 50U : 60U);
  const Steps links = links_of(problem);
  const Steps widest =
      static_cast<Steps>(std::bit_floor(static_cast<std::uint64_t>(all_links / links)));
  const Steps ceiling =
      is_wide ? widest : std::min<Steps>(std::numeric_limits<std::int32_t>::max(), widest);
  return {.is_wide = is_wide, .link_ceiling = ceiling, .pull_ceiling = 2 * links * ceiling + 1};
}

std::vector<Scale> scales_for(const Problem& problem, const Survey& survey, bool is_lasting) {
  if (survey.defies_steps) return {};
  const double room = is_lasting ? room_for_changes : 1;
  const double widest =
      survey.has_infinite_link ? std::numeric_limits<double>::infinity() : survey.widest_link;
  // An infinite pull sends what the finite links around it can carry.
  const double strongest =
      std::max(survey.strongest_pull, survey.has_infinite_pull ? survey.widest_link : 0);
  const double likely_flow = room * std::min(widest, strongest * pulls_through_a_link);
  const double most_flow = room * std::min(widest, strongest * problem.cells * 2 *
                                                       static_cast<double>(links_of(problem)));

  const Scale narrow = whole_scale(problem, false);
  const bool narrow_is_whole = likely_flow <= static_cast<double>(narrow.link_ceiling);
  std::vector<Scale> scales;
  const bool is_whole = !problem.has_floats || (!survey.has_fractions && !is_lasting);
  if (is_whole && narrow_is_whole) scales.push_back(narrow);
  // Narrow steps leave more in doubt, which a lasting solver would settle again in every solve.
  if (!is_whole && !is_lasting && !survey.has_infinite_link)
    add_rounding_scale(problem, false, likely_flow, scales);
  if (problem.has_floats) {
    add_rounding_scale(problem, true, likely_flow, scales);
    if (most_flow > likely_flow) add_rounding_scale(problem, true, most_flow, scales);
  } else {
    scales.push_back(whole_scale(problem, true));
  }
  for (Scale& scale : scales)
    scale.likely_link = scale.link(std::min(survey.widest_link, likely_flow));
  return scales;
}

}  // namespace pulsegraph::grids
