// What must hold for grids on every device. Each function makes one random case from its seed.
#pragma once

#include "tests/host/grids/plain_grid.hpp"

namespace pulsegraph::testing {

void expect_a_cut_to_be_the_general_one(const Setting& setting, std::uint64_t seed,
                                        std::size_t cells);
/// After each of several updates. The flows must prove each cut in integers too.
void expect_updates_to_give_the_general_cuts(const Setting& setting, std::uint64_t seed,
                                             std::size_t cells);
/// By offsets and by precedences, one at a time and nested.
void expect_closures_to_be_the_general_cuts(const Setting& setting, std::uint64_t seed,
                                            std::size_t cells);
/// By trying every set of cells with every label.
void expect_no_move_to_improve_the_labels(const Setting& setting, std::uint64_t seed);

}  // namespace pulsegraph::testing
