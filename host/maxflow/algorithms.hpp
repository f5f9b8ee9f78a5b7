// The table of maximum-flow algorithms.
#pragma once

#include <span>
#include <variant>

#include "host/distributed/timing.hpp"
#include "host/run/algorithm_table.hpp"
#include "kernels/maxflow/solve.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::maxflow {

namespace cpu {
template <class Word>
struct Folded;
template <class Graph>
struct SolverOn;
template <class Word>
using Solver = SolverOn<Folded<Word>>;

/// It leaves a maximum preflow in the solver's graph.
using Entry = run::EntryForWords<Solver, std::uint32_t, std::uint64_t, sim::Wide>;
}  // namespace cpu

struct Algorithm {
  std::string_view name;
  MaxFlowAlgorithm choice;
  run::Devices devices;
  /// One of the CPU's own, a kernel for either back end, or the distributed one.
  std::variant<cpu::Entry, kernels::maxflow::Method, distributed::Timing> entry;
};

std::span<const Algorithm> algorithms();

}  // namespace pulsegraph::maxflow
