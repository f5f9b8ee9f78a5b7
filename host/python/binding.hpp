// What the parts of the Python module share. The package checks and converts the user's data, and
// hands over plain arrays.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "host/python/interpreter.hpp"
#include "host/python/keys.hpp"
#include "host/python/numpy.hpp"
#include "host/run/names.hpp"
#include "host/run/placement.hpp"
#include "host/run/stopwatch.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::python {

namespace nb = nanobind;

using sim::cpu::collect;

using Integers = nb::ndarray<const std::int64_t, nb::ndim<1>, nb::device::cpu>;

void bind_dense(nb::module_& module);
void bind_flows(nb::module_& module);
void bind_frames(nb::module_& module);
void bind_graphs(nb::module_& module);
void bind_grids(nb::module_& module);
void bind_matching(nb::module_& module);

/// The array deletes `kept` when it is done with the values, which belong to that.
template <class Owner, class Element>
nb::object to_array(Owner* kept, Element* values, std::size_t size) {
  const nb::capsule owner(kept,
                          [](void* pointer) noexcept { delete static_cast<Owner*>(pointer); });
  if (is_cheaper_to_copy(size * sizeof(Element)))
    return numpy_copy(values, nb::dtype<Element>(), {&size, 1});
  return with_usual_dtype(
      nb::cast(nb::ndarray<nb::numpy, Element, nb::ndim<1>>(values, {size}, owner)),
      nb::dtype<Element>());
}

template <class T, class Element = T>
nb::object to_array(std::vector<T> values) {
  auto* const kept = new std::vector<T>(std::move(values));
  return to_array(kept, reinterpret_cast<Element*>(kept->data()), kept->size());
}

nb::object to_mask(const std::vector<Vertex>& members, Vertex vertices);

/// The "status", and as "report" a dict with the fields of Python's Report.
nb::dict to_dict(Status status, const Report& report);

/// Returns work(), without the interpreter's lock.
template <class Work>
auto unlocked(Work work) {
  std::optional<decltype(work())> result;
  without_the_lock([&] { result.emplace(work()); });
  return *std::move(result);  // NOLINT(bugprone-unchecked-optional-access): set, or it threw
}

/// The settings that all solvers take.
struct Run {
  std::string algorithm;
  std::string device;
  int threads;
  bool verify;
  /// It counts from when the settings are made, and so includes converting the input.
  std::optional<double> time_limit;
  run::Stopwatch clock{};

  template <class Options, class Algorithms>
  Options applied_to(Options options, const Algorithms& algorithms) const {
    options.algorithm = run::choice_named("algorithm", algorithm, algorithms);
    run::read_device(device, options.device, options.gpu);
    options.threads = threads;
    options.verify = verify;
    options.stop = stop_request();
    return options;
  }

  /// Returns solve(options), without the interpreter's lock. Throws what a signal handler raises.
  template <class Options, class Algorithms, class Solve>
  auto operator()(const Options& options, const Algorithms& algorithms, Solve solve) const {
    return unlocked([&, applied = applied_to(options, algorithms)] { return solve(applied); });
  }

  std::function<bool()> stop_request() const;
};

}  // namespace pulsegraph::python
