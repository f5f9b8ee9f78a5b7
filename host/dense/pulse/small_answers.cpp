#include "host/dense/pulse/small_answers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/arrays/arrays.hpp"
#include "host/run/driver.hpp"
#include "sim/cuda/memory.hpp"

namespace pulsegraph::dense::pulse {
namespace {

using kernels::dense::SmallOutcome;

/// A launch of so many entries fills a large GPU, and ends soon enough for a stop to be heard.
constexpr Count entries_in_a_launch = Count{1} << 26U;
/// This bounds the memory for the outcomes.
constexpr Count most_problems_in_a_launch = Count{1} << 20U;

/// The arrays share one allocation, since each would cost a wait for the GPU.
Assignment room_for(const DenseCosts& costs, bool wants_prices) {
  const Index pairs = std::min(costs.rows(), costs.columns());
  const std::size_t words_of_each = 2 * pairs + (wants_prices ? costs.rows() + costs.columns() : 0);
  const Array whole =
      arrays::allocate(Array::Type::int64, {costs.problems() * words_of_each}, costs.gpu());
  const Amount* next = arrays::writable<Amount>(whole);
  const auto take = [&](Array::Type type, Index of_each) {
    Array part = whole;
    part.type = type;
    part.shape = costs.batch();
    part.shape.push_back(of_each);
    part.data = std::exchange(next, next + part.size());
    return part;
  };
  Assignment all{.rows = take(Array::Type::int64, pairs),
                 .columns = take(Array::Type::int64, pairs)};
  if (!wants_prices) return all;
  const Array::Type of_prices = type_of_answers(costs.first_problem().holds_floats());
  all.row_prices = take(of_prices, costs.rows());
  all.column_prices = take(of_prices, costs.columns());
  if (!costs.batch().empty()) all.values.resize(costs.problems());
  return all;
}

ArraySum value_in(const SmallOutcome& outcome, bool holds_floats) {
  return {holds_floats ? std::nullopt : std::optional<Total>(outcome.units), outcome.nearest,
          outcome.error_bound};
}

}  // namespace

SmallAnswers::SmallAnswers(const DenseCosts& costs, const Passes& passes, bool wants_prices,
                           bool verifies, Shift& shift)
    : gpu_(costs.gpu().value_or(0)) {
  const Shape axes = costs.batch();
  const MatrixView first = costs.first_problem();
  const std::optional<std::ptrdiff_t> stride = costs.even_stride();
  const bool is_tall = first.rows > first.columns;
  all_ = room_for(costs, wants_prices);
  const kernels::dense::SmallBatch batch{
      .first = is_tall ? first.transposed() : first,
      .stride = stride.value_or(0),
      .is_transposed = is_tall,
      .verifies = verifies,
      .pair_rows = arrays::writable<Amount>(all_.rows),
      .pair_columns = arrays::writable<Amount>(all_.columns),
      .row_prices = arrays::writable<void>(is_tall ? all_.column_prices : all_.row_prices),
      .column_prices = arrays::writable<void>(is_tall ? all_.row_prices : all_.column_prices)};

  const Count problems = costs.problems();
  const Count in_a_launch =
      std::min(entries_in_a_launch / first.rows / first.columns, most_problems_in_a_launch);
  for (Count begin = 0; begin < problems; begin += in_a_launch) {
    shift.hooks.poll();
    const auto count = static_cast<Index>(std::min(in_a_launch, problems - begin));
    std::vector<std::ptrdiff_t> offsets(stride ? 0 : count);
    for (std::size_t nth = 0; nth < offsets.size(); ++nth)
      offsets[nth] = costs.offset_of(axes, begin + nth);
    const auto outcomes = passes.solve_small(batch, begin, count, offsets);
    for (std::size_t problem = begin; const SmallOutcome& outcome : outcomes.span()) {
      if (outcome.kind == SmallOutcome::Kind::wrong_proof)
        run::require_valid({fmt::format("the prices do not prove problem {}", problem)},
                           shift.report);
      if (outcome.kind == SmallOutcome::Kind::needs_the_host) {
        left_over_.push_back(problem);
      } else if (wants_prices) {
        value_of(problem) = value_in(outcome, first.holds_floats());
      }
      ++problem;
    }
  }
  shift.counters.augmentations += (problems - left_over_.size()) * batch.first.rows;
}

bool SmallAnswers::has_left_too_many() const {
  // Each takes five copies, in which time the CPU solves dozens of tiny problems.
  constexpr std::size_t problems_for_each = 64;
  constexpr std::size_t always_few = 16;
  const std::size_t problems = all_.rows.size() / all_.rows.shape.back();
  return left_over_.size() > always_few + problems / problems_for_each;
}

void SmallAnswers::insert(std::size_t problem, const Assignment& one) {
  value_of(problem) = one.value;
  for (const auto member : {&Assignment::rows, &Assignment::columns, &Assignment::row_prices,
                            &Assignment::column_prices}) {
    const Array& from = one.*member;
    const Array& to = all_.*member;
    if (to.shape.empty()) continue;
    const std::size_t bytes = from.size() * arrays::bytes_of(from.type);
    sim::cuda::copy_to_gpu(arrays::writable<std::byte>(to) + problem * bytes, from.data, bytes,
                           gpu_);
  }
}

}  // namespace pulsegraph::dense::pulse
