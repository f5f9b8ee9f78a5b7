#include "host/cli/solving.hpp"

#include <fmt/format.h>

#include "host/formats/text/output_file.hpp"
#include "sim/cuda/device.hpp"

namespace pulsegraph::cli {
namespace {

/// The virtual GPU's times must not pass for a GPU's.
bool is_virtual(const Report& report) { return sim::cuda::is_virtual(report.device_name); }

bool has_no_optimum(Status status) {
  return status == Status::infeasible || status == Status::unbounded;
}

/// Such as "the maximum flow is at least 3 and at most 7", or nothing.
std::string bounds_text(const Outcome& outcome, const SolveProgress& reached) {
  std::vector<std::string> bounds;
  const int decimals = outcome.decimals.value_or(0);
  if (reached.lower) bounds.push_back("at least " + to_string(*reached.lower, decimals));
  if (reached.upper) bounds.push_back("at most " + to_string(*reached.upper, decimals));
  std::vector<std::string> parts;
  if (reached.phase > 0)
    parts.push_back(fmt::format("phase {} of {}", reached.phase, reached.phases));
  if (!bounds.empty()) {
    const bool is_cost = std::string_view(outcome.problem) == "mincost";
    parts.push_back(fmt::format("the {} is {}", is_cost ? "minimum cost" : "maximum flow",
                                fmt::join(bounds, " and ")));
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

std::string as_json(const Outcome& outcome) {
  const Report& report = outcome.report;
  Json json{{"problem", outcome.problem},
            {"status", name_of(outcome.status, run::statuses)},
            {"value", outcome.status == Status::stopped ? Json() : outcome.value},
            {"verified", report.verified}};
  json.update(outcome.details);
  if (outcome.status == Status::stopped) {
    json["lower_bound"] = number_json(report.reached.lower, outcome.decimals.value_or(0));
    json["upper_bound"] = number_json(report.reached.upper, outcome.decimals.value_or(0));
  }
  json.update(Json{{"algorithm", text_or_null(report.algorithm)},
                   {"device", text_or_null(report.device)},
                   {"threads", report.threads},
                   {"seconds",
                    {{"read", outcome.read_seconds},
                     {"build", report.seconds.build},
                     {"solve", report.seconds.solve},
                     {"verify", report.seconds.verify}}},
                   {"counters", report.counters}});
  if (!report.device_name.empty()) json["device_name"] = report.device_name;
  if (is_virtual(report)) json["virtual"] = true;
  return json.dump() + '\n';
}

std::string as_text(const Outcome& outcome) {
  if (outcome.status == Status::stopped) return {};
  if (has_no_optimum(outcome.status)) return outcome.headline;
  const Report& report = outcome.report;
  std::string machine = report.device;
  if (!report.device_name.empty()) machine += ", " + report.device_name;
  if (report.threads > 1) machine += fmt::format(", {} threads", report.threads);
  return fmt::format(
      "{}"
      "algorithm     {} on {}\n"
      "seconds       read {:.3f}, build {:.3f}, solve {:.3f}, verify {:.3f}{}\n",
      outcome.headline, report.algorithm, machine, outcome.read_seconds, report.seconds.build,
      report.seconds.solve, report.seconds.verify,
      is_virtual(report) ? " (interpreted: not GPU times)" : "");
}

}  // namespace

void SolveFlags::add_to(const Parser& parser) {
  parser.text({"-o,--output", "SOLUTION", "Write the solution here; - for standard output"},
              output);
  parser.choice("--output-format", "By default a table if the name ends in .csv or .tsv",
                run::solution_formats, format);
  parser.flag("--json", json, "Print the result as one JSON object");
  parser.seconds({"--time-limit", "SECONDS", "Give up after this long"},
                 [this](double given) { time_limit = given; });
}

Solving::Solving(const SolveFlags& flags, const char* problem,
                 const std::vector<std::string>& inputs)
    : flags_(flags), outcome_{problem, {{"vertices", nullptr}, {"arcs", nullptr}}} {
  if (flags.output && formats::is_standard_output(*flags.output) && flags.json)
    throw InputError("--json and --output - cannot share standard output");
  if (flags.output) require_destination(*flags.output, inputs);
  if (flags.output && flags.format == SolutionFormat::automatic &&
      (flags.output->ends_with(".json") || flags.output->ends_with(".xlsx")))
    note("the output will be a solution file, whatever its name says; .csv gives a table");
  watch_ = std::make_unique<Watch>(flags.time_limit, [this] { report(); });
}

void Solving::has_read(const std::vector<std::string>& notes, Json size,
                       std::optional<int> decimals) {
  watch_->update("solving", [&] {
    for (const std::string& text : notes) note(text);
    outcome_.details = std::move(size);
    outcome_.decimals = decimals;
    outcome_.read_seconds = reading_.seconds();
  });
}

void Solving::show(const SolveProgress& reached) {
  const std::string text = bounds_text(outcome_, reached);
  watch_->update(text.empty() ? "solving" : text, [&] { outcome_.report.reached = reached; });
}

void Solving::conclude(Status status, const Report& report, const std::function<void()>& write) {
  const bool writes = flags_.output && status != Status::stopped;
  watch_->update({}, [&] {
    for (const std::string& text : report.notes) note(text);
    is_writing_ = writes;
  });
  if (writes) {
    watch_->stop_listening();
    write();
  }
  watch_.reset();
  outcome_.status = status;
  outcome_.report = report;
}

Exit Solving::report() const {
  if (outcome_.status == Status::stopped) {
    const std::string bounds = bounds_text(outcome_, outcome_.report.reached);
    note(fmt::format("stopped {}, {}{}",
                     Watch::was_interrupted() ? "by Ctrl-C" : "at the time limit",
                     is_writing_ ? "before the solution was written" : "without an answer",
                     bounds.empty() ? "" : ": " + bounds));
  }
  if (!formats::is_standard_output(flags_.output.value_or("")))
    print(flags_.json ? as_json(outcome_) : as_text(outcome_));
  if (outcome_.status == Status::stopped) return Exit::unfinished;
  return has_no_optimum(outcome_.status) ? Exit::no_optimum : Exit::solved;
}

}  // namespace pulsegraph::cli
