// Solvers that are programs, and what all solvers print.
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "bench/peers/contest.hpp"
#include "bench/peers/isolated.hpp"
#include "host/cli/program/platform.hpp"

namespace pulsegraph::bench::peers {
namespace {

std::optional<Timing> read_our_json(const std::string& output) {
  const auto json = nlohmann::json::parse(output);
  const bool is_infeasible = json.at("status") == "infeasible";
  return Timing{is_infeasible ? 0 : json.at("value").get<std::int64_t>(),
                json.at("seconds").at("build"), json.at("seconds").at("solve"), is_infeasible};
}

}  // namespace

std::optional<Timing> read_timing(const std::string& output) {
  const std::size_t last = output.rfind('\n', output.find_last_not_of("\r\n "));
  std::istringstream line(output.substr(last == std::string::npos ? 0 : last));
  Timing timing;
  std::string value;
  if (!(line >> value >> timing.build_seconds >> timing.solve_seconds)) return std::nullopt;
  timing.is_infeasible = value == "infeasible";
  if (timing.is_infeasible) return timing;
  std::istringstream number(value);
  if (number >> timing.value && number.eof()) return timing;
  return std::nullopt;
}

std::string value_text(const Timing& timing) {
  return timing.is_infeasible ? "infeasible" : std::to_string(timing.value);
}

void print_timing(const Timing& timing) {
  fmt::print("{} {} {}\n", value_text(timing), timing.build_seconds, timing.solve_seconds);
}

Solver external(const std::string& name, const std::string& command, const std::string& task) {
  return {name, "external", false, [=](const std::string& path) { become(command, {task, path}); }};
}

Solver our_command(const std::string& problem) {
  const auto run = [=](const std::string& path) {
    become("", {beside_this_program("pulsegraph"), problem, path, "--device", "cpu", "--json"});
  };
  return {"command", cli::version(), true, run, read_our_json};
}

Solver or_tools(const std::string& task) {
  static const Process version = run_isolated(
      [] {
        become("python3 2>/dev/null", {"-c", "import ortools; print(ortools.__version__, end='')"});
      },
      60);
  if (!version.succeeded) return {"or-tools", {}, false, {}};
  return {"or-tools", version.output, false, [=](const std::string& path) {
            become("python3", {beside_this_program("or_tools_peer.py"), task, path});
          }};
}

}  // namespace pulsegraph::bench::peers
