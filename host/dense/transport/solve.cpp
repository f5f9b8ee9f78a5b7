#include "host/dense/transport/solve.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "host/certificates/exact_flows.hpp"
#include "host/certificates/matrix.hpp"
#include "host/dense/cpu/simplex.hpp"
#include "host/dense/transport/generation.hpp"
#include "host/exact/mincost/refine_amounts.hpp"
#include "host/run/driver.hpp"

namespace pulsegraph::dense {
namespace {

using numbers::Column;

/// Supplies that add up to 0, as whole numbers of one step that still do.
struct WholeSupplies {
  std::vector<Total> steps;
  Dyadic step = 1;
  /// All that rounding has moved.
  Dyadic moved;

  explicit WholeSupplies(const Column& supply) : steps(supply.size()) {
    Dyadic total;
    supply.for_each_nonzero([&](std::size_t /*v*/, const Dyadic& amount) { total += abs(amount); });
    if (total.is_zero()) return;
    step = Dyadic::power_of_two(total.top_bit() - cpu::amount_bits);
    supply.for_each_nonzero([&](std::size_t v, const Dyadic& amount) {
      const Dyadic size = floor_quotient(abs(amount), step);
      steps[v] = size.to_total().value_or(0) * amount.sign();
      moved += abs(amount) - size * step;
    });
    const Total off = std::accumulate(steps.begin(), steps.end(), Total{0});
    *std::ranges::max_element(steps) -= off;
    moved += abs(amount_of(off));
  }

  Dyadic amount_of(Total count) const { return Dyadic::of_total(count) * step; }
};

MinCostOptions for_general_solver(const Shift& shift) {
  return {.device = Device::cpu,
          .threads = shift.threads,
          .verify = false,
          .stop = shift.hooks.poller()};
}

class DenseTransport {
 public:
  DenseTransport(cpu::Core& core, TransportNetwork& transport, const Shift& shift)
      : core_(core),
        transport_(transport),
        network_(transport.problem.network),
        solution_(transport.solution),
        noise_(network_),
        options_(for_general_solver(shift)) {}

  void solve() {
    const std::optional<Column> balanced = noise_.balanced(network_.supply);
    if (!balanced) {
      // No arc is needed to see that.
      solve_on_its_arcs(transport_, options_);
      return;
    }
    const WholeSupplies supplies(*balanced);
    cpu::Basis basis = cpu::solve_by_simplex(core_, supplies.steps);
    const bool is_feasible = basis.shortage.rows.empty();
    take(basis, supplies);
    // With costs that were cut off, the lists may have missed a way out of the shortage.
    if (!is_feasible && basis.has_exact_costs && accept_shortage(basis.shortage, *balanced)) return;
    const bool has_flow = is_feasible && settle_amounts(supplies);
    const bool has_wild_prices = has_flow && has_huge_idle_arc();
    if (has_wild_prices) solution_.price.assign(network_.vertices, 0);
    if (!has_flow || has_wild_prices || !basis.has_exact_costs)
      generate_arcs(core_, transport_, has_flow, options_);
  }

 private:
  void take(cpu::Basis& basis, const WholeSupplies& supplies) {
    std::vector<exact::Ends> arcs;
    flow_ = exact::Flow(basis.pairs.size());
    for (const auto& [row, column, amount] : basis.pairs) {
      if (amount > 0) flow_.set(arcs.size(), supplies.amount_of(amount));
      arcs.push_back({row, core_.matrix.rows() + column});
    }
    transport_.add_arcs(core_.matrix, arcs);
    solution_.price = std::move(basis.prices);
  }

  /// Returns false if rounding or noise might explain it.
  bool accept_shortage(const Shortage& shortage, const Column& balanced) {
    std::vector<Vertex> cut = shortage.rows;
    for (const Vertex column : shortage.columns) cut.push_back(core_.matrix.rows() + column);
    exact::Balance inside;
    for (const Vertex v : cut) inside.add(balanced[v], balanced.precision());
    if (inside.sum <= noise_.slack(inside) * 2) return false;
    solution_ = {.status = Status::infeasible, .cut = std::move(cut)};
    if (noise_.is_present()) solution_.moved_supply = balanced;
    return true;
  }

  /// Makes the flow on the basis exact and free of dust. Returns false if it takes other arcs.
  bool settle_amounts(const WholeSupplies& supplies) {
    std::optional<exact::Settled> settled;
    if (noise_.is_present() || !supplies.moved.is_zero())
      settled = exact::settle(network_, flow_, noise_.largest_dust() + supplies.moved, noise_);
    if (!settled && (supplies.moved.is_zero() || may_leave_tails(supplies))) {
      settled = {flow_};
      if (noise_.totals_differ()) {
        settled->moved_supply = Column::of(network_.vertices, [&](std::size_t v) {
          return supplies.amount_of(supplies.steps[v]);
        });
      }
    }
    if (!settled) return false;
    solution_.value = cost_of(settled->flow);
    solution_.flow = Column(std::move(settled->flow));
    solution_.moved_supply = std::move(settled->moved_supply);
    return true;
  }

  Dyadic cost_of(const exact::Flow& flow) const {
    Dyadic cost;
    for (const Index arc : flow.listed()) cost += network_.cost[arc] * flow[arc];
    return cost;
  }

  bool may_leave_tails(const WholeSupplies& supplies) const {
    const Matrix& matrix = core_.matrix;
    const Dyadic dearest_path = Dyadic::of_double(matrix.survey().largest()) * network_.vertices;
    // The general solver would have an arc for each pair, and take several rounds.
    constexpr std::size_t least_rounds = 4;
    return exact::are_tails_costly(least_rounds * matrix.rows() * matrix.columns()) &&
           exact::are_tails_invisible(noise_, supplies.moved, dearest_path, cost_of(flow_));
  }

  /// An arc of the basis that carries nothing may cost 1e18. Its prices would drown all others.
  bool has_huge_idle_arc() const {
    constexpr double huge_ratio = 0x1p20;
    double in_use = 0;
    double idle = 0;
    for (std::size_t arc = 0; arc < network_.arcs.size(); ++arc) {
      double& largest = solution_.flow.is_zero(arc) ? idle : in_use;
      largest = std::max(largest, std::abs(network_.cost.approximate(arc)));
    }
    return in_use > 0 && idle / huge_ratio > in_use;
  }

  cpu::Core& core_;
  TransportNetwork& transport_;
  const exact::Network& network_;
  exact::Solution& solution_;
  exact::Noise noise_;
  MinCostOptions options_;
  /// On the arcs of the basis.
  exact::Flow flow_;
};

/// The network's own checker proves the flow on its arcs, and the matrix's that no other matters.
void require_proof(const Matrix& matrix, const TransportNetwork& transport, Shift& shift) {
  const run::Stopwatch clock;
  const exact::Solution& solution = transport.solution;
  Verdict verdict = certificates::verify_min_cost(transport.problem.network, solution);
  if (verdict.valid() && solution.status == Status::optimal) {
    const auto first_toll = solution.price.begin() + matrix.rows();
    std::vector<Dyadic> column_prices(first_toll, solution.price.end());
    for (Dyadic& price : column_prices) price = -price;
    verdict =
        certificates::check_prices(matrix, {solution.price.begin(), first_toll}, column_prices);
  } else if (verdict.valid() && !solution.cut.empty()) {
    verdict = certificates::check_confinement(matrix, shortage_in(solution, matrix.rows()), false);
  }
  run::require_valid(verdict, shift.report);
  shift.seconds_to_verify += clock.seconds();
}

}  // namespace

Index transport_list_length(Index rows, Index columns) {
  // A plan has about rows + columns entries, so the rows of a wide matrix need more.
  constexpr Index least = 12;
  return std::max(least, std::min(least * (rows + columns) / (2 * rows), 4 * least));
}

TransportNetwork solve_dense_transport(const Matrix& matrix, Shortlists lists, Column supplies,
                                       const MatrixOptions& options, Shift& shift) {
  shift.counters.row_scans += matrix.rows();
  cpu::Core core(matrix, std::move(lists), shift.counters, shift.hooks);
  TransportNetwork transport = TransportNetwork::without_arcs(std::move(supplies));
  DenseTransport(core, transport, shift).solve();
  if (options.verify) require_proof(matrix, transport, shift);
  return transport;
}

TransportNetwork solve_sparse_transport(const Matrix& matrix, const Shortlists& lists,
                                        Column supplies, const MatrixOptions& options, Shift& shift,
                                        Report& report) {
  std::vector<exact::Ends> arcs;
  arcs.reserve(lists.entries.size());
  for (Index row = 0; row < matrix.rows(); ++row) {
    for (const Entry& entry : lists.of(row)) arcs.push_back({row, matrix.rows() + entry.column});
  }
  TransportNetwork transport = TransportNetwork::without_arcs(std::move(supplies));
  transport.add_arcs(matrix, arcs);
  MinCostOptions general = for_general_solver(shift);
  general.device = options.device;
  general.gpu = options.gpu;
  if (options.algorithm == MatrixAlgorithm::simplex) general.algorithm = MinCostAlgorithm::simplex;
  report = solve_on_its_arcs(transport, general);
  report.seconds = {};
  if (options.verify) require_proof(matrix, transport, shift);
  return transport;
}

Shortage shortage_in(const exact::Solution& solution, Index rows) {
  Shortage shortage;
  for (const Vertex v : solution.cut)
    (v < rows ? shortage.rows : shortage.columns).push_back(v < rows ? v : v - rows);
  return shortage;
}

}  // namespace pulsegraph::dense
