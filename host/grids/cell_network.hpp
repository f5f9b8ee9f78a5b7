// Some cells of a grid as an exact network with a list of arcs. After them come a source and a
// sink.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "host/exact/solve.hpp"

namespace pulsegraph::grids {

class CellNetwork {
  using Dyadic = numbers::Dyadic;

 public:
  explicit CellNetwork(Vertex cells) : source_(cells), sink_(cells + 1) {}

  void add(Vertex tail, Vertex head, Dyadic capacity) {
    if (capacity.is_zero()) return;
    if (!capacity.is_infinite()) finite_total_ += capacity.approximate();
    arcs_.push_back({tail, head});
    capacities_.push_back(std::move(capacity));
  }

  /// A cell always pays one of its two weights, so only their difference decides. Returns the rest.
  Dyadic add_terminals(Vertex v, const Dyadic& from_source, const Dyadic& to_sink) {
    const Dyadic common = std::min(from_source, to_sink);
    add(source_, v, common.is_infinite() ? common : from_source - common);
    add(v, sink_, common.is_infinite() ? common : to_sink - common);
    return common.is_infinite() ? 0 : common;
  }

  exact::Result cut(MaxFlowOptions options) const {
    options.cut_only = true;
    options.progress = nullptr;
    // Among plain integers, an infinite arc can carry no more than 64 bits hold.
    constexpr double most_plain_total = 0x1p62;
    const numbers::Column capacities =
        finite_total_ < most_plain_total
            ? numbers::Column::of(arcs_.size(), [&](std::size_t a) { return capacities_[a]; })
            : numbers::Column(capacities_);
    return exact::max_flow({sink_ + 1, exact::Arcs(arcs_), capacities, Terminals{source_, sink_}},
                           options);
  }

  /// Calls pay(a cell at one of its ends, capacity) for each arc that leaves the source side.
  template <class Pay>
  void for_each_cut_arc(const std::vector<bool>& inside, Pay pay) const {
    for (std::size_t a = 0; a < arcs_.size(); ++a) {
      const auto [tail, head] = arcs_[a];
      if (inside[tail] && !inside[head]) pay(std::min(tail, head), capacities_[a]);
    }
  }

 private:
  Vertex source_;
  Vertex sink_;
  std::vector<exact::Ends> arcs_;
  std::vector<Dyadic> capacities_;
  double finite_total_ = 0;
};

}  // namespace pulsegraph::grids
