// The formats of problem files and result files, and what a table may leave in doubt.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace pulsegraph {

/// `automatic` tells the format from the content. `csv` is any table of named vertices, whatever
/// separates its cells. `metis` is for graphs only.
enum class FileFormat : std::uint8_t { automatic, dimacs, metis, matrix_market, edge_list, csv };

/// `automatic` is `csv` or `tsv` if the file's name says so, and otherwise `dimacs`, the only one
/// that read_solution takes.
enum class SolutionFormat : std::uint8_t { automatic, dimacs, csv, tsv };

enum class Header : std::uint8_t { automatic, yes, no };

/// Whether names that differ only in letter case, in blanks or as 7 does from 07 are two vertices
/// (`exact`) or one (`loose`). `automatic` refuses a table that has such names.
enum class Names : std::uint8_t { automatic, exact, loose };

/// Each column is given by its header, by its number from 1, or as "none". If it is left empty,
/// the headers tell.
struct TableOptions {
  std::string from_column{};
  std::string to_column{};
  std::string capacity_column{};
  std::string lower_column{};
  std::string cost_column{};
  /// For minimum-cost flow: a second table, with a supply or a demand for some vertices.
  std::filesystem::path supplies{};
  std::string vertex_column{};
  std::string supply_column{};
  std::string demand_column{};
  /// 0 if the content is to tell. A blank stands for any run of blanks and tabs.
  char separator = 0;
  /// '.', ',' or 0.
  char decimal_mark = 0;
  Header header = Header::automatic;
  Names names = Names::automatic;

  friend bool operator==(const TableOptions&, const TableOptions&) = default;
};

}  // namespace pulsegraph
