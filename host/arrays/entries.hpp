// Reads the entries of an array, whatever their type and order, as int64 or as doubles.
#pragma once

#include <concepts>
#include <limits>
#include <string>
#include <vector>

#include "host/numbers/dyadic.hpp"
#include "pulsegraph/array.hpp"

namespace pulsegraph::arrays {

/// Infinity stays infinity.
template <class Number, class Entry>
Number converted(Entry entry) {
  if constexpr (std::same_as<Entry, Amount> && std::same_as<Number, double>)
    return entry == infinite ? std::numeric_limits<double>::infinity() : static_cast<double>(entry);
  return static_cast<Number>(entry);
}

/// A copy on the host, with the last index running fastest. Floats can only be read as doubles.
template <class Number>
std::vector<Number> entries_of(const Array& array);

/// The indices of the entry at this position, as in "[1, 0]". They count from `first`, if given.
std::string index_of(std::size_t position, const Shape& shape, const Shape& first = {});

struct Allowed {
  bool negative = false;
  bool infinite = false;
};

/// Throws InputError for the first entry that is NaN, minus infinity, or not allowed, such as
/// "sink[1, 1] is nan, which is not a number". For a part of an array, `first` has the indices
/// at which it begins.
void require_entries(const Array& array, const std::string& name, Allowed allowed,
                     const Shape& first = {});

/// Whether no entry is an integer that is too long for a double. The second throws InputError if
/// one is.
bool is_exact_as_doubles(const Array& array);
void require_exact_as_doubles(const Array& array, const std::string& name);

/// Throws InputError if the array has no numbers, or the wrong number of strides.
void require_well_formed(const Array& array, const std::string& name);

/// `what` names the sum, in case it is beyond all doubles.
ArraySum rounded_sum(const numbers::Dyadic& sum, bool has_floats, const char* what);

}  // namespace pulsegraph::arrays
