// Numbers on their way between Python and the exact solvers.
#pragma once

#include <string>
#include <string_view>

#include "host/numbers/floating/problem.hpp"
#include "host/python/binding.hpp"

namespace pulsegraph::python {

/// A column, which keeps alive the array that it reads.
struct Numbers {
  floating::Quotients quotients;
  nb::ndarray<nb::ro> array{};
};

void bind_numbers(nb::module_& module);

/// How a group of results goes back. It follows the numbers that they were computed from.
enum class Form : std::uint8_t { integers, floats, ratios };

Form form_named(const std::string& name);

/// An int, a float, or a pair of ints. `what` names the number, in case no float holds it.
nb::object to_number(const numbers::Dyadic& number, const numbers::Dyadic& unit, Form form,
                     std::string_view what);

/// An array of int64 or of floats where that can hold the numbers, and otherwise a list.
nb::object to_numbers(const numbers::Column& column, const numbers::Dyadic& unit, Form form,
                      std::string_view what);

}  // namespace pulsegraph::python
