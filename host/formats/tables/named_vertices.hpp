// Numbers the vertices of a table as their names come.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "host/formats/text/line_reader.hpp"
#include "pulsegraph/formats.hpp"
#include "pulsegraph/network.hpp"

namespace pulsegraph::formats {

class NamedVertices {
 public:
  NamedVertices(const LineReader& lines, Names rule, std::vector<std::string>& notes)
      : lines_(lines), rule_(rule), notes_(notes) {}

  /// These throw InputError.
  Vertex add(std::string_view cell) { return add(cell, lines_.line()); }
  Vertex add(std::string_view cell, std::uint64_t line);

  std::optional<Vertex> find(std::string_view cell) const;
  Vertex count() const { return static_cast<Vertex>(vertex_of_.size()); }

  /// Hands over the names, and returns each vertex's final number, which find() gives from then on.
  /// Names that are all integers ascend, as in the other formats.
  std::vector<Vertex> finish(Notation& notation);
  /// In place of finish(): hands over the names in the order in which they came.
  std::vector<std::string> take_names() { return std::move(names_); }

 private:
  std::string key_of(std::string_view name) const;

  const LineReader& lines_;
  Names rule_;
  std::vector<std::string>& notes_;
  std::unordered_map<std::string, Vertex> vertex_of_;
  std::vector<std::string> names_;
  std::vector<std::uint64_t> first_lines_;
  bool is_recoded_ = false;
};

}  // namespace pulsegraph::formats
