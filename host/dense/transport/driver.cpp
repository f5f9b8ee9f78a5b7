// The driver for transports: it solves the problems of a batch, and rounds their answers.
#include "host/dense/transport/driver.hpp"

#include <mutex>

#include "host/arrays/arrays.hpp"
#include "host/dense/answers.hpp"
#include "host/dense/cpu/host_matrix.hpp"
#include "host/dense/cpu/listed_matrix.hpp"
#include "host/dense/driver.hpp"
#include "host/dense/inputs.hpp"
#include "host/dense/transport/amounts.hpp"
#include "host/dense/transport/solve.hpp"
#include "host/numbers/floating/answers.hpp"

namespace pulsegraph {
namespace dense {
namespace {

/// The arrays of an answer on the host, which threads fill problem by problem.
class TransportArrays {
 public:
  /// `plan` is the shape of one problem's plan.
  TransportArrays(const Amounts& amounts, Index rows, Index columns, const Shape& plan,
                  bool has_float_costs)
      : amounts_(amounts), rows_(rows), has_floats_(has_float_costs || amounts.holds_floats()) {
    const Shape& batch = amounts.batch();
    all_.row_prices = allocate_for_batch(type_of_answers(has_float_costs), batch, {rows});
    all_.column_prices = allocate_for_batch(type_of_answers(has_float_costs), batch, {columns});
    all_.plan = allocate_for_batch(type_of_answers(amounts.holds_floats()), batch, plan);
    sim::cpu::clear_fresh(arrays::writable<void>(all_.plan), all_.plan.size() * sizeof(Amount));
    if (!batch.empty()) all_.values.resize(problems());
  }

  std::size_t problems() const { return all_.row_prices.size() / rows_; }

  /// Returns false if the problem is infeasible. place_of(row, column) is the position of one of
  /// the solver's pairs in the plan of its problem.
  template <class PlaceOf>
  bool write(const TransportNetwork& found, const Matrix& matrix, Turn turn, std::size_t problem,
             PlaceOf place_of) {
    const auto& [given, solution] = found;
    if (solution.status == Status::infeasible) {
      keep_shortage(found, matrix, turn, problem);
      return false;
    }
    const std::size_t first = problem * (all_.plan.size() / problems());
    std::vector<double> rounded;
    if (amounts_.holds_floats())
      rounded = floating::rounded(solution.flow, given.amount_unit, "a flow");
    solution.flow.for_each_nonzero([&](std::size_t arc, const Dyadic& amount) {
      const auto [row, vertex] = given.network.arcs[arc];
      const std::size_t place = first + place_of(row, vertex - matrix.rows());
      if (rounded.empty()) {
        arrays::writable<Amount>(all_.plan)[place] = amount.clamped(largest_amount);
      } else {
        arrays::writable<double>(all_.plan)[place] = rounded[arc];
      }
    });
    write_value_and_prices(found, matrix.rows(), turn, problem);
    const double missed = rounded.empty() ? 0 : floating::amount_error(given, solution, rounded);
    const std::scoped_lock lock(turn_);
    all_.amount_error = std::max(all_.amount_error, missed);
    return true;
  }

  Transport take(std::optional<int> gpu) && {
    if (infeasible_) return *std::move(infeasible_);
    for (Array* const array : {&all_.plan, &all_.row_prices, &all_.column_prices})
      *array = arrays::moved_to(gpu, *array);
    return std::move(all_);
  }

 private:
  void write_value_and_prices(const TransportNetwork& found, Index rows, Turn turn,
                              std::size_t problem) {
    const auto& [given, solution] = found;
    const auto [nearest, error_bound] = floating::min_cost_value(given, solution);
    const Dyadic value = turn.is_negated ? -solution.value : solution.value;
    ArraySum& sum = all_.values.empty() ? all_.value : all_.values[problem];
    sum = {has_floats_ ? std::nullopt : value.to_total(), turn.is_negated ? 0 - nearest : nearest,
           error_bound};
    std::vector<Dyadic> prices = solution.price;
    for (Index v = 0; v < prices.size(); ++v) {
      if ((v < rows) == turn.is_negated) prices[v] = -prices[v];
    }
    write_prices(std::span(prices).first(rows),
                 turn.is_transposed ? all_.column_prices : all_.row_prices, problem);
    write_prices(std::span(prices).subspan(rows),
                 turn.is_transposed ? all_.row_prices : all_.column_prices, problem);
  }

  void keep_shortage(const TransportNetwork& found, const Matrix& matrix, Turn turn,
                     std::size_t problem) {
    const bool has_unequal_totals = found.solution.cut.empty();
    Shortage shortage = shortage_in(found.solution, matrix.rows());
    if (turn.is_transposed && !has_unequal_totals)
      shortage = transposed_by_complement(shortage, matrix.rows(), matrix.columns());
    shortage.problem = problem;
    const numbers::Column amounts = amounts_.of(problem, false);
    std::erase_if(shortage.rows, [&](Vertex row) { return amounts.is_zero(row); });
    Dyadic supplied;
    Dyadic demanded;
    for (const Vertex row : shortage.rows) supplied += amounts[row];
    for (const Vertex column : shortage.columns) demanded -= amounts[rows_ + column];
    for (Index v = 0; has_unequal_totals && v < amounts.size(); ++v)
      (v < rows_ ? supplied : demanded) += abs(amounts[v]);
    const std::scoped_lock lock(turn_);
    if (infeasible_ && infeasible_->shortage.problem < problem) return;
    infeasible_ = {.status = Status::infeasible,
                   .shortage = std::move(shortage),
                   .supplied = nearest_double(supplied, 1),
                   .demanded = nearest_double(demanded, 1)};
  }

  const Amounts& amounts_;
  Index rows_;
  bool has_floats_;
  Transport all_;
  std::mutex turn_;
  std::optional<Transport> infeasible_;
};

/// Each row should have few pairs in use, so the rows are the longer side. Between sides of like
/// length, the order of the memory matters more.
bool is_better_transposed(const MatrixView& matrix) {
  constexpr Count like_lengths = 4;
  if (matrix.columns > like_lengths * matrix.rows) return true;
  return matrix.rows <= like_lengths * matrix.columns && lies_by_columns(matrix);
}

class TransportDriver : public MatrixDriver<TransportResult> {
 public:
  TransportDriver(const Array& supply, const Array& demand, const CostMatrix& costs,
                  const MatrixOptions& given, std::optional<int> precision)
      : MatrixDriver(given, Task::transport, false),
        supply_(supply),
        demand_(demand),
        costs_(costs),
        precision_(precision) {}

 private:
  Transport solve() override {
    return std::visit([this](const auto& costs) { return solve(costs); }, costs_);
  }

  Transport solve(const Array& given) {
    if (placement.is_on_gpu()) throw InputError("transports run on the CPU only");
    const Array on_host = arrays::moved_to({}, given);
    const DenseCosts costs(on_host, options.maximize);
    const Amounts amounts(supply_, demand_, costs.batch(), costs.rows(), costs.columns(),
                          precision_);
    TransportArrays answers(amounts, costs.rows(), costs.columns(), {costs.rows(), costs.columns()},
                            arrays::is_float(given.type));
    report.algorithm = name_of(MatrixAlgorithm::simplex);
    const auto solve_one = [&](std::size_t problem, Shift& own) {
      const MatrixView view = costs.problem(amounts.batch(), problem);
      const Turn turn{is_better_transposed(view), options.maximize};
      cpu::HostMatrix matrix(turn.is_transposed ? view.transposed() : view, own.threads, own.hooks);
      Shortlists lists = matrix.open(transport_list_length(matrix.rows(), matrix.columns()));
      if (matrix.survey().has_fault()) costs.refuse_fault();
      const TransportNetwork found = solve_dense_transport(
          matrix, std::move(lists), amounts.of(problem, turn.is_transposed), options, own);
      return answers.write(found, matrix, turn, problem, [&](Count row, Count column) {
        return turn.is_transposed ? column * view.columns + row : row * view.columns + column;
      });
    };
    solve_batch(answers.problems(), Count{costs.rows()} * costs.columns(), shift,
                [&](std::size_t problem, std::size_t end, Shift& own) {
                  while (problem < end && solve_one(problem, own)) ++problem;
                  return problem;
                });
    return std::move(answers).take(given.gpu);
  }

  Transport solve(const SparseMatrix& given) {
    const ListedCosts costs = listed(given, options.maximize);
    const Amounts amounts(supply_, demand_, {}, costs.rows, costs.columns, precision_);
    if (!amounts.batch().empty())
      throw InputError("a sparse matrix takes one supply and one demand, and no batch of them");
    TransportArrays answers(amounts, costs.rows, costs.columns, {costs.indices.size()},
                            arrays::is_float(given.values.type));
    cpu::ListedMatrix matrix(costs, false, options.maximize);
    const TransportNetwork found = solve_sparse_transport(
        matrix, matrix.open(0), amounts.of(0, false), options, shift, report);
    answers.write(found, matrix, {.is_negated = options.maximize}, 0, [&](Index row, Index column) {
      return matrix.position_of(row, column).value_or(0);
    });
    return std::move(answers).take(given.values.gpu);
  }

  const Array& supply_;
  const Array& demand_;
  const CostMatrix& costs_;
  std::optional<int> precision_;
};

}  // namespace

TransportResult transport(const Array& supply, const Array& demand, const CostMatrix& cost,
                          const MatrixOptions& options, std::optional<int> precision) {
  return TransportDriver(supply, demand, cost, options, precision).run();
}

}  // namespace dense

TransportResult transport(const Array& supply, const Array& demand, const CostMatrix& cost,
                          const MatrixOptions& options) {
  return dense::transport(supply, demand, cost, options, std::nullopt);
}

}  // namespace pulsegraph
