// The Connection Machine's interface (thesis sections 3.1 and 3.2). sim/cpu/machine.hpp implements
// it on threads, and sim/cuda/machine.cuh on a GPU.
//
// Every instruction ends before the next begins. Within one, processors run in any order. The
// functions that an instruction takes run on the processors, so they must be marked SIM_FN.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <tuple>
#include <utility>

#include "sim/cpu/field.hpp"
#include "sim/failure.hpp"
#include "sim/groups.hpp"
#include "sim/meter.hpp"
#include "sim/program.hpp"
#include "sim/scan.hpp"
#include "sim/sort.hpp"

namespace pulsegraph::sim {

/// These stand for a kernel's functions in the concepts below. They are never called.
namespace archetype {

template <class Result, class... Arguments>
struct Function {
  SIM_FN Result operator()(Arguments...) const;
};

using Instruction = Function<void, Index>;
using Address = Function<Index, Index>;
using Deliver = Function<void, Index, Index>;
using Load = Function<Count, Index>;
using Store = Function<void, Index, Count>;
using Chosen = Function<bool, Index>;
using Key = Function<SortKey, Index>;
using RangeOf = Function<Range, Index>;

struct Attempt {
  template <class Worker>
  SIM_FN bool operator()(Worker, Index, Range) const;
};

struct GroupWork {
  static constexpr std::size_t bytes_per_lane = 0;

  template <class Group>
  SIM_FN void operator()(const Group&, Index, std::byte*) const;
};

struct Total {
  SIM_FN void add(const Total&);
};

/// sim/program.hpp and sim/tiles.hpp list the other members of a program.
struct Program {
  struct State {};
};

}  // namespace archetype

/// The instructions that a pulse is made of. A program's rounds have only these.
template <class Machine>
concept ScansAndSends = requires(Machine& machine, Index count, Segments segments,
                                 archetype::Load load, archetype::Store store,
                                 archetype::Address address, archetype::Deliver deliver) {
  /// Calls store(p, x) for each processor p, where x combines load(q) for all q from the start of
  /// p's segment up to and including p. The operation must be associative, as Add, Copy and Min
  /// are, and the values are unsigned integers of up to 128 bits. A load may be called more than
  /// once. A store may change what its own processor loads, but not what another does. The meter
  /// charges one routing cycle.
  machine.seg_prefix(segments, Add{}, load, store);

  /// Does the same from the end of p's segment down to p, also for one routing cycle.
  machine.seg_suffix(segments, Add{}, load, store);

  /// Calls deliver(p, address(p)) for each p below `count` whose address is not `nowhere`. No two
  /// processors may name the same address, and no delivery may write what another processor reads
  /// in the same send. The meter charges one routing cycle.
  machine.send(count, address, deliver);
};

/// nvcc allows a SIM_FN lambda only in a function whose template parameters all have names. So a
/// kernel begins `template <sim::ConnectionMachine Machine>`, and takes no `auto` parameter.
template <class Machine>
concept ConnectionMachine = ScansAndSends<Machine> &&
    requires(Machine& machine, Index count, FieldOf<Machine, Index> field, Index* list,
             std::span<const Index> values, archetype::Instruction instruction,
             archetype::Address address, archetype::Load load, archetype::Store store,
             archetype::Chosen chosen, archetype::Key key, archetype::RangeOf range_of,
             archetype::Attempt attempt, archetype::Program program) {
  /// A Field<T> owns one T for each processor, and its values start undefined. Only processors may
  /// follow the pointer that data() returns. A field must not outlive its machine.
  FieldOf<Machine, Index>(count);
  { field.data() } -> std::same_as<Index*>;
  { field.size() } -> std::same_as<std::size_t>;

  /// Puts host values where processors can read them, for as long as both the values and the
  /// result live. The meter charges nothing for this, nor for download, read and wait.
  { Machine::upload(values).data() } -> std::convertible_to<const Index*>;

  /// Takes any number of fields, and returns them in host memory. A GPU waits once for them all.
  { Machine::download(std::move(field)) } -> std::same_as<std::tuple<cpu::Field<Index>>>;

  /// Copies one value, or `count` of them, from the machine's memory to the host.
  { Machine::read(list) } -> std::same_as<Index>;
  { Machine::read(list, count) } -> std::same_as<cpu::Field<Index>>;

  /// Returns once every instruction issued so far has ended.
  machine.wait();

  /// Calls instruction(p) on the processors 0 to count - 1. The meter takes this for local work and
  /// charges nothing, even if the instruction reaches into another processor's memory.
  machine.for_each(count, instruction);

  /// Calls store(p, load(address(p))) for each p below `count` whose address is not `nowhere`. All
  /// addresses and loads are evaluated before any store, so a store may overwrite what they read.
  /// Any number of processors may name the same address. The meter charges two routing cycles: one
  /// for the requests and one for the replies.
  machine.get(count, address, load, store);

  /// Writes the processors for which chosen(p) is true to `list`, in order, and returns how many
  /// there are. It may call chosen(p) more than once. The meter charges one routing cycle.
  { machine.select(count, chosen, list) } -> std::same_as<Index>;

  /// Orders the processors by key(p), both parts of which must be below the second argument. This
  /// is meant for set-up: it allocates, and the meter charges nothing.
  { machine.sort(count, count, key).records } -> std::convertible_to<FieldOf<Machine, Record>>;

  /// Lists the distinct minor keys under each major key, and leaves out the processors whose major
  /// key is `nowhere`. The second argument bounds both parts of the other keys. This too allocates,
  /// and the meter charges nothing.
  { machine.group(count, SortKey{}, key) } -> std::same_as<GroupsOf<Machine>>;

  /// Calls attempt(worker, item, range_of(item)) for each item until it returns true. An attempt
  /// may fail only while an earlier item has not succeeded, which it learns by atomic loads. So
  /// items take effect as if in order, yet those that need not wait do not. Workers have the loops
  /// that sim/program.hpp describes, and all threads of one must return the same. The last argument
  /// is optional, and lets a CPU prefetch. The meter charges nothing.
  machine.in_order(count, range_of, attempt, NoPreparation{});

  /// Runs a program (see sim/program.hpp) from this state to its end, and returns the last state.
  /// The meter charges two routing cycles for each step, and one for each scan or send of a round.
  { machine.run(program, {}) } -> std::same_as<archetype::Program::State>;

  /// Says whether run() has returned before its program ended, as a GPU may be told to.
  { machine.has_given_up() } -> std::same_as<bool>;

  /// Returns the meter, which holds all that has been charged since it was last restarted.
  { machine.meter() } -> std::same_as<Meter&>;
};

/// The machine for problems whose processors talk only to near neighbours. It has tiles in place of
/// scans and a router, and no meter. sim/cpu/tile_machine.hpp and sim/cuda/tile_machine.cuh
/// implement it. Fields, upload, read, wait and for_each are as above.
template <class Machine>
concept TileMachine = requires(const Machine& machine, Index count, Index* list,
                               std::span<const Index> values, archetype::Instruction instruction,
                               archetype::Function<archetype::Total, Index> load,
                               archetype::Program program, StopRequest stop) {
  FieldOf<Machine, Index>(count);
  { Machine::upload(values).data() } -> std::convertible_to<const Index*>;
  { Machine::read(list, count) } -> std::same_as<cpu::Field<Index>>;
  machine.wait();
  machine.for_each(count, instruction);

  /// Makes zeros of `count` values in the machine's memory.
  Machine::clear(list, count);

  /// Starts with Total{}, adds load(p) for each p below `count`, and returns that to the host. The
  /// order of the additions must not matter, and a Total is whole words of 4 bytes with no padding.
  { machine.template total<archetype::Total>(count, load) } -> std::same_as<archetype::Total>;

  /// Gives each item to a group of processors (see sim/groups.hpp).
  machine.for_each_group(GroupedItems{}, archetype::GroupWork{});

  /// Runs a tile program (see sim/tiles.hpp) from this state to its end, and returns the last
  /// state. On request it throws Stopped, between two sweeps.
  { machine.sweep(program, {}, stop) } -> std::same_as<archetype::Program::State>;
};

}  // namespace pulsegraph::sim
