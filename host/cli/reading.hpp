// The options that say how to read a problem.
#pragma once

#include <string>

#include "host/cli/program/parser.hpp"
#include "host/formats/tables/table_columns.hpp"

namespace pulsegraph::cli {

/// Adds --format, and the options for a table that is read for this purpose.
void add_format_options(const Parser& parser, formats::Purpose purpose, FileFormat& format,
                        TableOptions& table);

void add_row_labels_option(const Parser& parser, Header& row_labels);

/// Adds --source and --sink. Their help ends in `meaning`.
template <class ReadOptions>
void add_terminal_options(const Parser& parser, ReadOptions& options, const std::string& meaning) {
  parser.text({"--source", "V", "The source " + meaning}, options.source);
  parser.text({"--sink", "V", "The sink " + meaning}, options.sink);
}

}  // namespace pulsegraph::cli
