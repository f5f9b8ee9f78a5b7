#include "host/closures/whole_values.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace pulsegraph::closures {
namespace {

/// What the last bit that is set in a finite double is worth. It is infinite for 0.
double last_bit_of(double size) {
  constexpr std::uint64_t fraction = (std::uint64_t{1} << 52U) - 1;
  const auto bits = std::bit_cast<std::uint64_t>(size);
  if (size == 0) return std::numeric_limits<double>::infinity();
  return (bits & fraction) == 0 ? size : size - std::bit_cast<double>(bits & (bits - 1));
}

template <class Visit>
void for_each_value(const grids::Problem& model, const Array& set, Visit visit) {
  const grids::Weights weights = grids::weights_in(set);
  const grids::Runs runs(model, grids::longest_run);
  grids::Run run;
  grids::Buffer<double> values;
  for (sim::Index number = 0; number < runs.count(); ++number) {
    runs.find(number, run);
    read(weights, run, values.data());
    for (const double value : std::span(values).first(run.size)) visit(value);
  }
}

}  // namespace

std::optional<ValueBits> bits_of(const grids::Problem& model, const Array& values) {
  const std::size_t sets = values.shape.front();
  double all_gain = 0;
  double least = 0;
  for_each_value(model, arrays::slice(values, sets - 1), [&](double value) {
    all_gain += value <= 0 ? 0 : value;
    least = std::min(least, value);
  });
  if (!std::isfinite(all_gain) || !std::isfinite(least)) return std::nullopt;
  const double floor = -std::ldexp(4, all_gain > 0 ? std::ilogb(all_gain) : 0);

  const bool has_floats = arrays::is_float(values.type);
  double finest = has_floats ? std::numeric_limits<double>::infinity() : 1;
  double largest_total = 0;
  for (std::size_t k = 0; k < sets; ++k) {
    // Each value lies between its first and its last.
    if (!has_floats && k > 0 && k + 1 < sets) continue;
    double total = 0;
    for_each_value(model, arrays::slice(values, k), [&](double value) {
      const double size = std::abs(std::max(value, floor));
      total += size;
      if (has_floats) finest = std::min(finest, last_bit_of(size));
    });
    largest_total = std::max(largest_total, total);
  }
  if (!std::isfinite(largest_total)) return std::nullopt;
  if (largest_total == 0) return ValueBits{};
  // They are for the sign, for the first and last values together, and for the rounding of the
  // total.
  constexpr int spare_bits = 4;
  return ValueBits{floor, std::ilogb(finest),
                   std::ilogb(largest_total) - std::ilogb(finest) + spare_bits};
}

}  // namespace pulsegraph::closures
