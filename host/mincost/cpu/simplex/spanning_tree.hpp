// The basis of the network simplex method: a tree on all vertices and an artificial root, with the
// prices at which every tree edge has a reduced cost of 0.
//
// It is strongly feasible (Cunningham, 1976): every vertex can send flow up to the root. Pivots
// keep it so, and therefore cannot cycle. Vertices are threaded in preorder, so a subtree is a
// stretch of the thread.
//
// Most of a pivot's time goes to shifting the prices of such a stretch. So the tree numbers the
// vertices in its own way, and now and then again in preorder: a stretch is then a few long runs in
// memory.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <numeric>
#include <span>
#include <utility>

#include "kernels/mincost/problem.hpp"

namespace pulsegraph::mincost::cpu::simplex {

using namespace kernels::mincost;
using kernels::Count;
using kernels::Index;
using kernels::nowhere;
using sim::cpu::Field;
using sim::cpu::GrowingField;

/// An arc in one of its directions: 2a leads along arc a, and 2a + 1 against it.
using EdgeId = Index;
inline constexpr EdgeId artificial = nowhere;

inline EdgeId opposite(EdgeId edge) { return edge ^ 1U; }

/// An edge with its residual capacity, and that of its opposite.
template <class Word>
struct Branch {
  EdgeId edge;
  Word up;
  Word down;

  Branch reversed() const { return {opposite(edge), down, up}; }
};

template <class Word>
class SpanningTree {
  using Sum = SumOf<Word>;

 public:
  /// Only differences of prices mean anything, and their common part may drift and wrap.
  using Price = sim::Unsigned<Sum>;

  /// Every vertex must then be hung, and the tree threaded.
  explicit SpanningTree(Index vertices)
      : root_(vertices),
        node_(std::size_t{vertices} + 1),
        edge_(node_.size()),
        next_(node_.size()),
        previous_(node_.size()),
        last_(node_.size()),
        price_(node_.size()),
        number_(vertices),
        paths_(2 * std::size_t{vertices}) {
    std::iota(number_.data(), number_.data() + vertices, 0);
    hang(root_, nowhere, {artificial, 0, 0}, 0);
  }

  Index root() const { return root_; }
  /// The tree's number for a vertex of the problem. They are the same until renumber().
  Index number(Index vertex) const { return number_[vertex]; }
  Index parent(Index v) const { return node_[v].parent; }
  /// The edge from v to its parent.
  Branch<Word> branch(Index v) const { return {edge_[v], node_[v].up, node_[v].down}; }
  Sum price(Index v) const { return static_cast<Sum>(price_[v] - price_[root_]); }
  const Price* prices() const { return price_.data(); }
  /// The vertices that pivots have visited. In a run, several count as one.
  Count steps() const { return steps_; }
  /// The runs that pivots have begun since the last numbering.
  Count jumps() const { return jumps_; }

  void hang(Index v, Index parent, Branch<Word> to_parent, Sum price) {
    attach(v, parent, 1, to_parent);
    price_[v] = static_cast<Price>(price);
  }

  /// `order` has every vertex after its parent.
  void thread(std::span<const Index> order) {
    for (std::size_t at = order.size(); at-- > 0;) {
      node_[parent(order[at])].size += node_[order[at]].size;
    }
    const Field<Index> preorder(node_.size());
    const Field<Index> next_place(node_.size());
    preorder[0] = root_;
    next_place[root_] = 1;
    for (const Index v : order) {
      const Index place = next_place[parent(v)];
      preorder[place] = v;
      next_place[v] = place + 1;
      next_place[parent(v)] += node_[v].size;
    }
    for (Index place = 0; place <= root_; ++place) {
      const Index v = preorder[place];
      join(v, preorder[place == root_ ? 0 : place + 1]);
      last_[v] = preorder[place + node_[v].size - 1];
    }
  }

  /// Returns the new number for each old one, which holds until the next pivot.
  std::span<const Index> renumber() {
    const std::span<Index> renumbered = paths_.span().first(node_.size());
    // The thread is worked out anew below, so its fields serve as room until then.
    const Field<Index>& old = previous_;
    for (Index v = next_[root_], place = 0; place <= root_; v = next_[v], ++place) {
      renumbered[v] = place;
      old[place] = v;
    }
    permute(node_, old);
    permute(price_, old);
    permute(edge_, old);
    for (Index v = 0; v < root_; ++v) {
      node_[v].parent = renumbered[node_[v].parent];
      last_[v] = v + node_[v].size - 1;
      number_[v] = renumbered[number_[v]];
      join(v, v + 1);
    }
    join(root_, 0);
    last_[root_] = root_ - 1;
    jumps_ = 0;
    steps_ += 2 * Count{root_};
    return renumbered;
  }

  /// Sends all it can round the cycle that `entering`, from `tail` to `head`, closes. Returns the
  /// edge that blocks the flow, in the direction that is full; it is no longer in the tree.
  Branch<Word> pivot(Index tail, Index head, Branch<Word> entering, Sum reduced_cost) {
    const auto [down, up] = find_cycle(tail, head);
    steps_ += down.path.size() + up.path.size();
    const Word amount = std::min({entering.up, down.room, up.room});
    if (amount > 0) {
      push_up(down.path, -amount);
      push_up(up.path, amount);
      entering.up -= amount;
      entering.down += amount;
    }
    // Of several blocking edges, the last one from the apex leaves: that keeps the tree strong.
    if (up.room == amount) {
      const Branch<Word> leaving = branch(up.path[up.narrowest]);
      rehang(up, tail, down.path, entering.reversed());
      shift_prices(head, -reduced_cost);
      return leaving;
    }
    if (entering.up == 0) return entering;
    const Branch<Word> leaving = branch(down.path[down.narrowest]);
    rehang(down, head, up.path, entering);
    shift_prices(tail, reduced_cost);
    return leaving.edge == artificial ? leaving : leaving.reversed();
  }

  /// More than the residual capacity of any edge.
  static constexpr Word unlimited = ((Word{1} << (8 * sizeof(Word) - 2)) - 1) * 2 + 1;

 private:
  /// What a walk round a cycle needs, together in memory.
  struct Node {
    Index parent;
    Index size;
    Word up;
    Word down;
  };

  /// The vertices from an end of the entering edge up to the cycle's apex, which is left out.
  struct Side {
    std::span<const Index> path;
    Word room;
    std::size_t narrowest;
  };

  /// Flow runs from the apex down to the entering edge's tail, and from its head up again. The
  /// paths are listed, so that only this walk has to wait for each parent.
  std::pair<Side, Side> find_cycle(Index tail, Index head) const {
    const Node* const node = node_.data();
    Index* const down_path = paths_.data();
    Index* const up_path = down_path + root_;
    std::size_t down_length = 0;
    std::size_t up_length = 0;
    Side down{{}, unlimited, 0};
    Side up{{}, unlimited, 0};
    while (tail != head) {
      for (const Index size = node[head].size; node[tail].size < size; tail = node[tail].parent) {
        down.narrowest = node[tail].down < down.room ? down_length : down.narrowest;
        down.room = std::min(down.room, node[tail].down);
        down_path[down_length++] = tail;
      }
      for (const Index size = node[tail].size; node[head].size <= size && head != tail;
           head = node[head].parent) {
        up.narrowest = node[head].up <= up.room ? up_length : up.narrowest;
        up.room = std::min(up.room, node[head].up);
        up_path[up_length++] = head;
      }
    }
    down.path = {down_path, down_length};
    up.path = {up_path, up_length};
    return {down, up};
  }

  void push_up(std::span<const Index> path, Word amount) {
    Node* const node = node_.data();
    for (const Index v : path) {
      node[v].up -= amount;
      node[v].down += amount;
    }
  }

  /// Moves the values in pieces, two at a time, through `next_` and `last_`. A copy of a whole
  /// field would cost memory that a race does not have.
  template <class T>
  void permute(const Field<T>& values, const Field<Index>& old) const {
    constexpr std::size_t piece = sizeof(Index);
    auto* const bytes = reinterpret_cast<std::byte*>(values.data());
    const std::array<Index*, 2> room{next_.data(), last_.data()};
    constexpr std::size_t pieces = sizeof(T) > piece ? 2 : 1;
    const std::size_t count = values.size();
    const Index* const from = old.data();
    for (std::size_t at = 0; at < sizeof(T); at += pieces * piece) {
      for (std::size_t v = 0; v < count; ++v) {
        for (std::size_t nth = 0; nth < pieces; ++nth)
          std::memcpy(room[nth] + v, bytes + from[v] * sizeof(T) + at + nth * piece, piece);
      }
      for (std::size_t v = 0; v < count; ++v) {
        for (std::size_t nth = 0; nth < pieces; ++nth)
          std::memcpy(bytes + v * sizeof(T) + at + nth * piece, room[nth] + v, piece);
      }
    }
  }

  void attach(Index v, Index parent, Index size, Branch<Word> to_parent) {
    node_[v] = {parent, size, to_parent.up, to_parent.down};
    edge_[v] = to_parent.edge;
  }

  void join(Index earlier, Index later) {
    next_[earlier] = later;
    previous_[later] = earlier;
  }

  /// Makes `new_last` the end of the subtrees of v and its ancestors that ended at `old_last`.
  void move_last(Index v, Index old_last, Index new_last) {
    for (; v != nowhere && last_[v] == old_last; v = parent(v)) last_[v] = new_last;
  }

  /// Cuts off the subtree below the side's narrowest edge, and hangs it from `anchor` by the side's
  /// first vertex.
  void rehang(const Side& side, Index anchor, std::span<const Index> anchor_path,
              Branch<Word> to_anchor) {
    const Index old_top = side.path[side.narrowest];
    const Index new_top = side.path.front();
    const Index size = node_[old_top].size;
    Node* const node = node_.data();
    for (const Index v : side.path.subspan(side.narrowest + 1)) node[v].size -= size;
    for (const Index v : anchor_path) node[v].size += size;

    move_last(parent(old_top), last_[old_top], previous_[old_top]);
    join(previous_[old_top], next_[last_[old_top]]);

    const Index end = turn_over(old_top, new_top, anchor, to_anchor);
    for (const Index v : side.path.first(side.narrowest + 1)) last_[v] = end;

    join(end, next_[anchor]);
    join(anchor, new_top);
    move_last(anchor, anchor, end);
  }

  /// Reverses the path from `new_top` up to `old_top`, and returns the new end of their thread.
  /// Each vertex on the path brings what came before its old child's subtree, then what came after.
  Index turn_over(Index old_top, Index new_top, Index anchor, Branch<Word> to_anchor) {
    struct Stretch {
      Index before;
      Index last;
      Index after;
    };
    const Index size = node_[old_top].size;
    Stretch child{previous_[new_top], last_[new_top], next_[last_[new_top]]};
    Index end = child.last;
    Index size_below = 0;
    for (Index v = new_top;;) {
      const Node old = node_[v];
      const Branch<Word> old_branch = branch(v);
      attach(v, anchor, size - size_below, to_anchor);
      if (v == old_top) return end;

      const Index last = last_[old.parent];
      const Stretch of_parent{previous_[old.parent], last,
                              last == child.last ? child.after : next_[last]};
      join(end, old.parent);
      end = child.before;
      if (last != child.last) {
        join(end, child.after);
        end = last;
      }
      child = of_parent;
      size_below = old.size;
      to_anchor = old_branch.reversed();
      anchor = std::exchange(v, old.parent);
    }
  }

  /// Raises a subtree's prices, or lowers all others if those are fewer.
  void shift_prices(Index top, Sum amount) {
    const Index size = node_[top].size;
    if (size <= root_ / 2) return shift_stretch(top, size, amount);
    shift_stretch(next_[last_[top]], root_ + 1 - size, -amount);
  }

  // Within a run, the processor need not wait to learn which vertex comes next.
  void shift_stretch(Index v, Index size, Sum amount) {
    constexpr Index vertices_per_step = 8;
    constexpr Index steps_per_jump = 2;
    const auto step = static_cast<Price>(amount);
    Price* const price = price_.data();
    const Index* const next = next_.data();
    Index jumps = 0;
    for (std::size_t left = size; left > 0; ++jumps) {
      std::size_t at = v;
      const std::size_t end = at + left;
      do {
        price[at] += step;
        ++at;
      } while (next[at - 1] == at && at < end);
      left = end - at;
      v = next[at - 1];
    }
    jumps_ += jumps - 1;
    steps_ += size / vertices_per_step + steps_per_jump * jumps;
  }

  Index root_;
  Field<Node> node_;
  Field<EdgeId> edge_;
  Field<Index> next_;
  Field<Index> previous_;
  /// Where each subtree ends on the thread.
  Field<Index> last_;
  Field<Price> price_;
  Field<Index> number_;
  Field<Index> paths_;
  Count steps_ = 0;
  Count jumps_ = 0;
};

}  // namespace pulsegraph::mincost::cpu::simplex
