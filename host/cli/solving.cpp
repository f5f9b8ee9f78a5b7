#include "host/cli/solving.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "host/formats/output_file.hpp"
#include "sim/cuda/device.hpp"

namespace pulsegraph::cli {
namespace {

/// The virtual GPU's times must not pass for a GPU's.
bool is_virtual(const Report& report) {
  return !report.device_name.empty() && sim::cuda::device().is_virtual();
}

bool has_no_optimum(Status status) {
  return status == Status::infeasible || status == Status::unbounded;
}

std::string as_json(const Outcome& outcome) {
  const Report& report = outcome.report;
  Json json{{"problem", outcome.problem},
            {"status", name_of(outcome.status, drivers::statuses)},
            {"value", outcome.status == Status::stopped ? Json() : outcome.value},
            {"verified", report.verified}};
  json.update(outcome.details);
  json.update(Json{{"algorithm", report.algorithm},
                   {"device", report.device},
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
              output_);
  parser.flag("--json", json_, "Print the result as one JSON object");
  parser.seconds({"--time-limit", "SECONDS", "Give up after this long"},
                 [this](double given) { time_limit_ = given; });
}

std::function<bool()> SolveFlags::start(const std::string& input) const {
  if (output_) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(*output_, ignored) &&
        std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, *output_, ignored)) {
      throw InputError(*output_ + ": the solution would overwrite the problem");
    }
    if (formats::is_standard_output(*output_) && json_) {
      throw InputError("--json and --output - cannot share standard output");
    }
    formats::require_writable(*output_);
  }
  if (!time_limit_) return {};
  return [clock = drivers::Stopwatch(), limit = *time_limit_] { return clock.seconds() >= limit; };
}

Exit SolveFlags::finish(const Outcome& outcome,
                        const std::function<void(const std::string&)>& write) const {
  for (const std::string& text : outcome.report.notes) note(text);
  if (outcome.status == Status::stopped) {
    note("stopped at the time limit, without an answer");
  } else if (output_) {
    write(*output_);
  }
  if (!formats::is_standard_output(output_.value_or("")))
    print(json_ ? as_json(outcome) : as_text(outcome));
  if (outcome.status == Status::stopped) return Exit::unfinished;
  return has_no_optimum(outcome.status) ? Exit::no_optimum : Exit::solved;
}

}  // namespace pulsegraph::cli
