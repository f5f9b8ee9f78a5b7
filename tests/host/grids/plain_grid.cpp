#include "tests/host/grids/plain_grid.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/exact/solve.hpp"

namespace pulsegraph::testing {

PlainGrid PlainGrid::draw(Random& random, Weighing weighing, std::size_t cells) {
  PlainGrid plain{Shape(1 + random.next() % 3), {}, weighing};
  const auto side =
      static_cast<std::uint64_t>(std::pow(cells, 1.0 / static_cast<double>(plain.shape.size())));
  std::size_t size = 1;
  for (std::size_t& length : plain.shape) size *= length = 2 + side / 2 + random.next() % side;
  for (Amount count = 1 + random.below(4); count > 0; --count) {
    // The first leaves a pair on any axes, and the others need not.
    const Amount reach = plain.offsets.empty() ? 1 : 1 + random.below(3);
    Offset offset(plain.shape.size());
    while (offset == Offset(offset.size()))
      std::ranges::generate(offset, [&] { return random.below(2 * reach + 1) - reach; });
    if (std::ranges::count(plain.offsets, offset) == 0) plain.offsets.push_back(offset);
  }
  // Without terminals in most cells, paths are long and ties are many.
  const Amount cells_for_a_terminal = random.below(2) == 0 ? 1 : 6;
  for (std::size_t nth = 0; nth < 2 + 2 * plain.offsets.size(); ++nth) {
    for (double& weight : plain.arrays.emplace_back(size)) {
      if (nth >= 2 || random.below(cells_for_a_terminal) == 0)
        weight = plain.draw_weight(random, nth < 2);
    }
  }
  return plain;
}

double PlainGrid::draw_weight(Random& random, bool is_terminal) const {
  if (random.below(is_terminal ? 40 + Amount{cells()} / 2 : 40) == 0)
    return std::numeric_limits<double>::infinity();
  const auto digit =
      static_cast<double>(random.below(is_terminal ? 16 : 6) - (is_terminal ? 3 : 0));
  if (weighing == Weighing::long_words)
    return std::ldexp(digit, static_cast<int>(28 + random.below(4)));
  if (weighing == Weighing::huge) return std::ldexp(digit, static_cast<int>(59 * random.below(2)));
  if (weighing == Weighing::tenths) return digit / 10;
  return weighing == Weighing::many_sizes
             ? digit * std::pow(10.0, static_cast<double>(9 * random.below(5) - 20))
             : digit;
}

std::optional<Vertex> PlainGrid::neighbour(Vertex cell, const Offset& offset) const {
  std::int64_t other = 0;
  std::int64_t stride = 1;
  for (std::size_t axis = shape.size(); axis-- > 0;) {
    const auto length = static_cast<std::int64_t>(shape[axis]);
    const std::int64_t index = cell / stride % length + offset[axis];
    if (index < 0 || index >= length) return std::nullopt;
    other += index * stride;
    stride *= length;
  }
  return static_cast<Vertex>(other);
}

Array PlainGrid::array_of(const std::vector<double>& weights, Shape its_shape,
                          std::optional<int> gpu) const {
  if (has_floats()) return arrays::moved_to(gpu, {std::vector(weights), std::move(its_shape)});
  std::vector<Amount> integers(weights.size());
  std::ranges::transform(weights, integers.begin(), [](double weight) {
    return std::isinf(weight) ? infinite : static_cast<Amount>(weight);
  });
  return arrays::moved_to(gpu, {std::move(integers), std::move(its_shape)});
}

Grid PlainGrid::grid(std::optional<int> gpu) const {
  const auto nth = [&](std::size_t at) { return array_of(arrays[at], shape, gpu); };
  Grid grid{shape, nth(0), nth(1)};
  for (std::size_t link = 0; link < offsets.size(); ++link)
    grid.neighbours.push_back({offsets[link], nth(2 + 2 * link), nth(3 + 2 * link)});
  return grid;
}

void expect_the_general_cut(const PlainGrid& plain, const GridCut& found, Cut cut) {
  using numbers::Dyadic;
  const Vertex source = plain.cells();
  const Vertex sink = source + 1;
  std::vector<exact::Ends> arcs;
  std::vector<Dyadic> capacities;
  Dyadic raised_by;
  for (Vertex v = 0; v < source; ++v) {
    const Dyadic rise = Dyadic::of_double(-std::min({plain.arrays[0][v], plain.arrays[1][v], 0.0}));
    raised_by += rise;
    arcs.insert(arcs.end(), {{source, v}, {v, sink}});
    for (const std::size_t nth : {0U, 1U})
      capacities.push_back(Dyadic::of_double(plain.arrays[nth][v]) + rise);
    for (std::size_t link = 0; link < plain.offsets.size(); ++link) {
      const std::optional<Vertex> w = plain.neighbour(v, plain.offsets[link]);
      if (!w) continue;
      arcs.insert(arcs.end(), {{v, *w}, {*w, v}});
      for (const std::size_t way : {2U, 3U})
        capacities.push_back(Dyadic::of_double(plain.arrays[way + 2 * link][v]));
    }
  }
  const exact::Solution wanted =
      exact::max_flow(
          {sink + 1, exact::Arcs(arcs), numbers::Column(capacities), Terminals{source, sink}},
          {.device = Device::cpu, .cut = cut, .cut_only = true})
          .solution;
  ASSERT_EQ(found.status, wanted.status);
  if (wanted.status != Status::optimal) return;
  const std::vector<bool> inside = exact::members(wanted.cut, sink + 1);
  ASSERT_EQ(integers_in(found.source_side), std::vector<Amount>(inside.begin(), inside.end() - 2));
  ASSERT_EQ(found.value,
            arrays::rounded_sum(wanted.value - raised_by, plain.has_floats(), "the cut"));
}

std::vector<Amount> integers_in(const Array& array) { return arrays::entries_of<Amount>(array); }

}  // namespace pulsegraph::testing
