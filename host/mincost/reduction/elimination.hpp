// The order in which vertices with one or two neighbours can be taken out of a network. It depends
// on the arcs' ends alone, so a network that would hardly shrink is left before any arithmetic.
//
// All arcs between two vertices, in either direction, are one bundle. Taking a vertex out may give
// another one fewer neighbours, so a tree or a series-parallel network goes altogether (Duffin,
// 1965).
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "kernels/hooks.hpp"
#include "kernels/mincost/problem.hpp"

namespace pulsegraph::mincost::reduction {

using kernels::Index;
using kernels::nowhere;
using kernels::mincost::InputArc;
using sim::cpu::Field;
using sim::cpu::GrowingField;

struct Elimination {
  /// A leaf goes with its bundle `kept`. The two bundles of another vertex are joined in series.
  /// Without a vertex, two bundles are joined in parallel.
  struct Step {
    Index vertex;
    Index kept;
    Index absorbed;
  };

  /// The arcs of each bundle are a list, which ends with `nowhere`. Only open arcs are in one.
  GrowingField<Index> first_arc;
  Field<Index> next_arc;
  GrowingField<Step> steps;
};

/// Whether a chain is to stop growing before its cost needs more than 64 bits.
enum class Chains : std::uint8_t { any, within_64_bits };

/// Returns nothing if too little would be gained.
std::optional<Elimination> plan_elimination(Index vertices, std::span<const InputArc> arcs,
                                            Chains chains, const kernels::Hooks& hooks);

}  // namespace pulsegraph::mincost::reduction
