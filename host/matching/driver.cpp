// The driver: read the matrix in place, match greedily, complete the matching, and check it.
#include <fmt/format.h>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/certificates/bipartite_matching.hpp"
#include "host/matching/checked_pattern.hpp"
#include "host/matching/greedy.hpp"
#include "host/matching/push_relabel.hpp"
#include "host/run/driver.hpp"
#include "host/run/placement.hpp"

namespace pulsegraph {
namespace matching {
namespace {

void require_flat_integers(const Array& array, const std::string& name) {
  arrays::require_well_formed(array, name);
  if (array.shape.size() != 1 || arrays::is_float(array.type))
    throw InputError(name + " must be a flat array of integers");
}

void require_shapes(const SparseMatrix& matrix) {
  if (std::max(matrix.rows, matrix.columns) > most_vertices)
    throw InputError(fmt::format("the matrix has more than {} rows or columns", most_vertices));
  require_flat_integers(matrix.starts, "starts");
  require_flat_integers(matrix.indices, "indices");
  if (matrix.starts.size() != matrix.rows + 1) {
    throw InputError(fmt::format("{} rows need {} starts, but there are {}", matrix.rows,
                                 matrix.rows + 1, matrix.starts.size()));
  }
}

bool is_read_in_place_as(Array::Type type, const Array& array) {
  return array.type == type && !array.gpu && (array.strides.empty() || array.strides[0] == 1);
}

Array as_int64(const Array& array) {
  if (is_read_in_place_as(Array::Type::int64, array)) return array;
  return run::with_device_errors([&] { return arrays::entries_of<std::int64_t>(array); });
}

template <class Integer>
class MatchingDriver : public run::Driver<BipartiteMatchingResult> {
 public:
  MatchingDriver(const SparseMatrix& matrix, const BipartiteMatchingOptions& options)
      : Driver(options),
        placement_({Device::cpu, options.threads, {}}, false, report),
        pattern_(checked_pattern(matrix, static_cast<const Integer*>(matrix.starts.data),
                                 static_cast<const Integer*>(matrix.indices.data),
                                 placement_.threads())) {
    report.algorithm = "push-relabel";
    report.counters = {{"pushes", 0}, {"global_relabels", 0}};
  }

 private:
  BipartiteMatching solve() override {
    hooks.built();
    hooks.poll();
    BipartiteMatching matching;
    std::vector<Vertex> left_over = match_greedily(pattern_, matching, run::Poll(hooks));
    matching.row_in_cover.resize(pattern_.rows);
    matching.column_in_cover.resize(pattern_.columns);
    if (left_over.empty() || matching.value == pattern_.columns) {
      cover(matching, [](Vertex /*column*/) { return false; });
      return matching;
    }
    PushRelabel solver(pattern_, matching, std::move(left_over), placement_.threads(),
                       run::Poll(hooks));
    solver.run(report);
    cover(matching, [&](Vertex column) { return solver.is_dead(column); });
    return matching;
  }

  /// Takes the dead columns and the rows of the others, or all columns if none is free.
  template <class IsDead>
  void cover(BipartiteMatching& matching, IsDead is_dead) const {
    if (matching.value == pattern_.columns) {
      std::ranges::fill(matching.column_in_cover, 1);
      return;
    }
    for (Vertex column = 0; std::uint8_t & in_cover : matching.column_in_cover)
      in_cover = is_dead(column++) ? 1 : 0;
    std::ranges::transform(matching.column_of_row, matching.row_in_cover.begin(),
                           [&](Vertex mate) { return mate != unmatched && !is_dead(mate); });
  }

  Verdict check(BipartiteMatching& matching) override {
    return certificates::check_bipartite_matching(pattern_, matching, placement_.threads());
  }

  run::Placement placement_;
  structures::Pattern<Integer> pattern_;
};

}  // namespace
}  // namespace matching

BipartiteMatchingResult maximum_bipartite_matching(const SparseMatrix& matrix,
                                                   const BipartiteMatchingOptions& options) {
  using namespace matching;
  run::require_usable({Device::cpu, options.threads, {}});
  require_shapes(matrix);
  if (is_read_in_place_as(Array::Type::int32, matrix.starts) &&
      is_read_in_place_as(Array::Type::int32, matrix.indices))
    return MatchingDriver<std::int32_t>(matrix, options).run();
  const SparseMatrix wide{matrix.rows, matrix.columns, as_int64(matrix.starts),
                          as_int64(matrix.indices)};
  return MatchingDriver<std::int64_t>(wide, options).run();
}

}  // namespace pulsegraph
