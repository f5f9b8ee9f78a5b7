#include <fmt/format.h>

#include <filesystem>
#include <memory>
#include <optional>

#include "host/cli/commands.hpp"
#include "host/drivers/max_flow_plan.hpp"
#include "host/drivers/stopwatch.hpp"
#include "host/formats/output_file.hpp"

namespace pulsegraph::cli {
namespace {

struct Request {
  ProblemArgument problem;
  MaxFlowOptions options;
  std::optional<std::string> output;
  std::optional<double> time_limit;
  bool json = false;
};

struct Outcome {
  MaxFlowFile file;
  double read_seconds = 0;
  MaxFlowResult result;
};

std::string as_json(const Outcome& outcome) {
  const auto& [solution, report] = outcome.result;
  Json json{{"problem", "maxflow"},
            {"status", name_of(solution.status, drivers::statuses)},
            {"value", value_json(solution, outcome.file.notation)},
            {"verified", report.verified},
            {"vertices", outcome.file.network.vertices},
            {"arcs", outcome.file.network.arcs.size()},
            {"algorithm", report.algorithm},
            {"device", report.device},
            {"threads", report.threads},
            {"seconds",
             {{"read", outcome.read_seconds},
              {"build", report.seconds.build},
              {"solve", report.seconds.solve},
              {"verify", report.seconds.verify}}},
            {"counters", report.counters}};
  if (!report.device_name.empty()) json["device_name"] = report.device_name;
  if (is_virtual(report)) json["virtual"] = true;
  return json.dump() + '\n';
}

std::string as_text(const Outcome& outcome) {
  const auto& [solution, report] = outcome.result;
  const MaxFlowFile& file = outcome.file;
  if (solution.status == Status::stopped) return {};
  if (solution.status == Status::unbounded) {
    return "maximum flow  unbounded: a path of infinite arcs leads from the source to the sink\n";
  }
  std::string machine = report.device;
  if (!report.device_name.empty()) machine += ", " + report.device_name;
  if (report.threads > 1) machine += fmt::format(", {} threads", report.threads);
  return fmt::format(
      "maximum flow  {}, proved by a cut of the same capacity\n"
      "source side   {} of {} vertices\n"
      "algorithm     {} on {}\n"
      "seconds       read {:.3f}, build {:.3f}, solve {:.3f}, verify {:.3f}{}\n",
      to_string(solution.value, file.notation.decimals), solution.source_side.size(),
      file.network.vertices, report.algorithm, machine, outcome.read_seconds, report.seconds.build,
      report.seconds.solve, report.seconds.verify,
      is_virtual(report) ? " (interpreted: not GPU times)" : "");
}

void check_output(const Request& request, const std::string& output) {
  std::error_code ignored;
  const std::string input = request.problem.path() == "-" ? "/dev/stdin" : request.problem.path();
  if (std::filesystem::is_regular_file(output, ignored) &&
      std::filesystem::equivalent(input, output, ignored)) {
    throw InputError(output + ": the solution would overwrite the problem");
  }
  if (formats::is_standard_output(output) && request.json) {
    throw InputError("--json and --output - cannot share standard output");
  }
  formats::require_writable(output);
}

Exit run(const Request& request) {
  const drivers::Stopwatch since_start;
  MaxFlowOptions options = request.options;
  if (request.time_limit) {
    options.stop = [&, limit = *request.time_limit] { return since_start.seconds() >= limit; };
  }
  drivers::require_usable(options);
  if (request.output) check_output(request, *request.output);

  const drivers::Stopwatch reading;
  Outcome outcome{request.problem.read(), reading.seconds(), {}};
  outcome.result = max_flow(outcome.file.network, options);
  for (const std::string& text : outcome.result.report.notes) note(text);

  const Status status = outcome.result.solution.status;
  if (status == Status::stopped) {
    note("stopped at the time limit, without an answer");
  } else if (request.output) {
    write_solution(*request.output, outcome.file, outcome.result.solution);
  }
  if (!formats::is_standard_output(request.output.value_or("")))
    print(request.json ? as_json(outcome) : as_text(outcome));
  if (status == Status::stopped) return Exit::unfinished;
  return status == Status::optimal ? Exit::solved : Exit::no_optimum;
}

}  // namespace

Command add_maxflow(const Parser& program) {
  const auto request = std::make_shared<Request>();
  MaxFlowOptions& options = request->options;
  const Parser parser = program.command("maxflow", "Find a maximum flow and a minimum cut");
  request->problem.add_to(parser);
  parser.choice("--algorithm", "How to solve", drivers::max_flow_algorithms, options.algorithm);
  add_machine_options(parser, options.device, options.threads);
  parser.choice("--cut", "Which minimum cut, by its source side", drivers::cuts, options.cut);
  parser.flag("--cut-only", options.cut_only, "Find the cut, and no flow on each arc");
  parser.text({"-o,--output", "SOLUTION", "Write the solution here; - for standard output"},
              request->output);
  parser.flag("--json", request->json, "Print the result as one JSON object");
  parser.seconds({"--time-limit", "SECONDS", "Give up after this long"}, request->time_limit);
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
