// How a grid's weights become the whole steps that its solvers work in.
//
// Only the difference of a cell's two terminal weights decides its side, and that is its pull.
// Links and pulls are rounded toward 0, and lowered to a ceiling. Neither makes any cut heavier, so
// a minimum cut in steps that pays no such weight is a minimum cut of the grid itself.
#pragma once

#include <cstdint>

#include "sim/portable.hpp"

namespace pulsegraph::kernels::grids {

using Steps = std::int64_t;

/// Among integers, this stands for infinity.
inline constexpr std::int64_t infinite_weight = INT64_MIN;

struct Scale {
  /// Whether two links at the ceiling need 64 bits together, and not 32.
  bool is_wide = false;
  /// A power of two. It is 1 for integers.
  double steps_per_unit = 1;
  Steps link_ceiling = 0;
  /// More than all links of a cell can carry. Twice as much still fits in Steps.
  Steps pull_ceiling = 0;
  /// About as much as most links can carry. It only guides heuristics.
  Steps likely_link = 0;

  /// Whether two scales give the same steps.
  friend bool operator==(const Scale& one, const Scale& other) {
    return one.steps_per_unit == other.steps_per_unit && one.link_ceiling == other.link_ceiling &&
           one.pull_ceiling == other.pull_ceiling && one.is_wide == other.is_wide;
  }

  /// A link or a pull below its ceiling loses fewer steps than this to rounding.
  static constexpr Steps most_loss = 2;

  /// The weight is not negative. Read as unsigned, infinity is the widest.
  SIM_FN Steps link(std::int64_t weight) const {
    return static_cast<Steps>(
        sim::min(static_cast<std::uint64_t>(weight), static_cast<std::uint64_t>(link_ceiling)));
  }

  SIM_FN Steps link(double weight) const {
    return static_cast<Steps>(sim::min(weight * steps_per_unit, static_cast<double>(link_ceiling)));
  }

  /// Positive toward the source. The two are not both infinite.
  SIM_FN Steps pull(std::int64_t source, std::int64_t sink) const {
    const bool is_tied = source == infinite_weight || sink == infinite_weight;
    const bool is_positive = is_tied ? source == infinite_weight : source > sink;
    const std::uint64_t difference =
        static_cast<std::uint64_t>(source) - static_cast<std::uint64_t>(sink);
    const std::uint64_t size = is_tied ? UINT64_MAX : (is_positive ? difference : -difference);
    const auto steps = static_cast<Steps>(sim::min(size, static_cast<std::uint64_t>(pull_ceiling)));
    return is_positive ? steps : -steps;
  }

  SIM_FN Steps pull(double source, double sink) const {
    // A difference of doubles may be rounded up, which this factor more than undoes.
    constexpr double just_below_one = 1 - 0x1p-52;
    const double difference = (source - sink) * (is_exact(source, sink) ? 1 : just_below_one);
    const auto ceiling = static_cast<double>(pull_ceiling);
    return static_cast<Steps>(sim::max(sim::min(difference * steps_per_unit, ceiling), -ceiling));
  }

  /// Whether a link or a pull is just what its steps say.
  SIM_FN bool keeps_link(double weight) const {
    return static_cast<double>(link(weight)) / steps_per_unit == weight;
  }

  SIM_FN bool keeps_pull(double source, double sink) const {
    return is_exact(source, sink) &&
           static_cast<double>(pull(source, sink)) / steps_per_unit == source - sink;
  }

 private:
  /// Whether their difference is a double. One of the two tests is free of rounding (Dekker, 1971).
  SIM_FN static bool is_exact(double source, double sink) {
    const double difference = source - sink;
    return source - difference == sink && difference + sink == source;
  }
};

}  // namespace pulsegraph::kernels::grids
