// Moves vectors into and out of either machine.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "sim/portable.hpp"

namespace pulsegraph::testing {

using sim::Count;
using sim::FieldOf;
using sim::Index;
using sim::Range;

template <class Machine, class T>
FieldOf<Machine, T> to_field(Machine& machine, const std::vector<T>& values) {
  const auto uploaded = machine.upload(std::span<const T>(values));
  FieldOf<Machine, T> field(values.size());
  const T* const from = uploaded.data();
  T* const to = field.data();
  machine.for_each(static_cast<Index>(values.size()), [=] SIM_FN(Index p) { to[p] = from[p]; });
  machine.wait();
  return field;
}

template <class Machine, class Field>
auto to_vector(Machine& machine, Field field) {
  const auto [values] = machine.download(std::move(field));
  return std::vector(values.data(), values.data() + values.size());
}

}  // namespace pulsegraph::testing
