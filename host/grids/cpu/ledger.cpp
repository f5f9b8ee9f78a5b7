#include "host/grids/cpu/ledger.hpp"

#include <algorithm>
#include <concepts>
#include <limits>
#include <mutex>
#include <numeric>

#include "host/arrays/arrays.hpp"
#include "host/numbers/double_sum.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::grids::cpu {
namespace {

using numbers::Dyadic;

/// Exact sums of runs, which leave out infinite weights. take() starts a new one.
template <class Number>
class RunSum;

template <>
class RunSum<std::int64_t> {
 public:
  /// The halves of a run's numbers cannot overflow, and are added in vectors.
  void add(const std::int64_t* weights, std::size_t size) {
    sum_ += sim::cpu::vectorized([=] {
      constexpr std::int64_t half = std::int64_t{1} << 32U;
      std::int64_t low = 0;
      std::int64_t high = 0;
      for (std::size_t at = 0; at < size; ++at) {
        const std::int64_t weight = weights[at] == infinite ? 0 : weights[at];
        low += weight & (half - 1);
        high += weight >> 32U;
      }
      return Total{high} * half + low;
    });
  }

  Dyadic take() { return Dyadic::of_total(std::exchange(sum_, 0)); }

 private:
  Total sum_ = 0;
};

template <>
class RunSum<double> {
 public:
  /// Most links are not paid, and which are is too random to branch on.
  void add(double* weights, std::size_t size) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < size; ++at) {
      const double weight = weights[kept] = weights[at];
      kept += static_cast<std::size_t>(weight != 0) &
              static_cast<std::size_t>(weight <= std::numeric_limits<double>::max());
    }
    for (const double weight : std::span(weights, kept)) sum_.add(weight);
  }

  Dyadic take() { return sum_.take(); }

 private:
  numbers::DoubleSum sum_;
};

/// The payments that steps do not tell truly.
struct Untrue {
  std::int64_t ceilings = 0;
  std::int64_t rounded = 0;
};

using Enter = std::function<void(Index grid, const Dyadic& sum, Untrue)>;

/// Adds up what the runs of one thread pay.
template <class Number>
class Payments {
 public:
  Payments(const Problem& problem, const Scale& scale, const std::uint8_t* sides,
           const Enter& enter)
      : problem_(problem), scale_(scale), sides_(sides), enter_(enter) {}

  template <class ForEachRun>
  void add_all(ForEachRun for_each_run) {
    for_each_run([this](const Run& run) {
      if (problem_.grid_of(run.first) != grid_) close_grid();
      grid_ = problem_.grid_of(run.first);
      add(run);
    });
    close_grid();
  }

 private:
  static constexpr bool is_rounded = std::same_as<Number, double>;

  void close_grid() { enter_(grid_, sum_.take(), std::exchange(untrue_, {})); }

  void add(const Run& run) {
    read(problem_.sink, run, inside_.data());
    read(problem_.source, run, outside_.data());
    add_paid(run.size, pay_terminals(sides_ + run.first, run.size));
    for (const Link& link : problem_.links) {
      run.find_pairs(link, End::cell, pairs_);
      if (pairs_.size == 0) continue;
      const std::uint8_t* const side = sides_ + pairs_.first;
      if (std::equal(side, side + pairs_.size, side + link.step)) continue;
      read(link.forth, pairs_, inside_.data());
      read(link.back, pairs_, outside_.data());
      add_paid(pairs_.size, pay_links(side, side + link.step, pairs_.size));
    }
  }

  void add_paid(Index size, Untrue more) {
    sum_.add(paid_.data(), size);
    untrue_ = {untrue_.ceilings + more.ceilings, untrue_.rounded + more.rounded};
  }

  Untrue pay_terminals(const std::uint8_t* side, std::size_t size) {
    return sim::cpu::vectorized([=, this, scale = scale_] {
      Untrue found;
      for (std::size_t at = 0; at < size; ++at) {
        const Number inside = inside_[at];
        const Number outside = outside_[at];
        const Number paid = side[at] != 0 ? inside : outside;
        const Number spared = side[at] != 0 ? outside : inside;
        found.ceilings += scale.pull(paid, spared) == scale.pull_ceiling ? 1 : 0;
        if constexpr (is_rounded)
          found.rounded += int{paid > spared} & int{!scale.keeps_pull(paid, spared)};
        paid_[at] = paid;
      }
      return found;
    });
  }

  Untrue pay_links(const std::uint8_t* side, const std::uint8_t* beyond, std::size_t size) {
    return sim::cpu::vectorized([=, this, scale = scale_] {
      Untrue found;
      for (std::size_t at = 0; at < size; ++at) {
        const Number inside = inside_[at];
        const Number outside = outside_[at];
        const Number if_cut = side[at] != 0 ? inside : outside;
        const Number paid = side[at] != beyond[at] ? if_cut : 0;
        found.ceilings += scale.link(paid) == scale.link_ceiling ? 1 : 0;
        if constexpr (is_rounded) found.rounded += scale.keeps_link(paid) ? 0 : 1;
        paid_[at] = paid;
      }
      return found;
    });
  }

  const Problem& problem_;
  Scale scale_;
  const std::uint8_t* sides_;
  const Enter& enter_;
  Index grid_ = 0;
  RunSum<Number> sum_;
  Untrue untrue_;
  Run pairs_;
  /// What a cell would pay on the source's side, what on the other, and what it does pay.
  Buffer<Number> inside_;
  Buffer<Number> outside_;
  Buffer<Number> paid_;
};

}  // namespace

Ledger::Ledger(const Problem& problem, const Runs& runs, const Scale& scale, int threads)
    : runs_(runs),
      scale_(scale),
      threads_(threads),
      mask_(arrays::allocate(Array::Type::uint8, problem.shape)),
      is_withdrawn_(runs.count(), true),
      withdrawn_(runs.count()),
      values_(problem.grids) {
  std::iota(withdrawn_.begin(), withdrawn_.end(), 0);
}

std::uint8_t* Ledger::sides() const { return arrays::writable<std::uint8_t>(mask_); }

void Ledger::withdraw(const Problem& problem, std::span<const Index> runs) {
  const std::size_t earlier = withdrawn_.size();
  for (const Index run : runs) {
    if (!is_withdrawn_[run]) withdrawn_.push_back(run);
    is_withdrawn_[run] = true;
  }
  book(problem, std::span(withdrawn_).subspan(earlier), -1);
}

void Ledger::enter_all(const Problem& problem) {
  book(problem, withdrawn_, 1);
  for (const Index run : withdrawn_) is_withdrawn_[run] = false;
  withdrawn_.clear();
}

void Ledger::book(const Problem& problem, std::span<const Index> runs, int sign) {
  if (runs.empty()) return;
  std::mutex booking;
  const Enter enter = [&](Index grid, const Dyadic& sum, Untrue untrue) {
    const std::scoped_lock lock(booking);
    values_[grid] += sum * sign;
    ceilings_ += sign * untrue.ceilings;
    rounded_ += sign * untrue.rounded;
  };
  runs_.share_out(threads_, runs, [&](auto for_each_run) {
    if (problem.has_floats)
      return Payments<double>(problem, scale_, sides(), enter).add_all(for_each_run);
    Payments<std::int64_t>(problem, scale_, sides(), enter).add_all(for_each_run);
  });
}

}  // namespace pulsegraph::grids::cpu
