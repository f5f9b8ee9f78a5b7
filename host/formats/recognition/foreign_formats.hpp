// The formats that are not read, but must not pass for an edge list or a table either.
#pragma once

#include "host/formats/text/line_reader.hpp"
#include "host/formats/text/sample.hpp"

namespace pulsegraph::formats {

/// Throws InputError with the format's name and a way out, if the sample is in such a format.
void refuse_foreign_formats(const LineReader& lines, Sample sample);

}  // namespace pulsegraph::formats
