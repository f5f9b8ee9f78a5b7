// The offsets of a pit's slope.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "pulsegraph/closure.hpp"

namespace pulsegraph {
namespace {

/// The blocks whose centres are on or within the wall that rises from the centre of another.
class Cone {
 public:
  Cone(double degrees, std::array<double, 3> block)
      : block_(block),
        run_of_a_bench_(block[0] * on_the_wall / std::tan(degrees * std::numbers::pi / 180)) {}

  bool holds(std::int64_t benches, std::int64_t y, std::int64_t x) const {
    return benches > 0 &&
           std::hypot(static_cast<double>(y) * block_[1], static_cast<double>(x) * block_[2]) <=
               static_cast<double>(benches) * run_of_a_bench_;
  }

  /// In blocks, along a level axis.
  double reach(std::int64_t benches, std::size_t axis) const {
    return std::floor(static_cast<double>(benches) * run_of_a_bench_ / block_.at(axis));
  }

 private:
  /// A centre that is on the wall must not be lost to the rounding of the tangent.
  static constexpr double on_the_wall = 1 + 1e-12;

  std::array<double, 3> block_;
  double run_of_a_bench_;
};

void add_bench(const Cone& cone, std::int64_t bench, Offsets& offsets) {
  const auto y_reach = static_cast<std::int64_t>(cone.reach(bench, 1));
  const auto x_reach = static_cast<std::int64_t>(cone.reach(bench, 2));
  for (std::int64_t y = -y_reach; y <= y_reach; ++y) {
    for (std::int64_t x = -x_reach; x <= x_reach; ++x) {
      const auto leads_there = [&](const Offset& kept) {
        return cone.holds(bench + kept[0], y - kept[1], x - kept[2]);
      };
      if (cone.holds(bench, y, x) && std::ranges::none_of(offsets, leads_there))
        offsets.push_back({-bench, y, x});
    }
  }
}

}  // namespace

Offsets slope_offsets(double degrees, int benches, std::array<double, 3> block) {
  if (std::isnan(degrees) || degrees <= 0 || degrees > 90)
    throw InputError(fmt::format("degrees is {}, but must be above 0 and at most 90", degrees));
  if (benches < 1) throw InputError(fmt::format("benches is {}, but must be at least 1", benches));
  if (!std::ranges::all_of(block, [](double size) { return size > 0 && std::isfinite(size); }))
    throw InputError(fmt::format("block is ({}), but its sizes must be positive and finite",
                                 fmt::join(block, ", ")));

  const Cone cone(degrees, block);
  // Beyond this, there would be too many offsets for any model of blocks.
  constexpr double most_blocks_around_a_cone = 1e6;
  if (benches * (2 * cone.reach(benches, 1) + 1) * (2 * cone.reach(benches, 2) + 1) >
      most_blocks_around_a_cone) {
    throw InputError(fmt::format(
        "a slope of {} degrees over {} benches spans too many blocks; take fewer benches", degrees,
        benches));
  }
  Offsets offsets;
  for (std::int64_t bench = 1; bench <= benches; ++bench) add_bench(cone, bench, offsets);
  return offsets;
}

}  // namespace pulsegraph
