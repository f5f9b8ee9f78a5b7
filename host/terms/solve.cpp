#include "host/terms/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "host/certificates/flow_terms.hpp"
#include "host/exact/solve.hpp"
#include "host/run/driver.hpp"
#include "host/terms/restatement.hpp"
#include "sim/random.hpp"

namespace pulsegraph::terms {
namespace {

/// Checks them, sorts them, and drops those that are repeated.
void settle_terminals(Task& task, const Notation& notation) {
  if (task.sources.empty() || task.sinks.empty())
    throw InputError(task.sources.empty() ? "there is no source" : "there is no sink");
  for (std::vector<Vertex>* const some : {&task.sources, &task.sinks}) {
    std::ranges::sort(*some);
    some->erase(std::unique(some->begin(), some->end()), some->end());
    if (some->back() >= task.given.vertices) {
      throw InputError(fmt::format("the {} {} is not one of the {} vertices",
                                   some == &task.sinks ? "sink" : "source", some->back(),
                                   task.given.vertices));
    }
  }
  for (const Vertex source : task.sources) {
    if (std::ranges::binary_search(task.sinks, source))
      throw InputError(
          fmt::format("vertex {} is both a source and a sink", notation.label(source)));
  }
}

void require_vertex_capacities(const Task& task) {
  const Column& limits = task.vertex_capacity.numerators;
  if (!limits.empty() && limits.size() != task.given.vertices) {
    throw InputError(fmt::format("there are capacities for {} vertices, but the network has {}",
                                 limits.size(), task.given.vertices));
  }
  for (std::size_t v = 0; v < limits.size(); ++v) {
    if (limits.approximate(v) < 0)
      throw InputError(fmt::format("vertex {} has a negative capacity", v));
  }
}

// Flow would go back and forth along such an edge, or would have no direction to keep its bound in.
void require_undirected_costs(const floating::Given& given, const Notation& notation) {
  for (std::size_t a = 0; a < given.arcs.size(); ++a) {
    const bool has_bound = !given.lower.numerators.is_zero(a);
    if (!has_bound && given.cost.numerators.approximate(a) >= 0) continue;
    throw InputError(fmt::format("edge {} has a {}, which only a directed arc may have",
                                 notation.first_name + static_cast<Total>(a),
                                 has_bound ? "lower bound" : "negative cost"));
  }
}

/// A sum of hashes shows whether each arc has a twin, without a sort.
void note_if_listed_both_ways(const Task& task, Report& report) {
  if (!task.undirected) return;
  const auto hash = [](Vertex v, Vertex w) {
    return sim::Random(std::uint64_t{v} << 32U | w).next();
  };
  std::uint64_t balance = 0;
  bool has_edges = false;
  for (const auto [tail, head] : task.given.arcs) {
    balance += hash(tail, head) - hash(head, tail);
    has_edges = has_edges || tail != head;
  }
  if (has_edges && balance == 0)
    report.notes.emplace_back(
        "every edge is listed in both directions, so as undirected it counts twice");
}

Restatement restated(Task& task) {
  if (task.is_plain()) return Restatement(task);
  floating::Given& given = task.given;
  if (task.has_terminals()) require_no_supplies(given.supply);
  std::array amounts{given.upper, given.lower, given.supply, task.vertex_capacity};
  share_denominator(amounts);
  std::tie(given.upper, given.lower, given.supply, task.vertex_capacity) = std::tuple_cat(amounts);
  return Restatement(task);
}

bool has_floats(const Task& task) {
  const floating::Given& given = task.given;
  return std::ranges::any_of(
      std::array{&given.upper, &given.lower, &given.cost, &given.supply, &task.vertex_capacity},
      [](const floating::Quotients* numbers) { return numbers->numerators.precision() > 0; });
}

/// Floats are forgiven their noise, so their answer is exact only for the restated problem.
template <class Verify>
void check_once_more(const Task& task, Result& result, Verify verify) {
  const bool is_proved = result.report.verified && result.solution.status == Status::optimal;
  if (!is_proved || task.is_plain() || has_floats(task)) return;
  const run::Stopwatch clock;
  run::require_valid(verify(), result.report);
  result.report.seconds.verify += clock.seconds();
}

}  // namespace

Result max_flow(Task task, const MaxFlowOptions& options, const Notation& notation) {
  if (task.partial) throw InputError("only a minimum-cost flow can be partial");
  settle_terminals(task, notation);
  require_vertex_capacities(task);
  const Restatement restatement = restated(task);
  auto [plain, report, reached] = exact::max_flow(restatement.problem().network, options);
  Result result{restatement.max_flow_answer(plain), std::move(report), std::move(reached),
                restatement.problem(), std::move(plain)};
  note_if_listed_both_ways(task, result.report);
  check_once_more(task, result, [&] {
    return certificates::verify_max_flow_on_terms(task, result.solution, notation);
  });
  return result;
}

Result min_cost_flow(Task task, const MinCostOptions& options,
                     const std::optional<Earlier>& warm_start, const Notation& notation) {
  if (!task.vertex_capacity.numerators.empty())
    throw InputError("only a maximum flow takes capacities for vertices");
  if (task.partial && task.has_terminals())
    throw InputError("a partial shipment is one of supplies, and takes no source or sink");
  if (task.has_terminals()) settle_terminals(task, notation);
  if (task.undirected) require_undirected_costs(task.given, notation);
  const Restatement restatement = restated(task);
  std::optional<exact::WarmStart> hint;
  if (warm_start) hint = restatement.warm_start(warm_start->first, warm_start->second);
  auto [plain, report, reached] =
      exact::min_cost_flow(restatement.problem().network, options, hint);
  Result result{restatement.min_cost_answer(plain), std::move(report), std::move(reached),
                restatement.problem(), std::move(plain)};
  note_if_listed_both_ways(task, result.report);
  check_once_more(task, result, [&] {
    return certificates::verify_min_cost_on_terms(task, result.solution, notation);
  });
  return result;
}

}  // namespace pulsegraph::terms
