#include "host/numbers/column.hpp"

#include <cmath>
#include <type_traits>

namespace pulsegraph::numbers {

Column::Column(SparseNumbers numbers)
    : kind_(Kind::sparse),
      size_(numbers.size()),
      stride_(1),
      owner_(std::make_shared<const SparseNumbers>(std::move(numbers))) {
  first_ = owner_.get();
}

Column Column::zeros(std::size_t size) {
  static constexpr Amount zero = 0;
  return Column(View<Amount>{&zero, size, 0});
}

std::vector<std::size_t> Column::infinite_places() const {
  std::vector<std::size_t> places;
  if (distinct_size() == 1 && !(*this)[0].is_infinite()) return places;
  for (std::size_t index = 0; index < size_; ++index) {
    const bool is_infinite = kind_ == Kind::doubles    ? std::isinf(stored<double>(index))
                             : kind_ == Kind::integers ? stored<Amount>(index) == infinite
                                                       : (*this)[index].is_infinite();
    if (is_infinite) places.push_back(index);
  }
  return places;
}

template <class Number>
Column Column::stored_with_zeros_at(std::span<const std::size_t> places) const {
  std::vector<Number> numbers(size_);
  for (std::size_t index = 0; index < size_; ++index) {
    if constexpr (std::is_same_v<Number, Dyadic>) {
      numbers[index] = (*this)[index];
    } else {
      numbers[index] = stored<Number>(index);
    }
  }
  for (const std::size_t index : places) numbers[index] = 0;
  return Column(std::is_same_v<Number, Dyadic> ? Kind::dyadic : kind_, std::move(numbers))
      .with_precision(precision_);
}

Column Column::with_zeros_at(std::span<const std::size_t> places) const {
  if (std::ranges::all_of(places, [&](std::size_t index) { return (*this)[index].is_zero(); }))
    return *this;
  if (kind_ == Kind::integers) return stored_with_zeros_at<Amount>(places);
  return kind_ == Kind::doubles ? stored_with_zeros_at<double>(places)
                                : stored_with_zeros_at<Dyadic>(places);
}

Column Column::times(const Dyadic& factor) const {
  if (factor == 1) return *this;
  if (distinct_size() == 1 && (*this)[0].is_zero()) return *this;
  std::vector<Dyadic> products = to_vector();
  for (Dyadic& product : products) product = product * factor;
  return Column(std::move(products)).with_precision(precision_);
}

std::vector<Dyadic> Column::to_vector() const {
  std::vector<Dyadic> numbers;
  numbers.reserve(size_);
  for (std::size_t index = 0; index < size_; ++index) numbers.push_back((*this)[index]);
  return numbers;
}

}  // namespace pulsegraph::numbers
