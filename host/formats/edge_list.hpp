// Edge lists: two vertex names on each line, and then anything. The names are any integers, and the
// graph's vertices are those that appear, in ascending order. Members throw InputError.
#pragma once

#include <cstdint>
#include <deque>

#include "host/formats/graph_builder.hpp"
#include "host/formats/row.hpp"

namespace pulsegraph::formats {

class EdgeList {
 public:
  /// Unless it `is_certain` that this is an edge list, rows of numbers must be equally long. If it
  /// is, a name alone is an isolated vertex.
  EdgeList(const LineReader& lines, bool is_certain) : lines_(&lines), is_certain_(is_certain) {}

  void take(const Row& row);
  GraphFile finish();

 private:
  std::uint64_t note_name(Total name);

  const LineReader* lines_;
  bool is_certain_;
  std::uint64_t columns_ = 0;
  /// The low 64 bits of the names: two for each edge, and one for each lone vertex.
  std::deque<std::uint64_t> ends_;
  std::vector<std::uint64_t> lone_;
  Total least_ = Total{1} << 64U;
  Total most_ = -least_;
};

}  // namespace pulsegraph::formats
