// The DIMACS formats for minimum-cost flow, "p min VERTICES ARCS", "n VERTEX SUPPLY" and
// "a TAIL HEAD LOWER UPPER COST", and for assignment, "p asn", "n VERTEX" and "a TAIL HEAD COST".
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "host/formats/dimacs/network_reader.hpp"
#include "host/formats/scaling/amount_scale.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::formats {

class MinCostReader : protected NetworkReader {
 public:
  /// Reads the header. `file` has only notes so far.
  MinCostReader(LineReader& lines, const MinCostReadOptions& options, MinCostFile& file);

  void read();

 protected:
  void read_lines();
  /// The supplies are scaled by now, and all belong to these vertices.
  void fill_supplies(sim::Range block);

  MinCostFile& file_;
  std::vector<numbers::SupplyLine> supplies_;
  numbers::AmountScale amounts_;
  numbers::Fractions costs_;

 private:
  void read_arc(Vertex tail, Vertex head);
  void read_supply(Vertex v);
  void settle_vertices();
  /// Fails if two lines give a vertex different supplies. text_of(index) writes a line's supply.
  void mark_repeated_supplies(sim::Range block,
                              const std::function<std::string(std::size_t)>& text_of);
  void note_stray_arc();
  void note_unequal_sides();
  void keep_omitted_demand();

  bool is_assignment_;
  int threads_;
  bool any_size_;
  bool has_dropped_supply_ = false;
};

}  // namespace pulsegraph::formats
