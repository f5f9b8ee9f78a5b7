// The machine as chapter 4 sees it: a PRAM, whose time is its number of rounds.
#pragma once

#include "kernels/coloring/solve.hpp"
#include "sim/atomics.hpp"
#include "sim/meter.hpp"

namespace pulsegraph::kernels::coloring {

template <class Machine>
using Indices = FieldOf<Machine, Index>;

template <class Machine>
struct Pram {
  Machine& machine;
  sim::StopRequest stop;
  Counters counters{};

  template <class Instruction>
  void round(Index count, Instruction instruction) {
    sim::stop_if_requested(stop);
    ++counters.rounds;
    machine.for_each(count, instruction);
  }

  template <class Chosen>
  Index select(Index count, Chosen chosen, Index* list) {
    ++counters.rounds;
    return machine.select(count, chosen, list);
  }

  template <class Key>
  sim::GroupsOf<Machine> group(Index count, sim::SortKey bound, Key key) {
    ++counters.rounds;
    return machine.group(count, bound, key);
  }

  template <class Program>
  Program::State run(const Program& program, const Program::State& start) {
    const Count before = machine.meter().routing_cycles;
    const typename Program::State end = machine.run(program, start);
    counters.rounds += (machine.meter().routing_cycles - before) / sim::Meter::cycles_per_step;
    return end;
  }
};

template <class Machine>
Indices<Machine> filled(Pram<Machine>& pram, Index count, Index value) {
  Indices<Machine> field(count);
  Index* const values = field.data();
  pram.round(count, [=] SIM_FN(Index p) { values[p] = value; });
  return field;
}

/// The largest load(p), or 0.
template <class Machine, class Load>
Index largest(Pram<Machine>& pram, Index count, Load load) {
  const Indices<Machine> field = filled(pram, 1, 0);
  Index* const most = field.data();
  pram.round(count, [=] SIM_FN(Index p) { sim::atomic_max(*most, load(p)); });
  return pram.machine.read(most);
}

}  // namespace pulsegraph::kernels::coloring
