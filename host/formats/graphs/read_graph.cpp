// Hands a graph's file to the reader of its format, and reads DIMACS.
#include <fmt/format.h>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/graphs/graph_builder.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/recognition/recognize.hpp"

namespace pulsegraph {
namespace formats {
namespace {

/// Passes over comments, and returns the first word of the next line without using up that line.
std::string_view peek_past_comments(LineReader& lines, FileFormat format) {
  for (;;) {
    const std::string_view first = next_tag(lines);
    if (!first.starts_with('%')) {
      if (!first.empty()) lines.unread_line();
      return first;
    }
    if (format == FileFormat::automatic && lines.word() == "bip") {
      lines.fail(
          "this KONECT file numbers each side of a bipartite graph from 1; give the sides "
          "different numbers, then use --format edge-list");
    }
  }
}

void read_pair(LineReader& lines, GraphBuilder& graph) {
  const Vertex one = graph.vertex(lines.natural("a vertex number"));
  graph.add(one, graph.vertex(lines.natural("a second vertex number")));
}

void read_dimacs_header(LineReader& lines, GraphBuilder& graph) {
  const std::string_view tag = next_tag(lines);
  if (letter_of(tag) != 'p') lines.fail_expecting("\"p edge VERTICES EDGES\" first", tag);
  if (const std::optional<std::uint64_t> vertices = lines.plain_number())  // The type is left out.
    return graph.promise(*vertices, lines.natural("the number of edges"));
  const std::string_view kind = lines.word();
  if (const std::string_view command = flow_command_for(kind); !command.empty()) {
    lines.fail(
        fmt::format("the type {} is that of a flow problem, not of a graph; use the {} command",
                    quote(kind), command));
  }
  if (!is_graph_type(kind))
    lines.fail_expecting(
        fmt::format("one of the DIMACS problem types {}", fmt::join(graph_types, ", ")), kind);
  const std::uint64_t vertices = lines.natural("the number of vertices");
  graph.promise(vertices, lines.natural("the number of edges"));
}

// Weights after an edge, and lines that describe vertices, are of no use here.
GraphFile read_dimacs(LineReader& lines) {
  GraphBuilder graph(lines);
  read_dimacs_header(lines, graph);
  for (std::string_view tag; !(tag = next_tag(lines)).empty();) {
    const char letter = letter_of(tag);
    if (tag[0] >= '0' && tag[0] <= '9') {  // The PACE challenges leave out the "e".
      lines.unread_line();
      lines.next_line();
      read_pair(lines, graph);
    } else if (letter == 'e' || letter == 'a') {
      read_pair(lines, graph);
    } else if (letter == 0 || std::string_view("nvdx").find(letter) == std::string_view::npos) {
      lines.fail_expecting("a line that starts with e, a, n or c", tag);
    }
  }
  // Many files list each edge twice and count it once, or the other way round.
  if (graph.entries() < graph.promised() && 2 * graph.entries() != graph.promised())
    graph.refuse_count("edges");
  if (graph.entries() != graph.promised()) {
    graph.file().notes.push_back(lines.located(
        graph.header_line(), fmt::format("the header promises {} edges, and the file lists {}",
                                         graph.promised(), graph.entries())));
  }
  return graph.finish();
}

// Every row or stored entry is an edge, whatever its numbers.
GraphFile read_edges(ArcRows& rows, const LineReader& lines) {
  GraphBuilder graph(lines);
  graph.promise(rows.vertices(), 0);
  while (const std::optional<Edge> edge = rows.next()) graph.add(edge->one, edge->other);
  GraphFile& file = graph.file();
  if (const std::vector<Vertex> renumbered = rows.finish(file.notation); !renumbered.empty()) {
    for (Edge& edge : file.graph.edges) edge = {renumbered[edge.one], renumbered[edge.other]};
  }
  file.graph.vertices = rows.vertices();
  return graph.finish();
}

GraphFile read_as(FileFormat format, LineReader& lines, const GraphReadOptions& options,
                  std::vector<std::string>& notes) {
  const bool is_a_table =
      format == FileFormat::csv || format == FileFormat::matrix || format == FileFormat::tntp;
  if (!is_a_table) require_no_table_options(lines, options.table);
  if (is_a_table || format == FileFormat::matrix_market)
    return read_edges(
        *arc_rows(lines, format, {Purpose::graph, options.format, options.table, notes}), lines);
  const std::string_view first = peek_past_comments(lines, options.format);
  if (first.empty()) lines.fail("the file holds no graph");
  // Comments may have filled the sample from which the format was guessed, so look again.
  if (options.format == FileFormat::automatic) {
    if (letter_of(first) == 'p') {
      format = FileFormat::dimacs;
    } else if (numbers::parse_decimal(first)) {
      format = FileFormat::automatic;
    }
  }
  return format == FileFormat::dimacs ? read_dimacs(lines) : read_rows(lines, format);
}

}  // namespace

GraphFile read_graph(LineReader& lines, const GraphReadOptions& options) {
  lines.allow_long_lines();
  const Recognition found = recognize(lines, options.format, options.table, {Purpose::graph});
  std::vector<std::string> notes;
  tidy(lines, found, notes);
  GraphFile file = read_as(found.format, lines, options, notes);
  file.notes.insert(file.notes.begin(), notes.begin(), notes.end());
  return file;
}

}  // namespace formats

GraphFile read_graph(const std::filesystem::path& path, const GraphReadOptions& options) {
  formats::LineReader lines(path);
  return read_graph(lines, options);
}

}  // namespace pulsegraph
