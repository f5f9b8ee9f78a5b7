#include "host/cli/judge_flows.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "host/certificates/exact_flows.hpp"
#include "host/certificates/flow_terms.hpp"
#include "host/certificates/min_cost_flow.hpp"
#include "host/cli/flow_terms.hpp"
#include "host/exact/solve.hpp"
#include "host/formats/scaling/rounded_solution.hpp"
#include "host/formats/solutions/exact_solutions.hpp"
#include "host/terms/solve.hpp"

namespace pulsegraph::cli {
namespace {

using formats::source_side_of;
using numbers::Dyadic;

constexpr const char* cut_computed =
    "the solution has no cut, so one is computed to prove its flow";

/// Each of these serves a network of integers and an exact one alike.
MaxFlowSolution solve_max_flow(const FlowNetwork& network, bool cut_only) {
  return max_flow(network, {.cut_only = cut_only}).solution;
}
exact::Solution solve_max_flow(const exact::Network& network, bool cut_only) {
  return exact::max_flow(network, {.cut_only = cut_only}).solution;
}
MinCostSolution solve_min_cost(const CostNetwork& network) {
  return min_cost_flow(network).solution;
}
exact::Solution solve_min_cost(const exact::Network& network) {
  return exact::min_cost_flow(network, {}).solution;
}
Verdict check_max_flow(const MaxFlowFile& file, const MaxFlowSolution& solution) {
  return verify(file.network, solution, file.notation);
}
Verdict check_max_flow(const ExactFile& file, const exact::Solution& solution) {
  return certificates::verify_max_flow(file.network, solution, file.notation);
}
Verdict check_min_cost(const MinCostFile& file, const MinCostSolution& solution) {
  return verify(file.network, solution, file.notation);
}
Verdict check_min_cost(const ExactFile& file, const exact::Solution& solution) {
  return certificates::verify_min_cost(file.network, solution, file.notation);
}

template <class Sum>
Verdict misstated(const char* what, const Sum& found, const Sum& stated, int decimals) {
  return {fmt::format("the {} is {}, not the stated {}", what, to_string(found, decimals),
                      to_string(stated, decimals))};
}

// A proof needs a flow and a cut. The solver may supply one of them, since the checker trusts
// neither.
template <class File, class Solution>
Verdict complete_max_flow(const File& file, Solution solution) {
  const bool lacks_flow = solution.flow.size() != file.network.arcs.size();
  const bool lacks_cut = source_side_of(solution).empty();
  if (solution.status != Status::optimal || !(lacks_flow || lacks_cut))
    return check_max_flow(file, solution);
  if (lacks_flow && lacks_cut) return {"the solution holds neither a flow nor a cut"};

  note(lacks_flow ? "the solution has no flow, so one is computed to prove its cut" : cut_computed);
  Solution found = solve_max_flow(file.network, lacks_cut);
  if (found.status != Status::optimal) return {"the flow is unbounded"};
  if (found.value != solution.value)
    return misstated("maximum flow", found.value, solution.value, file.notation.decimals);
  if (lacks_flow) solution.flow = std::move(found.flow);
  if (lacks_cut) source_side_of(solution) = std::move(source_side_of(found));
  return check_max_flow(file, solution);
}

// The prices of any optimum prove every other, and so does its cut.
template <class File, class Solution>
Verdict complete_min_cost(const File& file, Solution solution) {
  const auto& network = file.network;
  const Notation& notation = file.notation;
  const bool lacks_prices = solution.price.size() != network.vertices;
  const bool lacks_cut = network.terminals && solution.cut.empty();
  if (solution.status != Status::optimal || solution.flow.size() != network.arcs.size() ||
      !(lacks_prices || lacks_cut)) {
    return check_min_cost(file, solution);
  }

  if (lacks_prices) note("the solution has no prices, so they are computed to prove its flow");
  if (lacks_cut) note(cut_computed);
  Solution found = solve_min_cost(network);
  if (found.status != Status::optimal)
    return {"the problem is " + name_of(found.status, run::statuses)};
  if (Verdict feasibility = certificates::check_feasible_flow(network, solution, notation);
      !feasibility.valid())
    return feasibility;
  if (found.flow_value != solution.flow_value)
    return misstated("maximum flow", found.flow_value, solution.flow_value, notation.decimals);
  if (found.value != solution.value) {
    return misstated("minimum cost", found.value, solution.value,
                     notation.decimals + notation.cost_decimals);
  }
  if (lacks_prices) solution.price = std::move(found.price);
  if (lacks_cut) solution.cut = std::move(found.cut);
  return check_min_cost(file, solution);
}

/// These two leave the verdict valid.
template <class File, class Solution>
Finding max_flow_claim(const File& file, const Solution& solution) {
  const std::string value = solution.status == Status::unbounded
                                ? "unbounded"
                                : to_string(solution.value, file.notation.decimals);
  return {"maxflow",
          solution.status,
          value_json(solution, file.notation),
          "the maximum flow is " + value,
          {}};
}

template <class File, class Solution>
Finding min_cost_claim(const File& file, const Solution& solution) {
  const Notation& notation = file.notation;
  std::string claim = "the minimum cost is " +
                      to_string(solution.value, notation.decimals + notation.cost_decimals);
  if (file.network.terminals)
    claim += ", for a maximum flow of " + to_string(solution.flow_value, notation.decimals);
  if (solution.status != Status::optimal)
    claim = "the problem is " + name_of(solution.status, run::statuses);
  return {"mincost",
          solution.status,
          value_json(solution, notation),
          claim,
          {},
          flow_value_json(file, solution)};
}

/// A solution that is proved for the file's numbers as 64 bits round them is accepted with the
/// bound on its error, as long as that is negligible.
void accept_if_near(Finding& finding, const Notation& notation, const exact::Solution& stated,
                    const exact::Solution& optimum) {
  constexpr int negligible_bits = 30;
  const int places = notation.decimals + notation.cost_decimals;
  const Dyadic error = abs(stated.value - optimum.value);
  if (optimum.status != Status::optimal) {
    finding.verdict = {"the problem is " + name_of(optimum.status, run::statuses)};
  } else if (error.times_two_to(negligible_bits) > abs(optimum.value)) {
    finding.verdict = misstated("optimum", optimum.value, stated.value, places);
  } else {
    finding.verdict = {};
    finding.claim += ", to within " + to_string(error, places) + ", since its numbers were rounded";
    finding.details["error_bound"] = number_json(to_string(error, places));
  }
}

template <class File, class Solution>
Finding judge_max_flow(const File& file, Solution solution) {
  Finding finding = max_flow_claim(file, solution);
  finding.verdict = complete_max_flow(file, std::move(solution));
  return finding;
}

template <class File, class Solution>
Finding judge_min_cost(const File& file, Solution solution) {
  Finding finding = min_cost_claim(file, solution);
  finding.verdict = complete_min_cost(file, std::move(solution));
  return finding;
}

/// The solver supplies what a solution lacks, and the whole proof that there is no optimum.
template <class Solve, class Verify>
Verdict complete_on_terms(const TermsFile& file, terms::Answer stated, bool is_complete,
                          Solve solve, Verify verify) {
  if (!is_complete || stated.status != Status::optimal) {
    note("the solution's proof is completed by solving the problem");
    terms::Answer found = solve();
    if (found.status != stated.status)
      return {"the problem is " + name_of(found.status, run::statuses)};
    if (found.status != Status::optimal) return {};
    if (stated.cut.empty()) stated.cut = std::move(found.cut);
    if (stated.price.empty()) stated.price = std::move(found.price);
    if (stated.flow.empty()) stated.flow = std::move(found.flow);
  }
  return verify(file.task, stated, file.exact.notation);
}

Finding judge_max_flow_on_terms(const TermsFile& file, const std::string& solution_path) {
  const exact::Solution solution = formats::read_exact_max_flow(solution_path, file.exact);
  Finding finding = max_flow_claim(file.exact, solution);
  if (solution.status == Status::optimal && solution.flow.empty() && solution.cut.empty()) {
    finding.verdict = {"the solution holds neither a flow nor a cut"};
    return finding;
  }
  finding.verdict = complete_on_terms(
      file, {solution}, !solution.flow.empty() && !solution.cut.empty(),
      [&] { return terms::max_flow(file.task, {}, file.exact.notation).solution; },
      certificates::verify_max_flow_on_terms);
  return finding;
}

Finding judge_min_cost_on_terms(const TermsFile& file, const std::string& solution_path) {
  const exact::Solution solution = formats::read_exact_min_cost(solution_path, file.exact);
  // Without its flow, the checker rejects it.
  const bool lacks_flow = solution.flow.empty();
  const bool lacks_cut = file.task.has_terminals() && solution.cut.empty();
  Finding finding = min_cost_claim(file.exact, solution);
  finding.verdict = complete_on_terms(
      file, {solution}, lacks_flow || (!solution.price.empty() && !lacks_cut),
      [&] { return terms::min_cost_flow(file.task, {}, {}, file.exact.notation).solution; },
      certificates::verify_min_cost_on_terms);
  return finding;
}

}  // namespace

Finding judge(const MaxFlowFile& file, const std::string& solution_path) {
  if (!file.terms.are_plain()) return judge_max_flow_on_terms(TermsFile(file), solution_path);
  if (!file.exact) return judge_max_flow(file, read_solution(solution_path, file));
  const exact::Solution solution = formats::read_exact_max_flow(solution_path, *file.exact);
  Finding finding = judge_max_flow(*file.exact, solution);
  const auto rounded =
      finding.verdict.valid() ? std::nullopt : numbers::in_rounded_units(file, solution);
  if (rounded && complete_max_flow(file, *rounded).valid())
    accept_if_near(finding, file.exact->notation, solution,
                   solve_max_flow(file.exact->network, true));
  return finding;
}

Finding judge(const MinCostFile& file, const std::string& solution_path) {
  if (!file.terms.are_plain()) return judge_min_cost_on_terms(TermsFile(file), solution_path);
  if (!file.exact) return judge_min_cost(file, read_solution(solution_path, file));
  const exact::Solution solution = formats::read_exact_min_cost(solution_path, *file.exact);
  Finding finding = judge_min_cost(*file.exact, solution);
  const auto rounded =
      finding.verdict.valid() ? std::nullopt : numbers::in_rounded_units(file, solution);
  if (rounded && check_min_cost(file, *rounded).valid())
    accept_if_near(finding, file.exact->notation, solution, solve_min_cost(file.exact->network));
  return finding;
}

}  // namespace pulsegraph::cli
