#include "host/coloring/cpu/greedy.hpp"

#include <optional>
#include <utility>

#include "host/coloring/cpu/colors.hpp"
#include "host/run/poll.hpp"
#include "kernels/coloring/priority.hpp"
#include "sim/cpu/machine.hpp"

namespace pulsegraph::coloring::cpu {
namespace {

using kernels::Adjacency;
using kernels::coloring::Answer;

/// Whether most vertices have a neighbour with nearly their own number, as in a mesh or a band.
/// Such vertices wait for each other, so threads cannot share them.
bool numbers_follow_edges(const Adjacency graph) {
  constexpr Index samples = 256;
  // This leaves room for a mesh with several unknowns at each point.
  constexpr Index near = 32;
  Index with_a_near_neighbour = 0;
  for (Index sample = 0; sample < samples; ++sample) {
    const Index v = kernels::coloring::scramble(sample) % graph.vertices;
    const Index edge = graph.find(v, v - std::min(v, near));
    if (edge < graph.edges(v).end && graph.neighbour[edge] <= v + near) ++with_a_near_neighbour;
  }
  return 2 * with_a_near_neighbour > samples;
}

/// Gives each vertex in turn the least free color. Returns nothing once it needs `too_many`.
template <class VertexAt>
std::optional<Colors> first_fit(const Adjacency graph, VertexAt vertex_at, Index too_many,
                                run::Poll poll) {
  Indices colors(graph.vertices, uncolored);
  Index* const color = colors.data();
  Index count = 0;
  Count work = 0;
  for (Index turn = 0; turn < graph.vertices; ++turn) {
    const Index v = vertex_at(turn);
    const sim::Range edges = graph.edges(v);
    color[v] = kernels::coloring::least_free_color(
        edges, [&](Index edge) { return color[graph.neighbour[edge]]; });
    count = std::max(count, color[v] + 1);
    if (count == too_many) return std::nullopt;
    poll(work += edges.size() + 1);
  }
  return Colors{std::move(colors), count};
}

/// The order by degree takes the rim of a strip last, where it may no longer fit the pattern
/// inside. So the order by number goes first, and on a grid it is the only one.
Answer color_alone(const Adjacency graph, bool is_small, const kernels::Hooks& hooks) {
  Colors best =
      first_fit(graph, std::identity{}, sim::nowhere, run::Poll(hooks)).value_or(Colors{});
  if (best.count <= fewest_for_an_edge) return serial_answer(std::move(best));
  // Ending at a tie saves most of a pass. A small graph can afford to go on, and then usually has
  // the same colors as on a GPU.
  const Index too_many = best.count + (is_small ? 1 : 0);
  const Indices order = by_descending(graph.vertices, [=](Index v) { return graph.degree(v); });
  const auto by_degree = [in_turn = order.data()](Index turn) { return in_turn[turn]; };
  return serial_answer(
      first_fit(graph, by_degree, too_many, run::Poll(hooks)).value_or(std::move(best)));
}

Answer color_together(const Adjacency graph, const kernels::Hooks& hooks, int threads) {
  sim::cpu::Machine machine(threads, hooks.poller());
  kernels::coloring::Pram<sim::cpu::Machine> pram{machine, hooks.poller()};
  const kernels::coloring::Order order{.goal = kernels::coloring::Goal::few_colors,
                                       .scrambled = 0,
                                       .largest_degree = largest_degree(pram, graph)};
  Indices words(graph.vertices);
  decide_in_order(pram, graph, order, sim::nowhere, words.data());
  keep_colors(pram, graph.vertices, words.data());
  return {std::move(words), pram.counters};
}

}  // namespace

Answer color_greedily(const Adjacency graph, const kernels::Hooks& hooks, int threads) {
  // A smaller graph stays in the cache, where one thread is done within about a millisecond.
  constexpr Index fewest_shared_half_edges = 1U << 19U;
  const bool is_small = graph.half_edges < fewest_shared_half_edges;
  if (is_small || numbers_follow_edges(graph)) return color_alone(graph, is_small, hooks);
  return color_together(graph, hooks, threads);
}

}  // namespace pulsegraph::coloring::cpu
