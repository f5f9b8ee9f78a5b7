#include "pulsegraph/closure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/closures/closures.hpp"
#include "host/grids/pulse/gpu_arrays.hpp"
#include "host/run/placement.hpp"

namespace pulsegraph {
namespace closures {
namespace {

template <class Number>
void require_finite_and_rising(const Array& values) {
  if (values.gpu && grids::pulse::is_finite_and_rising_on_gpu(values)) return;
  const auto is_finite = [](Number value) {
    return std::isfinite(arrays::converted<double>(value));
  };
  std::vector<Number> before;
  for (std::size_t k = 0; k < values.shape.front(); ++k) {
    std::vector<Number> now = arrays::entries_of<Number>(arrays::slice(values, k));
    if (!std::ranges::all_of(now, is_finite))
      arrays::require_entries(values, "values", {.negative = true});
    const auto [high, low] = std::ranges::mismatch(before, now, std::less_equal());
    if (high != before.end()) {
      const std::size_t position = k * now.size() + static_cast<std::size_t>(low - now.begin());
      throw InputError(fmt::format("values{} is {}, but must be at least the {} of values{}",
                                   arrays::index_of(position, values.shape), *low, *high,
                                   arrays::index_of(position - now.size(), values.shape)));
    }
    before = std::move(now);
  }
}

MaxFlowOptions for_closures(MaxFlowOptions options) {
  options.cut = Cut::smallest;
  options.cut_only = true;
  options.progress = nullptr;
  return options;
}

std::vector<ArraySum> rounded(const Found& found, const Array& values) {
  std::vector<ArraySum> sums;
  sums.reserve(found.values.size());
  for (const numbers::Dyadic& value : found.values)
    sums.push_back(arrays::rounded_sum(value, arrays::is_float(values.type), "the value"));
  return sums;
}

void require_axes(const Array& values, std::size_t fewest, const char* which) {
  arrays::require_well_formed(values, "values");
  if (values.shape.size() < fewest)
    throw InputError(fmt::format("values has the shape {}, but needs {}",
                                 arrays::in_brackets(values.shape), which));
}

}  // namespace
}  // namespace closures

ClosureResult max_closure(const Array& values, const Needs& needs, const MaxFlowOptions& options) {
  closures::require_axes(values, 1, "an axis");
  closures::Found found = run::with_device_errors([&] {
    return std::visit(
        [&](const auto& form) {
          return closures::find_one(values, form, closures::for_closures(options));
        },
        needs);
  });
  if (found.status == Status::stopped)
    return {{.status = Status::stopped}, std::move(found.report)};
  return {{.value = closures::rounded(found, values).front(), .chosen = found.blocks},
          std::move(found.report)};
}

NestedClosuresResult nested_closures(const Array& values, const Needs& needs,
                                     const MaxFlowOptions& options) {
  closures::require_axes(values, 2,
                         "an axis that counts the closures, and then those of the blocks");
  if (values.shape.front() == 0)
    throw InputError("values has no set of values along its first axis");
  closures::Found found = run::with_device_errors([&] {
    (arrays::is_float(values.type) ? closures::require_finite_and_rising<double>
                                   : closures::require_finite_and_rising<Amount>)(values);
    return std::visit(
        [&](const auto& form) {
          return closures::find_nested(values, form, closures::for_closures(options));
        },
        needs);
  });
  if (found.status == Status::stopped)
    return {{.status = Status::stopped}, std::move(found.report)};
  return {{.values = closures::rounded(found, values), .first = found.blocks},
          std::move(found.report)};
}

}  // namespace pulsegraph
