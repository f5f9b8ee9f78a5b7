// Assignment and transport for Python.
#include <nanobind/stl/variant.h>

#include "host/dense/algorithms.hpp"
#include "host/dense/assignment.hpp"
#include "host/dense/transport/driver.hpp"
#include "host/python/arrays.hpp"

namespace pulsegraph::python {
namespace {

/// A batch of floats has one array of values and the largest bound, where integers have a list.
template <class Solution>
void add_value(const Solution& found, nb::dict& outcome) {
  if (found.row_prices.shape.size() == 1) {
    outcome["value"_key] = to_python(found.value);
    return;
  }
  if (!found.values.empty() && found.values.front().exact) {
    outcome["values"_key] = to_python(found.values);
    return;
  }
  std::vector<double> values;
  double error_bound = 0;
  for (const ArraySum& sum : found.values) {
    values.push_back(sum.nearest);
    error_bound = std::max(error_bound, sum.error_bound);
  }
  outcome["value"_key] = nb::make_tuple(to_array(std::move(values)), error_bound);
}

template <class Solution>
nb::dict priced_outcome(const Solution& found, const Report& report) {
  nb::dict outcome = to_dict(found.status, report);
  if (found.status == Status::infeasible) {
    const Shortage& shortage = found.shortage;
    outcome["shortage"_key] = nb::make_tuple(shortage.problem, shortage.rows, shortage.columns);
  }
  if (found.status != Status::optimal) return outcome;
  add_value(found, outcome);
  outcome["row_prices"_key] = python::to_python(found.row_prices);
  outcome["column_prices"_key] = python::to_python(found.column_prices);
  return outcome;
}

nb::dict assign(const CostMatrix& cost, bool maximize, const Run& run) {
  const auto [found, report] = run(MatrixOptions{.maximize = maximize}, dense::algorithms(),
                                   [&](const auto& options) { return assignment(cost, options); });
  nb::dict outcome = priced_outcome(found, report);
  if (found.status != Status::optimal) return outcome;
  outcome["rows"_key] = python::to_python(found.rows);
  outcome["columns"_key] = python::to_python(found.columns);
  return outcome;
}

/// The rows and the columns, or None if the problem is infeasible.
nb::object assign_pairs(const CostMatrix& cost, bool maximize, const Run& run) {
  const auto [found, report] =
      run(MatrixOptions{.maximize = maximize}, dense::algorithms(),
          [&](const auto& options) { return dense::assigned_pairs(cost, options); });
  if (found.status != Status::optimal) return nb::none();
  return nb::make_tuple(python::to_python(found.rows), python::to_python(found.columns));
}

nb::dict ship(const Array& supply, const Array& demand, const CostMatrix& cost, bool maximize,
              std::optional<int> precision, const Run& run) {
  const auto [found, report] =
      run(MatrixOptions{.maximize = maximize}, dense::algorithms(), [&](const auto& options) {
        return dense::transport(supply, demand, cost, options, precision);
      });
  nb::dict outcome = priced_outcome(found, report);
  outcome["totals"_key] = nb::make_tuple(found.supplied, found.demanded);
  if (found.status != Status::optimal) return outcome;
  outcome["plan"_key] = python::to_python(found.plan);
  outcome["amount_error"_key] = found.amount_error;
  return outcome;
}

}  // namespace

void bind_dense(nb::module_& module) {
  nb::class_<SparseMatrix>(module, "SparseMatrix")
      .def(nb::init<std::size_t, std::size_t, Array, Array, Array>());
  module.def("assignment", assign);
  module.def("assigned_pairs", assign_pairs);
  module.def("transport", ship, nb::arg("supply"), nb::arg("demand"), nb::arg("cost"),
             nb::arg("maximize"), nb::arg("precision").none(), nb::arg("run"));
}

}  // namespace pulsegraph::python
