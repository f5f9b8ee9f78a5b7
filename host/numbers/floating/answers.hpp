// Rounds an exact answer to doubles, and bounds what that has changed. Each function throws
// InputError for a number beyond all doubles, and `what` names that number.
#pragma once

#include <string_view>
#include <vector>

#include "host/numbers/floating/problem.hpp"

namespace pulsegraph::floating {

double rounded(const Dyadic& number, const Dyadic& unit, std::string_view what);
std::vector<double> rounded(const Column& numbers, const Dyadic& unit, std::string_view what);

struct BoundedValue {
  double value;
  double error_bound;
};

BoundedValue nearest_value(const Dyadic& value, const Dyadic& unit, std::string_view what);
BoundedValue max_flow_value(const Problem& problem, const exact::Solution& solution);
BoundedValue min_cost_value(const Problem& problem, const exact::Solution& solution);

/// The most by which the noise of costs that were raised can have changed the total.
Dyadic cost_noise(const Problem& problem, const exact::Solution& solution);

/// The most by which the flow misses a supply. `rounded_flow` is empty if the flow stays exact.
double amount_error(const Problem& problem, const exact::Solution& solution,
                    const std::vector<double>& rounded_flow);

}  // namespace pulsegraph::floating
