// The last step of reading a flow problem: its decimals become whole numbers, by one power of ten
// for the amounts and one for the costs. Where 64 bits cannot hold them, the file gets an exact
// network beside its own, which is then only a rounded one.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "host/formats/scaling/amount_scale.hpp"
#include "host/numbers/exact_network.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph {

/// Its members stand for those of MinCostFile.
struct ExactFile {
  exact::Network network;
  Notation notation;
  Vertex omitted_vertices = 0;
  std::vector<std::size_t> forbidden_arcs{};
};

}  // namespace pulsegraph

namespace pulsegraph::numbers {

/// With `any_size`, a file that could not even be rounded is left with no arcs in its own network,
/// and rounding adds no note. Otherwise such a file throws InputError.
void scale_numbers(const Fractions& capacities, bool any_size, MaxFlowFile& file);

/// The supplies are added to any that the network has.
void scale_numbers(const AmountScale& amounts, const Fractions& costs,
                   std::span<const SupplyLine> supplies, bool any_size, MinCostFile& file);

/// For a file whose own network is exact.
ExactFile exact_file_of(const MaxFlowFile& file);
ExactFile exact_file_of(const MinCostFile& file);

}  // namespace pulsegraph::numbers
