#include "host/grids/expansion/metric.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"

namespace pulsegraph::grids {
namespace {

/// `Sum` holds the sum of two entries.
template <class Number, class Sum>
class MetricTest {
 public:
  MetricTest(const Array& pairwise, Number noise_for_one)
      : entries_(arrays::entries_of<Number>(pairwise)),
        labels_(pairwise.shape.front()),
        noise_(noise_for_one * std::ranges::max(entries_)) {}

  void run() const {
    for (std::size_t a = 0; a < labels_; ++a) {
      if (at(a, a) > noise_ || at(a, a) < -noise_) refuse(a, a, "and not 0");
      for (std::size_t b = 0; b < labels_; ++b) test_pair(a, b);
    }
    for (std::size_t a = 0; a < labels_; ++a) {
      for (std::size_t via = 0; via < labels_; ++via) test_detours(a, via);
    }
  }

 private:
  Number at(std::size_t a, std::size_t b) const { return entries_[a * labels_ + b]; }

  [[noreturn]] void refuse(std::size_t a, std::size_t b, const std::string& fault) const {
    throw InputError(
        fmt::format("pairwise is not a metric: pairwise[{}, {}] is {}, {}", a, b, at(a, b), fault));
  }

  void test_pair(std::size_t a, std::size_t b) const {
    if (at(a, b) < -noise_) refuse(a, b, "which is negative");
    if (Sum{at(a, b)} > Sum{at(b, a)} + noise_)
      refuse(a, b, fmt::format("but pairwise[{}, {}] is {}", b, a, at(b, a)));
  }

  void test_detours(std::size_t a, std::size_t via) const {
    for (std::size_t b = 0; b < labels_; ++b) {
      // The sum has the noise of both its terms.
      if (Sum{at(a, b)} <= Sum{at(a, via)} + at(via, b) + 2 * noise_) continue;
      refuse(a, b,
             fmt::format("which is more than the {} + {} by way of the label {}", at(a, via),
                         at(via, b), via));
    }
  }

  std::vector<Number> entries_;
  std::size_t labels_;
  Number noise_;
};

}  // namespace

void require_metric(const Array& pairwise, std::size_t labels) {
  arrays::require_well_formed(pairwise, "pairwise");
  if (const Shape square{labels, labels}; pairwise.shape != square) {
    throw InputError(fmt::format("pairwise has the shape {}, but the {} labels of unary need {}",
                                 arrays::in_brackets(pairwise.shape), labels,
                                 arrays::in_brackets(square)));
  }
  arrays::require_entries(pairwise, "pairwise", {.negative = true});
  if (!arrays::is_float(pairwise.type)) return MetricTest<Amount, Total>(pairwise, 0).run();
  // So many roundings of the largest entry are taken for noise.
  constexpr double roundings = 16;
  const double epsilon = pairwise.type == Array::Type::float32
                             ? std::numeric_limits<float>::epsilon()
                             : std::numeric_limits<double>::epsilon();
  // Where all entries are noise, nothing sets its size but the number 1.
  const std::vector<double> entries = arrays::entries_of<double>(pairwise);
  if (std::ranges::all_of(
          entries, [&](double entry) { return entry <= 0 && entry >= -roundings * epsilon; }))
    return;
  MetricTest<double, double>(pairwise, roundings * epsilon).run();
}

template <class Number>
std::vector<Number> distances_of(const Array& pairwise) {
  std::vector<Number> distances = arrays::entries_of<Number>(pairwise);
  for (Number& distance : distances) distance = std::max<Number>(distance, 0);
  for (std::size_t at = 0; at < distances.size(); at += pairwise.shape.front() + 1)
    distances[at] = 0;
  return distances;
}

template std::vector<Amount> distances_of(const Array&);
template std::vector<double> distances_of(const Array&);

}  // namespace pulsegraph::grids
