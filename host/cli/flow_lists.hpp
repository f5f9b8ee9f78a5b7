// The edges of a minimum cut and the paths of a flow, by the file's own names.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "host/cli/commands/commands.hpp"
#include "host/terms/paths.hpp"

namespace pulsegraph::cli {

/// What a summary gains: some lines, or else some members of the JSON.
class FlowLists {
 public:
  FlowLists(const Notation& notation, bool is_for_json)
      : notation_(notation), is_for_json_(is_for_json) {}

  struct CutEdge {
    std::size_t position;
    exact::Ends arc;
    numbers::Dyadic capacity;
  };

  /// Unless it is `whole`, the list has only the few widest edges.
  void add_cut(std::vector<CutEdge> edges, bool is_undirected, bool whole);
  void add_paths(std::span<const terms::Path> paths);

  const std::string& text() const { return text_; }
  const Json& json() const { return json_; }

 private:
  void add_line(bool is_first, const char* heading, const std::string& amount, std::size_t width,
                const std::string& what);

  const Notation& notation_;
  bool is_for_json_;
  std::string text_;
  Json json_ = Json::object();
};

}  // namespace pulsegraph::cli
