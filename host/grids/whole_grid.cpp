#include "host/grids/whole_grid.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "host/grids/driver.hpp"
#include "host/numbers/exact/whole.hpp"

namespace pulsegraph::grids {
namespace {

std::optional<GridNetwork> as_integers(const ExactGrid& grid) {
  bool is_whole = true;
  const auto integers = [&](const numbers::Column& weights) {
    is_whole =
        is_whole && weights.kind() == numbers::Column::Kind::integers && weights.is_contiguous();
    return std::span(static_cast<const Amount*>(weights.data()), is_whole ? weights.size() : 0);
  };
  GridNetwork whole{integers(grid.from_source), integers(grid.to_sink), {}};
  for (const ExactGrid::Links& links : grid.links)
    whole.links.push_back({links.step, integers(links.forth), integers(links.back)});
  return is_whole ? std::optional(std::move(whole)) : std::nullopt;
}

/// How far a weight is below 0.
Amount debt_of(Amount weight) { return weight < 0 && weight != infinite ? -weight : 0; }

bool has_negative_weight(std::span<const Amount> weights) {
  return std::ranges::any_of(weights, [](Amount weight) { return debt_of(weight) > 0; });
}

/// A cell always pays one of its two weights, so raising both changes every cut alike. Returns by
/// how much, or nothing if a weight overflows.
std::optional<Total> raise_to_zero(std::vector<Amount>& from_source, std::vector<Amount>& to_sink) {
  Total raised_by = 0;
  for (std::size_t v = 0; v < from_source.size(); ++v) {
    const Amount rise = std::max(debt_of(from_source[v]), debt_of(to_sink[v]));
    raised_by += rise;
    for (Amount* const weight : {&from_source[v], &to_sink[v]}) {
      if (*weight != infinite && __builtin_add_overflow(*weight, rise, weight)) return std::nullopt;
    }
  }
  return raised_by;
}

exact::Result cut_and_lower(const GridNetwork& grid, Total raised_by,
                            const MaxFlowOptions& options) {
  auto [solution, report] = grid_cut(grid, options);
  solution.value -= raised_by;
  for (std::optional<Total>* const bound : {&report.reached.lower, &report.reached.upper}) {
    if (*bound) **bound -= raised_by;
  }
  for (std::vector<Vertex>* const vertices : {&solution.source_side, &solution.unbounded_path})
    std::erase_if(*vertices, [&](Vertex v) { return v >= grid.cells(); });
  exact::Reached reached = exact::to_exact(report.reached);
  return {exact::to_exact(std::move(solution)), std::move(report), std::move(reached)};
}

}  // namespace

std::optional<exact::Result> cut_whole_grid(const ExactGrid& grid, const MaxFlowOptions& options) {
  std::optional<GridNetwork> whole = as_integers(grid);
  if (!whole) return std::nullopt;
  if (!has_negative_weight(whole->from_source) && !has_negative_weight(whole->to_sink))
    return cut_and_lower(*whole, 0, options);

  std::vector from_source(whole->from_source.begin(), whole->from_source.end());
  std::vector to_sink(whole->to_sink.begin(), whole->to_sink.end());
  const std::optional<Total> raised_by = raise_to_zero(from_source, to_sink);
  if (!raised_by) return std::nullopt;
  return cut_and_lower({from_source, to_sink, whole->links}, *raised_by, options);
}

}  // namespace pulsegraph::grids
