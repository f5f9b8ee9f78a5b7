// The formats of problem files and of solution files, and the options for reading tables.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace pulsegraph {

/// The format of a problem file. docs/formats.md, docs/tables.md and docs/matrices.md describe
/// them.
enum class FileFormat : std::uint8_t {
  /// The reader tells the format from the file's content.
  automatic,
  /// A DIMACS file, which has a header such as "p max", "p min", "p asn" or "p edge".
  dimacs,
  /// A METIS file, with a line of neighbours for each vertex. It is for graphs only.
  metis,
  /// A square Matrix Market matrix, in coordinate form or as an array.
  matrix_market,
  /// A line with two integers for each edge. For a flow problem, it is read as a table.
  edge_list,
  /// A table with a row for each arc and with named vertices, whatever separates its cells.
  csv,
  /// A dense matrix, saved as a table or as a Matrix Market array. A row and a column are one
  /// vertex
  /// if they have the same label, or without labels the same place.
  matrix,
  /// A dense matrix whose rows and columns are different vertices, as in an assignment problem.
  bipartite_matrix,
  /// A road network in the TNTP format.
  tntp
};

/// The format in which write_solution() writes.
enum class SolutionFormat : std::uint8_t {
  /// A table if the name ends in ".csv" or ".tsv", before any ".gz". Otherwise it is `dimacs`.
  automatic,
  /// A solution file (docs/solutions.md). It is the only format that read_solution() takes.
  dimacs,
  /// A table with commas between its cells (docs/tables.md).
  csv,
  /// The same table with tabs between its cells.
  tsv
};

/// Whether a table's first row names its columns.
enum class Header : std::uint8_t {
  /// The reader decides from the content, and refuses the table if that leaves doubt.
  automatic,
  /// The first row is a header.
  yes,
  /// The first row is data.
  no
};

/// How a table treats names that are nearly the same. Such names are equal in lower case and in
/// Unicode's normal form NFC, as "Oslo" and "OSLO" are. Or they differ only in the kind of
/// blank, dash or quote, in blanks at their ends, or as "7" does from "07".
enum class Names : std::uint8_t {
  /// The reader refuses a table that has such names.
  automatic,
  /// They are different vertices.
  exact,
  /// They are one vertex, which keeps its first spelling.
  loose
};

/// What a cost of 0 off the diagonal of a dense matrix means.
enum class ZeroCost : std::uint8_t {
  /// It is an arc if the rows and the columns are different vertices, or if other entries off the
  /// diagonal are empty or inf. Otherwise the reader refuses the matrix.
  automatic,
  /// It is an arc that costs nothing.
  arc,
  /// There is no such arc.
  none
};

/// How to read a table. The defaults leave every choice to the reader. Setting one for a DIMACS
/// file is an InputError.
///
/// A column is given by its header or by its number from 1, or as "none" if the table does not have
/// it. If the string is empty, the reader finds the column by its usual headers.
struct TableOptions {
  /// The column with the vertex where each arc starts.
  std::string from_column{};
  /// The column with the vertex where each arc ends.
  std::string to_column{};
  /// The column with the most that each arc may carry.
  std::string capacity_column{};
  /// For minimum-cost flow: the column with the least that each arc must carry.
  std::string lower_column{};
  /// For minimum-cost flow: the column with the cost of a unit of flow.
  std::string cost_column{};
  /// For minimum-cost flow from a table or a matrix: a second table, with a row for each vertex
  /// that has a supply or a demand.
  std::filesystem::path supplies{};
  /// The column of `supplies` with the vertex's name.
  std::string vertex_column{};
  /// The column of `supplies` with what the vertex sends.
  std::string supply_column{};
  /// The column of `supplies` with what the vertex receives.
  std::string demand_column{};
  /// The character between the cells, or 0 to tell it from the content. A blank stands for any run
  /// of blanks and tabs. It does not apply to `supplies`.
  char separator = 0;
  /// Either '.' or ',', or 0 to tell it from the content. It applies to both tables.
  char decimal_mark = 0;
  /// Whether the first row names the columns. It does not apply to `supplies`.
  Header header = Header::automatic;
  /// Whether names that are nearly the same are one vertex.
  Names names = Names::automatic;
  /// For minimum-cost flow from a dense matrix: whether an entry of 0 is an arc.
  ZeroCost zero_cost = ZeroCost::automatic;

  friend bool operator==(const TableOptions&, const TableOptions&) = default;
};

}  // namespace pulsegraph
