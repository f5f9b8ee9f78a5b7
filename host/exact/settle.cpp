#include "host/exact/settle.hpp"
#include "host/structures/leaders.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

namespace pulsegraph::exact {
namespace {

class Settlement {
 public:
  Settlement(const Network& network, Flow flow, const Noise& noise)
      : network_(network),
        noise_(noise),
        flow_(std::move(flow)),
        leader_(network.vertices),
        tree_links_(network.vertices) {
    std::iota(leader_.begin(), leader_.end(), 0);
  }

  std::optional<Settled> run(const Dyadic& doubt, const std::vector<bool>& source_side) && {
    if (network_.terminals) fill_cut(source_side);
    std::vector<DoubtfulArc> doubtful = join_wide_arcs(doubt);
    weigh_trees();
    join_where_needed(std::move(doubtful));
    Settled settled;
    if (!balance_trees(settled.moved_supply) || !send_along_trees()) return std::nullopt;
    settled.flow = std::move(flow_);
    return settled;
  }

 private:
  struct DoubtfulArc {
    std::uint32_t arc;
    /// How far it was from its nearer bound.
    Dyadic room;
  };

  /// At a leaf, the exclusive or of all arcs is the only one.
  struct TreeLinks {
    std::uint32_t count = 0;
    std::uint32_t arcs_xor = 0;
  };

  bool is_terminal(Vertex v) const {
    return network_.terminals && (v == network_.terminals->source || v == network_.terminals->sink);
  }

  Vertex tree_of(Vertex v) { return structures::leader_of(v, leader_); }

  /// A terminal always leads its tree.
  void join(std::uint32_t a) {
    const auto [tail, head] = network_.arcs[a];
    Vertex kept = tree_of(tail);
    Vertex other = tree_of(head);
    if (kept == other) return;
    if (is_terminal(other) || (!is_terminal(kept) && other < kept)) std::swap(kept, other);
    leader_[other] = kept;
    if (!balance_.empty()) balance_[kept].add(balance_[other]);
    for (const Vertex v : {tail, head})
      tree_links_[v] = {tree_links_[v].count + 1, tree_links_[v].arcs_xor ^ a};
  }

  void fill_cut(const std::vector<bool>& source_side) {
    for (std::size_t a = 0; a < network_.arcs.size(); ++a) {
      const auto [tail, head] = network_.arcs[a];
      if (source_side[tail] == source_side[head]) continue;
      Dyadic bound = source_side[tail] ? network_.upper[a] : network_.lower[a];
      if (bound != flow_[a]) flow_.set(a, std::move(bound));
    }
  }

  /// Puts the other free arcs at their nearer bounds, and returns them.
  std::vector<DoubtfulArc> join_wide_arcs(const Dyadic& doubt) {
    std::vector<DoubtfulArc> doubtful;
    for (const std::uint32_t a : flow_.listed()) {
      const Dyadic below = flow_[a] - network_.lower[a];
      const Dyadic above = network_.upper[a] - flow_[a];
      const bool is_low = below <= above;
      const Dyadic& room = is_low ? below : above;
      if (room > doubt) {
        join(a);
      } else if (!room.is_zero()) {
        doubtful.push_back({a, room});
        flow_.set(a, is_low ? network_.lower[a] : network_.upper[a]);
      }
    }
    return doubtful;
  }

  void weigh_trees() {
    excess_ = excesses(network_, flow_);
    balance_.resize(network_.vertices);
    if (noise_.is_present()) weigh_noise();
    for (Vertex v = 0; v < network_.vertices; ++v) balance_[v].sum = excess_[v];
    for (Vertex v = 0; v < network_.vertices; ++v) {
      if (tree_of(v) != v) balance_[tree_of(v)].add(balance_[v]);
    }
  }

  /// The amounts that meet at a vertex are its supply and the bounds that its arcs are at.
  void weigh_noise() {
    for (Vertex v = 0; v < network_.vertices; ++v)
      balance_[v].add(network_.supply[v], network_.supply.precision());
    for (const std::uint32_t a : flow_.listed()) {
      const Column& bound = flow_[a] == network_.lower[a] ? network_.lower : network_.upper;
      const auto [tail, head] = network_.arcs[a];
      if (flow_[a] != bound[a] || tree_of(tail) == tree_of(head)) continue;
      for (const Vertex v : {tail, head})
        balance_[v].add(flow_[a], precision_of_bound(flow_[a], bound.precision()));
    }
    for (const Balance& at_vertex : balance_) rounding_.push_back(at_vertex.rounding);
  }

  bool is_closed(Vertex tree) const { return is_terminal(tree) || noise_.is_dust(balance_[tree]); }

  /// An arc between two trees that both balance without it carried only dust.
  void join_where_needed(std::vector<DoubtfulArc> doubtful) {
    std::ranges::sort(doubtful, [](const DoubtfulArc& one, const DoubtfulArc& other) {
      return one.room != other.room ? one.room > other.room : one.arc < other.arc;
    });
    // Joining can upset a tree that was closed, so the arcs that were passed over get another look.
    for (std::size_t before = 0; before != doubtful.size();) {
      before = doubtful.size();
      std::erase_if(doubtful, [&](const DoubtfulArc& candidate) {
        const auto [tail, head] = network_.arcs[candidate.arc];
        if (is_closed(tree_of(tail)) && is_closed(tree_of(head))) return false;
        join(candidate.arc);
        return true;
      });
    }
  }

  /// Shares out what each tree is off by among its vertices, if that is only noise.
  bool balance_trees(std::optional<Column>& moved_supply) {
    const auto is_off = [&](Vertex tree) { return !is_terminal(tree) && balance_[tree].sum != 0; };
    std::vector<Dyadic> supply;
    for (Vertex tree = 0; tree < network_.vertices; ++tree) {
      if (leader_[tree] != tree || !is_off(tree)) continue;
      if (!is_closed(tree) && abs(balance_[tree].sum) > noise_.slack(balance_[tree])) return false;
      if (supply.empty()) supply = network_.supply.to_vector();
    }
    if (supply.empty()) return true;

    // The noisiest vertex of a tree takes what the shares leave.
    std::vector<Vertex> noisiest = leader_;
    std::vector<Dyadic> shared(network_.vertices);
    const auto move = [&](Vertex v, const Dyadic& share) {
      supply[v] -= share;
      excess_[v] -= share;
    };
    for (Vertex v = 0; v < network_.vertices; ++v) {
      const Vertex tree = tree_of(v);
      if (!is_off(tree)) continue;
      const Dyadic share = share_of(balance_[tree], rounding_[v]);
      move(v, share);
      shared[tree] += share;
      if (rounding_[v] > rounding_[noisiest[tree]]) noisiest[tree] = v;
    }
    for (Vertex tree = 0; tree < network_.vertices; ++tree) {
      if (leader_[tree] == tree && is_off(tree))
        move(noisiest[tree], balance_[tree].sum - shared[tree]);
    }
    moved_supply = Column(std::move(supply));
    return true;
  }

  /// Each leaf passes its excess on, and leaves its tree.
  bool send_along_trees() {
    for (Vertex start = 0; start < network_.vertices; ++start) {
      for (Vertex v = start; tree_links_[v].count == 1 && !is_terminal(v);) {
        const std::uint32_t a = std::exchange(tree_links_[v], {}).arcs_xor;
        const auto [tail, head] = network_.arcs[a];
        const Vertex next = v == tail ? head : tail;
        Dyadic sent = v == tail ? flow_[a] + excess_[v] : flow_[a] - excess_[v];
        if (sent < network_.lower[a] || sent > network_.upper[a]) return false;
        flow_.set(a, std::move(sent));
        excess_[next] += excess_[v];
        tree_links_[next] = {tree_links_[next].count - 1, tree_links_[next].arcs_xor ^ a};
        v = next;
      }
    }
    return true;
  }

  const Network& network_;
  const Noise& noise_;
  Flow flow_;
  std::vector<Vertex> leader_;
  std::vector<TreeLinks> tree_links_;
  std::vector<Dyadic> excess_;
  /// That of each tree, at its leader.
  std::vector<Balance> balance_;
  /// That of the amounts at each vertex.
  std::vector<Dyadic> rounding_;
};

}  // namespace

std::optional<Settled> settle(const Network& network, Flow flow, const Dyadic& doubt,
                              const Noise& noise, const std::vector<bool>& source_side) {
  return Settlement(network, std::move(flow), noise).run(doubt, source_side);
}

}  // namespace pulsegraph::exact
