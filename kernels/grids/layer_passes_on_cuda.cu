#include "kernels/grids/layer_passes.hpp"
#include "sim/cuda/tile_machine.cuh"

namespace pulsegraph::kernels::grids {
namespace {

using sim::cuda::TileMachine;

class LayerPassesOnCuda final : public LayerPasses {
 public:
  explicit LayerPassesOnCuda(int gpu) : gpu_(gpu) {}

  void copy_weights(const CopyWeights& pass) const override { run(pass.grid.cells.count, pass); }

  void write_weights(std::span<const NewWeight> weights, std::int64_t* array) const override {
    const TileMachine machine(gpu_);
    const auto list = TileMachine::upload(weights);
    machine.for_each(static_cast<Index>(weights.size()), WriteWeight{list.data(), array});
    TileMachine::wait();
  }

  Index count_falls(const WeightedGrid& grid) const override {
    return count(grid.cells.count, CountFalls{grid});
  }

  void note_first(Index cells, const NoteFirst& pass) const override { run(cells, pass); }

  bool take_cheapest_labels(const LabelledGrid& at) const override {
    const Index cells = at.grid.cells.count;
    return 0 == (at.grid.has_floats ? count(cells, TakeCheapestLabel<double>{at})
                                    : count(cells, TakeCheapestLabel<std::int64_t>{at}));
  }

  void weigh_move(const LabelledGrid& at, const ExpansionMove& move) const override {
    if (at.grid.has_floats) return run(at.grid.cells.count, WeighMove<double>{at, move});
    run(at.grid.cells.count, WeighMove<std::int64_t>{at, move});
  }

  bool take_label(Index cells, const TakeLabel& pass) const override {
    return count(cells, pass) > 0;
  }

  ExactSums weigh_labels(const LabelledGrid& at, std::span<const Index> sum_of_pair,
                         Index sums) const override {
    const TileMachine machine(gpu_);
    const auto table = TileMachine::upload(sum_of_pair);
    const Index cells = at.grid.cells.count;
    if (at.grid.has_floats)
      return add_up_exactly(machine, cells, sums, LabelPayments<double>{at, table.data()});
    return add_up_exactly(machine, cells, sums, LabelPayments<std::int64_t>{at, table.data()});
  }

 private:
  template <class Pass>
  void run(Index cells, const Pass& pass) const {
    const TileMachine machine(gpu_);
    machine.for_each(cells, pass);
    TileMachine::wait();
  }

  template <class Pass>
  Index count(Index cells, const Pass& pass) const {
    return TileMachine(gpu_).total<CellCount>(cells, pass).cells;
  }

  int gpu_;
};

}  // namespace

std::unique_ptr<LayerPasses> layer_passes_on_cuda(int gpu) {
  return std::make_unique<LayerPassesOnCuda>(gpu);
}

}  // namespace pulsegraph::kernels::grids
