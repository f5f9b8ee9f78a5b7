#include <map>
#include <vector>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/grids/expansion/labels.hpp"
#include "host/grids/expansion/metric.hpp"
#include "host/grids/pulse/exact_sums.hpp"
#include "host/grids/pulse/tiled_grid.hpp"
#include "kernels/grids/layer_passes.hpp"

namespace pulsegraph::grids {
namespace {

template <class Number>
class LabelsOnAGpu final : public Labels {
 public:
  LabelsOnAGpu(const LabelCosts& costs, int gpu)
      : costs_(costs),
        passes_(kernels::grids::layer_passes_on_cuda(gpu)),
        tiled_(costs.pairs, gpu),
        labels_(arrays::allocate(Array::Type::int32, costs.pairs.shape, gpu)),
        move_(costs.pairs) {
    costs_.unary = arrays::moved_to(gpu, costs.unary);
    costs_.pairs.source = costs_.unary_of(0);
    const auto entry_bytes = static_cast<std::ptrdiff_t>(arrays::bytes_of(costs_.unary.type));
    at_ = {tiled_.weights(costs_.pairs, costs.scale),
           arrays::strides_of(costs_.unary).back() * entry_bytes, static_cast<Index>(costs.labels),
           arrays::writable<Index>(labels_)};

    std::vector<Number> distances = distances_of<Number>(costs.pairwise);
    for (Number& distance : distances) distance *= static_cast<Number>(costs.scale.steps_per_unit);
    distances_ = arrays::moved_to(gpu, std::move(distances));
    make_room_for_moves(gpu);
  }

  bool start() override { return passes_->take_cheapest_labels(at_); }

  Problem move_to(Label label) override {
    passes_->weigh_move(
        at_, {static_cast<Index>(label), distances_.data, arrays::writable<Steps>(weights_)});
    return move_;
  }

  bool take(Label label, const Array& mask) override {
    return passes_->take_label(move_.cells, {static_cast<const std::uint8_t*>(mask.data),
                                             static_cast<Index>(label), at_.label});
  }

  numbers::Dyadic value() override {
    std::map<Number, Index> sum_of_distance;
    std::vector<Index> sum_of_pair;
    for (const Number distance : arrays::entries_of<Number>(costs_.pairwise)) {
      const auto fresh = static_cast<Index>(sum_of_distance.size() + 1);
      sum_of_pair.push_back(distance == 0 ? sim::nowhere
                                          : sum_of_distance.emplace(distance, fresh).first->second);
    }
    const std::vector<numbers::Dyadic> sums = pulse::values_of(
        passes_->weigh_labels(at_, sum_of_pair, static_cast<Index>(sum_of_distance.size() + 1)));
    numbers::Dyadic value = sums.front();
    for (const auto& [distance, sum] : sum_of_distance) value += sums[sum] * exactly(distance);
    return value;
  }

  Array labels() override { return labels_; }

 private:
  static numbers::Dyadic exactly(Amount number) { return number; }
  static numbers::Dyadic exactly(double number) { return numbers::Dyadic::of_double(number); }

  void make_room_for_moves(int gpu) {
    Shape shape = move_.shape;
    shape.insert(shape.begin(), 2 * move_.links.size() + 1);
    weights_ = arrays::allocate(Array::Type::int64, shape, gpu);
    std::size_t taken = 0;
    const auto next = [&] { return weights_in(arrays::slice(weights_, taken++)); };
    move_.has_floats = false;
    move_.gpu = gpu;
    move_.source = next();
    for (Link& link : move_.links) {
      link.forth = next();
      link.back = next();
      link.is_symmetric = false;
    }
  }

  LabelCosts costs_;
  std::unique_ptr<kernels::grids::LayerPasses> passes_;
  pulse::TiledGrid tiled_;
  Array labels_;
  kernels::grids::LabelledGrid at_{};
  /// In steps, for a weight of 1.
  Array distances_;
  /// All arrays of the move.
  Array weights_;
  Problem move_;
};

}  // namespace

std::unique_ptr<Labels> labels_on_a_gpu(const LabelCosts& costs, int gpu) {
  if (costs.pairs.has_floats) return std::make_unique<LabelsOnAGpu<double>>(costs, gpu);
  return std::make_unique<LabelsOnAGpu<Amount>>(costs, gpu);
}

}  // namespace pulsegraph::grids
