// Maximum bipartite matching for Python.
#include "host/python/arrays.hpp"
#include "pulsegraph/bipartite_matching.hpp"

namespace pulsegraph::python {
namespace {

/// As int32, `unmatched` is -1. The run must have no time limit, since no status is returned.
nb::object mates_of(std::size_t rows, std::size_t columns, const Array& starts,
                    const Array& indices, bool of_rows, const Run& run) {
  const BipartiteMatchingOptions options{run.threads, run.verify, run.stop_request()};
  BipartiteMatching matching = unlocked([&] {
    return maximum_bipartite_matching({rows, columns, starts, indices}, options).solution;
  });
  return to_array<Vertex, std::int32_t>(
      std::move(of_rows ? matching.column_of_row : matching.row_of_column));
}

}  // namespace

void bind_matching(nb::module_& module) { module.def("bipartite_mates", mates_of); }

}  // namespace pulsegraph::python
