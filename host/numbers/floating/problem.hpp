// From the integers, floats and fractions of a caller to an exact network.
#pragma once

#include <span>

#include "host/numbers/exact_network.hpp"

namespace pulsegraph::floating {

using numbers::Column;
using numbers::Dyadic;

/// The numbers of a column, each divided by the same whole number.
struct Quotients {
  Column numerators;
  Dyadic denominator = 1;
};

/// Brings fractions to their least common denominator. Throws InputError if that would fill the
/// memory.
Quotients on_common_denominator(std::vector<Dyadic> numerators,
                                std::span<const Dyadic> denominators);

/// Brings several columns to one denominator, and returns it.
Dyadic share_denominator(std::span<Quotients> columns);

/// No number is NaN. A cost may be infinite, and so may an upper bound.
struct Given {
  Vertex vertices;
  exact::Arcs arcs;
  std::optional<Terminals> terminals;
  Quotients upper;
  Quotients lower{Column::zeros(arcs.size())};
  Quotients cost{Column::zeros(arcs.size())};
  Quotients supply{Column::zeros(vertices)};
};

struct Problem {
  exact::Network network;
  /// What the network's amounts and costs must be divided by.
  Dyadic amount_unit = 1;
  Dyadic cost_unit = 1;
  /// Whether floats were read as decimals that they only come near, as 0.1 is for a tenth.
  bool is_read_as_decimals = false;
};

/// For a network with terminals. Throws InputError.
void require_no_supplies(const Quotients& supply);

/// Throws InputError if an arc's bounds leave it no flow, or if there are supplies and terminals.
Problem problem_of(const Given& given);

/// Throws InputError if the warm start has another size than the problem.
exact::WarmStart warm_start_of(const Problem& problem, const Quotients& flow,
                               const Quotients& price);

}  // namespace pulsegraph::floating
