// The driver for transports: it solves the problems of a batch, and rounds their answers.
#include "host/dense/transport/driver.hpp"

#include <bit>
#include <cstring>
#include <mutex>

#include "host/arrays/arrays.hpp"
#include "host/dense/answers.hpp"
#include "host/dense/cpu/host_matrix.hpp"
#include "host/dense/cpu/listed_matrix.hpp"
#include "host/dense/driver.hpp"
#include "host/dense/inputs.hpp"
#include "host/dense/pulse/machine_matrix.hpp"
#include "host/dense/transport/amounts.hpp"
#include "host/dense/transport/solve.hpp"
#include "host/numbers/floating/answers.hpp"
#include "sim/cuda/device.hpp"

namespace pulsegraph {
namespace dense {
namespace {

using kernels::dense::PlacedWord;

/// The arrays of an answer, which threads fill problem by problem.
class TransportArrays {
 public:
  /// `plan` is the shape of one problem's plan, and `gpu` is where the answer belongs.
  TransportArrays(const Amounts& amounts, Index rows, Index columns, const Shape& plan,
                  bool has_float_costs, std::optional<int> gpu)
      : amounts_(amounts), rows_(rows), has_floats_(has_float_costs || amounts.holds_floats()) {
    const Shape& batch = amounts.batch();
    all_.row_prices = allocate_for_batch(type_of_answers(has_float_costs), batch, {rows});
    all_.column_prices = allocate_for_batch(type_of_answers(has_float_costs), batch, {columns});
    Shape of_plans = batch;
    of_plans.insert(of_plans.end(), plan.begin(), plan.end());
    all_.plan = arrays::allocate(type_of_answers(amounts.holds_floats()), std::move(of_plans), gpu);
    if (!gpu)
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
    std::vector<PlacedWord> shipments;
    solution.flow.for_each_nonzero([&](std::size_t arc, const Dyadic& amount) {
      const auto [row, vertex] = given.network.arcs[arc];
      shipments.push_back({first + place_of(row, vertex - matrix.rows()),
                           rounded.empty()
                               ? std::bit_cast<std::uint64_t>(amount.clamped(largest_amount))
                               : std::bit_cast<std::uint64_t>(rounded[arc])});
    });
    write_value_and_prices(found, matrix.rows(), turn, problem);
    const double missed = rounded.empty() ? 0 : floating::amount_error(given, solution, rounded);
    const std::scoped_lock lock(turn_);
    all_.amount_error = std::max(all_.amount_error, missed);
    enter_in_plan(shipments);
    return true;
  }

  Transport take() && {
    if (infeasible_) return *std::move(infeasible_);
    const std::optional<int> gpu = all_.plan.gpu;
    if (!gpu) return std::move(all_);
    kernels::dense::passes_on_cuda(*gpu)->scatter(
        for_the_gpu_, arrays::writable<std::uint64_t>(all_.plan), all_.plan.size());
    for (Array* const array : {&all_.row_prices, &all_.column_prices})
      *array = arrays::moved_to(gpu, *array);
    return std::move(all_);
  }

 private:
  /// Nearly all of a plan is 0, so a GPU is sent only the rest.
  void enter_in_plan(const std::vector<PlacedWord>& shipments) {
    if (all_.plan.gpu) {
      for_the_gpu_.insert(for_the_gpu_.end(), shipments.begin(), shipments.end());
      return;
    }
    for (const auto& [position, bits] : shipments)
      std::memcpy(arrays::writable<std::uint64_t>(all_.plan) + position, &bits, sizeof bits);
  }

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
  std::vector<PlacedWord> for_the_gpu_;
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
      : MatrixDriver(given, Task::transport, std::get_if<Array>(&costs)),
        supply_(supply),
        demand_(demand),
        costs_(costs),
        precision_(precision) {}

 private:
  Transport solve() override {
    return std::visit([this](const auto& costs) { return solve(costs); }, costs_);
  }

  Transport solve(const Array& given) {
    const DenseCosts costs(given, options.maximize);
    const Amounts amounts(supply_, demand_, costs.batch(), costs.rows(), costs.columns(),
                          precision_);
    report.algorithm = name_of(MatrixAlgorithm::simplex);
    return placement.run([&] { return solve_on_gpu(given, amounts); },
                         [&](int /*threads*/) { return solve_on_cpu(given, amounts); });
  }

  /// The simplex method stays on the host, and the GPU scans the matrix for it.
  Transport solve_on_gpu(const Array& given, const Amounts& amounts) {
    const int gpu = sim::cuda::device(placement.gpu()).ordinal;
    const Array on_gpu = arrays::moved_to(gpu, given);
    const DenseCosts costs(on_gpu, options.maximize);
    const auto passes = kernels::dense::passes_on_cuda(gpu);
    const auto matrix_of = [&](const MatrixView& view) {
      return pulse::MachineMatrix(view, *passes);
    };
    TransportArrays answers = answers_for(given, costs, amounts);
    for (std::size_t problem = 0; problem < answers.problems(); ++problem) {
      hooks.poll();
      if (!solve_one(costs, amounts, problem, matrix_of, shift, answers)) break;
    }
    return std::move(answers).take();
  }

  Transport solve_on_cpu(const Array& given, const Amounts& amounts) {
    const Array on_host = arrays::moved_to({}, given);
    const DenseCosts costs(on_host, options.maximize);
    TransportArrays answers = answers_for(given, costs, amounts);
    const auto solve_some = [&](std::size_t problem, std::size_t end, Shift& own) {
      const auto matrix_of = [&](const MatrixView& view) {
        return cpu::HostMatrix(view, own.threads, own.hooks);
      };
      while (problem < end && solve_one(costs, amounts, problem, matrix_of, own, answers))
        ++problem;
      return problem;
    };
    solve_batch(answers.problems(), Count{costs.rows()} * costs.columns(), shift, solve_some);
    return std::move(answers).take();
  }

  static TransportArrays answers_for(const Array& given, const DenseCosts& costs,
                                     const Amounts& amounts) {
    return {amounts,
            costs.rows(),
            costs.columns(),
            {costs.rows(), costs.columns()},
            arrays::is_float(given.type),
            given.gpu};
  }

  /// Returns false if the problem is infeasible. matrix_of(view) makes the Matrix that reads it.
  template <class MatrixOf>
  bool solve_one(const DenseCosts& costs, const Amounts& amounts, std::size_t problem,
                 MatrixOf matrix_of, Shift& own, TransportArrays& answers) const {
    const MatrixView view = costs.problem(amounts.batch(), problem);
    const Turn turn{is_better_transposed(view), options.maximize};
    auto matrix = matrix_of(turn.is_transposed ? view.transposed() : view);
    Shortlists lists = matrix.open(transport_list_length(matrix.rows(), matrix.columns()));
    if (matrix.survey().has_fault()) costs.refuse_fault();
    const TransportNetwork found = solve_dense_transport(
        matrix, std::move(lists), amounts.of(problem, turn.is_transposed), options, own);
    return answers.write(found, matrix, turn, problem, [&](Count row, Count column) {
      return turn.is_transposed ? column * view.columns + row : row * view.columns + column;
    });
  }

  Transport solve(const SparseMatrix& given) {
    const ListedCosts costs = listed(given, options.maximize);
    const Amounts amounts(supply_, demand_, {}, costs.rows, costs.columns, precision_);
    if (!amounts.batch().empty())
      throw InputError("a sparse matrix takes one supply and one demand, and no batch of them");
    TransportArrays answers(amounts, costs.rows, costs.columns, {costs.indices.size()},
                            arrays::is_float(given.values.type), given.values.gpu);
    cpu::ListedMatrix matrix(costs, false, options.maximize);
    const TransportNetwork found = solve_sparse_transport(
        matrix, matrix.open(0), amounts.of(0, false), options, shift, report);
    answers.write(found, matrix, {.is_negated = options.maximize}, 0, [&](Index row, Index column) {
      return matrix.position_of(row, column).value_or(0);
    });
    return std::move(answers).take();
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
