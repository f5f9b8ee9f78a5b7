#include "host/dense/transport/amounts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/dense/inputs.hpp"

namespace pulsegraph::dense {
namespace {

/// It is 0 if both hold integers.
int precision_of(const Array& supply, const Array& demand) {
  const auto has = [&](Array::Type type) { return supply.type == type || demand.type == type; };
  if (has(Array::Type::float32)) return std::numeric_limits<float>::digits;
  return has(Array::Type::float64) ? std::numeric_limits<double>::digits : 0;
}

/// A packed copy on the host, of doubles or of int64.
Array checked_copy(const Array& amounts, const std::string& name, Vertex count, const char* side,
                   bool holds_floats) {
  arrays::require_well_formed(amounts, name);
  if (amounts.shape.empty() || amounts.shape.back() != count) {
    throw InputError(fmt::format("{} has the shape {}, but cost has {} {}", name,
                                 arrays::in_brackets(amounts.shape), count, side));
  }
  arrays::require_entries(amounts, name, {});
  if (!holds_floats) return {arrays::entries_of<Amount>(amounts), amounts.shape};
  arrays::require_exact_as_doubles(amounts, name);
  return {arrays::entries_of<double>(amounts), amounts.shape};
}

/// Returns false if they do not match.
bool broadcast(Shape& batch, const Array& amounts) {
  const std::size_t axes = amounts.shape.size() - 1;
  if (axes > batch.size()) batch.insert(batch.begin(), axes - batch.size(), 1);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    std::size_t& length = batch[batch.size() - axes + axis];
    if (length == 1) length = amounts.shape[axis];
    if (amounts.shape[axis] != 1 && amounts.shape[axis] != length) return false;
  }
  return true;
}

}  // namespace

Amounts::Amounts(const Array& supply, const Array& demand, const Shape& of_costs, Vertex rows,
                 Vertex columns, std::optional<int> precision)
    : batch_(of_costs), precision_(precision.value_or(precision_of(supply, demand))) {
  supply_ = checked_copy(supply, "supply", rows, "rows", holds_floats());
  demand_ = checked_copy(demand, "demand", columns, "columns", holds_floats());
  if (broadcast(batch_, supply) && broadcast(batch_, demand)) return;
  throw InputError(fmt::format(
      "supply has the shape {} and demand {}, which do not match a batch of {} matrices",
      arrays::in_brackets(supply.shape), arrays::in_brackets(demand.shape),
      arrays::in_brackets(of_costs)));
}

template <class Number>
std::vector<Number> Amounts::joined(std::size_t problem, bool is_transposed) const {
  const auto part_of = [&](const Array& all) {
    const auto first = static_cast<std::size_t>(offset_of_problem(all, 1, batch_, problem));
    return all.entries<Number>().subspan(first, all.shape.back());
  };
  const std::span<const Number> sent = part_of(is_transposed ? demand_ : supply_);
  std::vector<Number> both(sent.begin(), sent.end());
  for (const Number received : part_of(is_transposed ? supply_ : demand_))
    both.push_back(-received);
  return both;
}

numbers::Column Amounts::of(std::size_t problem, bool is_transposed) const {
  if (!holds_floats()) return numbers::Column(joined<Amount>(problem, is_transposed));
  return numbers::Column(joined<double>(problem, is_transposed)).with_precision(precision_);
}

}  // namespace pulsegraph::dense
