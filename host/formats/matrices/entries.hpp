// The ways in which programs and people write the entries of a dense matrix.
#pragma once

#include <string_view>

namespace pulsegraph::formats {

/// Empty for "NA" and the like, "1" for "true", "0" for "false", and otherwise the cell.
std::string_view spelled_entry(std::string_view cell);

/// Whether a cell could be an entry, and not only a label.
bool is_entry(std::string_view cell);

bool is_minus_infinity(std::string_view cell);

bool is_zero_entry(std::string_view cell);

/// Whether it is empty, 0 or inf, which are the ways to say that there is no arc.
bool is_blank_entry(std::string_view cell);

}  // namespace pulsegraph::formats
