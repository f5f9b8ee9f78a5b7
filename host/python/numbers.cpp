#include "host/python/numbers.hpp"

#include <algorithm>
#include <cstddef>

#include "host/numbers/floating/answers.hpp"

namespace pulsegraph::python {
namespace {

using numbers::Column;
using numbers::Dyadic;

/// Python limits the length of decimal digits, but not of these.
constexpr int hexadecimal = 16;

template <class Number>
using Array = nb::ndarray<const Number, nb::ndim<1>, nb::device::cpu>;

template <class Number>
Column::View<Number> view_of(const Array<Number>& array) {
  return {array.data(), array.size(),
          array.stride(0) * static_cast<std::ptrdiff_t>(sizeof(Number))};
}

Dyadic to_dyadic(nb::handle integer) {
  if (Amount small = 0; nb::try_cast(integer, small)) return small;
  return Dyadic::of_digits(nb::cast<std::string>(integer.attr("__format__")("x")), hexadecimal);
}

/// A ratio with the denominator 0 is infinite.
Numbers of_ratios(const nb::list& ratios, int precision) {
  std::vector<Dyadic> numerators;
  std::vector<Dyadic> denominators;
  for (const nb::handle ratio : ratios) {
    const Dyadic denominator = to_dyadic(ratio[1]);
    numerators.push_back(denominator.is_zero() ? Dyadic::infinity() : to_dyadic(ratio[0]));
    denominators.push_back(std::max(denominator, Dyadic(1)));
  }
  floating::Quotients common = floating::on_common_denominator(std::move(numerators), denominators);
  common.numerators = common.numerators.with_precision(precision);
  return {std::move(common)};
}

nb::object to_integer(const Dyadic& whole) {
  if (const std::optional<Amount> small = whole.to_amount()) return nb::int_(*small);
  return nb::steal(PyLong_FromString(whole.digits(hexadecimal).c_str(), nullptr, hexadecimal));
}

/// The array shares the integers, which nothing else uses from then on.
nb::object to_integer_array(const Column& integers) {
  return to_array(new Column(integers),
                  const_cast<Amount*>(static_cast<const Amount*>(integers.data())),
                  integers.size());
}

}  // namespace

void bind_numbers(nb::module_& module) {
  nb::class_<Numbers>(module, "Numbers")
      .def_static("of_integers",
                  [](const Array<Amount>& array) {
                    return Numbers{{Column(view_of(array))}, nb::ndarray<nb::ro>(array)};
                  })
      .def_static("of_floats",
                  [](const Array<double>& array, int precision) {
                    return Numbers{{Column(view_of(array), precision)}, nb::ndarray<nb::ro>(array)};
                  })
      .def_static("of_ratios", of_ratios);
}

Form form_named(const std::string& name) {
  if (name == "int") return Form::integers;
  return name == "float" ? Form::floats : Form::ratios;
}

nb::object to_number(const Dyadic& number, const Dyadic& unit, Form form, std::string_view what) {
  if (form == Form::integers) return to_integer(number);
  if (form == Form::floats) return nb::float_(floating::rounded(number, unit, what));
  const Dyadic common = common_divisor(number, unit);
  return nb::make_tuple(to_integer(floor_quotient(number, common)),
                        to_integer(floor_quotient(unit, common)));
}

nb::object to_numbers(const Column& column, const Dyadic& unit, Form form, std::string_view what) {
  if (form == Form::floats) return to_array(floating::rounded(column, unit, what));
  if (form == Form::integers) {
    if (column.kind() == Column::Kind::integers) return to_integer_array(column);
    std::vector<Amount> narrow = sim::cpu::zeros<Amount>(column.size(), 1);
    bool all_fit = true;
    column.for_each_nonzero([&](std::size_t index, const Dyadic& number) {
      narrow[index] = number.to_amount().value_or(0);
      all_fit = all_fit && narrow[index] != 0;
    });
    if (all_fit) return to_array(std::move(narrow));
  }
  nb::list all;
  for (std::size_t index = 0; index < column.size(); ++index)
    all.append(to_number(column[index], unit, form, what));
  return all;
}

}  // namespace pulsegraph::python
