// Coloring and independent sets for any graph, after Jones and Plassmann, ECL-GC and ECL-MIS. Each
// vertex decides as soon as the neighbours before it in an order by degree have. The result is that
// of the serial greedy algorithm, however the threads interleave.
//
// Ties go by number, because a mesh's numbering follows its structure: a grid gets 2 colors, where
// scrambled ties give 5. But numbers can also make a chain of n vertices that wait for each other.
// So a chain that gets too deep ends the attempt, and a second one scrambles the ties.
#pragma once

#include <cmath>
#include <cstdint>

#include "kernels/coloring/palette.hpp"
#include "kernels/coloring/pram.hpp"
#include "kernels/coloring/scramble.hpp"
#include "sim/program.hpp"
#include "sim/scan.hpp"

namespace pulsegraph::kernels::coloring {

enum class Goal : std::uint8_t { few_colors, large_set };

struct Order {
  Goal goal;
  /// If a degree d is at most this, its vertices are scattered over 2d + 1 ranks. That is enough to
  /// cut the chains that ties would make.
  Index scrambled;
  Index largest_degree;

  SIM_FN Index ranks() const { return scrambled * (scrambled + 1) + largest_degree + 1; }

  /// Lower ranks go first: large degrees for a coloring, and small ones for a set.
  SIM_FN Index rank(Index v, Index degree) const {
    const Index ascending = degree <= scrambled ? degree * degree + scramble(v) % (2 * degree + 1)
                                                : scrambled * (scrambled + 1) + degree;
    return goal == Goal::few_colors ? ranks() - 1 - ascending : ascending;
  }
};

/// One word tells all about a vertex. Until the vertex decides, the word is its rank. From then on
/// it holds the bit `decided`, the depth and the color. A greedy coloring of 10^9 edges has fewer
/// than 2^16 colors.
struct Word {
  static constexpr Index decided = 1U << 31U;
  static constexpr Index deepest = (1U << 15U) - 1;

  SIM_FN static Index of(Index depth, Index color) {
    return decided | sim::min(depth, deepest) << 16U | color;
  }
  SIM_FN static Index depth(Index word) { return word < decided ? 0 : word >> 16U & deepest; }
  SIM_FN static Index color(Index word) { return word & 0xFFFFU; }
  /// Returns the color, or a number above all colors if the vertex is undecided.
  SIM_FN static Index color_if_decided(Index word) {
    return (word ^ decided) & (decided | 0xFFFFU);
  }
};

struct Greedy {
  struct Seen {
    Palette taken;
    Index largest_word;
    Index must_wait;
  };

  Adjacency graph;
  const Index* in_turn;
  Index* word;
  Index* abandoned;
  Index depth_limit;
  /// A set is the first color of a greedy coloring, and needs no other but `out_of_set`.
  Index last_color;

  template <class Worker>
  SIM_FN bool operator()(Worker worker, Index turn, Range edges) const {
    const auto is_abandoned = [&](Index /*only*/) { return sim::atomic_load(*abandoned); };
    if (worker.reduce(Range{0, 1}, sim::Add{}, Index{0}, is_abandoned) != 0) return true;

    const Index v = in_turn[turn];
    Index base = 0;
    Seen seen = look(worker, v, edges, base);
    if (seen.must_wait != 0) return false;
    while (seen.taken == all_taken) seen = look(worker, v, edges, base += palette_size);

    const Index depth = Word::depth(seen.largest_word) + 1;
    const Index color = sim::min(base + sim::lowest_bit(~seen.taken), last_color);
    worker.once([&] {
      if (depth > depth_limit) sim::atomic_store(*abandoned, Index{1});
      sim::atomic_store(word[v], Word::of(depth, color));
    });
    return true;
  }

  // The neighbours after v wait for it, so any neighbour that has decided comes before v.
  template <class Worker>
  SIM_FN Seen look(Worker worker, Index v, Range edges, Index base) const {
    const Count priority = Count{sim::atomic_load(word[v])} << 32U | v;
    const auto merge = [](Seen a, Seen b) {
      return Seen{a.taken | b.taken, sim::max(a.largest_word, b.largest_word),
                  a.must_wait | b.must_wait};
    };
    return worker.reduce(edges, merge, Seen{},
                         [=, neighbour = graph.neighbour, words = word](Index edge) {
                           const Index w = neighbour[edge];
                           const Index theirs = sim::atomic_load(words[w]);
                           return Seen{bit_of(Word::color_if_decided(theirs), base), theirs,
                                       (Count{theirs} << 32U | w) < priority ? 1U : 0U};
                         });
  }
};

/// `word` comes with each vertex's rank, which is below `ranks`, and is left with its decision.
/// Returns false if a chain was deeper than the limit.
template <class Machine>
bool decide_by_rank(Pram<Machine>& pram, const Adjacency graph, Goal goal, Index ranks,
                    Index depth_limit, Index* word) {
  const auto by_rank = pram.group(graph.vertices, {ranks, graph.vertices}, [=] SIM_FN(Index v) {
    return sim::SortKey{word[v], v};
  });
  const Index* const in_turn = by_rank.members.data();
  const Indices<Machine> abandoned = filled(pram, 1, 0);
  pram.machine.in_order(
      graph.vertices, [=] SIM_FN(Index turn) { return graph.edges(in_turn[turn]); },
      Greedy{graph, in_turn, word, abandoned.data(), depth_limit,
             goal == Goal::few_colors ? nowhere : out_of_set},
      [=] SIM_FN(Index turn, sim::Ahead ahead) {
        graph.prefetch(in_turn, graph.vertices, turn, ahead, word);
      });
  return pram.machine.read(abandoned.data()) == 0;
}

template <class Machine>
bool decide_in_order(Pram<Machine>& pram, const Adjacency graph, const Order order,
                     Index depth_limit, Index* word) {
  pram.round(graph.vertices, [=] SIM_FN(Index v) { word[v] = order.rank(v, graph.degree(v)); });
  return decide_by_rank(pram, graph, order.goal, order.ranks(), depth_limit, word);
}

/// Leaves only the color in each word, and counts the deepest chain as rounds.
template <class Machine>
void keep_colors(Pram<Machine>& pram, Index vertices, Index* word) {
  pram.counters.rounds += largest(pram, vertices, [=] SIM_FN(Index v) {
    const Index depth = Word::depth(word[v]);
    word[v] = Word::color(word[v]);
    return depth;
  });
}

template <class Machine>
Index largest_degree(Pram<Machine>& pram, const Adjacency graph) {
  return largest(pram, graph.vertices, [=] SIM_FN(Index v) { return graph.degree(v); });
}

template <class Machine>
Indices<Machine> decide_by_priority(Pram<Machine>& pram, const Adjacency graph, Goal goal) {
  // A path's ties are always scrambled, at the price of a third color.
  constexpr Index path_degree = 2;
  // Scrambling the degrees up to d takes d² ranks, and the sort keeps a counter for each rank.
  constexpr Index most_scrambled = 1023;
  const Index degree = largest_degree(pram, graph);
  // The chains of a square mesh are 2 or 3 times the root of n deep. This leaves room for long
  // meshes.
  constexpr Index depth_per_root = 64;
  const Index limit =
      sim::min(depth_per_root * static_cast<Index>(std::sqrt(graph.vertices)), Word::deepest);

  Indices<Machine> words(graph.vertices);
  Index* const word = words.data();
  if (!decide_in_order(pram, graph, {goal, path_degree, degree}, limit, word)) {
    pram.counters.rounds += limit;
    decide_in_order(pram, graph, {goal, sim::min(degree, most_scrambled), degree}, nowhere, word);
  }
  keep_colors(pram, graph.vertices, word);
  return words;
}

}  // namespace pulsegraph::kernels::coloring
