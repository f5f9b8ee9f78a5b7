#include <algorithm>
#include <array>
#include <memory>
#include <optional>

#include "host/cli/flow_command.hpp"
#include "host/cli/flow_terms.hpp"
#include "host/formats/solutions/exact_solutions.hpp"
#include "host/formats/text/byte_source.hpp"
#include "host/mincost/plan.hpp"
#include "host/terms/solve.hpp"

namespace pulsegraph::cli {
namespace {

template <class Solution>
void note_if_totals_differ(const Solution& solution) {
  if (solution.total_supply != solution.total_demand)
    note("--partial ships as much as unequal supplies and demands allow");
}

struct MinCostRequest {
  std::string path;
  MinCostReadOptions reading;
  std::optional<std::string> warm_start;
  MinCostOptions options;
  SolveFlags flags;
  /// The warm start, once read() has found it.
  std::optional<MinCostSolution> hint;
  std::optional<exact::WarmStart> exact_hint;

  auto start() const {
    const std::string supplies = reading.table.supplies;
    if (std::ranges::count(std::array{path, supplies, warm_start.value_or("")}, "-") > 1)
      throw InputError("FILE, --supplies and --warm-start cannot share standard input");
    if (is_for_ranks(*this) && (warm_start || reading.source || reading.sink))
      throw InputError("mincost cannot take --source, --sink or --warm-start under mpirun");
    if (is_for_ranks(*this) && !are_plain(reading.terms))
      throw InputError("mincost cannot take --undirected or --partial under mpirun");
    mincost::require_usable(options);
    return std::make_unique<Solving>(flags, "mincost", std::vector{path, supplies});
  }

  bool takes_exact_numbers(const MinCostFile& file) const {
    return file.exact || !are_plain(reading.terms);
  }

  MinCostFile read() {
    MinCostFile file = read_min_cost(path, reading);
    if (!warm_start) return file;
    if (takes_exact_numbers(file)) {
      exact_hint = formats::read_exact_warm_start(*warm_start, TermsFile(file).exact);
    } else {
      hint = read_warm_start(*warm_start, file);
    }
    // A series of solves through one file must go on after a step that was infeasible.
    if (!hint && !exact_hint) {
      file.notes.push_back(formats::input_name(*warm_start) +
                           " holds no optimal flow with prices, so the solve starts afresh");
    }
    return file;
  }

  Exit solve(Solving& solving, const MinCostFile& file) const {
    if (takes_exact_numbers(file)) return solve_exactly(solving, TermsFile(file));
    MinCostOptions chosen = solving.watched(options);
    if (hint) chosen.warm_start = &*hint;
    return finish(solving, file, min_cost_flow(file.network, chosen));
  }

  Exit solve_exactly(Solving& solving, const TermsFile& file) const {
    const Notation& notation = file.exact.notation;
    std::optional<terms::Earlier> earlier;
    if (exact_hint) earlier = {{exact_hint->flow}, {exact_hint->price}};
    const terms::Result result =
        terms::min_cost_flow(file.task, solving.watched(options), earlier, notation);
    const terms::Answer& solution = result.solution;
    note_if_totals_differ(solution);
    return solving.finish(result, value_json(solution, notation), details_of(file, solution),
                          summarize_min_cost(file, solution), [&] {
                            formats::write_exact_min_cost(flags.output.value_or(""), file.exact,
                                                          solution, flags.format);
                          });
  }

  static Exit finish(Solving& solving, const MinCostFile& file, const MinCostResult& result) {
    note_if_totals_differ(result.solution);
    return solving.finish(file, result, value_json(result.solution, file.notation),
                          flow_value_json(file, result.solution), summarize(file, result.solution));
  }
};

Exit run(MinCostRequest& request) {
  request.reading.threads = request.options.threads;
  request.reading.any_size = true;
  return run_flow_command(request);
}

}  // namespace

Command add_mincost(const Parser& program) {
  const auto request = std::make_shared<MinCostRequest>();
  MinCostOptions& options = request->options;
  const Parser parser = program.command("mincost", "Find a minimum-cost flow");
  parser.argument("FILE", request->path,
                  "A DIMACS or TNTP file, a table or a matrix; - for standard input");
  add_terminal_options(parser, request->reading,
                       "of a cheapest maximum flow, in place of the file's supplies");
  add_partial_option(parser, request->reading.terms);
  parser.choice("--algorithm", "How to solve", mincost::algorithms(), options.algorithm);
  add_machine_options(parser, options.device, options.gpu, options.threads);
  add_seed_option(parser, options.seed);
  parser.text(
      {"--warm-start", "SOLUTION", "Start from the solution of a problem with the same arcs"},
      request->warm_start);
  request->flags.add_to(parser);
  add_format_options(parser, formats::Purpose::min_cost, request->reading.format,
                     request->reading.table);
  parser.examples({"pulsegraph mincost bread.min --output bread.sol",
                   "pulsegraph mincost routes.csv --supplies depots.csv --output plan.csv",
                   "pulsegraph mincost tomorrow.min --warm-start bread.sol"});
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
