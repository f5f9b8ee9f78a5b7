// The orders in which DSATUR can take the vertices that have a colored neighbour. Both queues give
// a vertex of the highest saturation, and differ in how they break ties. They have these members:
//
//   Standing         what DSATUR knows of a vertex, in one place so that a visit misses the cache
//   once start(degree)    the first standing of a vertex touch(standing)  a neighbour has been
//   colored raise(v)         the saturation of v has just risen by one pop()            takes out
//   the next vertex, or returns `nowhere` if none is waiting
#pragma once

#include <algorithm>
#include <vector>

#include "host/coloring/cpu/colors.hpp"

namespace pulsegraph::coloring::cpu {

struct Saturation {
  /// Which of the first colors a vertex's neighbours have.
  Palette taken;
  /// How many different colors they have, or `done`.
  Index saturation;

  static constexpr Index done = sim::nowhere;
};

/// Brelaz's rule: the most uncolored neighbours win a tie, and then the least number.
///
/// Each saturation has a heap, which is put right lazily. A vertex that moves up leaves its old
/// entry behind, and an open degree that has fallen is noticed when its entry comes to the top.
class TiesByDegree {
 public:
  struct Standing : Saturation {
    Index open_degree;
  };

  explicit TiesByDegree(const Standing* standing) : standing_(standing) {}

  static Standing start(Index degree) { return {{}, degree}; }
  static void touch(Standing& standing) { --standing.open_degree; }

  void raise(Index v) {
    const Index saturation = standing_[v].saturation;
    if (saturation >= levels_.size()) levels_.resize(saturation + 1);
    top_ = std::max(top_, saturation);
    ++levels_[saturation].vertices;
    push(levels_[saturation], v);
    if (saturation > 1) leave(saturation - 1);
  }

  Index pop() {
    while (top_ > 0 && levels_[top_].vertices == 0) --top_;
    if (top_ == 0) return sim::nowhere;
    for (Level& level = levels_[top_];;) {
      std::ranges::pop_heap(level.heap);
      const Count entry = level.heap.back();
      level.heap.pop_back();
      const Index v = vertex_of(entry);
      if (standing_[v].saturation != top_) continue;
      if (entry == entry_of(v)) {
        leave(top_);
        return v;
      }
      push(level, v);
    }
  }

 private:
  struct Level {
    std::vector<Count> heap;
    /// Those that still have this saturation.
    Index vertices = 0;
  };

  Count entry_of(Index v) const { return Count{standing_[v].open_degree} << 32U | ~v; }
  static Index vertex_of(Count entry) { return ~static_cast<Index>(entry); }

  void push(Level& level, Index v) const {
    level.heap.push_back(entry_of(v));
    std::ranges::push_heap(level.heap);
  }

  /// Drops the old entries once they are most of the heap, so memory stays in proportion to the
  /// vertices.
  void leave(Index saturation) {
    constexpr std::size_t most_entries_per_vertex = 4;
    // So few entries are not worth a new heap.
    constexpr std::size_t spare_entries = 64;
    Level& level = levels_[saturation];
    if (--level.vertices == 0 && level.heap.size() <= spare_entries) level.heap.clear();
    if (level.heap.size() <= most_entries_per_vertex * level.vertices + spare_entries) return;
    std::erase_if(level.heap, [&](Count entry) {
      return standing_[vertex_of(entry)].saturation != saturation;
    });
    level.heap.shrink_to_fit();
    std::ranges::make_heap(level.heap);
  }

  const Standing* standing_;
  std::vector<Level> levels_;
  Index top_ = 0;
};

/// The vertex that has had its saturation longest wins a tie, so each step takes constant time. On
/// the columns of a matrix it needs about as few colors as Brelaz's rule.
class TiesByAge {
 public:
  /// Each saturation has a doubly linked list.
  struct Standing : Saturation {
    Index older;
    Index younger;
  };

  explicit TiesByAge(Standing* standing) : standing_(standing) {}

  static Standing start(Index /*degree*/) { return {}; }
  static void touch(Standing& /*standing*/) {}

  void raise(Index v) {
    Standing& standing = standing_[v];
    if (standing.saturation > 1) unlink(standing, levels_[standing.saturation - 1]);
    if (standing.saturation >= levels_.size()) levels_.resize(standing.saturation + 1);
    top_ = std::max(top_, standing.saturation);
    Level& level = levels_[standing.saturation];
    standing.older = level.youngest;
    standing.younger = sim::nowhere;
    (level.youngest == sim::nowhere ? level.oldest : standing_[level.youngest].younger) = v;
    level.youngest = v;
  }

  Index pop() {
    while (top_ > 0 && levels_[top_].oldest == sim::nowhere) --top_;
    if (top_ == 0) return sim::nowhere;
    const Index v = levels_[top_].oldest;
    unlink(standing_[v], levels_[top_]);
    return v;
  }

 private:
  struct Level {
    Index oldest = sim::nowhere;
    Index youngest = sim::nowhere;
  };

  void unlink(const Standing& standing, Level& level) {
    const Index older = standing.older;
    const Index younger = standing.younger;
    (older == sim::nowhere ? level.oldest : standing_[older].younger) = younger;
    (younger == sim::nowhere ? level.youngest : standing_[younger].older) = older;
  }

  Standing* standing_;
  std::vector<Level> levels_;
  Index top_ = 0;
};

}  // namespace pulsegraph::coloring::cpu
