// A rise in value is new excess, which joins the trees that are there. A block that has been
// chosen stays so, and leaves the graph (Gallo, Grigoriadis and Tarjan, 1989).
#include "host/closures/parametric.hpp"

#include <cstdlib>
#include <utility>

#include "host/certificates/closure.hpp"
#include "host/closures/needs_graph.hpp"
#include "host/closures/whole_values.hpp"
#include "host/maxflow/cpu/algorithms/pseudoflow.hpp"
#include "host/maxflow/plan.hpp"
#include "host/run/driver.hpp"

namespace pulsegraph::closures {
namespace {

using sim::cpu::Field;

/// Where the blocks lie among the idle vertices.
class Padding {
 public:
  explicit Padding(const grids::Problem& model) : strides_(model.shape.size()) {
    double stride = 1;
    for (std::size_t axis = strides_.size(); axis-- > 0;) {
      std::int64_t reach = 0;
      for (const grids::Link& link : model.links)
        reach = std::max(reach, std::abs(link.offset[axis]));
      strides_[axis] = static_cast<std::int64_t>(std::min<double>(stride, most_vertices));
      margin_ += reach * strides_[axis];
      // Beyond the first axis lie the margins.
      stride *= static_cast<double>(model.shape[axis]) + static_cast<double>(axis > 0 ? reach : 0);
    }
    vertices_ = stride + 2 * static_cast<double>(margin_);
  }

  bool can_number_all(std::size_t needs) const {
    return vertices_ * static_cast<double>(needs + 1) < most_vertices;
  }
  Index vertices() const { return static_cast<Index>(vertices_); }

  template <class Indices>
  Index step_of(const Indices& indices) const {
    return static_cast<Index>(
        std::inner_product(strides_.begin(), strides_.end(), indices.begin(), std::int64_t{0}));
  }

  Index vertex_of(const grids::Run& run) const {
    return static_cast<Index>(margin_) + step_of(run.indices);
  }

 private:
  std::vector<std::int64_t> strides_;
  std::int64_t margin_ = 0;
  double vertices_ = 0;
};

/// The part of a solve that depends on the width of its numbers.
template <class Word>
class RisingClosure {
  using Graph = NeedsGraph<Word>;
  using Sum = Graph::Sum;

 public:
  RisingClosure(const grids::Problem& model, const Padding& padding, const ValueBits& bits)
      : model_(model),
        padding_(padding),
        runs_(model, grids::longest_run),
        bits_(bits),
        traits_(Field<Traits>::zeroed(padding.vertices())),
        excess_(Field<Sum>::zeroed(padding.vertices())),
        block_(padding.vertices()),
        value_(Field<Sum>::zeroed(model.cells)),
        chosen_(Field<std::uint8_t>::zeroed(model.cells)) {
    for (const Index sign : {1U, ~0U}) {
      for (const grids::Link& link : model.links)
        steps_.push_back(sign * padding.step_of(link.offset));
    }
    graph_ = {padding.vertices(),
              static_cast<Index>(model.links.size()),
              steps_.data(),
              traits_.data(),
              &flows_,
              excess_.data()};
    for_each_run([&](const grids::Run& run, Index v) {
      std::fill_n(traits_.data() + v, run.size, Traits{true, false, false});
      std::iota(block_.data() + v, block_.data() + v + run.size, run.first);
    });
  }

  void raise_to(const grids::Weights& values) {
    if (pseudoflow_ && !pseudoflow_->can_take_excess()) pseudoflow_.reset();
    grids::Buffer<Sum> whole;
    for_each_run([&](const grids::Run& run, Index v) {
      read_whole(values, run, bits_, whole.data());
      for (Index at = 0; at < run.size; ++at) {
        const Sum rise = whole[at] - std::exchange(value_[run.first + at], whole[at]);
        if (rise == 0 || chosen_[run.first + at] != 0) continue;
        if (pseudoflow_) pseudoflow_->add_excess(v + at, rise);
        if (!pseudoflow_) excess_[v + at] += rise;
      }
    });
  }

  /// Calls choose(block) for each block that joins the closure, which is all that excess can reach.
  template <class Choose>
  void solve(maxflow::cpu::SolverOn<Graph>& solver, Choose choose) {
    if (pseudoflow_) {
      pseudoflow_->go_on();
    } else {
      pseudoflow_ = std::make_unique<maxflow::cpu::Pseudoflow<Graph>>(solver);
      pseudoflow_->run(maxflow::cpu::unlimited);
    }
    std::vector<Index> reached;
    const auto reach = [&](Index v) {
      traits_[v].is_in_play = false;
      reached.push_back(v);
    };
    for (Index v = 0; v < graph_.vertices; ++v) {
      if (excess_[v] > 0) reach(v);
    }
    for (std::size_t next = 0; next < reached.size();) {
      const Index v = reached[next++];
      for (Index at = 0; at < (traits_[v].has_received ? 2 : 1) * graph_.needs; ++at) {
        if (graph_.is_open(v, at, Direction::forward)) reach(graph_.head(v, at));
      }
      excess_[v] = 0;
      chosen_[block_[v]] = 1;
      choose(block_[v]);
    }
  }

  const Graph& graph() const { return graph_; }

  numbers::Dyadic value() const {
    Sum sum = 0;
    for (Vertex block = 0; block < model_.cells; ++block)
      sum += chosen_[block] != 0 ? value_[block] : 0;
    return numbers::Dyadic::of_total(sum).times_two_to(bits_.lowest);
  }

  Verdict check() {
    proof_.clear();
    for (const auto [need, flow] : flows_.entries()) {
      if (flow != 0)
        proof_.push_back(
            {block_[graph_.tail_of(need)], need % graph_.needs, static_cast<Sum>(flow)});
    }
    room_for_the_checker_.assign(value_.data(), value_.data() + value_.size());
    return certificates::check_closure<Sum>(model_, chosen_.data(), proof_, room_for_the_checker_);
  }

 private:
  template <class Visit>
  void for_each_run(Visit visit) const {
    grids::Run run;
    for (Index number = 0; number < runs_.count(); ++number) {
      runs_.find(number, run);
      visit(run, padding_.vertex_of(run));
    }
  }

  const grids::Problem& model_;
  const Padding& padding_;
  grids::Runs runs_;
  ValueBits bits_;
  std::vector<Index> steps_;
  SparseFlows<Word> flows_;
  Graph graph_{};
  std::unique_ptr<maxflow::cpu::Pseudoflow<Graph>> pseudoflow_;
  // For each vertex.
  Field<Traits> traits_;
  Field<Sum> excess_;
  Field<Vertex> block_;
  // For each block.
  Field<Sum> value_;
  Field<std::uint8_t> chosen_;
  sim::cpu::GrowingField<certificates::NeedFlow<Sum>> proof_;
  sim::cpu::GrowingField<Sum> room_for_the_checker_;
};

struct Closures {
  Status status = Status::optimal;
  std::vector<numbers::Dyadic> values{};
  Array first{};
};

struct ClosuresResult {
  Closures solution;
  Report report;
};

template <class Word>
class ParametricDriver : public run::Driver<ClosuresResult> {
 public:
  ParametricDriver(const grids::Problem& model, const Padding& padding, const Array& values,
                   const ValueBits& bits, const MaxFlowOptions& options)
      : Driver(options), values_(values), closure_(model, padding, bits), checks_(options.verify) {
    report.algorithm = "pseudoflow";
    report.device = "cpu";
    report.notes = model.notes;
    report.threads = std::min(sim::cpu::threads_or_default(options.threads), most_threads);
  }

 private:
  // The flow that proves a closure is gone by the next, so each but the last is checked on the way.
  Closures solve() override {
    Closures found{.first = arrays::allocate(Array::Type::int32, arrays::slice(values_, 0).shape)};
    auto* const first = arrays::writable<std::int32_t>(found.first);
    std::fill_n(first, found.first.size(), -1);
    maxflow::cpu::SolverOn<NeedsGraph<Word>> solver{closure_.graph(), report.threads, hooks, {}};
    for (std::size_t k = 0; k < values_.shape.front(); ++k) {
      if (k > 0 && checks_) run::require_valid(closure_.check(), report);
      closure_.raise_to(grids::weights_in(arrays::slice(values_, k)));
      hooks.built();
      hooks.poll();
      closure_.solve(solver, [=](Vertex block) { first[block] = static_cast<std::int32_t>(k); });
      found.values.push_back(closure_.value());
    }
    report.counters = solver.counters.by_name();
    return found;
  }

  Verdict check(Closures& /*solution*/) override { return closure_.check(); }

  const Array& values_;
  RisingClosure<Word> closure_;
  bool checks_;
};

}  // namespace

std::optional<Found> find_parametric(const grids::Problem& model, const Array& values,
                                     const MaxFlowOptions& options) {
  maxflow::require_usable(options);
  const Padding padding(model);
  const std::optional<ValueBits> bits = bits_of(model, values);
  constexpr int most_bits = 126;
  if (!bits || bits->for_sums > most_bits || !padding.can_number_all(model.links.size()))
    return std::nullopt;
  constexpr int most_narrow_bits = 63;
  auto [found, report] =
      bits->for_sums <= most_narrow_bits
          ? ParametricDriver<std::uint64_t>(model, padding, values, *bits, options).run()
          : ParametricDriver<sim::Wide>(model, padding, values, *bits, options).run();
  return Found{found.status, std::move(found.values), std::move(found.first), std::move(report)};
}

}  // namespace pulsegraph::closures
