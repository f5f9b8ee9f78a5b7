// What the command asks of color_columns before it reads a file.
#pragma once

#include "pulsegraph/coloring.hpp"

namespace pulsegraph::coloring::columns {

/// Throws InputError for options that do not apply to columns.
void require_options(const ColorOptions& options);

}  // namespace pulsegraph::coloring::columns
