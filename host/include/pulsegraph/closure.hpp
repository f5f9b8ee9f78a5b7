// The most valuable set of blocks that holds all that its blocks need, such as an open pit.
//
//   const std::vector<int> values{-1, -1, -1, 0, 5, 0};  // Two benches of three blocks, from the
//   top. const auto [pit, report] = max_closure({values, {2, 3}}, Offsets{{-1, -1}, {-1, 0}, {-1,
//   1}});
//   // The ore and the three blocks above it are chosen, and the value is 2.
//
// A closure is the source side of a minimum cut (Picard, 1976), and is proved as one. Of several
// best closures, these functions return the smallest.
#pragma once

#include <array>
#include <variant>
#include <vector>

#include "pulsegraph/grid_cut.hpp"

namespace pulsegraph {

/// Each block needs those at these offsets from it, as far as they are in the array.
using Offsets = std::vector<Offset>;

/// The block tails[i] needs the block heads[i]. Both arrays hold integers, which number the blocks
/// from 0 with the last index running fastest. Cycles are allowed.
struct Precedences {
  Array tails{};
  Array heads{};
};

using Needs = std::variant<Offsets, Precedences>;

struct Closure {
  /// `optimal` or `stopped`.
  Status status = Status::optimal;
  /// The sum of the chosen values.
  ArraySum value{};
  /// A mask in the shape of the values, on their device.
  Array chosen{};
};

struct ClosureResult {
  Closure solution;
  Report report;
};

struct NestedClosures {
  /// `optimal` or `stopped`.
  Status status = Status::optimal;
  /// The value of each closure, by its own values.
  std::vector<ArraySum> values{};
  /// For each block, the first closure that has it, or -1. All later ones have it too. It holds
  /// int32, on the device of the values.
  Array first{};
};

struct NestedClosuresResult {
  NestedClosures solution;
  Report report;
};

/// The values are finite. The answer is exact for floats too, and `cut` makes no difference. It
/// throws as grid_cut() does.
ClosureResult max_closure(const Array& values, const Needs& needs,
                          const MaxFlowOptions& options = {});

/// The best closure for each set of values along the first axis, as for a rising price of ore. No
/// block's value may fall from one set to the next. All closures together take about the work of a
/// few (Gallo, Grigoriadis and Tarjan, 1989).
NestedClosuresResult nested_closures(const Array& values, const Needs& needs,
                                     const MaxFlowOptions& options = {});

/// The needs of a pit whose walls are at most `degrees` steep, for values whose axes are the depth
/// and then two level ones. `block` has a block's size along each. The wall is followed for so many
/// `benches` upward, and offsets that are sums of others are left out (Caccetta and Giannini,
/// 1988). Throws InputError unless all are positive, and the angle is at most 90.
Offsets slope_offsets(double degrees, int benches, std::array<double, 3> block = {1, 1, 1});

}  // namespace pulsegraph
