// The options that say how to read a problem.
#pragma once

#include <string>

#include "host/cli/program/parser.hpp"
#include "host/formats/tables/table_columns.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::cli {

/// Adds --format, and the options for a table that is read for this purpose.
void add_format_options(const Parser& parser, formats::Purpose purpose, FileFormat& format,
                        TableOptions& table);

void add_row_labels_option(const Parser& parser, Header& row_labels);

/// Adds --source and --sink, which may be repeated, and --undirected. The help of the first two has
/// `meaning`.
template <class ReadOptions>
void add_terminal_options(const Parser& parser, ReadOptions& options, const std::string& meaning) {
  const auto add = [&](const std::string& role, std::optional<std::string>& first,
                       std::vector<std::string>& others) {
    parser.each({"--" + role, "V", "A " + role + " " + meaning + "; may be repeated"},
                [&first, &others](const std::string& name) {
                  if (first) return others.push_back(name);
                  first = name;
                });
  };
  add("source", options.source, options.terms.other_sources);
  add("sink", options.sink, options.terms.other_sinks);
  parser.flag("--undirected", options.terms.undirected, "Each arc may carry flow either way");
}

inline void add_partial_option(const Parser& parser, TermOptions& terms) {
  parser.flag("--partial", terms.partial, "Ship as much as the supplies and the demands allow");
}

}  // namespace pulsegraph::cli
