// Collects the costs of an assignment in any order, whatever its file's format. All of this throws
// InputError.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "host/formats/assignments/assignment_file.hpp"
#include "host/formats/matrices/matrices.hpp"
#include "host/formats/scaling/fractions.hpp"

namespace pulsegraph::formats {

class AllowedPairs {
 public:
  /// An arc from a row to a column, with the digits of its cost. They are `infinite` if the pair is
  /// forbidden.
  struct Pair {
    Vertex tail = 0;
    Vertex head = 0;
    Amount digits = 0;
  };

  AllowedPairs(const LineReader& lines, bool maximize) : lines_(lines), maximize_(maximize) {}

  /// `entry` is on the current line, and is empty or a plain number. A reader uses one of these
  /// two: the first if its format has one place for each pair, and the second if it lists them.
  void add_entry(Vertex row, Vertex column, std::string_view entry);
  void add_listed(Vertex row, Vertex column, std::string_view entry);

  std::vector<Pair>& pairs() { return pairs_; }
  /// That of a listed pair.
  std::uint64_t line_of(std::size_t index) const { return lines_of_[index]; }

  /// Fails if a side is empty, or if a header claims far more than the pairs could use.
  void require_plausible(Vertex rows, Vertex columns) const;
  /// Gives the file its costs. It has its size and its names by now.
  void finish(AssignmentFile& file) const;

 private:
  numbers::Fraction cost_in(std::string_view entry) const;
  void add(Vertex row, Vertex column, const numbers::Fraction& cost);
  /// The indices of the pairs, by row and then by column.
  std::vector<std::uint32_t> sorted(Vertex rows) const;
  void require_no_repeats(const std::vector<std::uint32_t>& order,
                          const AssignmentFile& file) const;

  const LineReader& lines_;
  bool maximize_;
  std::vector<Pair> pairs_;
  numbers::Fractions costs_;
  std::vector<std::uint64_t> lines_of_;
};

/// The reader of each format. It adds the pairs, and gives the file its size, names and notes.
void read_dimacs_pairs(LineReader& lines, AllowedPairs& pairs, AssignmentFile& file);
void read_matrix_market_pairs(LineReader& lines, const MatrixRequest& request, AllowedPairs& pairs,
                              AssignmentFile& file);
void read_matrix_table_pairs(LineReader& lines, const MatrixRequest& request, AllowedPairs& pairs,
                             AssignmentFile& file);
void read_table_pairs(LineReader& lines, const TableOptions& options, AllowedPairs& pairs,
                      AssignmentFile& file);

}  // namespace pulsegraph::formats
