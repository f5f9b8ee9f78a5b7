// Tells a graph file's format from its start, and reads those that name themselves there: DIMACS
// and Matrix Market.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "host/formats/dimacs.hpp"
#include "host/formats/graph_builder.hpp"
#include "host/formats/readers.hpp"

namespace pulsegraph {
namespace formats {
namespace {

/// Passes over comments, and returns the first word of the next line without using up that line.
std::string_view peek_first_word(LineReader& lines) {
  const std::string_view word = next_tag(lines);
  if (!word.empty()) lines.unread_line();
  return word;
}

/// Some collections leave out one of the two percent signs.
bool is_matrix_banner(std::string_view word) {
  return spells(word, "%%matrixmarket") || spells(word, "%matrixmarket");
}

/// The same, for "%" comments too, unless they say something about the file.
std::string_view peek_past_percent_lines(LineReader& lines, GraphFormat format) {
  for (;;) {
    const std::string_view first = peek_first_word(lines);
    if (!first.starts_with('%') || is_matrix_banner(first)) return first;
    next_tag(lines);
    if (format == GraphFormat::automatic && lines.word() == "bip") {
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
  const std::string_view kind = lines.word();
  if (const std::string_view command = flow_command_for(kind); !command.empty()) {
    lines.fail(
        fmt::format("the type {} is that of a flow problem, not of a graph; use the {} command",
                    quote(kind), command));
  }
  constexpr std::array known{"edge", "edges", "col", "band", "sp", "tw", "td", "ds"};
  if (std::ranges::none_of(known, [=](const char* name) { return spells(kind, name); })) {
    lines.fail_expecting(fmt::format("one of the problem types {}", fmt::join(known, ", ")), kind);
  }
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

bool next_matrix_line(LineReader& lines) {
  while (lines.next_line()) {
    if (lines.peek() != '%') return true;
  }
  return false;
}

// Every stored entry is an edge, whatever its value.
GraphFile read_matrix_market(LineReader& lines) {
  constexpr std::string_view banner = "\"%%MatrixMarket matrix coordinate\"";
  if (const std::string_view word = next_tag(lines); !is_matrix_banner(word))
    lines.fail_expecting(banner, word);
  for (const char* const wanted : {"matrix", "coordinate"}) {
    if (const std::string_view word = lines.word(); !spells(word, wanted))
      lines.fail_expecting(banner, word);
  }
  if (!next_matrix_line(lines)) lines.fail("the file ends without the matrix's size");
  const std::uint64_t rows = lines.natural("the number of rows");
  const std::uint64_t columns = lines.natural("the number of columns");
  if (rows != columns) {
    lines.fail(fmt::format("the matrix is {} by {}, but a graph's is square", rows, columns));
  }
  GraphBuilder graph(lines);
  graph.promise(rows, lines.natural("the number of entries"));
  while (next_matrix_line(lines)) read_pair(lines, graph);
  if (graph.entries() != graph.promised()) graph.refuse_count("entries");
  return graph.finish();
}

}  // namespace

std::string_view peek_flow_command(LineReader& lines) {
  lines.allow_long_lines();
  if (letter_of(peek_first_word(lines)) != 'p') return {};
  next_tag(lines);
  const std::string_view command = flow_command_for(lines.word());
  lines.unread_line();
  return command;
}

GraphFile read_graph(LineReader& lines, const GraphReadOptions& options) {
  lines.allow_long_lines();
  const std::string_view first = peek_past_percent_lines(lines, options.format);
  if (first.empty()) lines.fail("the file holds no graph");
  const auto is = [&](GraphFormat format, bool looks_so) {
    return options.format == GraphFormat::automatic ? looks_so : options.format == format;
  };
  const char tag = letter_of(first);
  if (is(GraphFormat::dimacs, tag == 'p' || tag == 'e' || tag == 'a')) return read_dimacs(lines);
  if (is(GraphFormat::matrix_market, is_matrix_banner(first))) return read_matrix_market(lines);
  return read_rows(lines, options.format);
}

}  // namespace formats

GraphFile read_graph(const std::filesystem::path& path, const GraphReadOptions& options) {
  formats::LineReader lines(path);
  return read_graph(lines, options);
}

}  // namespace pulsegraph
