// The passes over a grid, written once for any tile machine.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/grids/passes.hpp"
#include "sim/machine.hpp"

namespace pulsegraph::kernels::grids {

/// Each call makes a machine of its own, so that calls may come from any thread.
template <sim::TileMachine Machine>
class PassesOn final : public Passes {
 public:
  /// `place` is what a machine is made from: a number of threads, or a GPU.
  explicit PassesOn(int place) : place_(place) {}

  Findings survey(const WeightedGrid& grid) const override {
    return total_in_own_numbers<Findings, SurveyCell>(grid);
  }

  void load(const WeightedGrid& grid, const AnyFlow& flow, StartingFlow start) const override {
    const Machine machine(place_);
    if (!start.is_in_place) clear(flow);
    machine.for_each(grid.cells.count, LoadCell{grid, flow, start});
    machine.wait();
  }

  void keep_flow(const WeightedGrid& grid, const AnyFlow& flow) const override {
    const Machine machine(place_);
    machine.for_each(grid.cells.count, KeepFlow{grid, flow});
    machine.wait();
  }

  void list_flows(const WeightedGrid& grid, const AnyFlow& flow, LinkFlows to) const override {
    const Machine machine(place_);
    clear_words(flow, to.steps, std::size_t{grid.degree / 2} * grid.cells.count);
    machine.for_each(grid.cells.count, ListFlows{grid, flow, to});
    machine.wait();
  }

  PulseCounters solve(const Cells& cells, const AnyFlow& flow, bool wants_smallest,
                      std::uint8_t* side, const sim::StopRequest& stop) const override {
    const Machine machine(place_);
    PulseCounters counters{};
    try {
      counters = run(machine, flow, PulseState::to_maximize(), stop);
    } catch (const sim::Stopped&) {
      run(machine, flow, PulseState::to_collect_mail());
      throw;
    }
    // The last relabelling has reached the sink's side of the largest cut.
    if (wants_smallest) run(machine, flow, PulseState::to_search(Goal::from_excess(0)), stop);
    machine.for_each(cells.count, MarkReached{cells, flow.tiled, wants_smallest, side});
    machine.wait();
    return counters;
  }

  Audit check(const WeightedGrid& grid, const AnyFlow& flow,
              const std::uint8_t* side) const override {
    return total_in_own_numbers<Audit, CheckCell>(grid, flow, side);
  }

  std::optional<DoubtfulCells> find_doubt(const WeightedGrid& grid, const AnyFlow& flow,
                                          const std::uint8_t* side, Steps loss,
                                          Index most_cells) const override {
    const Machine machine(place_);
    const Cells& cells = grid.cells;
    const Field<std::uint8_t> reached(cells.count);
    run(machine, flow, PulseState::to_search(Goal::from_excess(loss)));
    machine.for_each(cells.count, MarkReached{cells, flow.tiled, true, reached.data()});
    run(machine, flow, PulseState::to_search(Goal::from_deficits(loss)));

    const Index room = sim::min(most_cells, cells.count);
    const Field<Index> counter(1);
    const Field<Index> list(room);
    Machine::clear(counter.data(), 1);
    machine.for_each(cells.count, ListDoubt{cells, flow.tiled, reached.data(), room, counter.data(),
                                            list.data()});
    const Index count = Machine::read(counter.data(), 1)[0];
    if (count > room) return std::nullopt;

    const Field<EdgeWeights> weights(std::size_t{count} * (grid.degree + 1));
    machine.for_each(count, DescribeDoubt{grid, side, list.data(), weights.data()});
    return DoubtfulCells{to_vector(list.data(), count), to_vector(weights.data(), weights.size())};
  }

  ExactSums answer(const WeightedGrid& grid, Index grids, const std::uint8_t* side,
                   std::span<const Index> moved, std::uint8_t* mask) const override {
    const Machine machine(place_);
    const auto list = Machine::upload(moved);
    machine.for_each(grid.cells.count, CopyMask{side, mask});
    machine.for_each(static_cast<Index>(moved.size()), MoveCell{list.data(), side, mask});
    const Index cells = grid.cells.count;
    const Divisor grid_size(cells / grids);
    if (grid.has_floats)
      return add_up_exactly(machine, cells, grids, CutPayments<double>{grid, mask, grid_size});
    return add_up_exactly(machine, cells, grids, CutPayments<std::int64_t>{grid, mask, grid_size});
  }

 private:
  template <class T>
  using Field = sim::FieldOf<Machine, T>;

  template <class T>
  static std::vector<T> to_vector(const T* values, std::size_t count) {
    if (count == 0) return {};
    const auto copy = Machine::read(values, count);
    return {copy.data(), copy.data() + count};
  }

  template <class Total, template <class> class Pass, class... Others>
  Total total_in_own_numbers(const WeightedGrid& grid, Others... others) const {
    const Machine machine(place_);
    const Index count = grid.cells.count;
    if (grid.has_floats) return machine.template total<Total>(count, Pass<double>{grid, others...});
    return machine.template total<Total>(count, Pass<std::int64_t>{grid, others...});
  }

  static void clear_words(const AnyFlow& flow, void* words, std::size_t count) {
    Machine::clear(static_cast<std::byte*>(words), count * flow.word_bytes());
  }

  /// Filling, and edges that leave the grid, are never written again.
  static void clear(const AnyFlow& flow) {
    const TiledFlow<void>& tiled = flow.tiled;
    const std::size_t tiles = tiled.tiles;
    clear_words(flow, tiled.room, tiles * tiled.degree * tile_size);
    clear_words(flow, tiled.mail, tiles * 2 * tiled.port_count);
    Machine::clear(tiled.excess, tiles * tile_size);
  }

  static PulseCounters run(const Machine& machine, const AnyFlow& flow, const PulseState& state,
                           const sim::StopRequest& stop = {}) {
    if (flow.is_wide) return run<std::uint64_t, 4, 6>(machine, flow, state, stop);
    return run<std::uint32_t, 4, 6, 8>(machine, flow, state, stop);
  }

  /// Takes the kernel for one of these degrees, if there is one that suits.
  template <class Word, Index degree = any_degree, Index... others>
  static PulseCounters run(const Machine& machine, const AnyFlow& flow, const PulseState& state,
                           const sim::StopRequest& stop) {
    const PulseLoop<Word, degree> loop{flow.tiled.as<Word>()};
    if constexpr (degree != any_degree) {
      if (!loop.fits()) return run<Word, others...>(machine, flow, state, stop);
    }
    return machine.sweep(loop, state, stop).counters;
  }

  int place_;
};

}  // namespace pulsegraph::kernels::grids
