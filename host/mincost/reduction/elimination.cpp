#include "host/mincost/reduction/elimination.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "host/mincost/arcs_by_vertex.hpp"
#include "host/run/poll.hpp"

namespace pulsegraph::mincost::reduction {
namespace {

/// What is left must be copied, and may lose a form that suits an algorithm. A smaller gain would
/// not repay that.
constexpr std::size_t most_arcs_for_each_reduced = 2;

/// A long chain is worth it however few arcs it has, because the algorithms take quadratic time on
/// it. The measure is how far the vertices that go are from the loose ends, summed over them all.
constexpr std::size_t depth_for_each_arc = 16;

/// One pass, which ends early on most networks that have no such vertex.
bool has_vertex_of_two_neighbours(Index vertices, std::span<const InputArc> arcs) {
  constexpr Index many = nowhere - 1;
  const Field<std::array<Index, 2>> seen(vertices, {nowhere, nowhere});
  Index with_few = vertices;
  const auto meet = [&](Index v, Index w) {
    auto& [first, second] = seen[v];
    if (second == many || first == w || second == w) return;
    if (second != nowhere) --with_few;
    (first == nowhere ? first : second) = second == nowhere ? w : many;
  };
  for (const InputArc& arc : arcs) {
    if (!arc.is_open()) continue;
    meet(arc.tail, arc.head);
    meet(arc.head, arc.tail);
    if (with_few == 0) return false;
  }
  return std::ranges::any_of(seen.span(), [](const auto& neighbours) {
    return neighbours[0] != nowhere && neighbours[1] != many;
  });
}

class Eliminator {
 public:
  Eliminator(Index vertices, std::span<const InputArc> arcs, Chains chains)
      : degree_(vertices), depth_(vertices) {
    bundle(arcs);
    list_bundles();
    if (chains == Chains::any) return;
    dearest_.resize(bundles_.size());
    for (Index bundle = 0; bundle < bundles_.size(); ++bundle) {
      for (Index a = plan_.first_arc[bundle]; a != nowhere; a = plan_.next_arc[a])
        dearest_[bundle] = std::max(dearest_[bundle], std::abs(arcs[a].cost));
    }
  }

  /// Leaves go first, since they cost least. Then it follows a chain from wherever it last was, so
  /// that one bundle grows while the others are still small.
  void eliminate(run::Poll poll) {
    for (auto v = static_cast<Index>(degree_.size()); v-- > 0;) consider(v);
    while (!leaves_.empty() || !links_.empty()) {
      GrowingField<Index>& waiting = leaves_.empty() ? links_ : leaves_;
      const Index v = waiting.back();
      waiting.pop_back();
      if (degree_[v] > 0) take_out(v);
      poll(plan_.steps.size());
    }
  }

  std::optional<Elimination> plan_if_worthwhile() && {
    // Costs are limited only in place of a plan that was worthwhile.
    const bool is_deep = total_depth_ > depth_for_each_arc * plan_.next_arc.size();
    if (is_deep || !dearest_.empty()) return std::move(plan_);
    std::vector<bool> takes_part(bundles_.size());
    std::size_t arcs = 0;
    for (const Elimination::Step& step : plan_.steps) {
      for (const Index bundle : {step.kept, step.absorbed}) {
        if (bundle == nowhere || takes_part[bundle]) continue;
        takes_part[bundle] = true;
        for (Index a = plan_.first_arc[bundle]; a != nowhere; a = plan_.next_arc[a]) ++arcs;
      }
    }
    if (arcs * most_arcs_for_each_reduced < plan_.next_arc.size()) return std::nullopt;
    return std::move(plan_);
  }

 private:
  /// The bundle between two vertices is looked for in the shorter list, unless both are longer.
  static constexpr Index longest_list_to_scan = 32;

  struct End {
    Index vertex;
    /// Where that vertex lists the bundle.
    Index slot;
  };
  using Bundle = std::array<End, 2>;

  /// Sorts the arcs by their lower ends, so that each vertex can tell which have the same higher
  /// one.
  void bundle(std::span<const InputArc> arcs) {
    struct Rising {
      Index higher_end;
      Index arc;
    };
    const ArcsByVertex<Rising> sorted(
        static_cast<Index>(degree_.size()), arcs,
        [](const InputArc& arc) { return std::min(arc.tail, arc.head); },
        [&](Index a) {
          return Rising{std::max(arcs[a].tail, arcs[a].head), a};
        });

    const Field<Index> latest_to(degree_.size(), nowhere);
    plan_.next_arc = Field<Index>(arcs.size());
    plan_.first_arc.reserve(sorted.size());
    bundles_.reserve(sorted.size());
    for (Index v = 0; v < degree_.size(); ++v) {
      const std::size_t first_of_v = bundles_.size();
      for (const auto [w, arc] : sorted[v]) {
        if (latest_to[w] == nowhere || latest_to[w] < first_of_v) {
          latest_to[w] = static_cast<Index>(bundles_.size());
          bundles_.push_back({{{v, degree_[v]++}, {w, degree_[w]++}}});
          plan_.first_arc.push_back(nowhere);
        }
        plan_.next_arc[arc] = std::exchange(plan_.first_arc[latest_to[w]], arc);
      }
    }
  }

  void list_bundles() {
    first_slot_.resize(degree_.size() + 1);
    std::partial_sum(degree_.begin(), degree_.end(), first_slot_.begin() + 1);
    slots_ = Field<Index>(first_slot_.back());
    for (Index bundle = 0; bundle < bundles_.size(); ++bundle) {
      for (End& end : bundles_[bundle]) slots_[end.slot += first_slot_[end.vertex]] = bundle;
    }
    is_indexed_.resize(degree_.size());
  }

  /// A slot whose bundle is gone holds `nowhere`.
  std::span<Index> slots(Index v) const {
    return slots_.span().subspan(first_slot_[v], first_slot_[v + 1] - first_slot_[v]);
  }

  End far_end(Index bundle, Index v) const {
    return bundles_[bundle][bundles_[bundle][0].vertex == v ? 1 : 0];
  }

  void consider(Index v) {
    if (degree_[v] == 1) leaves_.push_back(v);
    if (degree_[v] == 2) links_.push_back(v);
  }

  void detach(End end) {
    slots_[end.slot] = nowhere;
    --degree_[end.vertex];
  }

  void take_out(Index v) {
    Index kept = nowhere;
    Index absorbed = nowhere;
    for (const Index bundle : slots(v)) {
      if (bundle != nowhere) absorbed = std::exchange(kept, bundle);
    }
    if (absorbed != nowhere && !add_costs(kept, absorbed)) return;
    degree_[v] = 0;
    total_depth_ += depth_[v];
    plan_.steps.push_back({v, kept, absorbed});
    const End one = far_end(kept, v);
    deepen(one.vertex, v);
    if (absorbed == nowhere) {
      detach(one);
    } else {
      const End other = far_end(absorbed, v);
      deepen(other.vertex, v);
      connect(kept, one, other);
      consider(other.vertex);
    }
    consider(one.vertex);
  }

  void deepen(Index neighbour, Index gone) {
    depth_[neighbour] = std::max(depth_[neighbour], depth_[gone] + 1);
  }

  /// False if costs are limited, and the sum would not fit.
  bool add_costs(Index kept, Index absorbed) {
    if (dearest_.empty()) return true;
    if (dearest_[kept] > INT64_MAX - dearest_[absorbed]) return false;
    dearest_[kept] += dearest_[absorbed];
    return true;
  }

  void connect(Index bundle, End one, End other) {
    if (const Index twin = find_or_enter(one.vertex, other.vertex, bundle); twin != bundle) {
      plan_.steps.push_back({nowhere, twin, bundle});
      if (!dearest_.empty()) dearest_[twin] = std::max(dearest_[twin], dearest_[bundle]);
      detach(one);
      detach(other);
      return;
    }
    bundles_[bundle] = {one, other};
    slots_[other.slot] = bundle;
  }

  /// The bundle that joins v and w already, or else `bundle`.
  Index find_or_enter(Index v, Index w, Index bundle) {
    if (slots(v).size() > slots(w).size()) std::swap(v, w);
    const auto key = [v](Index other) {
      return std::uint64_t{std::min(v, other)} << 32U | std::max(v, other);
    };
    if (slots(v).size() <= longest_list_to_scan) {
      const auto found = std::ranges::find_if(slots(v), [&](Index listed) {
        return listed != nowhere && far_end(listed, v).vertex == w;
      });
      return found == slots(v).end() ? bundle : *found;
    }
    if (!is_indexed_[v]) {
      is_indexed_[v] = true;
      for (const Index listed : slots(v)) {
        if (listed == nowhere) continue;
        const Index other = far_end(listed, v).vertex;
        if (slots(other).size() > longest_list_to_scan) between_hubs_.emplace(key(other), listed);
      }
    }
    return between_hubs_.emplace(key(w), bundle).first->second;
  }

  Elimination plan_;
  GrowingField<Bundle> bundles_;
  /// The number of neighbours, or 0 once a vertex is out.
  GrowingField<Index> degree_;
  /// The longest run of steps that has led up to each vertex.
  GrowingField<Index> depth_;
  std::size_t total_depth_ = 0;
  /// A bound on each bundle's slopes. It is empty unless they are limited.
  GrowingField<std::int64_t> dearest_;
  GrowingField<Index> first_slot_;
  Field<Index> slots_;
  /// The vertices with one neighbour and with two. A vertex may be listed again, or be out already.
  GrowingField<Index> leaves_;
  GrowingField<Index> links_;
  /// It has the bundles from each indexed hub to other hubs, and all new ones between hubs.
  std::unordered_map<std::uint64_t, Index> between_hubs_;
  std::vector<bool> is_indexed_;
};

}  // namespace

std::optional<Elimination> plan_elimination(Index vertices, std::span<const InputArc> arcs,
                                            Chains chains, const kernels::Hooks& hooks) {
  if (!has_vertex_of_two_neighbours(vertices, arcs)) return std::nullopt;
  Eliminator eliminator(vertices, arcs, chains);
  eliminator.eliminate(run::Poll(hooks));
  return std::move(eliminator).plan_if_worthwhile();
}

}  // namespace pulsegraph::mincost::reduction
