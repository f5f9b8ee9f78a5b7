// A greedy coloring often needs its last color for only a few vertices, by bad luck in its ties.
// This frees them by the flips of section 4.5: swapping two colors throughout a connected group of
// vertices that have only those two. The graph is as dsatur.hpp describes.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "host/coloring/cpu/colors.hpp"
#include "host/run/poll.hpp"

namespace pulsegraph::coloring::cpu {

template <class Neighbours>
class Stragglers {
 public:
  /// It gives up after visiting about `most_visits` neighbours.
  Stragglers(const Neighbours& graph, Colors& colors, Count most_visits, run::Poll poll)
      : graph_(graph), colors_(colors), most_visits_(most_visits), poll_(poll) {}

  /// Empties the last color, again and again, until that fails or `fewest_colors` are left.
  void recolor(Index fewest_colors) {
    // With more than these, the color is no accident, and one of them is bound to be stuck.
    constexpr std::size_t most_stragglers = 64;
    for (; colors_.count > fewest_colors; --colors_.count) {
      std::vector<Index> stragglers;
      for (Index v = 0; v < graph_.vertices(); ++v) {
        if (colors_.color[v] == colors_.count - 1) stragglers.push_back(v);
        if (stragglers.size() > most_stragglers) return;
      }
      visits_ += graph_.vertices();
      mark_.resize(graph_.vertices());
      if (!std::ranges::all_of(stragglers, [&](Index v) { return lower(v); })) return;
    }
  }

 private:
  enum class Mark : std::uint8_t { none, neighbour, in_group };

  /// Gives v a color below the last, and returns whether it could.
  bool lower(Index v) {
    const Index last = colors_.count - 1;
    for (Index wanted = 0; wanted < last; ++wanted) {
      for (Index other = 0; other < last; ++other) {
        if (visits_ > most_visits_) return false;
        if (other == wanted || !flip_around(v, wanted, other)) continue;
        colors_.color[v] = wanted;
        return true;
      }
    }
    return false;
  }

  /// Flips the groups of v's neighbours of color `wanted`, unless that would give the color to
  /// another of its neighbours.
  bool flip_around(Index v, Index wanted, Index other) {
    Index* const color = colors_.color.data();
    bool is_stuck = false;
    const auto reach = [&](Index w) {
      is_stuck = is_stuck || mark_[w] == Mark::neighbour;
      if (std::exchange(mark_[w], Mark::in_group) != Mark::in_group) group_.push_back(w);
    };
    group_.clear();
    visit(v, [&](Index w) {
      if (color[w] == wanted) reach(w);
      if (color[w] == other) mark_[w] = Mark::neighbour;
    });
    for (std::size_t at = 0; at < group_.size() && !is_stuck; ++at) {
      visit(group_[at], [&](Index w) {
        if (color[w] == wanted || color[w] == other) reach(w);
      });
    }
    visit(v, [&](Index w) { mark_[w] = Mark::none; });
    for (const Index w : group_) {
      mark_[w] = Mark::none;
      if (!is_stuck) color[w] = color[w] == wanted ? other : wanted;
    }
    return !is_stuck;
  }

  template <class Visit>
  void visit(Index v, Visit each) {
    graph_.for_each_neighbour(v, [&](Index w) {
      ++visits_;
      each(w);
    });
    poll_(++visits_);
  }

  const Neighbours& graph_;
  Colors& colors_;
  Count most_visits_;
  run::Poll poll_;
  Count visits_ = 0;
  std::vector<Mark> mark_;
  std::vector<Index> group_;
};

}  // namespace pulsegraph::coloring::cpu
