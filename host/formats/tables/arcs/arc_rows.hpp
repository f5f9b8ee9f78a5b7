// Files that are a row for each arc and no more: tables and matrices. Members throw InputError.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/number_column.hpp"
#include "host/formats/tables/table_columns.hpp"
#include "pulsegraph/graph.hpp"

namespace pulsegraph::formats {

class ArcRows {
 public:
  virtual ~ArcRows() = default;

  /// The tail and the head of the next arc.
  virtual std::optional<Edge> next() = 0;
  /// That arc's number in this role, if the file has one.
  virtual std::optional<numbers::Fraction> number(Role role, const NumberColumn& kind) = 0;

  /// The rest is for when all arcs are read. Names the vertices, and returns the final number of
  /// each, or nothing if they stay as they are.
  virtual std::vector<Vertex> finish(Notation& notation) = 0;
  virtual Vertex vertices() const = 0;
  virtual std::optional<Vertex> find(std::string_view name) const = 0;
  /// How many of the first vertices are zones, which no flow may pass through.
  virtual Vertex zones() const { return 0; }
  /// The supply of each vertex if the user gives none, or nothing for a circulation.
  virtual std::vector<Amount> implied_supplies() { return {}; }
};

std::unique_ptr<ArcRows> table_rows(LineReader& lines, Purpose purpose, const TableOptions& options,
                                    std::vector<std::string>& notes);

}  // namespace pulsegraph::formats
