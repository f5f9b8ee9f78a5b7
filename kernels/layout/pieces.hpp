// Long segments are cut into pieces for different workers, so that a step's time follows its total
// number of edges and not its largest degree.
#pragma once

#include <cstddef>

#include "kernels/layout/layout.hpp"

namespace pulsegraph::kernels {

/// A segment of more edges than this belongs to a hub.
inline constexpr Index longest_whole_segment = 1024;

/// Each piece of a hub may read a summary of all the others, so their number is bounded too.
inline constexpr Index most_pieces = 1024;

struct Pieces {
  Range whole;
  Index length;

  SIM_FN explicit Pieces(Range edges)
      : whole(edges),
        length(sim::max(longest_whole_segment, sim::divide_up(edges.size(), most_pieces))) {}

  SIM_FN Index count() const { return sim::divide_up(whole.size(), length); }
  SIM_FN Range operator[](Index which) const { return whole.piece(which, length); }
};

/// Room for the pieces of all hubs at once.
inline std::size_t hub_pieces_bound(const Graph& graph) {
  return 2 * std::size_t{graph.processors / longest_whole_segment};
}

}  // namespace pulsegraph::kernels
