#include "host/cli/judge_assignment.hpp"

#include <fmt/format.h>

#include <utility>

#include "host/cli/assignment_summary.hpp"
#include "host/dense/assignment.hpp"
#include "host/formats/solutions/assignment_solutions.hpp"

namespace pulsegraph::cli {
namespace {

// The prices of any optimum prove every other, and the checker does not trust the solver's either.
Verdict complete_assignment(const formats::AssignmentFile& file, bool maximize,
                            dense::ExactAssignment solution) {
  if (solution.status == Status::optimal && solution.row_prices.empty()) {
    note("the solution has no prices, so they are computed to prove its pairs");
    dense::ExactAssignment found = dense::assign(file.costs, {.maximize = maximize}).solution;
    if (found.status != Status::optimal) return {"the problem is infeasible"};
    if (found.value != solution.value) {
      return {fmt::format("the {} is {}, not the stated {}", objective_of(maximize),
                          file.text(found.value), file.text(solution.value))};
    }
    solution.row_prices = std::move(found.row_prices);
    solution.column_prices = std::move(found.column_prices);
  }
  return dense::verify(file.costs, maximize, solution, file.naming());
}

}  // namespace

Finding judge_assignment(formats::LineReader& problem, formats::AssignmentReadOptions reading,
                         const std::string& solution_path) {
  formats::AssignmentSolutionReader reader(solution_path);
  const bool is_contrary = reading.maximize && !reader.maximizes().value_or(true);
  const bool maximize = reading.maximize = reading.maximize || reader.maximizes().value_or(false);
  const formats::AssignmentFile file = with_notes_shown(read_assignment(problem, reading));
  const dense::ExactAssignment solution = std::move(reader).read(file);
  const std::string claim =
      solution.status == Status::optimal
          ? fmt::format("the {} is {}", objective_of(maximize), file.text(solution.value))
          : "the problem is infeasible";
  return {"assign",
          solution.status,
          total_json(file, solution),
          claim,
          is_contrary ? Verdict{"the solution is for the minimum, and not for --maximize"}
                      : complete_assignment(file, maximize, solution),
          {{"maximize", maximize}}};
}

}  // namespace pulsegraph::cli
