// Rounding down takes less than one step from each arc of the cut that is found, and any other cut
// is heavier by the residual capacities that it crosses. So an exact minimum cut crosses no
// residual edge that is wider than those steps together. Only the vertices that no such edges join
// to a terminal are in doubt, and they are cut again as an exact network of their own.
#include "host/exact/maxflow/float_max_flow.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

#include "host/exact/maxflow/refine_cut.hpp"
#include "host/exact/rounds.hpp"
#include "host/exact/whole.hpp"
#include "host/numbers/double_sum.hpp"
#include "host/structures/adjacency.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::exact {
namespace {

/// So many bits span the capacities at either terminal, which keeps the solvers within 64.
constexpr int terminal_bits = 61;
/// So many steps are the last bits of a double as large as the whole flow.
constexpr Amount noise_steps = Amount{1} << (terminal_bits - 51);
/// If the flow is this many bits below its bound, as when a huge capacity means "no limit", the
/// round is repeated on a finer step.
constexpr int most_unused_bits = 8;
/// Beyond this exponent, the factor that turns capacities into steps could overflow.
constexpr int most_step_exponent = 900;
/// Even in the largest network, a vertex that is off by this share of its flow is out of balance.
constexpr double most_noise = 0x1p-20;
/// A flow is left as it is if at most one vertex in so many is out of balance by more than noise.
constexpr Vertex vertices_per_unbalanced = 64;

class FloatMaxFlow {
 public:
  FloatMaxFlow(const Network& network, Terminals terminals, const MaxFlowOptions& options)
      : network_(network), source_(terminals.source), sink_(terminals.sink), options_(options) {}

  std::optional<Result> solve(bool cut_only) && {
    for (double bound = first_bound();;) {
      if (!solve_rounded(bound)) return std::nullopt;
      if (found_.solution.status != Status::optimal) return unfinished();
      const double reached = static_cast<double>(found_.solution.value + Total{arcs()}) * step_;
      if (std::ldexp(reached, most_unused_bits) >= bound) break;
      bound = 2 * reached;
    }
    side_.resize(network_.vertices);
    for (const Vertex v : found_.solution.source_side) side_[v] = 1;
    const Amount loss =
        std::ranges::count_if(network_.arcs, [&](Ends ends) { return crosses(ends); });
    if (!cut_again(certain_vertices(loss)))
      return Result{{.status = Status::stopped}, found_.report};

    Solution solution;
    if (!cut_only) {
      std::vector<double> flow = flow_in_doubles(loss + noise_steps);
      if (!is_balanced(flow)) return std::nullopt;
      solution.flow = Column(std::move(flow));
    }
    numbers::DoubleSum weight;
    for (std::size_t a = 0; a < arcs(); ++a) {
      if (crosses(network_.arcs[a])) weight.add(capacity(a));
    }
    solution.value = solution.flow_value = weight.take();
    for (Vertex v = 0; v < network_.vertices; ++v) {
      if (side_[v] != 0) solution.cut.push_back(v);
    }
    return Result{std::move(solution), std::move(found_.report)};
  }

 private:
  std::size_t arcs() const { return network_.arcs.size(); }
  double capacity(std::size_t a) const { return network_.upper.stored<double>(a); }
  bool crosses(Ends ends) const { return side_[ends.tail] > side_[ends.head]; }

  /// The capacities that leave the source and that enter the sink, with none counted above `limit`.
  std::pair<double, double> terminal_sums(double limit) const {
    std::pair<double, double> sums;
    for (std::size_t a = 0; a < arcs(); ++a) {
      if (network_.arcs[a].tail == source_) sums.first += std::min(capacity(a), limit);
      if (network_.arcs[a].head == sink_) sums.second += std::min(capacity(a), limit);
    }
    return sums;
  }

  /// Twice what can flow at most, which leaves room for the rounding of this sum.
  double first_bound() const {
    const auto [leaving, entering] = terminal_sums(std::numeric_limits<double>::infinity());
    if (std::isfinite(std::min(leaving, entering))) return 2 * std::min(leaving, entering);
    double all_finite = 0;
    for (std::size_t a = 0; a < arcs(); ++a)
      all_finite += std::isinf(capacity(a)) ? 0 : capacity(a);
    return 2 * all_finite;
  }

  /// Finite capacities are lowered to the bound. Returns false if no step serves.
  bool solve_rounded(double bound) {
    const auto [leaving, entering] = terminal_sums(bound);
    const double widest = std::max({leaving, entering, bound});
    if (bound == 0 || !std::isfinite(widest)) return false;
    const int exponent = std::ilogb(widest) + 1 - terminal_bits;
    if (std::abs(exponent) > most_step_exponent || std::ldexp(1, exponent) == step_) return false;
    step_ = std::ldexp(1, exponent);
    rounded_.arcs = sim::cpu::collect(arcs(), [&, per_step = 1 / step_](std::size_t a) {
      const auto steps = static_cast<Amount>(std::min(capacity(a), bound) * per_step);
      return Arc{network_.arcs[a].tail, network_.arcs[a].head,
                 std::isinf(capacity(a)) ? infinite : steps};
    });
    found_ = pulsegraph::max_flow(rounded_, options_);
    return true;
  }

  Result unfinished() {
    Reached reached = to_exact(std::exchange(found_.report.reached, {}));
    const Dyadic step = Dyadic::of_double(step_);
    if (reached.lower) reached.lower = *reached.lower * step;
    if (reached.upper) reached.upper = (*reached.upper + arcs()) * step;
    return {to_exact(std::move(found_.solution)), std::move(found_.report), std::move(reached)};
  }

  /// Read as unsigned, `infinite` is the widest capacity.
  std::uint64_t room(std::size_t a) const {
    return static_cast<std::uint64_t>(rounded_.arcs[a].capacity) -
           static_cast<std::uint64_t>(found_.solution.flow[a]);
  }

  /// A wide residual edge ties one end to the side of the other, if that is certain.
  struct Tie {
    Vertex from;
    Vertex to;
    bool holds;
  };

  /// It has no branch, since which way the ties of an arc go is as good as random.
  std::array<Tie, 2> ties_of(std::size_t a, Amount loss) const {
    const auto [tail, head] = network_.arcs[a];
    const std::array is_wide{found_.solution.flow[a] > loss,
                             room(a) > static_cast<std::uint64_t>(loss)};
    const bool is_within = side_[tail] == side_[head];
    return {{{tail, head, is_wide[side_[tail]] && is_within},
             {head, tail, is_wide[1 - side_[tail]] && is_within}}};
  }

  std::vector<std::uint8_t> certain_vertices(Amount loss) const {
    std::vector<std::uint8_t> is_certain(network_.vertices);
    is_certain[source_] = is_certain[sink_] = 1;
    // In a picture, this pass leaves few ties for the search.
    for (std::size_t a = 0; a < arcs(); ++a) {
      for (const Tie& tie : ties_of(a, loss))
        is_certain[tie.to] |=
            static_cast<std::uint8_t>(is_certain[tie.from] & static_cast<int>(tie.holds));
    }
    std::vector<Ends> ties;
    std::vector<Vertex> queue;
    for (std::size_t a = 0; a < arcs(); ++a) {
      if ((is_certain[network_.arcs[a].tail] & is_certain[network_.arcs[a].head]) != 0) continue;
      for (const auto [from, to, holds] : ties_of(a, loss)) {
        if (!holds || is_certain[to] != 0) continue;
        is_certain[to] = is_certain[from];
        is_certain[from] != 0 ? queue.push_back(to) : ties.push_back({from, to});
      }
    }
    const Adjacency adjacency(network_.vertices, ties.size(),
                              [&](std::size_t tie) { return ties[tie].tail; });
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const std::uint32_t tie : adjacency.leaving(queue[next])) {
        if (std::exchange(is_certain[ties[tie].head], 1) == 0) queue.push_back(ties[tie].head);
      }
    }
    return is_certain;
  }

  /// The certain vertices count as part of their terminals. Returns false if it was stopped.
  bool cut_again(const std::vector<std::uint8_t>& is_certain) {
    if (std::ranges::count(is_certain, 0) == 0) return true;
    constexpr Terminals terminals{1, 0};
    Vertex vertices = 2;
    std::vector<Vertex> place(network_.vertices);
    for (Vertex v = 0; v < network_.vertices; ++v)
      place[v] = is_certain[v] != 0 ? side_[v] : vertices++;
    std::vector<Ends> ends;
    std::vector<double> capacities;
    for (std::size_t a = 0; a < arcs(); ++a) {
      const auto [tail, head] = network_.arcs[a];
      if (is_certain[tail] != 0 && is_certain[head] != 0) continue;
      ends.push_back({place[tail], place[head]});
      capacities.push_back(capacity(a));
    }
    const Result rest = refine_cut(
        {vertices, Arcs(std::move(ends)), Column(std::move(capacities)), terminals}, options_);
    add_work(found_.report, rest.report);
    const std::vector<bool> inside = members(rest.solution.cut, vertices);
    for (Vertex v = 0; v < network_.vertices; ++v) side_[v] = inside[place[v]] ? 1 : 0;
    return rest.solution.status != Status::stopped;
  }

  /// An arc within `dust` steps of empty or of full is so exactly.
  std::vector<double> flow_in_doubles(Amount dust) const {
    return sim::cpu::collect(arcs(), [&](std::size_t a) {
      const auto [tail, head] = network_.arcs[a];
      const Amount steps = found_.solution.flow[a];
      if (side_[tail] != side_[head]) return side_[tail] != 0 ? capacity(a) : 0;
      const bool is_nearer_to_full = std::cmp_less(room(a), steps);
      if (is_nearer_to_full && std::cmp_less_equal(room(a), dust)) return capacity(a);
      return steps <= dust ? 0 : static_cast<double>(steps) * step_;
    });
  }

  /// Where a huge flow has made the step too coarse for the others, many vertices are not.
  bool is_balanced(const std::vector<double>& flow) const {
    std::vector<std::pair<double, double>> sent_and_received(network_.vertices);
    for (std::size_t a = 0; a < arcs(); ++a) {
      sent_and_received[network_.arcs[a].tail].first += flow[a];
      sent_and_received[network_.arcs[a].head].second += flow[a];
    }
    sent_and_received[source_] = sent_and_received[sink_] = {};
    // The more vertices share the flow, the fewer steps each of them has.
    const double noise = std::min(
        std::ldexp(std::pow(network_.vertices, 2), -Column::double_precision - 1), most_noise);
    const auto is_off = [=](const std::pair<double, double>& amounts) {
      return std::abs(amounts.first - amounts.second) > noise * amounts.first;
    };
    return std::ranges::count_if(sent_and_received, is_off) <=
           network_.vertices / vertices_per_unbalanced;
  }

  const Network& network_;
  Vertex source_;
  Vertex sink_;
  const MaxFlowOptions& options_;
  double step_ = 0;
  FlowNetwork rounded_{network_.vertices, source_, sink_};
  MaxFlowResult found_;
  /// 1 on the source's side, and 0 on the sink's.
  std::vector<std::uint8_t> side_;
};

}  // namespace

std::optional<Result> float_max_flow(const Network& network, MaxFlowOptions options) {
  if (network.upper.kind() != Column::Kind::doubles || network.upper.precision() == 0)
    return std::nullopt;
  options.progress = nullptr;
  const bool cut_only = std::exchange(options.cut_only, false);
  return FloatMaxFlow(network, network.terminals.value_or(Terminals{}), options).solve(cut_only);
}

}  // namespace pulsegraph::exact
