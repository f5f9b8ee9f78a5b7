#include "host/closures/whole_values.hpp"

#include <algorithm>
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

}  // namespace

std::optional<ValueBits> bits_of(const grids::Problem& model, const Array& values) {
  const bool has_floats = arrays::is_float(values.type);
  double finest = has_floats ? std::numeric_limits<double>::infinity() : 1;
  double largest_total = 0;
  const grids::Runs runs(model, grids::longest_run);
  grids::Run run;
  grids::Buffer<double> sizes;
  for (std::size_t k = 0; k < values.shape.front(); ++k) {
    // Each value lies between its first and its last.
    if (!has_floats && k > 0 && k + 1 < values.shape.front()) continue;
    const grids::Weights set = grids::weights_in(arrays::slice(values, k));
    double total = 0;
    for (sim::Index number = 0; number < runs.count(); ++number) {
      runs.find(number, run);
      read(set, run, sizes.data());
      for (const double value : std::span(sizes).first(run.size)) {
        total += std::abs(value);
        if (has_floats) finest = std::min(finest, last_bit_of(std::abs(value)));
      }
    }
    if (!std::isfinite(total)) return std::nullopt;
    largest_total = std::max(largest_total, total);
  }
  if (largest_total == 0) return ValueBits{};
  // They are for the sign, for the first and last values together, and for the rounding of the
  // total.
  constexpr int spare_bits = 4;
  return ValueBits{std::ilogb(finest), std::ilogb(largest_total) - std::ilogb(finest) + spare_bits};
}

}  // namespace pulsegraph::closures
