#include "tests/host/grids/properties.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "pulsegraph/closure.hpp"
#include "pulsegraph/expansion.hpp"

namespace pulsegraph::testing {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();

Weighing weighing_of(std::uint64_t seed) { return static_cast<Weighing>(seed % weighings); }

MaxFlowOptions with_either_cut(MaxFlowOptions options, Random& random) {
  options.cut = random.below(2) == 0 ? Cut::largest : Cut::smallest;
  return options;
}

/// A stretch of cells or scattered ones, among which may be repeats.
void update_some_cells(PlainGrid& plain, GridSolver& solver, Random& random,
                       std::optional<int> gpu) {
  std::vector<Vertex> cells(1 + random.next() % (random.below(5) == 0 ? plain.cells() : 6));
  const std::uint64_t step = random.below(2) == 0 ? 1 : random.next();
  for (std::uint64_t next = random.next() % plain.cells(); Vertex & cell : cells)
    cell = static_cast<Vertex>((next += step) % plain.cells());
  const std::size_t first = 2 * (random.next() % (plain.offsets.size() + 1));
  std::array<Array, 2> arrays;
  for (const std::size_t way : {0U, 1U}) {
    std::vector<double> weights(cells.size());
    for (std::size_t at = 0; at < cells.size(); ++at)
      plain.arrays[first + way][cells[at]] = weights[at] = plain.draw_weight(random, first == 0);
    arrays.at(way) = plain.array_of(weights, {}, gpu);
  }
  if (first == 0) return solver.set_terminals(cells, arrays[0], arrays[1]);
  solver.set_neighbours(cells, {{plain.offsets[first / 2 - 1], arrays[0], arrays[1]}});
}

/// No cut weighs less than the sum, over the cells, of the lesser of what they pay on either side.
void expect_flows_to_prove(const PlainGrid& plain, const std::vector<Array>& flows, double value) {
  std::vector<double> inside = plain.arrays[1];
  for (std::size_t link = 0; link < flows.size(); ++link) {
    for (Vertex v = 0; const Amount whole : integers_in(flows[link])) {
      const auto flow = static_cast<double>(whole);
      const std::optional<Vertex> w = plain.neighbour(v, plain.offsets[link]);
      ASSERT_LE(flow, w ? plain.arrays[2 + 2 * link][v] : 0);
      ASSERT_LE(-flow, w ? plain.arrays[3 + 2 * link][v] : 0);
      inside[w.value_or(v)] -= flow;
      inside[v++] += flow;
    }
  }
  double bound = 0;
  for (Vertex v = 0; v < plain.cells(); ++v) bound += std::min(plain.arrays[0][v], inside[v]);
  EXPECT_EQ(bound, value);
}

Precedences precedences_of(const PlainGrid& plain) {
  std::vector<Vertex> tails;
  std::vector<Vertex> heads;
  for (const Offset& offset : plain.offsets) {
    for (Vertex v = 0; v < plain.cells(); ++v) {
      const std::optional<Vertex> w = plain.neighbour(v, offset);
      if (w) tails.push_back(v);
      if (w) heads.push_back(*w);
    }
  }
  return {std::move(tails), std::move(heads)};
}

/// A chosen block pays minus its value.
void expect_the_smallest_cut(PlainGrid plain, const std::vector<double>& values,
                             const Closure& found) {
  for (std::size_t nth = 0; nth < plain.arrays.size(); ++nth)
    std::ranges::fill(plain.arrays[nth], nth >= 2 && nth % 2 == 0 ? endless : 0);
  std::ranges::transform(values, plain.arrays[1].begin(), std::negate());
  ArraySum paid = found.value;
  paid.nearest = -paid.nearest;
  if (paid.exact) paid.exact = -*paid.exact;
  expect_the_general_cut(plain, {.value = paid, .source_side = found.chosen}, Cut::smallest);
}

/// Labels are points on a line, and far ones cost no more than a limit.
struct TinyLabelling {
  static constexpr std::size_t labels = 4;
  PlainGrid plain;
  std::vector<double> unary{};
  std::vector<double> pairwise{};

  TinyLabelling(Random& random, Weighing weighing)
      : plain{{2, 4}, {{0, 1}, {1, 0}, {1, -1}}, weighing} {
    const auto draw = [&](Amount bound) {
      return static_cast<double>(random.below(bound)) / (plain.has_floats() ? 10 : 1);
    };
    for (std::size_t at = 0; at < 8 * labels; ++at)
      unary.push_back(at % labels != at / labels % labels && random.below(8) == 0 ? endless
                                                                                  : draw(60) - 1);
    std::array<double, labels> point{};
    for (double& each : point) each = draw(9);
    const double limit = draw(9);
    for (std::size_t at = 0; at < labels * labels; ++at)
      pairwise.push_back(std::min(std::abs(point.at(at / labels) - point.at(at % labels)), limit));
    for (std::size_t link = 0; link < plain.offsets.size(); ++link)
      std::ranges::generate(plain.arrays.emplace_back(8),
                            [&] { return draw(plain.has_floats() ? 50 : 5); });
  }

  double cost_of(const std::vector<Amount>& label) const {
    const auto of = [&](Vertex v) { return static_cast<std::size_t>(label[v]); };
    double cost = 0;
    for (Vertex v = 0; v < plain.cells(); ++v) {
      cost += unary[v * labels + of(v)];
      for (std::size_t link = 0; link < plain.offsets.size(); ++link) {
        if (const auto w = plain.neighbour(v, plain.offsets[link]))
          cost += plain.arrays[link][v] * pairwise[of(v) * labels + of(*w)];
      }
    }
    return cost;
  }
};

}  // namespace

void expect_a_cut_to_be_the_general_one(const Setting& setting, std::uint64_t seed,
                                        std::size_t cells) {
  SCOPED_TRACE(seed);
  Random random(seed);
  const PlainGrid plain = PlainGrid::draw(random, weighing_of(seed), cells);
  const MaxFlowOptions options = with_either_cut(setting.options, random);
  const auto [found, report] = grid_cut(plain.grid(setting.gpu), options);
  EXPECT_TRUE(report.verified);
  expect_the_general_cut(plain, found, options.cut);
  if (found.status == Status::optimal) {
    EXPECT_EQ(found.source_side.gpu, setting.gpu);
  }
}

void expect_updates_to_give_the_general_cuts(const Setting& setting, std::uint64_t seed,
                                             std::size_t cells) {
  SCOPED_TRACE(seed);
  Random random(seed);
  PlainGrid plain = PlainGrid::draw(random, weighing_of(seed), cells);
  const MaxFlowOptions options = with_either_cut(setting.options, random);
  GridSolver solver(plain.grid(setting.gpu), options);
  for (int round = 0; round < 8; ++round) {
    const GridCut found = solver.solve().solution;
    ASSERT_NO_FATAL_FAILURE(expect_the_general_cut(plain, found, options.cut)) << round;
    if (found.status == Status::optimal && plain.weighing <= Weighing::long_words)
      expect_flows_to_prove(plain, solver.flows(), found.value.nearest);
    for (Amount updates = random.below(4); updates > 0; --updates)
      update_some_cells(plain, solver, random, setting.gpu);
  }
}

void expect_closures_to_be_the_general_cuts(const Setting& setting, std::uint64_t seed,
                                            std::size_t cells) {
  SCOPED_TRACE(seed);
  Random random(seed);
  const PlainGrid plain = PlainGrid::draw(random, weighing_of(seed), cells);
  const auto draw = [&] {
    const double weight = plain.draw_weight(random, false);
    return std::isinf(weight) ? 0 : weight;
  };
  constexpr std::size_t sets = 4;
  std::vector<double> all(plain.cells());
  std::ranges::generate(all, [&] { return draw() - 2 * draw(); });
  while (all.size() < sets * plain.cells())
    all.push_back(all[all.size() - plain.cells()] +
                  std::floor(static_cast<double>(random.below(3)) / 2) * std::min(draw(), 0x1p59));
  Shape stacked = plain.shape;
  stacked.insert(stacked.begin(), sets);

  const Needs needs = seed / weighings % 3 < 2 ? Needs(plain.offsets) : precedences_of(plain);
  const NestedClosures nested =
      nested_closures(plain.array_of(all, stacked, setting.gpu), needs, setting.options).solution;
  const std::vector<Amount> first = integers_in(nested.first);
  for (std::size_t k = 0; k < sets; ++k) {
    const auto set = std::span(all).subspan(k * plain.cells(), plain.cells());
    const std::vector<double> values(set.begin(), set.end());
    std::vector<std::uint8_t> chosen(first.size());
    std::ranges::transform(first, chosen.begin(),
                           [=](Amount its) { return its >= 0 && std::cmp_less_equal(its, k); });
    expect_the_smallest_cut(plain, values, {.value = nested.values.at(k), .chosen = chosen});
    if (k == seed % sets)
      expect_the_smallest_cut(
          plain, values,
          max_closure(plain.array_of(values, plain.shape, setting.gpu), needs, setting.options)
              .solution);
  }
}

void expect_no_move_to_improve_the_labels(const Setting& setting, std::uint64_t seed) {
  SCOPED_TRACE(seed);
  Random random(seed);
  const TinyLabelling tiny(random, seed % 2 == 0 ? Weighing::small : Weighing::tenths);
  const PlainGrid& plain = tiny.plain;
  constexpr std::size_t labels = TinyLabelling::labels;
  LabelProblem problem{plain.array_of(tiny.unary, {2, 4, labels}, setting.gpu),
                       plain.array_of(tiny.pairwise, {labels, labels}, setting.gpu)};
  for (std::size_t link = 0; link < plain.offsets.size(); ++link)
    problem.weights.push_back(
        {plain.offsets[link], plain.array_of(plain.arrays[link], plain.shape, setting.gpu)});
  const auto [found, report] = alpha_expansion(problem, setting.options);
  EXPECT_TRUE(report.verified);

  constexpr double noise = 1e-9;
  const std::vector<Amount> label = integers_in(found.labels);
  EXPECT_NEAR(found.value.nearest, tiny.cost_of(label), noise);
  for (unsigned move = 0; move < labels << plain.cells(); ++move) {
    std::vector<Amount> moved = label;
    for (Vertex v = 0; v < plain.cells(); ++v)
      moved[v] = (move >> v & 1U) != 0 ? move >> plain.cells() : moved[v];
    ASSERT_GE(tiny.cost_of(moved), found.value.nearest - noise) << move;
  }
}

}  // namespace pulsegraph::testing
