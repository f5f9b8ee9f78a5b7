#include "tests/host/grids/pulse_grids.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <type_traits>
#include <utility>

#include "host/arrays/arrays.hpp"

namespace pulsegraph::testing {
namespace {

constexpr double steps_of_a_float = 4;

template <class Number>
bool can_hold(Amount weight) {
  if (weight == infinite)
    return std::is_floating_point_v<Number> || sizeof(Number) == sizeof weight;
  return static_cast<Amount>(static_cast<Number>(weight)) == weight &&
         (weight >= 0 || std::is_signed_v<Number>);
}

/// The entries lie backwards, and at every other place.
template <class Number>
Array scattered(const std::vector<Amount>& weights, const Shape& shape) {
  std::vector<Number> entries(2 * weights.size());
  for (std::size_t cell = 0; cell < weights.size(); ++cell) {
    Number& entry = entries[entries.size() - 1 - 2 * cell] = static_cast<Number>(weights[cell]);
    if constexpr (std::is_floating_point_v<Number>) {
      entry = weights[cell] == infinite ? std::numeric_limits<Number>::infinity()
                                        : entry / Number{steps_of_a_float};
    }
  }
  Array array(std::move(entries));
  if (!weights.empty()) array.data = static_cast<const Number*>(array.data) + array.size() - 1;
  array.shape = shape;
  array.strides = arrays::strides_of(array);
  for (std::ptrdiff_t& stride : array.strides) stride *= -2;
  return array;
}

Array in_any_type(sim::Random& random, const std::vector<Amount>& weights, const Shape& shape,
                  bool as_floats) {
  constexpr auto first_float = static_cast<std::int64_t>(Array::Type::float32);
  Array array;
  while (array.shape.empty()) {
    const std::int64_t type = as_floats ? first_float + random.below(2) : random.below(first_float);
    arrays::with_type(static_cast<Array::Type>(type), [&]<class Number>(Number /*type*/) {
      if (std::ranges::all_of(weights, can_hold<Number>)) array = scattered<Number>(weights, shape);
    });
  }
  return array;
}

std::size_t cells_of(const Shape& shape) {
  std::size_t cells = 1;
  for (const std::size_t length : shape) cells *= length;
  return cells;
}

}  // namespace

WholeGrid WholeGrid::random(sim::Random& random, Shape shape, const std::vector<Offset>& offsets,
                            bool is_batch) {
  const auto draw = [&, cells = cells_of(shape)](Amount low, Amount high, Amount one_infinite_in) {
    std::vector<Amount> weights(cells);
    for (Amount& weight : weights) {
      weight = random.between(low, high);
      if (one_infinite_in > 0 && random.below(one_infinite_in) == 0) weight = infinite;
    }
    return weights;
  };
  WholeGrid grid{std::move(shape), is_batch, {}, {}, {}};
  grid.source = draw(-20, 60, random.below(2) * 200);
  grid.sink = draw(0, 50, 0);
  for (const Offset& offset : offsets) {
    const Amount widest = random.between(1, 60 / static_cast<Amount>(offsets.size()) + 1);
    Link& link = grid.links.emplace_back(Link{offset, draw(0, widest, random.below(2) * 50), {}});
    link.back = random.below(3) == 0 ? link.forth : draw(0, random.below(2) * widest, 0);
  }
  return grid;
}

WholeGrid WholeGrid::with_two_seeds(sim::Random& random, Shape shape) {
  const std::vector<Amount> zeros(cells_of(shape));
  WholeGrid grid{std::move(shape), false, zeros, zeros, {}};
  grid.source.front() = grid.sink.back() = infinite;
  for (std::size_t axis = 0; axis < grid.shape.size(); ++axis) {
    Link& link = grid.links.emplace_back(Link{Offset(grid.shape.size()), zeros, {}});
    link.offset[axis] = 1;
    for (Amount& weight : link.forth) weight = random.between(1, 100);
    link.back = link.forth;
  }
  return grid;
}

std::optional<Vertex> WholeGrid::neighbour(Vertex cell, const Offset& offset) const {
  std::int64_t found = cell;
  std::int64_t stride = 1;
  for (std::size_t back = 1; back <= offset.size(); ++back) {
    const auto length = static_cast<std::int64_t>(shape[shape.size() - back]);
    const std::int64_t move = offset[offset.size() - back];
    const std::int64_t index = cell / stride % length + move;
    if (index < 0 || index >= length) return std::nullopt;
    found += move * stride;
    stride *= length;
  }
  return static_cast<Vertex>(found);
}

std::vector<std::uint8_t> WholeGrid::minimum_cut(Cut cut) const {
  const auto cells = static_cast<Vertex>(source.size());
  FlowNetwork network{cells + 2, cells, cells + 1};
  for (Vertex cell = 0; cell < cells; ++cell) {
    // This leaves neither negative.
    constexpr Amount raise = 100;
    const auto raised = [](Amount weight) { return weight == infinite ? weight : weight + raise; };
    network.arcs.push_back({network.source, cell, raised(source[cell])});
    network.arcs.push_back({cell, network.sink, raised(sink[cell])});
    for (const Link& link : links) {
      if (const std::optional<Vertex> other = neighbour(cell, link.offset)) {
        network.arcs.push_back({cell, *other, link.forth[cell]});
        network.arcs.push_back({*other, cell, link.back[cell]});
      }
    }
  }
  const MaxFlowResult result = max_flow(network, {.device = Device::cpu, .cut = cut});
  std::vector<std::uint8_t> side(cells);
  for (const Vertex v : result.solution.source_side) {
    if (v < cells) side[v] = 1;
  }
  return side;
}

std::vector<Total> WholeGrid::weights_of(const std::vector<std::uint8_t>& source_side) const {
  std::vector<Total> sums(is_batch ? shape.front() : 1);
  for (Vertex cell = 0; cell < source.size(); ++cell) {
    Total& sum = sums[cell / (source.size() / sums.size())];
    const bool side = source_side[cell] != 0;
    sum += side ? sink[cell] : source[cell];
    for (const Link& link : links) {
      const std::optional<Vertex> other = neighbour(cell, link.offset);
      if (other && source_side[*other] != source_side[cell])
        sum += side ? link.forth[cell] : link.back[cell];
    }
  }
  return sums;
}

grids::Problem WholeGrid::problem(sim::Random& random, bool as_floats,
                                  std::optional<int> gpu) const {
  const auto array = [&](const std::vector<Amount>& weights) {
    return arrays::moved_to(gpu, in_any_type(random, weights, shape, as_floats));
  };
  Grid grid{.shape = shape, .source = array(source), .sink = array(sink), .is_batch = is_batch};
  for (const Link& link : links) {
    grid.neighbours.push_back({link.offset, array(link.forth)});
    if (link.back != link.forth) grid.neighbours.back().back = array(link.back);
  }
  return grids::problem_of(grid);
}

grids::Scale WholeGrid::scale(bool as_floats, bool is_wide) const {
  const grids::Steps ceiling = (grids::Steps{1} << (is_wide ? 40 : 31)) - 1;
  return {is_wide, as_floats ? steps_of_a_float : 1, ceiling,
          2 * static_cast<grids::Steps>(std::max<std::size_t>(links.size(), 1)) * ceiling + 1};
}

template <class Number>
std::vector<Number> entries_of(const Array& array) {
  const Array here = arrays::moved_to({}, array);
  return arrays::with_type(here.type, [&]<class Stored>(Stored /*type*/) {
    std::vector<Number> all;
    for (const Stored entry : here.entries<Stored>()) all.push_back(static_cast<Number>(entry));
    return all;
  });
}

template std::vector<std::uint8_t> entries_of(const Array&);
template std::vector<std::int64_t> entries_of(const Array&);

PulseOutcome solve_and_check(grids::Engine& engine, const grids::Problem& problem, Cut cut) {
  Report report;
  engine.solve(cut, {}, report);
  EXPECT_EQ(report.algorithm, "pulse");
  EXPECT_EQ(engine.check(problem).fault, "");
  grids::Answer answer = engine.answer(problem, {});
  return {entries_of<std::uint8_t>(answer.source_side), std::move(answer.values),
          entries_of<std::int64_t>(engine.flows(problem)), report.counters};
}

}  // namespace pulsegraph::testing
