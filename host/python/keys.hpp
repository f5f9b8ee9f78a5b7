// Keys for the dicts that the bindings return, as in `outcome["value"_key] = 1`.
//
// For a plain literal, Python would decode, hash and intern a new string at every call.
#pragma once

#include <nanobind/nanobind.h>

#include <algorithm>
#include <array>
#include <cstddef>

namespace pulsegraph::python {

template <std::size_t size>
struct Literal {
  constexpr Literal(const char (&text)[size]) { std::copy_n(text, size, letters.begin()); }

  std::array<char, size> letters{};
};

/// The string is made once, and lasts as long as the process. The caller must hold the lock.
template <Literal name>
nanobind::handle operator""_key() {
  static PyObject* key = nullptr;
  if (key == nullptr) key = PyUnicode_InternFromString(name.letters.data());
  if (key == nullptr) throw nanobind::python_error();
  return key;
}

}  // namespace pulsegraph::python
