#include "host/grids/expansion/labels.hpp"

#include <algorithm>
#include <atomic>
#include <limits>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/grids/expansion/metric.hpp"
#include "host/problems/grid_runs.hpp"
#include "kernels/grids/expansion.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::grids {
namespace {

using kernels::grids::PairInCut;
using numbers::Dyadic;

template <class Number>
class LabelsOnTheCpu final : public Labels {
 public:
  LabelsOnTheCpu(const LabelCosts& costs, int threads)
      : costs_(costs),
        threads_(threads),
        runs_(costs.pairs, longest_run),
        distances_(distances_of<Number>(costs.pairwise)),
        labels_(arrays::allocate(Array::Type::int32, costs.pairs.shape)),
        label_(arrays::writable<Label>(labels_)),
        paid_(costs.pairs.cells),
        move_(costs.pairs) {
    for (Label label = 0; label < costs.labels; ++label) unary_.push_back(costs.unary_of(label));
    for (Number& distance : distances_) distance *= static_cast<Number>(costs.scale.steps_per_unit);
    const auto fresh = [&] {
      return weights_in(arrays::allocate(Array::Type::int64, move_.shape));
    };
    move_.has_floats = false;
    move_.source = fresh();
    for (Link& link : move_.links) {
      link.forth = fresh();
      link.back = fresh();
      link.is_symmetric = false;
    }
  }

  bool start() override {
    std::atomic<bool> is_usable = true;
    for_each_run([&](const Run& run, Run& /*pairs*/) {
      if (!start(run)) is_usable = false;
    });
    return is_usable;
  }

  Problem move_to(Label label) override {
    for_each_run([&](const Run& run, Run& pairs) {
      Buffer<Number> numbers;
      read(unary_[static_cast<std::size_t>(label)], run, numbers.data());
      Steps* const gain = arrays::writable<Steps>(move_.source.array) + run.first;
      for (Index at = 0; at < run.size; ++at)
        gain[at] = kernels::grids::gain_of(costs_.scale, paid_[run.first + at], numbers[at]);
      for (std::size_t nth = 0; nth < move_.links.size(); ++nth)
        add_pairs(run, nth, label, pairs, gain);
    });
    return move_;
  }

  bool take(Label label, const Array& mask) override {
    std::atomic<bool> has_changed = false;
    for_each_run([&](const Run& run, Run& /*pairs*/) {
      const std::span<const std::uint8_t> takes =
          mask.entries<std::uint8_t>().subspan(run.first, run.size);
      if (std::ranges::count(takes, 1) == 0) return;
      Buffer<Number> costs;
      read(unary_[static_cast<std::size_t>(label)], run, costs.data());
      for (Index at = 0; at < run.size; ++at) {
        if (takes[at] == 0 || label_[run.first + at] == label) continue;
        label_[run.first + at] = label;
        paid_[run.first + at] = costs[at];
        has_changed.store(true, std::memory_order_relaxed);
      }
    });
    return has_changed;
  }

  Dyadic value() override {
    const std::vector<Number> given = arrays::entries_of<Number>(costs_.pairwise);
    Dyadic sum;
    for (const Number paid : paid_.span()) sum += exactly(paid);
    Run run;
    Run pairs;
    Buffer<Number> weights;
    for (Index number = 0; number < runs_.count(); ++number) {
      runs_.find(number, run);
      for (const Link& link : costs_.pairs.links) {
        run.find_pairs(link, End::cell, pairs);
        read(link.forth, pairs, weights.data());
        const Label* const label = label_ + pairs.first;
        for (Index at = 0; at < pairs.size; ++at) {
          const Number distance = given[position_of(label[at], label[at + link.step])];
          if (distance != 0) sum += exactly(weights[at]) * exactly(distance);
        }
      }
    }
    return sum;
  }

  Array labels() override { return labels_; }

 private:
  static Dyadic exactly(Amount number) { return number; }
  static Dyadic exactly(double number) { return Dyadic::of_double(number); }

  static bool is_forbidden(Number cost) { return cost == arrays::converted<Number>(infinite); }

  template <class Visit>
  void for_each_run(Visit visit) const {
    runs_.share_out(threads_, [&](auto for_each_in_share) {
      Run pairs;
      for_each_in_share([&](const Run& run) { visit(run, pairs); });
    });
  }

  std::size_t position_of(Label one, Label other) const {
    return static_cast<std::size_t>(one) * static_cast<std::size_t>(costs_.labels) +
           static_cast<std::size_t>(other);
  }

  bool start(const Run& run) const {
    Number* const paid = paid_.data() + run.first;
    Label* const label = label_ + run.first;
    std::fill_n(label, run.size, -1);
    bool is_usable = true;
    Buffer<Number> costs;
    for (Label each = 0; each < costs_.labels; ++each) {
      read(unary_[static_cast<std::size_t>(each)], run, costs.data());
      for (Index at = 0; at < run.size; ++at) {
        is_usable = is_usable && costs[at] >= std::numeric_limits<Number>::lowest();
        if (is_forbidden(costs[at]) || (label[at] >= 0 && costs[at] >= paid[at])) continue;
        label[at] = each;
        paid[at] = costs[at];
      }
    }
    return is_usable && std::count(label, label + run.size, -1) == 0;
  }

  PairInCut in_cut(Number weight, Label of_cell, Label of_neighbour, Label label) const {
    using kernels::grids::steps_above;
    return kernels::grids::as_cut(
        {kernels::grids::steps_below(weight * distances_[position_of(of_cell, of_neighbour)]),
         steps_above(weight * distances_[position_of(label, of_neighbour)]),
         steps_above(weight * distances_[position_of(of_cell, label)])});
  }

  /// A pair is worked out at both its ends, so that each thread writes only to its own run.
  void add_pairs(const Run& run, std::size_t nth, Label label, Run& pairs, Steps* gain) const {
    const Link& link = costs_.pairs.links[nth];
    Buffer<Number> weights;
    for (const End end : {End::cell, End::neighbour}) {
      Steps* const gain_at_end = gain + run.find_pairs(link, end, pairs);
      if (pairs.size == 0) continue;
      read(link.forth, pairs, weights.data());
      const Label* const of_cell = label_ + pairs.first;
      const Label* const of_neighbour = of_cell + link.step;
      Steps* const forth = arrays::writable<Steps>(move_.links[nth].forth.array) + pairs.first;
      Steps* const back = arrays::writable<Steps>(move_.links[nth].back.array) + pairs.first;
      for (Index at = 0, size = pairs.size; at < size && end == End::cell; ++at) {
        const PairInCut pair = in_cut(weights[at], of_cell[at], of_neighbour[at], label);
        gain_at_end[at] += pair.cell;
        forth[at] = pair.forth;
        back[at] = pair.back;
      }
      for (Index at = 0, size = pairs.size; at < size && end == End::neighbour; ++at) {
        if (of_cell[at] != of_neighbour[at])
          gain_at_end[at] += in_cut(weights[at], of_cell[at], of_neighbour[at], label).neighbour;
      }
    }
  }

  const LabelCosts& costs_;
  int threads_;
  Runs runs_;
  std::vector<Weights> unary_;
  /// In steps, for a weight of 1.
  std::vector<Number> distances_;
  Array labels_;
  Label* label_;
  /// What each cell pays for its own label.
  sim::cpu::Field<Number> paid_;
  Problem move_;
};

}  // namespace

Weights LabelCosts::unary_of(Label label) const {
  Array costs = unary;
  costs.strides = arrays::strides_of(unary);
  std::ranges::rotate(costs.shape, costs.shape.end() - 1);
  std::ranges::rotate(costs.strides, costs.strides.end() - 1);
  return weights_in(arrays::slice(costs, static_cast<std::size_t>(label)));
}

std::unique_ptr<Labels> labels_on_the_cpu(const LabelCosts& costs, int threads) {
  if (costs.pairs.has_floats) return std::make_unique<LabelsOnTheCpu<double>>(costs, threads);
  return std::make_unique<LabelsOnTheCpu<Amount>>(costs, threads);
}

}  // namespace pulsegraph::grids
