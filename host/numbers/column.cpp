#include "host/numbers/column.hpp"

#include <cmath>
#include <type_traits>

namespace pulsegraph::numbers {
namespace {

bool holds_doubles(const Column& column) {
  if (column.kind() == Column::Kind::doubles) return true;
  for (std::size_t index = 0; index < column.distinct_size(); ++index) {
    const double nearest = column.approximate(index);
    if (nearest < -std::numeric_limits<double>::max() ||
        Dyadic::of_double(nearest) != column[index])
      return false;
  }
  return true;
}

}  // namespace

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

Column concatenated(std::span<const Column> pieces) {
  using Kind = Column::Kind;
  std::size_t size = 0;
  int precision = 0;
  bool are_zeros = true;
  bool are_integers = true;
  for (const Column& piece : pieces) {
    size += piece.size();
    if (piece.empty()) continue;
    if (piece.precision() > 0 && (precision == 0 || piece.precision() < precision))
      precision = piece.precision();
    are_zeros = are_zeros && piece.distinct_size() == 1 && piece.is_zero(0);
    are_integers = are_integers && piece.kind() == Kind::integers;
  }
  const auto joined = [&](auto number_at) {
    std::vector<decltype(number_at(Column(), 0))> numbers;
    numbers.reserve(size);
    for (const Column& piece : pieces) {
      for (std::size_t index = 0; index < piece.size(); ++index)
        numbers.push_back(number_at(piece, index));
    }
    return Column(std::move(numbers)).with_precision(precision);
  };
  if (are_zeros && are_integers) return Column::zeros(size);
  if (are_integers)
    return joined([](const Column& piece, std::size_t at) { return piece.stored<Amount>(at); });
  if (precision > 0 && std::ranges::all_of(pieces, holds_doubles))
    return joined([](const Column& piece, std::size_t at) { return piece.approximate(at); });
  return joined([](const Column& piece, std::size_t at) { return piece[at]; });
}

std::vector<Dyadic> Column::to_vector() const {
  std::vector<Dyadic> numbers;
  numbers.reserve(size_);
  for (std::size_t index = 0; index < size_; ++index) numbers.push_back((*this)[index]);
  return numbers;
}

}  // namespace pulsegraph::numbers
