// Convex, piecewise linear costs, each a sequence of segments in the order of their slopes. A
// sequence is a treap (Seidel and Aragon, 1996), so cutting one, joining two, and adding to all
// slopes take logarithmic time.
#pragma once

#include <compare>
#include <cstdint>
#include <utility>

#include "sim/cpu/field.hpp"
#include "sim/portable.hpp"
#include "sim/random.hpp"

namespace pulsegraph::mincost::reduction {

using sim::cpu::GrowingField;

/// What one more unit of flow adds to the cost, and to the flow summed over the arcs. The second
/// breaks ties, so that nothing is sent round a cycle of cost 0.
template <class Number>
struct Slope {
  Number cost = 0;
  std::int32_t arcs = 0;

  Slope operator-() const { return {-cost, -arcs}; }
  void operator+=(Slope other) {
    cost += other.cost;
    arcs += other.arcs;
  }
  friend auto operator<=>(const Slope&, const Slope&) = default;
};

template <class Number>
struct Segment {
  Slope<Number> slope;
  Number width;
};

/// Holds all sequences. An operation uses up those that it is given.
template <class Number>
class Segments {
 public:
  using Sequence = sim::Index;
  using Halves = std::pair<Sequence, Sequence>;
  static constexpr Sequence empty = 0;

  Number width(Sequence all) const { return node_[all].total_width; }
  Number first_cost(Sequence all) const { return cost_at_end(all, &Node::left); }
  Number last_cost(Sequence all) const { return cost_at_end(all, &Node::right); }
  /// The nodes visited so far.
  sim::Count steps() const { return steps_; }

  Sequence single(Segment<Number> segment) {
    if (unused_.empty()) {
      unused_.push_back(static_cast<Sequence>(node_.size()));
      node_.emplace_back();
    }
    const Sequence made = unused_.back();
    unused_.pop_back();
    node_[made] = {segment, {}, segment.width, empty, empty, random_.next()};
    return made;
  }

  void add_slope(Sequence all, Slope<Number> slope) {
    if (all == empty) return;
    node_[all].segment.slope += slope;
    node_[all].owed_to_children += slope;
  }

  Sequence join(Sequence first, Sequence second) {
    if (first == empty || second == empty) return first == empty ? second : first;
    if (node_[first].priority > node_[second].priority) {
      const Node& top = open(first);
      return close(first, top.left, join(top.right, second));
    }
    const Node& top = open(second);
    return close(second, join(first, top.left), top.right);
  }

  /// The first half has the slopes up to `slope`.
  Halves split_at_slope(Sequence all, Slope<Number> slope) {
    if (all == empty) return {empty, empty};
    const Node& top = open(all);
    if (slope < top.segment.slope) {
      const auto [first, second] = split_at_slope(top.left, slope);
      return {first, close(all, second, top.right)};
    }
    const auto [first, second] = split_at_slope(top.right, slope);
    return {close(all, top.left, first), second};
  }

  /// The first half is this wide.
  Halves split_at_width(Sequence all, Number first_width) {
    if (first_width == 0) return {empty, all};
    if (first_width == width(all)) return {all, empty};
    Segment<Number> cut_off{};
    const auto [first, second] = split_within(all, first_width, cut_off);
    return {first, cut_off.width > 0 ? join(single(cut_off), second) : second};
  }

  /// Calls visit(segment) in order.
  template <class Visit>
  void drain(Sequence all, const Visit& visit) {
    while (all != empty) {
      const Node& top = open(all);
      drain(top.left, visit);
      visit(top.segment);
      unused_.push_back(std::exchange(all, top.right));
    }
  }

  void discard(Sequence all) {
    drain(all, [](const Segment<Number>& /*segment*/) {});
  }

 private:
  struct Node {
    Segment<Number> segment;
    Slope<Number> owed_to_children;
    Number total_width;
    Sequence left;
    Sequence right;
    std::uint64_t priority;
  };

  /// Brings the children's slopes up to date.
  Node& open(Sequence all) {
    ++steps_;
    Node& top = node_[all];
    if (top.owed_to_children != Slope<Number>{}) {
      add_slope(top.left, top.owed_to_children);
      add_slope(top.right, std::exchange(top.owed_to_children, {}));
    }
    return top;
  }

  Sequence close(Sequence all, Sequence left, Sequence right) {
    Node& top = node_[all];
    top.left = left;
    top.right = right;
    top.total_width = width(left) + top.segment.width + width(right);
    return all;
  }

  /// The rest of a segment that reaches beyond the first half is in neither, but in `cut_off`.
  Halves split_within(Sequence all, Number first_width, Segment<Number>& cut_off) {
    if (first_width == 0) return {empty, all};
    Node& top = open(all);
    const Number beyond_left = first_width - width(top.left);
    if (beyond_left <= 0) {
      const auto [first, second] = split_within(top.left, first_width, cut_off);
      return {first, close(all, second, top.right)};
    }
    if (beyond_left < top.segment.width) {
      cut_off = {top.segment.slope, top.segment.width - beyond_left};
      top.segment.width = beyond_left;
    }
    const auto [first, second] = split_within(top.right, beyond_left - top.segment.width, cut_off);
    return {close(all, top.left, first), second};
  }

  Number cost_at_end(Sequence all, Sequence Node::*side) const {
    Number owed = 0;
    for (; node_[all].*side != empty; all = node_[all].*side)
      owed += node_[all].owed_to_children.cost;
    return owed + node_[all].segment.slope.cost;
  }

  /// The first one stands for `empty`.
  GrowingField<Node> node_{Node{}};
  GrowingField<Sequence> unused_;
  sim::Random random_{0};
  sim::Count steps_ = 0;
};

}  // namespace pulsegraph::mincost::reduction
