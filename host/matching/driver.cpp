// The driver: read the matrix in place, match greedily, complete the matching, and check it.
#include "host/run/driver.hpp"
#include "host/arrays/checked_pattern.hpp"
#include "host/certificates/bipartite_matching.hpp"
#include "host/matching/greedy.hpp"
#include "host/matching/push_relabel.hpp"
#include "host/run/placement.hpp"

namespace pulsegraph {
namespace matching {
namespace {

template <class Integer>
class MatchingDriver : public run::Driver<BipartiteMatchingResult> {
 public:
  MatchingDriver(const SparseMatrix& matrix, const BipartiteMatchingOptions& options)
      : Driver(options),
        placement_({Device::cpu, options.threads, {}}, false, report),
        pattern_(arrays::checked_pattern<Integer>(matrix, placement_.threads())) {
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
  const SparseMatrix plain = arrays::with_plain_indices(matrix);
  if (plain.indices.type == Array::Type::int32)
    return MatchingDriver<std::int32_t>(plain, options).run();
  return MatchingDriver<std::int64_t>(plain, options).run();
}

}  // namespace pulsegraph
