// The drivers for assignments: dense ones with their batches, and listed ones.
#include "host/dense/assignment.hpp"

#include <mutex>
#include <optional>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/certificates/matrix.hpp"
#include "host/dense/cpu/host_matrix.hpp"
#include "host/dense/cpu/listed_matrix.hpp"
#include "host/dense/cpu/small_solver.hpp"
#include "host/dense/driver.hpp"
#include "host/dense/inputs.hpp"
#include "host/dense/solve_assignment.hpp"

namespace pulsegraph {
namespace dense {
namespace {

enum class Wanted : std::uint8_t { everything, pairs };

/// The arrays of an answer on the host, which threads fill problem by problem.
class AssignmentArrays {
 public:
  AssignmentArrays(const Shape& batch, Index rows, Index columns, bool holds_floats, Wanted wanted)
      : is_batch_(!batch.empty()), holds_floats_(holds_floats), wanted_(wanted) {
    const Shape pairs{std::min(rows, columns)};
    all_.rows = allocate_for_batch(Array::Type::int64, batch, pairs);
    all_.columns = allocate_for_batch(Array::Type::int64, batch, pairs);
    if (wanted == Wanted::pairs) return;
    all_.row_prices = allocate_for_batch(type_of_answers(holds_floats), batch, {rows});
    all_.column_prices = allocate_for_batch(type_of_answers(holds_floats), batch, {columns});
    if (is_batch_) all_.values.resize(problems());
  }

  std::size_t problems() const { return all_.rows.size() / all_.rows.shape.back(); }

  AnswerPlaces places_of(std::size_t problem) {
    const auto start_in = [=](const Array& array) {
      return array.shape.empty()
                 ? nullptr
                 : arrays::writable<std::int64_t>(array) + problem * array.shape.back();
    };
    return {start_in(all_.rows), start_in(all_.columns), start_in(all_.row_prices),
            start_in(all_.column_prices),
            all_.values.empty() ? &all_.value : &all_.values[problem]};
  }

  /// Returns false if the problem is infeasible.
  bool write(const ExactAssignment& found, std::size_t problem) {
    if (found.status == Status::infeasible) {
      const std::scoped_lock lock(turn_);
      if (!shortage_ || problem < shortage_->problem)
        shortage_ = {problem, found.shortage.rows, found.shortage.columns};
      return false;
    }
    const AnswerPlaces to = places_of(problem);
    to.write_pairs(found.column_of);
    if (wanted_ == Wanted::pairs) return true;
    *to.value = arrays::rounded_sum(found.value, holds_floats_, "the value");
    write_prices(found.row_prices, all_.row_prices, problem);
    write_prices(found.column_prices, all_.column_prices, problem);
    return true;
  }

  Assignment take(std::optional<int> gpu) && {
    if (shortage_) return {.status = Status::infeasible, .shortage = *std::move(shortage_)};
    for (Array* const array : {&all_.rows, &all_.columns, &all_.row_prices, &all_.column_prices}) {
      if (gpu && !array->shape.empty()) *array = arrays::moved_to(gpu, *array);
    }
    return std::move(all_);
  }

 private:
  bool is_batch_;
  bool holds_floats_;
  Wanted wanted_;
  Assignment all_;
  std::mutex turn_;
  std::optional<Shortage> shortage_;
};

class DenseAssignmentDriver : public MatrixDriver<AssignmentResult> {
 public:
  DenseAssignmentDriver(const Array& costs, const MatrixOptions& given, Wanted wanted)
      : MatrixDriver(given, Task::assignment, false), costs_(costs), wanted_(wanted) {}

 private:
  Assignment solve() override {
    if (options.algorithm == MatrixAlgorithm::pulse || placement.is_on_gpu())
      throw InputError("assignments run on the CPU only");
    if (!costs_.gpu) return solve_on_cpu(costs_);
    return solve_on_cpu(arrays::moved_to({}, costs_));
  }

  Assignment solve_on_cpu(const Array& on_host) {
    const DenseCosts costs(on_host, options.maximize);
    const Shape batch = costs.batch();
    AssignmentArrays answers(batch, costs.rows(), costs.columns(), arrays::is_float(on_host.type),
                             wanted_);
    const auto [shorter, longer] = std::minmax({costs.rows(), costs.columns()});
    const bool tries_small =
        cpu::is_small(shorter, longer) && options.algorithm != MatrixAlgorithm::auction;
    const auto solve_some = [&, shorter = shorter, longer = longer](std::size_t begin,
                                                                    std::size_t end, Shift& own) {
      std::optional<cpu::SmallSolver> small;
      if (tries_small) small.emplace(shorter, longer, options.verify);
      for (std::size_t problem = begin; problem < end; ++problem) {
        const MatrixView given = costs.problem(batch, problem);
        const bool is_tall = given.rows > given.columns;
        if (small && small->solve(is_tall ? given.transposed() : given, is_tall,
                                  answers.places_of(problem))) {
          own.counters.augmentations += shorter;
        } else if (!answers.write(solve_large(costs, given, own), problem)) {
          return problem;
        }
      }
      return end;
    };
    solve_batch(answers.problems(), Count{shorter} * longer, shift, std::cref(solve_some));
    report.algorithm = name_of_run(options, shift);
    return std::move(answers).take(costs_.gpu);
  }

  ExactAssignment solve_large(const DenseCosts& costs, const MatrixView& given, Shift& own) const {
    const Turn turn{
        given.rows == given.columns ? lies_by_columns(given) : given.rows > given.columns,
        options.maximize};
    cpu::HostMatrix matrix(turn.is_transposed ? given.transposed() : given, own.threads, own.hooks);
    Shortlists lists = matrix.open(assignment_list_length);
    if (matrix.survey().has_fault()) costs.refuse_fault();
    return turned_back(solve_assignment(matrix, std::move(lists), options, own), turn,
                       matrix.rows(), matrix.columns());
  }

  const Array& costs_;
  Wanted wanted_;
};

class ListedAssignmentDriver : public MatrixDriver<ExactAssignmentResult> {
 public:
  ListedAssignmentDriver(const ListedCosts& costs, const MatrixOptions& given)
      : MatrixDriver(given, Task::assignment, false), costs_(costs) {
    if (given.algorithm == MatrixAlgorithm::pulse || placement.is_on_gpu())
      throw InputError("a sparse assignment runs on the CPU only, and not by pulse");
  }

 private:
  ExactAssignment solve() override {
    const Turn turn{costs_.rows > costs_.columns, options.maximize};
    cpu::ListedMatrix matrix(costs_, turn.is_transposed, turn.is_negated);
    Shortlists lists = matrix.open(assignment_list_length);
    hooks.built();
    ExactAssignment found = solve_assignment(matrix, std::move(lists), options, shift);
    report.algorithm = name_of_run(options, shift);
    return turned_back(std::move(found), turn, matrix.rows(), matrix.columns());
  }

  const ListedCosts& costs_;
};

AssignmentResult assign_sparse(const SparseMatrix& matrix, const MatrixOptions& options,
                               Wanted wanted) {
  const ListedCosts costs = listed(matrix, options.maximize);
  auto [found, report] = assign(costs, options);
  if (found.status == Status::stopped) return {{.status = Status::stopped}, std::move(report)};
  AssignmentArrays answers({}, costs.rows, costs.columns, arrays::is_float(matrix.values.type),
                           wanted);
  answers.write(found, 0);
  return {std::move(answers).take(matrix.values.gpu), std::move(report)};
}

AssignmentResult assign_any(const CostMatrix& cost, const MatrixOptions& options, Wanted wanted) {
  if (const Array* const dense = std::get_if<Array>(&cost))
    return DenseAssignmentDriver(*dense, options, wanted).run();
  return run::with_device_errors(
      [&] { return assign_sparse(std::get<SparseMatrix>(cost), options, wanted); });
}

}  // namespace

AssignmentResult assigned_pairs(const CostMatrix& cost, const MatrixOptions& options) {
  return assign_any(cost, options, Wanted::pairs);
}

ExactAssignmentResult assign(const ListedCosts& costs, const MatrixOptions& options) {
  return ListedAssignmentDriver(costs, options).run();
}

Verdict verify(const ListedCosts& costs, bool maximize, const ExactAssignment& solution,
               const Naming& naming) {
  const cpu::ListedMatrix matrix(costs, false, maximize);
  return certificates::verify_assignment(
      matrix, turned_back(solution, {.is_negated = maximize}, costs.rows, costs.columns),
      {naming, maximize});
}

}  // namespace dense

AssignmentResult assignment(const CostMatrix& cost, const MatrixOptions& options) {
  return dense::assign_any(cost, options, dense::Wanted::everything);
}

}  // namespace pulsegraph
