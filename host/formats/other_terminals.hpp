// The sources and sinks that a reader is given beyond the first of each.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "host/formats/text/line_reader.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::formats {

/// find(role, name) gives a vertex, or throws InputError.
template <class Find>
void add_other_terminals(Terminals first, const TermOptions& options, const LineReader& lines,
                         FlowTerms& terms, Find find) {
  if (options.other_sources.empty() && options.other_sinks.empty()) return;
  terms.sources = {first.source};
  terms.sinks = {first.sink};
  const auto add = [&](const std::string& name, Vertex v, std::vector<Vertex>& own,
                       const std::vector<Vertex>& others) {
    if (std::ranges::find(others, v) != others.end()) {
      throw InputError(
          fmt::format("{}: vertex {} is both a source and a sink", lines.name(), quote(name)));
    }
    own.push_back(v);
  };
  for (const std::string& name : options.other_sources)
    add(name, find("source", name), terms.sources, terms.sinks);
  for (const std::string& name : options.other_sinks)
    add(name, find("sink", name), terms.sinks, terms.sources);
}

}  // namespace pulsegraph::formats
