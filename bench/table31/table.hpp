// Table 3.1 of the thesis: the serial algorithm against the parallel one, on two sequences of
// pipes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bench/bench.hpp"
#include "host/generators/catalog.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::bench::table31 {

/// A Symbolics Lisp Machine against a Connection Machine of 32K processors.
struct Figures1987 {
  double serial_seconds;
  double parallel_seconds;
  int speedup;
};

struct Row {
  generators::Recipe recipe;
  Vertex vertices = 0;
  Total cut = 0;
  /// The fastest run of each.
  Report fifo{};
  Report pulse{};
  Report frontier{};
  std::optional<Figures1987> in_1987{};

  std::uint64_t size() const { return pulse.counters.at("processors"); }
  double speedup(const Report& parallel) const {
    return fifo.seconds.solve / parallel.seconds.solve;
  }

  /// The speedup of a machine that has a processor for each vertex and edge, and that routes in the
  /// time it takes the serial one to look at an edge. It is the same on all hardware.
  double operations_per_cycle() const {
    return static_cast<double>(fifo.counters.at("edge_scans")) /
           static_cast<double>(pulse.counters.at("routing_cycles"));
  }
};

struct Sequence {
  std::string name;
  std::vector<Row> rows;
};

struct Table {
  std::string serial_device;
  std::string parallel_device;
  std::vector<Sequence> sequences;
};

/// The largest side of a pipe that needs no more than this many processors.
std::int64_t side_that_fits(std::int64_t processors);

/// Solves one pipe three ways. Throws VerificationError if the cuts differ.
Row measure(const generators::Recipe& recipe, const MaxFlowOptions& parallel, int repeats);

/// The exponents of power laws in the size, fitted by least squares.
struct Trend {
  double operations_per_cycle;
  double speedup_in_1987;
  bool rises_in_every_row;
};

Trend trend_of(const Sequence& sequence);

std::string heading_text(const Table& table);
std::string sequence_heading_text(const Sequence& sequence);
std::string row_text(const Row& row);
std::string trend_text(const Table& table);
Json as_json(const Table& table);
std::string as_svg(const Table& table);

}  // namespace pulsegraph::bench::table31
