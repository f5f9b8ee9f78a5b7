// Solution files of graphs: "s VALUE", then "l VERTEX COLOR", "v VERTEX" or "e VERTEX VERTEX"
// lines. A coloring of a matrix's columns has "k COLUMN COLOR" lines.
#include <fmt/format.h>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/solutions/vertex_reader.hpp"
#include "pulsegraph/column_coloring.hpp"
#include "pulsegraph/graph_files.hpp"

namespace pulsegraph {
namespace formats {
namespace {

class GraphSolutionReader {
 public:
  /// The things that the file names, and what they belong to.
  struct Terms {
    const char* item;
    const char* whole;
  };

  GraphSolutionReader(const std::filesystem::path& path, const Notation& notation, Vertex count,
                      Terms terms)
      : lines_(path),
        notation_(notation),
        count_(count),
        terms_(terms),
        an_item_(fmt::format("a {}", terms.item)),
        vertices_(lines_, notation, count) {}

  Coloring read_columns() {
    const std::uint64_t value = read_value("the number of colors");
    const std::string_view tag = next_tag(lines_);
    if (tag.empty()) return without_colors(value);
    if (letter_of(tag) != 'k') lines_.fail_expecting("\"k COLUMN COLOR\"", tag);
    return read_all("k COLUMN COLOR", without_colors(value));
  }

  GraphSolution read() {
    const std::uint64_t value = read_value("the number of colors, vertices or edges");
    const std::string_view tag = next_tag(lines_);
    switch (letter_of(tag)) {
      case 'l': return read_all("l VERTEX COLOR", without_colors(value));
      case 'v': return read_all("v VERTEX", IndependentSet{.value = value});
      case 'e': return read_all("e VERTEX VERTEX", Matching{.value = value});
      default:
        if (!tag.empty()) lines_.fail_expecting("a line that starts with l, v, e or c", tag);
        return Matching{.value = value};
    }
  }

 private:
  std::uint64_t read_value(std::string_view what) {
    find_value(lines_);
    const std::uint64_t value = lines_.natural(what);
    lines_.end_line("s VALUE");
    return value;
  }

  Coloring without_colors(std::uint64_t value) const {
    return {.value = value, .color = std::vector(count_, no_color)};
  }

  template <class Solution>
  Solution read_all(std::string_view form, Solution solution) {
    for (std::string_view tag = form.substr(0, 1); !tag.empty(); tag = next_tag(lines_)) {
      if (letter_of(tag) != form[0])
        lines_.fail_expecting(fmt::format("another \"{}\"", form), tag);
      read_line(solution);
      lines_.end_line(form);
    }
    return solution;
  }

  void read_line(Coloring& solution) {
    const Vertex v = read_vertex();
    const std::uint64_t color = lines_.natural("a color");
    if (color - 1 >= no_color)
      lines_.fail(fmt::format("colors run from 1 to {}, and {} is none", no_color, color));
    if (solution.color[v] != no_color) {
      lines_.fail(fmt::format("a second color for {} {}", terms_.item, notation_.label(v)));
    }
    solution.color[v] = static_cast<Color>(color - 1);
  }

  void read_line(IndependentSet& solution) { solution.vertices.push_back(read_vertex()); }
  void read_line(Matching& solution) { solution.edges.push_back({read_vertex(), read_vertex()}); }

  Vertex read_vertex() {
    const std::optional<Vertex> v = vertices_.read(an_item_);
    if (!v)
      lines_.fail(
          fmt::format("the {} has no {} {}", terms_.whole, terms_.item, vertices_.last_word()));
    return *v;
  }

  LineReader lines_;
  const Notation& notation_;
  Vertex count_;
  Terms terms_;
  std::string an_item_;
  VertexReader vertices_;
};

}  // namespace
}  // namespace formats

GraphSolution read_solution(const std::filesystem::path& path, const GraphFile& problem) {
  return formats::GraphSolutionReader(path, problem.notation, problem.graph.vertices,
                                      {"vertex", "graph"})
      .read();
}

Coloring read_solution(const std::filesystem::path& path, const PatternFile& problem) {
  const auto columns = static_cast<Vertex>(problem.matrix.columns);
  return formats::GraphSolutionReader(path, problem.notation, columns, {"column", "matrix"})
      .read_columns();
}

}  // namespace pulsegraph
