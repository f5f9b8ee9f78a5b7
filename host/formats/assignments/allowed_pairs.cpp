#include "host/formats/assignments/allowed_pairs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "host/formats/matrices/entries.hpp"
#include "host/formats/scaling/scaled_column.hpp"
#include "host/formats/unused_vertices.hpp"

namespace pulsegraph::formats {

numbers::Fraction AllowedPairs::cost_in(std::string_view entry) const {
  if (entry.empty()) return {infinite};
  const bool is_below_all = is_minus_infinity(entry);
  if (!is_below_all && !numbers::is_infinity(entry)) {
    constexpr NumberColumn cost{"cost", "a cost such as 7 or 0.25, or NA for a forbidden pair"};
    return to_fraction(entry, cost, lines_);
  }
  if (is_below_all == maximize_) return {infinite};
  lines_.fail(
      maximize_ ? "with --maximize, inf would be an endless gain; write -inf or NA to forbid a pair"
                : "the cost -inf would be an endless gain; write inf or NA to forbid a pair, or "
                  "give --maximize");
}

void AllowedPairs::add(Vertex row, Vertex column, const numbers::Fraction& cost) {
  if (pairs_.size() == most_arcs)
    lines_.fail(fmt::format("more pairs than the limit of {}", most_arcs));
  pairs_.push_back({row, column, costs_.add(pairs_.size(), cost)});
}

void AllowedPairs::add_entry(Vertex row, Vertex column, std::string_view entry) {
  const numbers::Fraction cost = cost_in(entry);
  if (cost.digits != infinite) add(row, column, cost);
}

// A forbidden pair is kept for now, since another line may contradict it.
void AllowedPairs::add_listed(Vertex row, Vertex column, std::string_view entry) {
  add(row, column, cost_in(entry));
  lines_of_.push_back(lines_.line());
}

void AllowedPairs::require_plausible(Vertex rows, Vertex columns) const {
  if (rows == 0 || columns == 0)
    lines_.fail(fmt::format("the assignment has no {}", rows == 0 ? "rows" : "columns"));
  if (!has_many_unused(rows + columns, pairs_.size())) return;
  lines_.fail(fmt::format("a matrix of {} by {} is too large for the number of its pairs, {}", rows,
                          columns, pairs_.size()));
}

std::vector<std::uint32_t> AllowedPairs::sorted(Vertex rows) const {
  std::vector<std::uint32_t> next(rows + 1);
  for (const Pair& pair : pairs_) ++next[pair.tail + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<std::uint32_t> order(pairs_.size());
  for (std::uint32_t index = 0; index < pairs_.size(); ++index)
    order[next[pairs_[index].tail]++] = index;

  const auto key = [this](std::uint32_t index) { return std::pair(pairs_[index].head, index); };
  for (std::uint32_t row = 0, start = 0; row < rows; start = next[row++]) {
    const auto of_row = std::span(order).subspan(start, next[row] - start);
    if (!std::ranges::is_sorted(of_row, {}, key)) std::ranges::sort(of_row, {}, key);
  }
  return order;
}

void AllowedPairs::require_no_repeats(const std::vector<std::uint32_t>& order,
                                      const AssignmentFile& file) const {
  const auto first = std::ranges::adjacent_find(order, {}, [this](std::uint32_t index) {
    return std::pair(pairs_[index].tail, pairs_[index].head);
  });
  if (first == order.end()) return;
  const dense::Naming naming = file.naming();
  lines_.fail(line_of(first[1]), fmt::format("a second cost for {} and {}; the first is on line {}",
                                             naming.row(pairs_[*first].tail),
                                             naming.column(pairs_[*first].head), line_of(*first)));
}

void AllowedPairs::finish(AssignmentFile& file) const {
  dense::ListedCosts& costs = file.costs;
  require_plausible(costs.rows, costs.columns);
  std::vector<std::uint32_t> order = sorted(costs.rows);
  require_no_repeats(order, file);
  std::erase_if(order, [this](std::uint32_t index) { return pairs_[index].digits == infinite; });

  costs.starts.assign(costs.rows + 1, 0);
  costs.indices.reserve(order.size());
  for (const std::uint32_t index : order) {
    ++costs.starts[pairs_[index].tail + 1];
    costs.indices.push_back(pairs_[index].head);
  }
  std::partial_sum(costs.starts.begin(), costs.starts.end(), costs.starts.begin());
  file.decimals = costs_.all_places();
  costs.values = numbers::scaled_column(order.size(), file.decimals, [&](std::size_t at) {
    return costs_.at(order[at], pairs_[order[at]].digits);
  });
}

}  // namespace pulsegraph::formats
