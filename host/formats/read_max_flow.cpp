// The DIMACS maximum-flow format: "p max VERTICES ARCS", "n VERTEX s|t", "a TAIL HEAD CAPACITY".
#include <fmt/format.h>

#include <algorithm>

#include "host/formats/capacity_grid.hpp"
#include "host/formats/network_reader.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/unused_vertices.hpp"

namespace pulsegraph::formats {
namespace {

struct Terminal {
  std::string_view role;
  char letter;
  std::optional<std::string> requested;
  Vertex vertex = 0;
  /// The line that named it, or 0.
  std::uint64_t line = 0;
};

class MaxFlowReader : NetworkReader {
 public:
  MaxFlowReader(LineReader& lines, const MaxFlowReadOptions& options, MaxFlowFile& file)
      : NetworkReader(lines, {"max"}),
        threads_(options.threads),
        file_(file),
        source_{"source", 's', options.source},
        sink_{"sink", 't', options.sink} {}

  void read() {
    FlowNetwork& network = file_.network;
    network.vertices = vertices();
    if (vertices() < 2) lines().fail("a network needs at least 2 vertices, a source and a sink");
    const auto plain = [](PlainLine& line, Arc& arc) {
      return line.infinity(arc.capacity) || line.natural(arc.capacity);
    };
    read_body(
        network.arcs, file_.notes, threads_, plain,
        [&](Vertex tail, Vertex head) { read_arc(tail, head); },
        [&](Vertex v) { read_terminal(v); });
    network.source = settle(source_);
    network.sink = settle(sink_);
    require_distinct(network.source, network.sink, std::max(source_.line, sink_.line));
    drop_unused_vertices(file_);
    put_capacities_on_grid(capacities_, file_);
  }

 private:
  void read_terminal(Vertex v) {
    const std::string_view word = lines().word();
    if (letter_of(word) != 's' && letter_of(word) != 't') lines().fail_expecting("s or t", word);
    lines().end_line("n VERTEX s|t");
    Terminal& terminal = letter_of(word) == 's' ? source_ : sink_;
    if (terminal.requested) return;
    if (terminal.line != 0 && terminal.vertex != v) {
      lines().fail(fmt::format("a second {}; line {} already names vertex {}", terminal.role,
                               terminal.line, terminal.vertex + 1));
    }
    terminal.vertex = v;
    terminal.line = lines().line();
  }

  void read_arc(Vertex tail, Vertex head) {
    std::vector<Arc>& arcs = file_.network.arcs;
    arcs.push_back(
        {tail, head, capacities_.add(arcs.size(), read_number(lines(), capacity_column))});
    lines().end_line("a TAIL HEAD CAPACITY");
  }

  Vertex settle(const Terminal& terminal) const {
    if (terminal.requested) return requested_vertex(terminal.role, *terminal.requested);
    if (terminal.line != 0) return terminal.vertex;
    lines().fail(
        fmt::format("the file ends without naming the {0}: add \"n VERTEX {1}\", or use --{0}",
                    terminal.role, terminal.letter));
  }

  int threads_;
  MaxFlowFile& file_;
  Fractions capacities_;
  Terminal source_;
  Terminal sink_;
};

}  // namespace

void read_dimacs(LineReader& lines, const MaxFlowReadOptions& options, MaxFlowFile& file) {
  MaxFlowReader(lines, options, file).read();
}

}  // namespace pulsegraph::formats
