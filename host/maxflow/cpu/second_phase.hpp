// Turns a maximum preflow into a flow without cycles (thesis section 1.7): cancel the cycles, then
// return each excess the way it came, in topological order. Deficits that were moved away from the
// sink go back to it likewise. It sees only the arcs that carry flow.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "host/run/poll.hpp"
#include "pulsegraph/network.hpp"
#include "sim/cpu/buckets.hpp"

namespace pulsegraph::maxflow::cpu {

template <class Flow>
class SecondPhase {
  using Index = sim::Index;
  template <class T>
  using Field = sim::cpu::Field<T>;

 public:
  /// `flow` has none on loops, into the source or out of the sink.
  SecondPhase(const FlowNetwork& network, std::span<Flow> flow, int threads,
              const kernels::Hooks& hooks)
      : network_(network),
        flow_(flow),
        poll_(hooks),
        start_(std::size_t{network.vertices} + 1),
        stage_(network.vertices, Stage::waiting),
        finished_(network.vertices) {
    list_inflows(threads);
  }

  void run() && {
    cancel_cycles();
    const bool has_deficits = return_excess();
    if (has_deficits) return_deficits();
  }

 private:
  /// Until the deficits are gone, far more than the value may pass through a vertex.
  using Sum = sim::Wide;
  static constexpr Sum plenty = ~Sum{0};

  enum class Stage : std::uint8_t { waiting, on_path, finished };

  struct Inflow {
    Index tail;
    Index arc;
    Flow flow;
  };

  void list_inflows(int threads) {
    const Arc* const arcs = network_.arcs.data();
    const Flow* const flow = flow_.data();
    sim::cpu::Buckets buckets(network_.vertices, flow_.size(), threads);
    buckets.count([=](sim::Range share, Index* count) {
      for (Index a = share.begin; a < share.end; ++a) count[arcs[a].head] += flow[a] > 0 ? 1U : 0U;
    });
    buckets.lay_out(start_.data());
    inflow_ = Field<Inflow>(start_[network_.vertices]);
    buckets.fill([=, inflow = inflow_.data()](sim::Range share, Index* next) {
      Inflow ignored{};
      for (Index a = share.begin; a < share.end; ++a) {
        // Whether an arc has flow is too random to branch on.
        Index& slot = next[arcs[a].head];
        *(flow[a] > 0 ? inflow + slot : &ignored) = {arcs[a].tail, a, flow[a]};
        slot += flow[a] > 0 ? 1U : 0U;
      }
    });
  }

  /// A depth-first search against the flow, which finishes each vertex after those that feed it.
  void cancel_cycles() {
    current_ = Field<Index>(network_.vertices);
    std::copy_n(start_.data(), network_.vertices, current_.data());
    stage_[network_.source] = Stage::finished;
    for (Index root = 0; root < network_.vertices; ++root) {
      if (stage_[root] == Stage::waiting) enter(root);
      while (!path_.empty()) extend_path();
    }
  }

  void enter(Index v) {
    stage_[v] = Stage::on_path;
    path_.push_back(v);
  }

  void extend_path() {
    const Index v = path_.back();
    const Index end = start_[v + 1];
    Index at = current_[v];
    while (at < end && (stage_[inflow_[at].tail] == Stage::finished || inflow_[at].flow == 0)) ++at;
    current_[v] = at;

    if (at == end) {
      stage_[v] = Stage::finished;
      finished_[finished_count_++] = v;
      path_.pop_back();
    } else if (stage_[inflow_[at].tail] == Stage::waiting) {
      enter(inflow_[at].tail);
    } else {
      cancel_cycle_from(inflow_[at].tail);
    }
  }

  /// Empties the cycle's narrowest arc, and shortens the path to end at that arc's head.
  void cancel_cycle_from(Index start) {
    std::size_t first = path_.size() - 1;
    std::size_t narrowest = first;
    while (path_[first] != start) {
      if (followed(--first).flow <= followed(narrowest).flow) narrowest = first;
    }
    const Flow amount = followed(narrowest).flow;
    for (std::size_t at = first; at < path_.size(); ++at) {
      flow_[followed(at).arc] = followed(at).flow -= amount;
    }

    work_ += path_.size() - first;
    for (; path_.size() > narrowest + 1; path_.pop_back()) stage_[path_.back()] = Stage::waiting;
    poll_(work_);
  }

  Inflow& followed(std::size_t place_on_path) { return inflow_[current_[path_[place_on_path]]]; }

  std::span<Inflow> inflows(Index v) const {
    return inflow_.span().subspan(start_[v], start_[v + 1] - start_[v]);
  }

  /// Lowers the inflow to at most `left`, takes it off that, and returns it.
  Flow limit(Inflow& inflow, Sum& left) {
    if (left < inflow.flow) flow_[inflow.arc] = inflow.flow = static_cast<Flow>(left);
    left -= inflow.flow;
    return inflow.flow;
  }

  /// Each vertex keeps only as much of its inflow as it passes on. Returns whether any has too
  /// little.
  bool return_excess() {
    const Field<Sum> outflow(network_.vertices, 0);
    outflow[network_.sink] = plenty;
    bool has_deficits = false;
    for (Index nth = finished_count_; nth-- > 0;) {
      const Index v = finished_[nth];
      Sum needed = outflow[v];
      for (Inflow& inflow : inflows(v)) outflow[inflow.tail] += limit(inflow, needed);
      has_deficits |= needed > 0 && v != network_.sink;
    }
    return has_deficits;
  }

  /// Each vertex passes on only as much as it receives.
  void return_deficits() {
    const Field<Sum> received(network_.vertices);
    received[network_.source] = plenty;
    for (const Index v : finished_.span().first(finished_count_)) {
      Sum sum = 0;
      for (Inflow& inflow : inflows(v)) sum += limit(inflow, received[inflow.tail]);
      received[v] = sum;
    }
  }

  const FlowNetwork& network_;
  std::span<Flow> flow_;
  run::Poll poll_;
  Field<Index> start_;
  Field<Inflow> inflow_;
  Field<Index> current_;
  Field<Stage> stage_;
  std::vector<Index> path_;
  Field<Index> finished_;
  Index finished_count_ = 0;
  std::size_t work_ = 0;
};

}  // namespace pulsegraph::maxflow::cpu
