// Other people's solvers, each called in its fastest way.
// This header is C++17, because LEMON does not compile as C++20.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace pulsegraph::bench::peers {

/// A network with finite capacities, none of whose sums overflows the integers it asks for.
struct PeerInput {
  struct Arc {
    int tail;
    int head;
    std::int64_t capacity;
  };

  int vertices;
  int source;
  int sink;
  const Arc* arcs;
  std::size_t arc_count;
  bool needs_64_bits;
  /// Otherwise the minimum cut is enough.
  bool needs_flow;

  const Arc* begin() const { return arcs; }
  const Arc* end() const { return arcs + arc_count; }

  /// Whether the arc after `index` is its opposite, so that the two can share an edge.
  bool opposite_follows(std::size_t index) const {
    return index + 1 < arc_count && arcs[index].tail == arcs[index + 1].head &&
           arcs[index].head == arcs[index + 1].tail;
  }
};

/// A problem without lower bounds or infinite arcs.
struct CostPeerInput {
  struct Arc {
    int tail;
    int head;
    std::int64_t capacity;
    std::int64_t cost;
  };

  int vertices;
  const std::int64_t* supply;
  const Arc* arcs;
  std::size_t arc_count;
  bool needs_64_bits;

  const Arc* begin() const { return arcs; }
  const Arc* end() const { return arcs + arc_count; }
};

struct Timing {
  std::int64_t value = 0;
  double build_seconds = 0;
  double solve_seconds = 0;
  /// The value is then 0.
  bool is_infeasible = false;
};

Timing run_lemon(const PeerInput& input);
Timing run_boost(const PeerInput& input);
Timing run_bk(const PeerInput& input);
Timing run_lemon_scaling(const CostPeerInput& input);
Timing run_lemon_simplex(const CostPeerInput& input);

std::string lemon_version();
std::string boost_version();

}  // namespace pulsegraph::bench::peers
