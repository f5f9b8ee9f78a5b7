// What the pulse engine must do on either device. Each check makes its engines with `make`.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <limits>
#include <memory>
#include <vector>

#include "tests/host/grids/pulse_grids.hpp"

namespace pulsegraph::testing {

using MakeEngine = std::function<std::unique_ptr<grids::Engine>()>;

struct Layout {
  Shape shape;
  std::vector<Offset> offsets;
  bool is_batch = false;
};

/// Each kernel gets grids of several tiles, whose last ones are not full.
inline std::vector<Layout> pulse_layouts() {
  return {{{37, 29}, {{0, 1}, {1, 0}}},
          {{9, 11, 10}, {{0, 0, 1}, {0, -1, 0}, {1, 0, 0}}},
          {{23, 31}, {{0, 1}, {1, 0}, {1, 1}, {1, -1}}},
          {{7, 9, 11}, {{1, 0, 0}, {1, 0, 1}, {2, -3, 0}, {3, 1, -9}, {-6, 8, 10}}},
          {{1100}, {{1}, {-600}}},
          {{3, 1, 4, 3, 5, 4}, {{1, 0, -1, 0, 0, 0}, {0, 0, 1, 1, 0, 0}, {0, 0, 0, 0, 1, -1}}},
          {{70, 3, 3}, {{0, 1}, {1, 0}}, true},
          {{2, 300}, {{1}}, true},
          {{5, 4}, {}},
          {{1}, {}},
          {{3, 0}, {{1}}, true}};
}

/// Expects the general solver's cut, and the very flow and counters that one thread gets.
inline void check_against_general_solver(const MakeEngine& make, const WholeGrid& grid,
                                         sim::Random& random, std::optional<int> gpu = {}) {
  const bool as_floats = random.below(2) == 0;
  const grids::Scale scale = grid.scale(as_floats, random.below(4) == 0);
  const Cut cut = random.below(2) == 0 ? Cut::largest : Cut::smallest;
  const auto outcome_on = [&](grids::Engine& engine, const grids::Problem& problem) {
    EXPECT_FALSE(engine.survey(problem).has_fault);
    engine.load(problem, scale, nullptr);
    return solve_and_check(engine, problem, cut);
  };
  const PulseOutcome found = outcome_on(*make(), grid.problem(random, as_floats, gpu));
  ASSERT_EQ(found.source_side, grid.minimum_cut(cut));
  std::vector<numbers::Dyadic> values;
  for (const Total sum : grid.weights_of(found.source_side))
    values.push_back(numbers::Dyadic::of_total(sum).times_two_to(as_floats ? -2 : 0));
  EXPECT_TRUE(found.values == values);
  EXPECT_TRUE(found ==
              outcome_on(*grids::pulse_engine_on_threads(1), grid.problem(random, as_floats)));
}

inline void check_changes_keep_the_flow(const MakeEngine& make, sim::Random& random) {
  const Layout layout = pulse_layouts().front();
  WholeGrid grid = WholeGrid::random(random, layout.shape, layout.offsets);
  grids::Problem problem = grid.problem(random, false);
  const grids::Scale scale = grid.scale(false, random.below(2) == 0);
  const auto engine = make();
  engine->load(problem, scale, nullptr);
  const PulseOutcome first = solve_and_check(*engine, problem);

  const Array flows = engine->flows(problem);
  engine->load(problem, scale, &flows);
  EXPECT_EQ(entries_of<std::int64_t>(engine->flows(problem)), first.flows);
  engine->change(problem, {}, [] {});
  EXPECT_EQ(entries_of<std::int64_t>(engine->flows(problem)), first.flows);

  grid = WholeGrid::random(random, layout.shape, layout.offsets);
  engine->change(problem, {}, [&] { problem = grid.problem(random, false); });
  EXPECT_EQ(solve_and_check(*engine, problem).source_side, grid.minimum_cut(Cut::largest));
  engine->load(problem, scale, &flows);
  EXPECT_EQ(solve_and_check(*engine, problem).source_side, grid.minimum_cut(Cut::largest));
}

inline grids::Problem chain(Array source, Array sink, Array link) {
  const Shape shape = source.shape;
  return grids::problem_of({shape, std::move(source), std::move(sink), {{{1}, std::move(link)}}});
}

inline constexpr grids::Scale whole_steps{false, 1, 1000, 2001};

/// The engine keeps its cut while it is given other flows and weights.
inline void check_wrong_proofs_are_rejected(const MakeEngine& make) {
  using Numbers = std::vector<int>;
  const grids::Problem problem = chain(Numbers{9, 1, 0}, Numbers{0, 2, 9}, 3);
  const auto engine = make();
  engine->load(problem, whole_steps, nullptr);
  EXPECT_EQ(solve_and_check(*engine, problem).source_side, (std::vector<std::uint8_t>{1, 0, 0}));
  const auto fault = [&](const Numbers& flows, const grids::Problem& checked) {
    const Array start(flows, {1, 3});
    engine->load(problem, whole_steps, &start);
    return engine->check(checked).fault;
  };
  EXPECT_EQ(fault({3, 3, 0}, problem), "");
  EXPECT_EQ(fault({2, 2, 0}, problem), "at cell 0, a link is cut and not full");
  EXPECT_EQ(fault({3, 1, 0}, problem),
            "at cell 1, the source's side has a deficit, or the sink's an excess");
  EXPECT_EQ(fault({3, 3, 0}, chain(Numbers{2, 1, 0}, Numbers{0, 2, 9}, 3)),
            "at cell 0, the source's side has a deficit, or the sink's an excess");
  EXPECT_EQ(fault({3, -3, 0}, chain(Numbers{9, 1, 0}, Numbers{0, 2, 9}, Numbers{3, 2})),
            "at cell 1, a link carries more than its weight");

  const grids::Problem tied = chain(Numbers{5000, 0}, Numbers{0, 5000}, 4000);
  const auto other = make();
  other->load(tied, whole_steps, nullptr);
  solve_and_check(*other, tied);
  EXPECT_TRUE(other->check(tied).pays_a_ceiling);
  EXPECT_FALSE(engine->check(problem).pays_a_ceiling);
}

inline void check_survey(const MakeEngine& make) {
  using Floats = std::vector<double>;
  using Wholes = std::vector<Amount>;
  constexpr double endless = std::numeric_limits<double>::infinity();
  const auto survey = [&](Array source, Array sink, Array link) {
    return make()->survey(chain(std::move(source), std::move(sink), std::move(link)));
  };
  const grids::Survey plain = survey(Wholes{largest_amount, 1}, Wholes{-largest_amount, 3}, 7);
  EXPECT_EQ(plain.strongest_pull, 0x1p64);
  EXPECT_EQ(plain.widest_link, 7);
  EXPECT_FALSE(plain.has_fault || plain.defies_steps || plain.has_fractions ||
               plain.has_infinite_link || plain.has_infinite_pull);
  EXPECT_TRUE(survey(Floats{0, std::nan("")}, 0, 1).has_fault);
  EXPECT_TRUE(survey(Floats{0, -endless}, 0, 1).has_fault);
  EXPECT_TRUE(survey(Wholes{0, 1}, 0, -1).has_fault);
  EXPECT_TRUE(survey(Floats{0, endless}, infinite, 1).defies_steps);
  EXPECT_TRUE(survey(Wholes{0, largest_amount}, 0.0, 1).defies_steps);
  EXPECT_TRUE(survey(Wholes{0, infinite}, 0, 1).has_infinite_pull);
  EXPECT_TRUE(survey(Wholes{0, 1}, 0, endless).has_infinite_link);
  EXPECT_TRUE(survey(Wholes{0, 1}, 0.5F, 1).has_fractions);
}

inline void check_rounded_floats(const MakeEngine& make) {
  using Floats = std::vector<double>;
  const Floats source{1e300, 0.5, 0.25, -0x1p-1074, 0};
  const Floats sink{-1e-300, 0.125, 0.75, 90, 0x1p1023};
  const grids::Problem problem = chain(source, sink, Floats{0.3, 0.1, 0.2, 50});
  const auto engine = make();
  engine->load(problem, whole_steps, nullptr);
  const std::vector<std::uint8_t> side = solve_and_check(*engine, problem).source_side;
  EXPECT_EQ(side, (std::vector<std::uint8_t>{1, 1, 1, 0, 0}));
  EXPECT_EQ(engine->check(problem).rounded_payments, 2);

  EXPECT_TRUE(engine->find_doubt(problem, 4, 1).is_too_much);
  const grids::Doubt doubt = engine->find_doubt(problem, 4, 2);
  ASSERT_EQ(doubt.cells.size(), 2);
  EXPECT_EQ(doubt.cells[1].number, 2);
  EXPECT_EQ(doubt.cells[1].sink, 0.75);
  EXPECT_EQ(doubt.neighbours[2].outward, 0.2);
  EXPECT_EQ(doubt.neighbours[3].inward, 0.1);
  EXPECT_TRUE(!doubt.neighbours[2].is_on_source_side && doubt.neighbours[3].is_on_source_side);

  const std::vector<Vertex> moved{2};
  const grids::Answer answer = engine->answer(problem, moved);
  EXPECT_EQ(entries_of<std::uint8_t>(answer.source_side),
            (std::vector<std::uint8_t>{1, 1, 0, 0, 0}));
  numbers::Dyadic value;
  for (const double paid : {sink[0], sink[1], 0.1, source[2], source[3]})
    value += numbers::Dyadic::of_double(paid);
  EXPECT_TRUE(answer.values.front() == value);
}

}  // namespace pulsegraph::testing
