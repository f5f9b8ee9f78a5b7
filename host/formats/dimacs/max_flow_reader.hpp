// The DIMACS maximum-flow format: "p max VERTICES ARCS", "n VERTEX s|t", "a TAIL HEAD CAPACITY".
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "host/formats/dimacs/network_reader.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::formats {

class MaxFlowReader : protected NetworkReader {
 public:
  /// Reads the header. `file` has only notes so far.
  MaxFlowReader(LineReader& lines, const MaxFlowReadOptions& options, MaxFlowFile& file);

  void read();

 protected:
  struct Naming {
    Vertex vertex = 0;
    /// 0 if there is none.
    std::uint64_t line = 0;
  };

  struct Terminal {
    std::string_view role;
    char letter;
    std::optional<std::string> requested;
    Naming named{};
  };

  void read_lines();
  void name(Terminal& terminal, const Naming& naming) const;
  void settle_terminals();

  MaxFlowFile& file_;
  numbers::Fractions capacities_;
  Terminal source_;
  Terminal sink_;

 private:
  void read_terminal(Vertex v);
  void read_arc(Vertex tail, Vertex head);
  Vertex settle(const Terminal& terminal) const;

  TermOptions terms_;
  int threads_;
  bool any_size_;
};

}  // namespace pulsegraph::formats
