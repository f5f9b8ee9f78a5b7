#include "host/terms/paths.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "host/structures/adjacency.hpp"

namespace pulsegraph::terms {
namespace {

using numbers::Column;
using numbers::Dyadic;

/// One more vertex, the hub, feeds those that send and drains those that receive. The flow is then
/// a sum of cycles, and those through the hub are the paths.
class Decomposition {
 public:
  Decomposition(Vertex vertices, const exact::Arcs& arcs, const Column& flow,
                const std::vector<Vertex>& ends)
      : hub_(vertices), precision_(flow.precision()), place_(std::size_t{vertices} + 1, off_walk) {
    std::vector<Dyadic> sent(vertices);
    std::vector<Dyadic> largest(vertices);
    flow.for_each_nonzero([&](std::size_t a, const Dyadic& amount) {
      sent[arcs[a].tail] += amount;
      sent[arcs[a].head] -= amount;
      for (const Vertex v : {arcs[a].tail, arcs[a].head})
        largest[v] = std::max(largest[v], abs(amount));
    });
    // The drains come first, so that a walk ends as soon as it can.
    const std::vector<bool> is_end = exact::members(ends, vertices);
    for (Vertex v = 0; v < vertices; ++v) {
      if (precision_ == 0 || is_end[v]) add({hub_, v}, sent[v], largest[v]);
    }
    for (std::size_t a = 0; a < arcs.size(); ++a) {
      if (!flow.is_zero(a)) add(arcs[a], flow[a], abs(flow[a]));
    }
  }

  std::vector<Path> find() && {
    const exact::Adjacency adjacency(hub_ + 1, steps_.size(),
                                     [&](std::size_t step) { return steps_[step].ends.tail; });
    spent_.resize(place_.size());
    walk_from(hub_, adjacency);
    for (Vertex v = 0; v < hub_; ++v) walk_from(v, adjacency);
    paths_.insert(paths_.end(), std::make_move_iterator(cycles_.begin()),
                  std::make_move_iterator(cycles_.end()));
    return std::move(paths_);
  }

 private:
  static constexpr std::size_t off_walk = ~std::size_t{0};

  struct Step {
    exact::Ends ends;
    Dyadic left;
    /// No more than this is only the rounding of floats.
    Dyadic dust;
  };

  /// `size` is that of the numbers that the amount was computed from.
  void add(exact::Ends ends, const Dyadic& amount, const Dyadic& size) {
    // A flow of floats balances to within a few thousand roundings.
    constexpr int noisy_bits = 13;
    if (amount.sign() < 0) std::swap(ends.tail, ends.head);
    const Dyadic dust = precision_ == 0 ? Dyadic() : size.times_two_to(noisy_bits - precision_);
    if (!amount.is_zero()) steps_.push_back({ends, abs(amount), dust});
  }

  void walk_from(Vertex start, const exact::Adjacency& adjacency) {
    for (Vertex v = start;;) {
      const std::span<const std::uint32_t> leaving = adjacency.leaving(v);
      while (spent_[v] < leaving.size() && is_empty(steps_[leaving[spent_[v]]])) ++spent_[v];
      if (spent_[v] < leaving.size()) {
        place_[v] = walk_.size();
        walk_.push_back(&steps_[leaving[spent_[v]]]);
        v = walk_.back()->ends.head;
        if (place_[v] != off_walk) take_cycle(place_[v]);
      } else if (walk_.empty()) {
        return;
      } else {
        // Only rounding leads into a dead end.
        walk_.back()->left = 0;
        v = walk_.back()->ends.tail;
        go_back_to(walk_.size() - 1);
      }
    }
  }

  static bool is_empty(const Step& step) { return step.left <= step.dust; }

  void take_cycle(std::size_t first) {
    const auto cycle = std::span(walk_).subspan(first);
    Path path{{cycle.front()->ends.tail}, std::ranges::min(cycle, {}, &Step::left)->left};
    for (Step* const step : cycle) {
      step->left -= path.amount;
      path.vertices.push_back(step->ends.head);
    }
    const bool is_path = std::erase(path.vertices, hub_) > 0;
    (is_path ? paths_ : cycles_).push_back(std::move(path));
    go_back_to(first);
  }

  void go_back_to(std::size_t length) {
    for (const Step* const step : std::span(walk_).subspan(length))
      place_[step->ends.tail] = off_walk;
    walk_.resize(length);
  }

  Vertex hub_;
  int precision_;
  std::vector<Step> steps_;
  /// For each vertex, how many of the steps that leave it are empty.
  std::vector<std::uint32_t> spent_;
  std::vector<Step*> walk_;
  /// For each vertex, where the walk leaves it.
  std::vector<std::size_t> place_;
  std::vector<Path> paths_;
  std::vector<Path> cycles_;
};

}  // namespace

std::vector<Path> paths_of(Vertex vertices, const exact::Arcs& arcs, const Column& flow,
                           const std::vector<Vertex>& ends) {
  if (flow.size() != arcs.size()) throw InputError("the flow is for a network with other arcs");
  return Decomposition(vertices, arcs, flow, ends).find();
}

}  // namespace pulsegraph::terms
