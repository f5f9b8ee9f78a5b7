// Groups: a few processors that work on one item together, such as a row of a matrix.
//
// On a GPU a group is a warp or a part of one, and on the CPU it is a thread. All of a group run
// the item's code together, and share the loops for_each, reduce and once of sim/program.hpp.
// for_each and once see all that the group did before, and what they write is seen afterwards. The
// operation of a reduce must not depend on the order of its operands.
//
// A machine's for_each_group(items, work) calls work(group, item, memory) for each item. The
// memory is the group's own, starts undefined, and has Work::bytes_per_lane for each of its lanes.
// A tile's for_each_group(width, body) calls body(group, nth) for its tile_size / width groups.
#pragma once

#include <cstddef>

#include "sim/portable.hpp"

/// For a struct that a group reduces. Padding would cost a GPU shuffles, and keep the struct out of
/// its registers.
#define SIM_UNPADDED __attribute__((packed, aligned(4)))

namespace pulsegraph::sim {

inline constexpr Index widest_group = 32;

/// A group's memory is aligned for words of this many bytes, which bytes_per_lane is a multiple of.
inline constexpr std::size_t group_alignment = 16;

struct GroupedItems {
  Index count;
  /// The lanes of each group. It is a power of two, up to widest_group.
  Index width;
};

}  // namespace pulsegraph::sim
