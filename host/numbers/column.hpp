// A number for each arc or vertex. It is read where it lies and in the form that it was given in,
// and always comes out exact.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "host/numbers/dyadic.hpp"

namespace pulsegraph::numbers {

/// Numbers of which most are 0, as the flows of a dense problem are.
class SparseNumbers {
 public:
  explicit SparseNumbers(std::size_t size = 0) : slot_(size) {}

  std::size_t size() const { return slot_.size(); }
  const Dyadic& operator[](std::size_t index) const { return values_[slot_[index]]; }
  /// The indices that have been set, if only to 0.
  std::span<const std::uint32_t> listed() const { return listed_; }

  void set(std::size_t index, Dyadic value) {
    if (slot_[index] != 0) {
      values_[slot_[index]] = std::move(value);
      return;
    }
    slot_[index] = static_cast<std::uint32_t>(values_.size());
    listed_.push_back(static_cast<std::uint32_t>(index));
    values_.push_back(std::move(value));
  }

 private:
  /// All other indices share the slot 0.
  std::vector<std::uint32_t> slot_;
  std::vector<Dyadic> values_{Dyadic()};
  std::vector<std::uint32_t> listed_;
};

/// Copies share their numbers.
class Column {
 public:
  enum class Kind : std::uint8_t { integers, doubles, dyadic, sparse };

  /// An array that belongs to the caller. A stride of 0 repeats one number.
  template <class Number>
  struct View {
    const Number* first;
    std::size_t size;
    std::ptrdiff_t stride_in_bytes = sizeof(Number);
  };

  static constexpr int double_precision = std::numeric_limits<double>::digits;

  Column() = default;
  /// Among integers, `infinite` stands for infinity.
  explicit Column(View<Amount> view) : Column(Kind::integers, view) {}
  Column(View<double> view, int precision) : Column(Kind::doubles, view) { precision_ = precision; }
  explicit Column(std::vector<Amount> integers) : Column(Kind::integers, std::move(integers)) {}
  explicit Column(std::vector<double> doubles) : Column(Kind::doubles, std::move(doubles)) {}
  explicit Column(std::vector<Dyadic> numbers) : Column(Kind::dyadic, std::move(numbers)) {}
  explicit Column(SparseNumbers numbers);
  static Column zeros(std::size_t size);

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Kind kind() const { return kind_; }
  /// Where the first number lies.
  const void* data() const { return first_; }
  /// So many leading numbers show all that the column holds.
  std::size_t distinct_size() const { return stride_ == 0 && size_ > 0 ? 1 : size_; }

  [[gnu::always_inline]] Dyadic operator[](std::size_t index) const {
    if (kind_ == Kind::doubles) return Dyadic::of_double(stored<double>(index));
    if (kind_ == Kind::dyadic) return static_cast<const Dyadic*>(first_)[index];
    if (kind_ == Kind::sparse) return (*static_cast<const SparseNumbers*>(first_))[index];
    const auto value = stored<Amount>(index);
    return value == infinite ? Dyadic::infinity() : Dyadic(value);
  }

  /// A double of the same sign that is right but for its last bit, or infinite. A number too small
  /// for a double comes out as a tiny one. This is enough to settle most comparisons, and far
  /// faster.
  [[gnu::always_inline]] double approximate(std::size_t index) const {
    if (kind_ == Kind::doubles) return stored<double>(index);
    if (kind_ == Kind::dyadic) return static_cast<const Dyadic*>(first_)[index].approximate();
    if (kind_ == Kind::sparse)
      return (*static_cast<const SparseNumbers*>(first_))[index].approximate();
    const auto value = stored<Amount>(index);
    return value == infinite ? std::numeric_limits<double>::infinity() : static_cast<double>(value);
  }

  /// The entry of a column of integers, or of doubles.
  template <class Number>
  Number stored(std::size_t index) const {
    Number value{};
    const std::ptrdiff_t offset = static_cast<std::ptrdiff_t>(index) * stride_;
    std::memcpy(&value, static_cast<const char*>(first_) + offset, sizeof value);
    return value;
  }

  /// The significant bits of the floats that these numbers were rounded to, or 0 if they are exact.
  int precision() const { return precision_; }
  Column with_precision(int precision) const {
    Column same = *this;
    same.precision_ = precision;
    return same;
  }

  [[gnu::always_inline]] bool is_zero(std::size_t index) const {
    if (kind_ == Kind::sparse) return (*static_cast<const SparseNumbers*>(first_))[index].is_zero();
    return approximate(index) == 0;
  }

  /// Calls visit(index, number), in no particular order.
  template <class Visit>
  void for_each_nonzero(Visit visit) const {
    const auto look_at = [&](std::size_t index) {
      if (const Dyadic number = (*this)[index]; !number.is_zero()) visit(index, number);
    };
    if (kind_ == Kind::sparse) {
      std::ranges::for_each(static_cast<const SparseNumbers*>(first_)->listed(), look_at);
    } else {
      for (std::size_t index = 0; index < size_; ++index) look_at(index);
    }
  }

  /// The exact numbers number_at(index), as integers if they all fit. Equal entries must give equal
  /// numbers.
  template <class NumberAt>
  Column transformed(NumberAt number_at) const {
    Column result = of(distinct_size(), number_at);
    if (result.size_ < size_ && result.kind_ == Kind::dyadic)
      return Column(std::vector<Dyadic>(size_, result[0]));
    if (result.size_ < size_) result.stride_ = 0;
    result.size_ = size_;
    return result;
  }

  /// The same for each index below `size`.
  template <class NumberAt>
  static Column of(std::size_t size, NumberAt number_at) {
    std::vector<Amount> integers;
    integers.reserve(size);
    for (std::size_t index = 0; index < size; ++index) {
      const std::optional<Amount> integer = number_at(index).to_amount();
      if (!integer) break;
      integers.push_back(*integer);
    }
    if (integers.size() == size) return Column(std::move(integers));
    std::vector<Dyadic> numbers;
    numbers.reserve(size);
    for (std::size_t index = 0; index < size; ++index) numbers.push_back(number_at(index));
    return Column(std::move(numbers));
  }

  std::vector<std::size_t> infinite_places() const;
  Column with_zeros_at(std::span<const std::size_t> places) const;
  Column times(const Dyadic& factor) const;
  std::vector<Dyadic> to_vector() const;
  /// In the quickest kind that holds them all, and with the noise of the noisiest.
  friend Column concatenated(std::span<const Column> pieces);

 private:
  template <class Number>
  Column(Kind kind, View<Number> view)
      : kind_(kind), first_(view.first), size_(view.size), stride_(view.stride_in_bytes) {}

  template <class Number>
  Column(Kind kind, std::vector<Number> numbers)
      : Column(kind, View<Number>{numbers.data(), numbers.size()}) {
    owner_ = std::make_shared<const std::vector<Number>>(std::move(numbers));
  }

  template <class Number>
  Column stored_with_zeros_at(std::span<const std::size_t> places) const;

  Kind kind_ = Kind::integers;
  int precision_ = 0;
  const void* first_ = nullptr;
  std::size_t size_ = 0;
  std::ptrdiff_t stride_ = 0;
  std::shared_ptr<const void> owner_;
};

}  // namespace pulsegraph::numbers
