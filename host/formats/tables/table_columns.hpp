// Which column of a table holds what, by the options and by the headers.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "host/formats/tables/record.hpp"
#include "pulsegraph/formats.hpp"

namespace pulsegraph::formats {

enum class Role : std::uint8_t { from, to, lower, capacity, cost, vertex, supply, demand };
inline constexpr std::array roles{Role::from, Role::to,     Role::lower,  Role::capacity,
                                  Role::cost, Role::vertex, Role::supply, Role::demand};

/// What a table is read for.
enum class Purpose : std::uint8_t { graph, max_flow, min_cost, supplies, assignment };

/// As in the option --ROLE-column.
std::string_view name_of(Role role);
std::string TableOptions::*option_for(Role role);
bool serves(Role role, Purpose purpose);
inline bool is_numeric(Role role) {
  return role != Role::from && role != Role::to && role != Role::vertex;
}

/// pandas writes "Unnamed: 0" above a column that it read without a header.
inline bool is_unnamed(std::string_view header) {
  return header.empty() || header.starts_with("Unnamed: ");
}

/// Whether the word, such as "Worker" or "ID", says what the rows of a matrix of costs are.
bool heads_row_labels(std::string_view header);

/// How surely a header names a role, from least to most.
enum class Likeness : std::uint8_t { none, vague, partial, whole, chosen };

struct Match {
  std::optional<std::size_t> column{};
  Likeness likeness = Likeness::none;
  /// Another column that fits as well.
  std::optional<std::size_t> rival{};
};

class Columns {
 public:
  /// Matches what the options and `header` allow, and no more. `header` may have no cells.
  Columns(const Record& header, Purpose purpose, const TableOptions& options);

  Match& operator[](Role role) { return matches_[static_cast<std::size_t>(role)]; }
  const Match& operator[](Role role) const { return matches_[static_cast<std::size_t>(role)]; }
  bool is_taken(std::size_t column) const;

 private:
  std::array<Match, roles.size()> matches_;
};

}  // namespace pulsegraph::formats
