// The driver of color_columns: check the matrix, find each column's rows, color, and check that.
#include "host/coloring/columns/driver.hpp"

#include <fmt/format.h>

#include "host/arrays/checked_pattern.hpp"
#include "host/coloring/algorithms.hpp"
#include "host/coloring/columns/plan.hpp"
#include "host/run/driver.hpp"
#include "host/run/placement.hpp"
#include "pulsegraph/column_coloring.hpp"

namespace pulsegraph {
namespace coloring::columns {
namespace {

class ColumnDriver : public run::Driver<ColorResult> {
 public:
  ColumnDriver(const SparseMatrix& matrix, const ColorOptions& options)
      : Driver(options),
        matrix_(matrix),
        algorithm_(options.algorithm),
        placement_(run::wish_of(options), false, report) {}

 private:
  Coloring solve() override {
    const arrays::NarrowPattern checked(matrix_, placement_.threads());
    const Conflicts conflicts(checked.pattern(), placement_.threads());
    report.counters = {{"entries", conflicts.entries()}, {"longest_row", conflicts.longest_row()}};
    hooks.built();
    hooks.poll();
    const auto [colors, algorithm, passes] = color_conflicts(conflicts, algorithm_, hooks);
    report.algorithm = run::name_of(algorithm, color_algorithms());
    report.counters["passes"] = passes;
    const std::span<const Index> color = colors.color.span();
    return {.value = colors.count, .color = {color.begin(), color.end()}};
  }

  Verdict check(Coloring& solution) override { return verify_columns(matrix_, solution); }

  const SparseMatrix& matrix_;
  ColorAlgorithm algorithm_;
  run::Placement placement_;
};

}  // namespace

void require_options(const ColorOptions& options) {
  const auto& row = run::row_of(options.algorithm, color_algorithms());
  if (row.entry && row.choice != ColorAlgorithm::automatic)
    throw InputError(fmt::format("{} cannot color columns; use auto, greedy or dsatur", row.name));
  if (options.six_colors) throw InputError("only the algorithm tree can end at six colors");
  if (options.device == Device::cuda) throw InputError("columns are colored on the CPU only");
  run::require_usable(run::wish_of(options));
}

}  // namespace coloring::columns

ColorResult color_columns(const SparseMatrix& matrix, const ColorOptions& options) {
  coloring::columns::require_options(options);
  return coloring::columns::ColumnDriver(matrix, options).run();
}

}  // namespace pulsegraph
