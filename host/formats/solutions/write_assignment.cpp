#include "host/formats/solutions/assignment_solutions.hpp"
#include "host/formats/solutions/table_writer.hpp"

namespace pulsegraph::formats {
namespace {

void write_pairs_table(TableFile file, const AssignmentFile& problem,
                       const dense::ExactAssignment& solution) {
  TableWriter out(file, problem.rows, {"row", "column", "cost", "row_price", "column_price"},
                  problem.columns);
  for (Vertex row = 0; row < problem.costs.rows; ++row) {
    const Vertex column = solution.column_of[row];
    const std::string price = problem.text(solution.row_prices[row]);
    if (column == dense::unassigned) {
      out.row({out.name(row), "", "", price, ""});
    } else {
      out.row({out.name(row), TableWriter::name(problem.columns, column),
               problem.text(problem.cost(row, column)), price,
               problem.text(solution.column_prices[column])});
    }
  }
  for (const Vertex column : left_over(problem, solution).columns) {
    out.row({"", TableWriter::name(problem.columns, column), "", "",
             problem.text(solution.column_prices[column])});
  }
  out.commit();
}

void write_shortage_table(TableFile file, const AssignmentFile& problem, const Shortage& shortage) {
  TableWriter out(file, problem.rows, {"infeasible_set", "side"}, problem.columns);
  for (const Vertex row : shortage.rows) out.row({out.name(row), "row"});
  for (const Vertex column : shortage.columns)
    out.row({TableWriter::name(problem.columns, column), "column"});
  out.commit();
}

void write_pairs(LineWriter& out, const AssignmentFile& problem,
                 const dense::ExactAssignment& solution) {
  for (Vertex row = 0; row < problem.costs.rows; ++row) {
    if (solution.column_of[row] == dense::unassigned) continue;
    out.print(FMT_COMPILE("a"));
    out.vertex(problem.rows, row);
    out.vertex(problem.columns, solution.column_of[row]);
    out.print(FMT_COMPILE("\n"));
  }
  for (Vertex row = 0; row < problem.costs.rows; ++row)
    out.line('u', problem.rows, {row}, problem.text(solution.row_prices[row]));
  for (Vertex column = 0; column < problem.costs.columns; ++column)
    out.line('v', problem.columns, {column}, problem.text(solution.column_prices[column]));
}

}  // namespace

void write_assignment(const std::filesystem::path& path, const AssignmentFile& problem,
                      bool maximize, const dense::ExactAssignment& solution,
                      SolutionFormat format) {
  const bool is_optimal = solution.status == Status::optimal;
  if (const std::optional<char> separator = separator_for(path, format)) {
    return is_optimal ? write_pairs_table({path, *separator}, problem, solution)
                      : write_shortage_table({path, *separator}, problem, solution.shortage);
  }
  LineWriter out(path);
  out.print(FMT_COMPILE("s {}\no {}\n"), is_optimal ? problem.text(solution.value) : "infeasible",
            maximize ? "maximum" : "minimum");
  if (is_optimal) write_pairs(out, problem, solution);
  for (const Vertex row : solution.shortage.rows) out.line('u', problem.rows, {row});
  for (const Vertex column : solution.shortage.columns) out.line('v', problem.columns, {column});
  out.commit();
}

}  // namespace pulsegraph::formats
