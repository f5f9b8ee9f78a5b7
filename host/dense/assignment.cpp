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
#include "host/dense/pulse/assign_one.hpp"
#include "host/dense/pulse/small_answers.hpp"
#include "host/dense/solve_assignment.hpp"
#include "sim/cuda/device.hpp"

namespace pulsegraph {
namespace dense {
namespace {

enum class Wanted : std::uint8_t { everything, pairs };

Assignment with_arrays_on(std::optional<int> gpu, Assignment all) {
  for (Array* const array : {&all.rows, &all.columns, &all.row_prices, &all.column_prices}) {
    if (array->gpu != gpu && !array->shape.empty()) *array = arrays::moved_to(gpu, *array);
  }
  return all;
}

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

  Assignment take() && {
    if (shortage_) return {.status = Status::infeasible, .shortage = *std::move(shortage_)};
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
      : MatrixDriver(given, Task::assignment, &costs), costs_(costs), wanted_(wanted) {}

 private:
  Assignment solve() override {
    const DenseCosts costs(costs_, options.maximize);
    return with_arrays_on(costs.gpu(),
                          placement.run([&] { return solve_on_gpu(); },
                                        [&](int /*threads*/) { return solve_on_cpu(); }));
  }

  Assignment solve_on_gpu() {
    const int gpu = sim::cuda::device(placement.gpu()).ordinal;
    const Array on_gpu = arrays::moved_to(gpu, costs_);
    const DenseCosts costs(on_gpu, options.maximize);
    const auto passes = kernels::dense::passes_on_cuda(gpu);
    if (options.algorithm != MatrixAlgorithm::pulse &&
        pulse::suits_a_group(costs.rows(), costs.columns()))
      return solve_in_groups(costs, *passes);
    return solve_in_turn(costs, *passes);
  }

  Assignment solve_in_turn(const DenseCosts& costs, const pulse::Passes& passes) {
    AssignmentArrays answers = answers_for(costs, costs.batch());
    for (std::size_t problem = 0; problem < answers.problems(); ++problem) {
      if (!answers.write(pulse::assign_one(costs, problem, passes, options, shift), problem)) break;
    }
    report.algorithm = name_of_run(options, shift, MatrixAlgorithm::pulse);
    return std::move(answers).take();
  }

  Assignment solve_in_groups(const DenseCosts& costs, const pulse::Passes& passes) {
    pulse::SmallAnswers small(costs, passes, wanted_ == Wanted::everything, options.verify, shift);
    for (const std::size_t problem : small.left_over()) {
      const kernels::dense::HostCopy copy = passes.copy_of(costs.problem(costs.batch(), problem));
      const ExactAssignment found = solve_large(costs, copy.view, shift);
      if (found.status == Status::infeasible) {
        report.algorithm = name_of_run(options, shift);
        return {.status = Status::infeasible,
                .shortage = {problem, found.shortage.rows, found.shortage.columns}};
      }
      // The first of them may have settled the matter by a fault or a shortage.
      if (small.has_left_too_many()) {
        report.notes.emplace_back("the GPU has left many problems, so the CPU solved the batch");
        return solve_on_cpu();
      }
      AssignmentArrays answers = answers_for(costs, {});
      answers.write(found, 0);
      small.insert(problem, std::move(answers).take());
    }
    report.algorithm = name_of_run(options, shift);
    return std::move(small).take();
  }

  AssignmentArrays answers_for(const DenseCosts& costs, const Shape& batch) const {
    return {batch, costs.rows(), costs.columns(), arrays::is_float(costs_.type), wanted_};
  }

  Assignment solve_on_cpu() {
    if (costs_.gpu) return solve_on_host(arrays::moved_to({}, costs_));
    return solve_on_host(costs_);
  }

  Assignment solve_on_host(const Array& on_host) {
    const DenseCosts costs(on_host, options.maximize);
    const Shape batch = costs.batch();
    AssignmentArrays answers = answers_for(costs, batch);
    const auto [shorter, longer] = std::minmax({costs.rows(), costs.columns()});
    const bool is_pulse = options.algorithm == MatrixAlgorithm::pulse;
    const bool tries_small = cpu::is_small(shorter, longer) &&
                             options.algorithm != MatrixAlgorithm::auction && !is_pulse;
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
          continue;
        }
        const ExactAssignment found =
            is_pulse ? solve_by_pulse(costs, problem, own) : solve_large(costs, given, own);
        if (!answers.write(found, problem)) return problem;
      }
      return end;
    };
    solve_batch(answers.problems(), Count{shorter} * longer, shift, std::cref(solve_some));
    report.algorithm = name_of_run(options, shift);
    return std::move(answers).take();
  }

  ExactAssignment solve_by_pulse(const DenseCosts& costs, std::size_t problem, Shift& own) const {
    const auto passes = kernels::dense::passes_on_cpu(own.threads);
    return pulse::assign_one(costs, problem, *passes, options, own);
  }

  /// `given` is one of the problems of `costs`, or a copy of it on the host.
  ExactAssignment solve_large(const DenseCosts& costs, const MatrixView& given, Shift& own) const {
    const Turn turn = turn_for_assignment(given);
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
      : MatrixDriver(given, Task::assignment, nullptr), costs_(costs) {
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
  return {with_arrays_on(matrix.values.gpu, std::move(answers).take()), std::move(report)};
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
