// The solution files of assignments, which docs/solutions.md describes.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

#include "host/formats/assignments/assignment_file.hpp"
#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/scaling/fractions.hpp"

namespace pulsegraph::formats {

/// The solution is optimal or infeasible.
void write_assignment(const std::filesystem::path& path, const AssignmentFile& problem,
                      bool maximize, const dense::ExactAssignment& solution, SolutionFormat format);

/// Whether the line after the "s" line shows the solution to be that of an assignment.
inline bool marks_an_assignment(std::string_view tag) {
  return letter_of(tag) == 'o' || letter_of(tag) == 'a';
}

/// It reads in two steps, since the objective decides how to read the problem. Throws InputError.
class AssignmentSolutionReader {
 public:
  /// Reads the value and the objective.
  explicit AssignmentSolutionReader(const std::filesystem::path& path);

  /// Empty if the file does not say.
  std::optional<bool> maximizes() const { return maximizes_; }
  /// Reads the rest. An optimal solution has all of its prices, or none.
  dense::ExactAssignment read(const AssignmentFile& problem) &&;

 private:
  LineReader lines_;
  /// Empty if the problem is said to be infeasible.
  std::optional<numbers::LongDecimal> value_;
  std::uint64_t value_line_ = 0;
  std::optional<bool> maximizes_;
};

}  // namespace pulsegraph::formats
