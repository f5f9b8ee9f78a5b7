// Bundles of arcs as single arcs with a convex cost, and how two of them become one.
//
// The tension of an arc is the price of its tail less that of its head. It suits a flow if it lies
// between the slopes on either side of that flow. Arcs in parallel have one tension, and their
// flows add up. Arcs in series have one flow, and their tensions add up. Either way the smaller arc
// is worked into the larger, and leaves a Share by which it gets its part of the sum back.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>

#include "host/mincost/reduction/segments.hpp"
#include "pulsegraph/network.hpp"

namespace pulsegraph::mincost::reduction {

/// The flow starts at `least`, and rises through the segments.
template <class Number>
struct ListedCost {
  Number least = 0;
  GrowingField<Segment<Number>> segments;

  Number most() const {
    Number flow = least;
    for (const Segment<Number>& segment : segments) flow += segment.width;
    return flow;
  }

  /// Makes it the cost of the flow in the other direction.
  void reverse() {
    least = -most();
    std::ranges::reverse(segments);
    for (Segment<Number>& segment : segments) segment.slope = -segment.slope;
  }

  /// A tension that suits the flow.
  Number tension_at(Number flow) const {
    Number end = least;
    for (const Segment<Number>& segment : segments) {
      end += segment.width;
      if (flow < end) return segment.slope.cost;
    }
    return segments.empty() ? 0 : segments.back().slope.cost;
  }

  /// Calls visit(segment) for what lies between two flows.
  template <class Visit>
  void for_each_between(Number low, Number high, Visit visit) const {
    Number start = least;
    for (const Segment<Number>& segment : segments) {
      const Number width = std::min(start + segment.width, high) - std::max(start, low);
      if (width > 0) visit(Segment<Number>{segment.slope, width});
      start += segment.width;
    }
  }
};

/// The same, held so that it can take in a few segments quickly.
template <class Number>
struct HeldCost {
  Number least;
  Segments<Number>::Sequence segments;
};

/// The smaller arc's part of a sum: `base`, and whatever of the sum falls into its stretches.
template <class Number>
struct Share {
  Number base = 0;
  /// If its bounds are those of the whole, it also takes any tension below or above these.
  Number lowest = 0;
  Number highest = 0;
  sim::Range stretches{};
  bool takes_lower = false;
  bool takes_higher = false;
};

template <class Number>
class Shares {
 public:
  Share<Number> begin(Number base) const { return {.base = base, .stretches = {size(), size()}}; }

  /// `share` is the one begun last.
  void extend(Share<Number>& share, Number start, Number length) {
    if (length > 0) stretches_.push_back({start, length});
    share.stretches.end = size();
  }

  Total part_of(Total sum, const Share<Number>& share) const {
    Total part = share.base;
    for (sim::Index at = share.stretches.begin; at < share.stretches.end; ++at)
      part += std::clamp<Total>(sum - stretches_[at].start, 0, stretches_[at].length);
    if (share.takes_lower) part += std::min<Total>(sum - share.lowest, 0);
    if (share.takes_higher) part += std::max<Total>(sum - share.highest, 0);
    return part;
  }

 private:
  struct Stretch {
    Number start;
    Number length;
  };

  sim::Index size() const { return static_cast<sim::Index>(stretches_.size()); }

  GrowingField<Stretch> stretches_;
};

template <class Number>
class ConvexArcs {
  using Sequence = Segments<Number>::Sequence;
  static constexpr Sequence empty = Segments<Number>::empty;

 public:
  explicit ConvexArcs(Shares<Number>& shares) : shares_(shares) {}

  sim::Count steps() const { return segments_.steps(); }

  HeldCost<Number> hold(const ListedCost<Number>& listed) {
    return {listed.least, hold(listed.segments)};
  }

  /// Uses up `held`.
  void list(HeldCost<Number> held, ListedCost<Number>& listed) {
    listed.least = held.least;
    listed.segments.clear();
    segments_.drain(held.segments, [&](const auto& each) { listed.segments.push_back(each); });
  }

  /// Returns the smaller arc's share of the flow.
  Share<Number> join_in_parallel(HeldCost<Number>& larger, const ListedCost<Number>& smaller) {
    Share<Number> share = shares_.begin(smaller.least);
    larger.least += smaller.least;
    for (const Segment<Number>& segment : smaller.segments) {
      const auto [cheaper, dearer] = segments_.split_at_slope(larger.segments, segment.slope);
      shares_.extend(share, larger.least + segments_.width(cheaper), segment.width);
      larger.segments = segments_.join(segments_.join(cheaper, segments_.single(segment)), dearer);
    }
    return share;
  }

  /// Returns the smaller arc's share of the tension, or nothing if no flow suits both.
  std::optional<Share<Number>> join_in_series(HeldCost<Number>& larger,
                                              const ListedCost<Number>& smaller) {
    const Number most_in_smaller = smaller.most();
    const Number least = std::max(larger.least, smaller.least);
    const Number most = std::min(larger.least + segments_.width(larger.segments), most_in_smaller);
    if (least > most) return std::nullopt;

    const auto [below, rest] = segments_.split_at_width(larger.segments, least - larger.least);
    const auto [within, above] = segments_.split_at_width(rest, most - least);
    Share<Number> share = shares_.begin(smaller.tension_at(least));
    share.takes_lower = least == smaller.least;
    share.takes_higher = most == most_in_smaller;
    larger = {least, add_slopes(within, smaller, least, most, share)};
    if (within != empty) {
      share.lowest = share.takes_lower ? segments_.first_cost(larger.segments) : 0;
      share.highest = share.takes_higher ? segments_.last_cost(larger.segments) : 0;
    } else {
      share.lowest = share.highest = share.base + tension_between(below, above);
    }
    segments_.discard(below);
    segments_.discard(above);
    return share;
  }

 private:
  Sequence hold(std::span<const Segment<Number>> listed) {
    if (listed.size() < 2) return listed.empty() ? empty : segments_.single(listed.front());
    const Sequence first_half = hold(listed.first(listed.size() / 2));
    return segments_.join(first_half, hold(listed.subspan(listed.size() / 2)));
  }

  /// `rest` runs from the flow `least` to `most`.
  Sequence add_slopes(Sequence rest, const ListedCost<Number>& added, Number least, Number most,
                      Share<Number>& share) {
    Sequence done = empty;
    Number cost = share.base;
    added.for_each_between(least, most, [&](const Segment<Number>& segment) {
      if (segment.slope.cost > cost)
        shares_.extend(share, segments_.last_cost(done), segment.slope.cost - cost);
      cost = segment.slope.cost;
      const auto [piece, beyond] = segments_.split_at_width(rest, segment.width);
      segments_.add_slope(piece, segment.slope);
      done = segments_.join(done, piece);
      rest = beyond;
    });
    return done;
  }

  Number tension_between(Sequence below, Sequence above) const {
    return above != empty ? segments_.first_cost(above) : segments_.last_cost(below);
  }

  Segments<Number> segments_;
  Shares<Number>& shares_;
};

}  // namespace pulsegraph::mincost::reduction
