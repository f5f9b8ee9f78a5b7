#include "host/arrays/entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/arrays/arrays.hpp"
#include "host/numbers/floating/answers.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::arrays {
namespace {

/// Returns the end of what it has written.
template <class Number, class Entry>
Number* copy_entries(const Entry* first, std::span<const std::size_t> shape,
                     std::span<const std::ptrdiff_t> strides, Number* out) {
  const auto length = static_cast<std::ptrdiff_t>(shape.empty() ? 1 : shape.front());
  const std::ptrdiff_t stride = shape.empty() ? 0 : strides.front();
  for (std::ptrdiff_t at = 0; at < length && shape.size() <= 1; ++at)
    *out++ = converted<Number>(first[at * stride]);
  for (std::ptrdiff_t at = 0; at < length && shape.size() > 1; ++at)
    out = copy_entries(first + at * stride, shape.subspan(1), strides.subspan(1), out);
  return out;
}

/// Returns null for a number without a fault.
const char* fault_of(double number, Allowed allowed) {
  if (std::isnan(number)) return "which is not a number";
  if (std::isinf(number) && (number < 0 || !allowed.infinite)) return "but must be finite";
  return number < 0 && !allowed.negative ? "but may not be negative" : nullptr;
}

}  // namespace

template <class Number>
std::vector<Number> entries_of(const Array& array) {
  const Array here = moved_to({}, array);
  std::vector<Number> entries = sim::cpu::zeros<Number>(here.size(), 1);
  with_type(here.type, [&]<class Entry>(Entry /*type*/) {
    if constexpr (std::integral<Entry> || std::same_as<Number, double>) {
      if (entries.empty()) return;
      copy_entries(static_cast<const Entry*>(here.data), here.shape, strides_of(here),
                   entries.data());
    }
  });
  return entries;
}

template std::vector<std::uint8_t> entries_of(const Array&);
template std::vector<std::int64_t> entries_of(const Array&);
template std::vector<double> entries_of(const Array&);

std::string index_of(std::size_t position, const Shape& shape, const Shape& first) {
  Shape indices(shape.size());
  for (std::size_t axis = shape.size(); axis-- > 0; position /= shape[axis])
    indices[axis] = position % shape[axis] + (first.empty() ? 0 : first[axis]);
  return shape.empty() ? "" : fmt::format("[{}]", fmt::join(indices, ", "));
}

void require_entries(const Array& array, const std::string& name, Allowed allowed,
                     const Shape& first) {
  for (std::size_t position = 0; const double entry : entries_of<double>(array)) {
    if (const char* const fault = fault_of(entry, allowed))
      throw InputError(fmt::format("{}{} is {}, {}", name, index_of(position, array.shape, first),
                                   entry, fault));
    ++position;
  }
}

bool is_exact_as_doubles(const Array& array) {
  constexpr Amount longest = Amount{1} << 53U;
  const auto is_short = [](Amount entry) { return entry == infinite || std::abs(entry) < longest; };
  return array.type != Array::Type::int64 ||
         std::ranges::all_of(entries_of<Amount>(array), is_short);
}

void require_exact_as_doubles(const Array& array, const std::string& name) {
  if (!is_exact_as_doubles(array))
    throw InputError(name + " has an integer of 2^53 or more, which cannot stand beside floats");
}

void require_well_formed(const Array& array, const std::string& name) {
  if (array.data == nullptr && array.size() > 0) throw InputError(name + " has no numbers");
  if (!array.strides.empty() && array.strides.size() != array.shape.size())
    throw InputError(name + " needs a stride for each of its axes, or none");
}

ArraySum rounded_sum(const numbers::Dyadic& sum, bool has_floats, const char* what) {
  const auto [nearest, error_bound] = floating::nearest_value(sum, 1, what);
  return {has_floats ? std::nullopt : sum.to_total(), nearest, error_bound};
}

}  // namespace pulsegraph::arrays
