#include "host/grids/cpu/survey.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <mutex>

#include "host/problems/grid_runs.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::grids::cpu {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
/// From here on all doubles are whole, and from twice as much not all whole numbers are doubles.
constexpr double first_without_fractions = 0x1p52;

/// What some numbers are like. It is kept in integers, which a compiler may combine in any order.
struct Sizes {
  std::int64_t largest_finite_bits = 0;
  std::int64_t below_least = 0;
  std::int64_t infinities = 0;
  std::int64_t fractions = 0;

  double largest_finite() const { return std::bit_cast<double>(largest_finite_bits); }
};

/// NaN counts as below `least`.
Sizes sizes_of(const double* numbers, std::size_t count, double least) {
  return sim::cpu::vectorized([=] {
    Sizes sizes;
    for (std::size_t at = 0; at < count; ++at) {
      const double size = std::abs(numbers[at]);
      const double small = sim::min(size, first_without_fractions);
      const auto bits = std::bit_cast<std::int64_t>(size);
      sizes.largest_finite_bits = sim::max(sizes.largest_finite_bits, size < infinity ? bits : 0);
      sizes.below_least += numbers[at] >= least ? 0 : 1;
      sizes.infinities += size == infinity ? 1 : 0;
      sizes.fractions += small + first_without_fractions - first_without_fractions != small ? 1 : 0;
    }
    return sizes;
  });
}

class Surveyor {
 public:
  explicit Surveyor(const Problem& problem) : problem_(problem) {}

  void look_at(const Run& run) {
    look_at_pulls(run);
    for (const Link& link : problem_.links) {
      run.find_pairs(link, End::cell, pairs_);
      look_at_links(link.forth);
      if (!link.is_symmetric) look_at_links(link.back);
    }
  }

  Survey survey;

 private:
  Sizes read_and_check(const Weights& weights, const Run& run, double* numbers, double least) {
    read(weights, run, numbers);
    const Sizes sizes =
        sizes_of(numbers, weights.is_single_number() ? std::min(run.size, 1U) : run.size, least);
    survey.has_fault |= sizes.below_least > 0 || (weights.is_negated && sizes.infinities > 0);
    survey.has_fractions |= sizes.fractions > 0;
    survey.defies_steps |= problem_.has_floats && weights.array.type == Array::Type::int64 &&
                           sizes.largest_finite() >= 2 * first_without_fractions;
    return sizes;
  }

  void look_at_pulls(const Run& run) {
    constexpr double least = std::numeric_limits<double>::lowest();
    Buffer<double> source;
    Buffer<double> sink;
    read_and_check(problem_.source, run, source.data(), least);
    read_and_check(problem_.sink, run, sink.data(), least);
    std::transform(source.begin(), source.begin() + run.size, sink.begin(), source.begin(),
                   std::minus());
    // Only two infinite weights have a difference that is NaN.
    const Sizes pulls = sizes_of(source.data(), run.size, -infinity);
    survey.defies_steps |= pulls.below_least > 0;
    survey.has_infinite_pull |= pulls.infinities > 0;
    survey.strongest_pull = std::max(survey.strongest_pull, pulls.largest_finite());
  }

  void look_at_links(const Weights& weights) {
    Buffer<double> numbers;
    const Sizes links = read_and_check(weights, pairs_, numbers.data(), 0);
    survey.has_infinite_link |= links.infinities > 0;
    survey.widest_link = std::max(survey.widest_link, links.largest_finite());
  }

  const Problem& problem_;
  Run pairs_;
};

}  // namespace

Survey survey_of(const Problem& problem, int threads) {
  Survey all;
  std::mutex adding;
  Runs(problem, longest_run).share_out(threads, [&](auto for_each_run) {
    Surveyor surveyor(problem);
    for_each_run([&](const Run& run) { surveyor.look_at(run); });
    const std::scoped_lock lock(adding);
    all.add(surveyor.survey);
  });
  return all;
}

}  // namespace pulsegraph::grids::cpu
