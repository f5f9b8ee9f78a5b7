#include "host/formats/recognition/foreign_formats.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <string>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

using Words = std::vector<std::string_view>;

/// The start of a file, in the forms that the tests below need.
class Opening {
 public:
  explicit Opening(Sample sample) {
    // Keywords come early in a file and in its lines, and this much shows a shape.
    constexpr std::size_t most_lines = 1000;
    constexpr std::size_t most_keyword_lines = 100;
    constexpr std::size_t most_keyword_bytes = 400;
    for (const auto [number, text] : sample) {
      const Words words = words_in(text);
      if (lines.size() < most_lines) lines.push_back(words);
      if (words[0].starts_with('#') || words[0].starts_with('%')) continue;
      if (rows.size() < most_keyword_lines)
        keyword_lines_.push_back(folded(trimmed(text.substr(0, most_keyword_bytes))));
      rows.push_back(words);
      if (rows.size() == most_lines) break;
    }
  }

  /// Whether an early line, in lower case, fits one of these shell patterns.
  bool has(std::initializer_list<const char*> patterns) const {
    return std::ranges::any_of(patterns, [this](const char* pattern) {
      return std::ranges::any_of(keyword_lines_, [=](const std::string& line) {
        return fnmatch(pattern, line.c_str(), 0) == 0;
      });
    });
  }

  std::vector<Words> lines;
  /// The lines that are no comments.
  std::vector<Words> rows;

 private:
  std::vector<std::string> keyword_lines_;
};

bool is_numeral(std::string_view word) { return numbers::parse_decimal(word).has_value(); }

bool is_gml(const Opening& file) {
  return file.has({"graph \\[*", "graph\\[*"}) || (file.has({"graph"}) && file.has({"\\["}));
}

// "graph theory {}" is an edge as NetworkX writes it.
bool is_dot(const Opening& file) {
  return file.has({"graph*{", "digraph*{", "strict *graph*{*", "*graph*{*--*", "*graph*{*->*",
                   "graph*{*;*", "digraph*{*;*"}) ||
         (file.has({"graph*", "digraph*", "strict *graph*"}) && file.has({"{", "{*-[->]*"}));
}

bool is_ucinet(const Opening& file) {
  return file.has({"dl[ ,]n=*", "dl[ ,]n =*", "dl, n*=*"}) ||
         (file.has({"dl", "dl[ ,]*"}) && file.has({"data:*", "* data:*", "n=*", "n =*"}));
}

/// The length of the header, the header, and then bits in place of lines of edges.
bool is_binary_dimacs(const Opening& file) {
  return !file.rows.empty() && file.rows[0].size() == 1 && is_numeral(file.rows[0][0]) &&
         file.has({"p edge* [0-9]*", "p col [0-9]*", "p clq [0-9]*"}) &&
         std::ranges::none_of(file.rows, [](const Words& row) {
           return row.size() >= 3 && letter_of(row[0]) == 'e' && is_numeral(row[2]);
         });
}

/// "# VERTEX", and then a line "NEIGHBOUR [WEIGHT]" for each of its edges.
bool is_lgl(const Opening& file) {
  if (file.rows.empty() || file.lines[0][0] != "#") return false;
  std::set<std::string_view> heads;
  std::set<std::string_view> neighbours;
  std::set<std::string_view> in_section;
  for (const Words& line : file.lines) {
    if (line[0] == "#") {
      if (line.size() != 2 || !heads.insert(line[1]).second) return false;
      in_section = {line[1]};
      continue;
    }
    const bool is_neighbour = line.size() == 1 || (line.size() == 2 && is_numeral(line[1]));
    const bool is_several_cells = line[0].find_first_of(",;|") != std::string_view::npos;
    if (!is_neighbour || is_several_cells || !in_section.insert(line[0]).second) return false;
    neighbours.insert(line[0]);
  }
  // A word above pairs of numbers is the comment of an edge list.
  const bool has_named_neighbours = heads.size() > 1 ? !std::ranges::all_of(neighbours, is_numeral)
                                                     : std::ranges::none_of(neighbours, is_numeral);
  return std::ranges::any_of(heads, is_numeral) || has_named_neighbours;
}

/// A line for each vertex, a lone "#", and a line for each edge between those vertices.
bool is_tgf(const Opening& file) {
  const auto divider = std::ranges::find(file.lines, Words{"#"});
  std::set<std::string_view> vertices;
  const auto is_new = [&](const Words& line) { return vertices.insert(line[0]).second; };
  const auto is_edge = [&](const Words& line) {
    return line.size() >= 2 && vertices.contains(line[0]) && vertices.contains(line[1]);
  };
  return file.lines.end() - divider > 1 && std::all_of(file.lines.begin(), divider, is_new) &&
         std::all_of(divider + 1, file.lines.end(), is_edge);
}

/// Whether each row starts with its own number, from 0.
bool numbers_its_blocks(const Opening& file) {
  for (std::size_t at = 0; at < file.rows.size(); ++at) {
    if (file.rows[at][0] != std::to_string(at)) return false;
  }
  return file.rows.size() > 1;
}

/// "BLOCK COUNT", and then that many other blocks.
bool is_minelib_precedence(const Opening& file) {
  const auto counts_the_rest = [](const Words& row) {
    return row.size() >= 2 && row[1] == std::to_string(row.size() - 2);
  };
  const auto is_as_long = [&](const Words& row) { return row.size() == file.rows[0].size(); };
  return numbers_its_blocks(file) && std::ranges::all_of(file.rows, counts_the_rest) &&
         !std::ranges::all_of(file.rows, is_as_long);
}

/// "BLOCK X Y Z" and the block's properties, which make it wider than any table without a header.
bool is_minelib_blocks(const Opening& file) {
  constexpr std::size_t least_words = 6;
  std::set<std::string_view> places;
  for (const Words& row : file.rows) {
    if (row.size() < least_words || !std::all_of(row.begin(), row.begin() + 4, is_numeral))
      return false;
    places.insert(row[1]);
  }
  // The same numbers could start a matrix's rows.
  const bool is_square = !file.rows.empty() && file.rows[0].size() - file.rows.size() <= 1;
  return numbers_its_blocks(file) && places.size() < file.rows.size() && !is_square;
}

bool is_minelib(const Opening& file) {
  return file.has({"nblocks:*", "nblocks :*", "type:*[uc]pit", "type:*pcpsp"}) ||
         is_minelib_precedence(file) || is_minelib_blocks(file);
}

/// Whether each row lists neighbours that list it in turn.
bool lists_mutual_neighbours(const std::vector<Words>& rows) {
  // The three edges of a triangle, with weights, can do so by chance.
  constexpr std::size_t least_rows = 4;
  std::map<std::string_view, std::set<std::string_view>> neighbours;
  for (const Words& row : rows) {
    if (!neighbours.try_emplace(row[0], row.begin() + 1, row.end()).second) return false;
  }
  for (const auto& [v, of_v] : neighbours) {
    for (const std::string_view w : of_v) {
      const auto of_w = neighbours.find(w);
      if (w == v || of_w == neighbours.end() || !of_w->second.contains(v)) return false;
    }
  }
  const auto has_several = [](const auto& entry) { return entry.second.size() > 1; };
  return rows.size() >= least_rows && std::ranges::any_of(neighbours, has_several);
}

bool is_adjacency_list(const Opening& file) {
  const auto is_networkx_stamp = [](const Words& line) {
    return line.size() > 2 && line[0] == "#" && line[1] == "GMT";
  };
  const auto is_no_pair = [](const Words& row) {
    return row.size() > 2 || row.back().starts_with('{');
  };
  const auto starts_with_a_key = [](const Words& row) {
    return row[0].ends_with(':') || (row.size() > 1 && row[1] == ":");
  };
  const bool is_by_networkx = std::ranges::any_of(file.lines, is_networkx_stamp) &&
                              std::ranges::any_of(file.rows, is_no_pair);
  return is_by_networkx || file.has({"adjacencygraph", "weightedadjacencygraph"}) ||
         (file.rows.size() > 1 && std::ranges::all_of(file.rows, starts_with_a_key)) ||
         lists_mutual_neighbours(file.rows);
}

/// As DIMACS has them, and gSpan, and many a home-made format.
bool is_tagged_lines(const Opening& file) {
  static constexpr std::array tags{"a",    "c",   "e",     "n",      "p",
                                   "t",    "v",   "node",  "vertex", "edge",
                                   "link", "arc", "nodes", "edges",  "vertices"};
  const auto is_tagged = [](const Words& row) {
    return std::ranges::any_of(tags, [&](const char* tag) { return spells(row[0], tag); });
  };
  const auto is_edge = [](const Words& row) { return letter_of(word_at(row[0], 0, ",;")) == 'e'; };
  if (file.has({"p[ ,;][0-9]*[ ,;][0-9]*"}) &&
      2 * std::ranges::count_if(file.rows, is_edge) > std::ssize(file.rows))
    return true;
  return file.has({"e [0-9]* [0-9]*", "edge ?* ?*", "link ?* ?*", "arc ?* ?*"}) &&
         std::ranges::all_of(file.rows, is_tagged);
}

bool has_zero_bytes(const Opening& file) {
  const auto has_one = [](std::string_view word) { return word.find('\0') != word.npos; };
  return !file.rows.empty() && std::ranges::any_of(file.rows[0], has_one);
}

struct ForeignFormat {
  std::string_view name;
  bool (*fits)(const Opening&);
  /// NetworkX's call to read it, if there is one.
  std::string_view networkx_reader{};
  std::string_view way_out = "save its edges as CSV";
};

// The first that fits counts. A DOT file may have a line "graph [", as GML does.
constexpr auto foreign_formats = std::to_array<ForeignFormat>({
    {"a Pajek file",
     [](const Opening& file) {
       return file.has({"\\*vertices*", "\\*network *", "\\*arcs", "\\*edges"});
     },
     "read_pajek(FILE)"},
    {"a Graphviz DOT file", is_dot, "nx_pydot.read_dot(FILE)"},
    {"a GML file", is_gml, "read_gml(FILE, label=None)"},
    {"a GraphML file",
     [](const Opening& file) {
       return file.has({"<graphml*", "<*><graphml*"});
     },
     "read_graphml(FILE)"},
    {"a GEXF file",
     [](const Opening& file) {
       return file.has({"<gexf*", "<*><gexf*"});
     },
     "read_gexf(FILE)"},
    {"XML or HTML",
     [](const Opening& file) {
       return file.has({"<\\?xml*", "<!doctype*", "<html*", "<gxl*", "<graph[ >]*"});
     }},
    {"a LEDA file", [](const Opening& file) { return file.has({"leda.graph"}); },
     "read_leda(FILE)"},
    {"a graph6 or sparse6 file", [](const Opening& file) { return file.has({">>*6<<*"}); }},
    {"a UCINET DL file",
     is_ucinet,
     {},
     "convert it, as Python's igraph.Graph.Read_DL(FILE).write_ncol(\"edges.txt\") does"},
    {"a LEMON LGF file",
     [](const Opening& file) {
       return file.has({"@nodes", "@nodeset", "@red_nodes", "@arcs", "@edges"});
     },
     {},
     "keep only the rows below @arcs or @edges, and put \"from to\" before their header"},
    {"a NetDraw VNA file",
     [](const Opening& file) {
       return file.has({"\\*node data", "\\*tie data"});
     }},
    {"a GDF file",
     [](const Opening& file) {
       return file.has({"nodedef>*", "edgedef>*"});
     }},
    {"a Tulip file", [](const Opening& file) { return file.has({"(tlp *"}); }},
    {"a SteinLib file",
     [](const Opening& file) {
       return file.has({"33d32945 *", "section graph"});
     }},
    {"a binary DIMACS file",
     is_binary_dimacs,
     {},
     "convert it to text, as the DIMACS challenge's bin2asc does"},
    {"a MineLib file", is_minelib, {}, "write the pit as a network, in CSV or as DIMACS \"p max\""},
    {"a TSPLIB file",
     [](const Opening& file) {
       return file.has({"node_coord_section*", "edge_*_section*", "edge_weight_type*:*"});
     }},
    {"an MPS file",
     [](const Opening& file) {
       return file.has({"name", "name *"}) && file.has({"rows"});
     }},
    {"a Harwell-Boeing matrix",
     [](const Opening& file) { return file.has({"([0-9]*i[0-9]*)*([0-9]*i[0-9]*)*"}); },
     {},
     "convert it to Matrix Market"},
    {"JSON or a printed array",
     [](const Opening& file) {
       return file.has({"[[{]", "{\"*", "{ \"*", "\\[{*", "\\[\\[[0-9\" ]*"});
     }},
    {"an LGL file",
     is_lgl,
     {},
     "convert it, as Python's igraph.Graph.Read_Lgl(FILE).write_ncol(\"edges.txt\") does"},
    {"a TGF file", is_tgf, {}, "keep only the lines below the #"},
    {"an adjacency list", is_adjacency_list, {}, "write a line for each edge"},
    {"DIMACS without a full header, or the like",
     is_tagged_lines,
     {},
     "write \"p edge VERTICES EDGES\", and then \"e V W\" for each edge"},
    {"binary data", has_zero_bytes},
});

}  // namespace

void refuse_foreign_formats(const LineReader& lines, Sample sample) {
  const Opening opening(sample);
  for (const auto& [name, fits, networkx_reader, way_out] : foreign_formats) {
    if (!fits(opening)) continue;
    const std::string example = fmt::format(
        ", as Python's nx.to_pandas_edgelist(nx.{}).to_csv(\"edges.csv\") does", networkx_reader);
    lines.fail(sample[0].number,
               fmt::format("this looks like {}, which pulsegraph does not read; {}{}. If it is in "
                           "another format, name that with --format",
                           name, way_out, networkx_reader.empty() ? "" : example));
  }
}

}  // namespace pulsegraph::formats
