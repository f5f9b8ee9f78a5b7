#include "host/formats/dimacs/max_flow_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/formats/scaling/exact_file.hpp"
#include "host/formats/unused_vertices.hpp"

namespace pulsegraph::formats {

MaxFlowReader::MaxFlowReader(LineReader& lines, const MaxFlowReadOptions& options,
                             MaxFlowFile& file)
    : NetworkReader(lines, {"max"}),
      file_(file),
      source_{"source", 's', options.source},
      sink_{"sink", 't', options.sink},
      terms_(options.terms),
      threads_(options.threads),
      any_size_(options.any_size) {
  file_.network.vertices = vertices();
  if (vertices() < 2) lines.fail("a network needs at least 2 vertices, a source and a sink");
}

void MaxFlowReader::read() {
  read_lines();
  settle_terminals();
  drop_unused_vertices(file_);
  numbers::scale_numbers(capacities_, any_size_, file_);
}

void MaxFlowReader::read_lines() {
  const auto plain = [](PlainLine& line, Arc& arc) {
    return line.infinity(arc.capacity) || line.natural(arc.capacity);
  };
  read_body(
      file_.network.arcs, file_.notes, threads_, plain,
      [&](Vertex tail, Vertex head) { read_arc(tail, head); }, [&](Vertex v) { read_terminal(v); });
}

void MaxFlowReader::settle_terminals() {
  FlowNetwork& network = file_.network;
  network.source = settle(source_);
  network.sink = settle(sink_);
  require_distinct(network.source, network.sink, std::max(source_.named.line, sink_.named.line));
  request_other_terminals({network.source, network.sink}, terms_, file_.terms);
}

void MaxFlowReader::read_terminal(Vertex v) {
  const std::string_view word = lines().word();
  if (letter_of(word) != 's' && letter_of(word) != 't') lines().fail_expecting("s or t", word);
  lines().end_line("n VERTEX s|t");
  name(letter_of(word) == 's' ? source_ : sink_, {v, lines().line()});
}

void MaxFlowReader::name(Terminal& terminal, const Naming& naming) const {
  if (terminal.requested || naming.line == 0) return;
  if (terminal.named.line != 0 && terminal.named.vertex != naming.vertex) {
    lines().fail(naming.line,
                 fmt::format("a second {}; line {} already names vertex {}", terminal.role,
                             terminal.named.line, terminal.named.vertex + 1));
  }
  terminal.named = naming;
}

void MaxFlowReader::read_arc(Vertex tail, Vertex head) {
  std::vector<Arc>& arcs = file_.network.arcs;
  arcs.push_back({tail, head, capacities_.add(arcs.size(), read_number(lines(), capacity_column))});
  lines().end_line("a TAIL HEAD CAPACITY");
}

Vertex MaxFlowReader::settle(const Terminal& terminal) const {
  if (terminal.requested) return requested_vertex(terminal.role, *terminal.requested);
  if (terminal.named.line != 0) return terminal.named.vertex;
  lines().fail(
      last_line(),
      fmt::format("the file ends without naming the {0}: add \"n VERTEX {1}\", or use --{0}",
                  terminal.role, terminal.letter));
}

}  // namespace pulsegraph::formats
