#include <nanobind/stl/map.h>

#include "host/python/arrays.hpp"
#include "host/python/binding.hpp"
#include "sim/cuda/device.hpp"
#include "sim/failure.hpp"

namespace pulsegraph::python {
namespace {

void raise_as(const char* name, const std::exception& error) {
  const nb::object type = nb::module_::import_("pulsegraph.errors").attr(name);
  PyErr_SetString(type.ptr(), error.what());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const DeviceError& error) {
    raise_as("DeviceError", error);
  } catch (const sim::DeviceFailure& failure) {
    raise_as("DeviceError", failure);
  } catch (const VerificationError& error) {
    raise_as("VerificationError", error);
  }
}

}  // namespace

nb::object to_mask(const std::vector<Vertex>& members, Vertex vertices) {
  std::vector<std::uint8_t> mask(vertices);
  for (const Vertex v : members) mask[v] = 1;
  return to_array<std::uint8_t, bool>(std::move(mask));
}

nb::dict to_dict(Status status, const Report& report) {
  nb::dict seconds;
  seconds["build"_key] = report.seconds.build;
  seconds["solve"_key] = report.seconds.solve;
  seconds["verify"_key] = report.seconds.verify;
  nb::dict fields;
  fields["algorithm"_key] = report.algorithm;
  fields["device"_key] = report.device;
  fields["threads"_key] = report.threads;
  fields["verified"_key] = report.verified;
  fields["seconds"_key] = seconds;
  fields["counters"_key] = report.counters;
  fields["notes"_key] = report.notes;
  nb::dict outcome;
  outcome["status"_key] = name_of(status, run::statuses);
  outcome["report"_key] = fields;
  return outcome;
}

// Taking the lock may mean waiting for another thread, so it is done seldom, and only by the one
// that hears signals.
std::function<bool()> Run::stop_request() const {
  return [hears_signals = is_main_thread(), limit = time_limit, clock = clock,
          last_look = clock.seconds()]() mutable {
    constexpr double seconds_between_looks = 0.1;
    const double now = clock.seconds();
    if (hears_signals && now >= last_look + seconds_between_looks) {
      last_look = now;
      const nb::gil_scoped_acquire lock;
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
    }
    return has_interpreter_exited() || (limit && now >= *limit);
  };
}

}  // namespace pulsegraph::python

NB_MODULE(_core, module) {  // NOLINT: the macro's own names and parameters
  using namespace pulsegraph::python;
  nb::register_exception_translator(translate);
  follow_the_interpreter();
  find_numpy();

  module.attr("version") = PULSEGRAPH_VERSION;
  module.def("cuda_obstacle", [] { return pulsegraph::sim::cuda::device().obstacle; });
  nb::class_<Run>(module, "Run")
      .def(nb::init<std::string, std::string, int, bool, std::optional<double>>(),
           nb::arg("algorithm"), nb::arg("device"), nb::arg("threads"), nb::arg("verify"),
           nb::arg("time_limit").none());
  bind_arrays(module);
  bind_dense(module);
  bind_flows(module);
  bind_frames(module);
  bind_graphs(module);
  bind_grids(module);
  bind_matching(module);
}
