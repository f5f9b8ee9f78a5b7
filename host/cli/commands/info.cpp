#include <fmt/format.h>

#include <memory>

#include "host/cli/commands/assign.hpp"
#include "host/cli/commands/commands.hpp"
#include "host/cli/program/platform.hpp"
#include "host/coloring/algorithms.hpp"
#include "host/maxflow/algorithms.hpp"
#include "host/mincost/algorithms.hpp"

namespace pulsegraph::cli {
namespace {

std::string as_text(const Json& info) {
  const auto text = [](const Json& value) { return value.get<std::string>(); };
  const auto gibibytes = [](const Json& device) {
    return device["memory_bytes"].get<double>() / (1U << 30U);
  };
  const Json& cpu = info["cpu"];
  const Json& gpu = info["gpu"];
  const std::string gpu_text =
      gpu["usable"] == true
          ? fmt::format("{}, compute capability {}, {} multiprocessors, {:.1f} GiB",
                        text(gpu["name"]), text(gpu["compute_capability"]),
                        gpu["multiprocessors"].get<int>(), gibibytes(gpu))
          : "none: " + text(gpu["reason"]);
  std::string algorithms;
  for (const auto& [command, names] : info["algorithms"].items()) {
    algorithms +=
        fmt::format("{:<12}{}\n", command, fmt::join(names.get<std::vector<std::string>>(), ", "));
  }
  return fmt::format(
      "pulsegraph  {}\n"
      "built with  {}, {}\n"
      "cpu         {}, {} threads, {:.1f} GiB\n"
      "gpu         {}\n"
      "{}",
      text(info["version"]), text(info["compiler"]),
      info["cuda_toolkit"].is_null() ? "no CUDA" : "CUDA " + text(info["cuda_toolkit"]),
      text(cpu["name"]), cpu["threads"].get<int>(), gibibytes(cpu), gpu_text, algorithms);
}

Exit run(bool json) {
  Json info = describe_platform();
  info["algorithms"]["maxflow"] = run::names_in(maxflow::algorithms());
  info["algorithms"]["mincost"] = run::names_in(mincost::algorithms());
  info["algorithms"]["assign"] = run::names_in(assignment_algorithms());
  info["algorithms"]["color"] = run::names_in(coloring::color_algorithms());
  info["algorithms"]["mis"] = run::names_in(coloring::independent_set_algorithms());
  info["algorithms"]["match"] = run::names_in(coloring::matching_algorithms());
  print(json ? info.dump() + '\n' : as_text(info));
  return Exit::solved;
}

}  // namespace

Command add_info(const Parser& program) {
  const auto json = std::make_shared<bool>(false);
  const Parser parser = program.command("info", "Show the version, devices and algorithms");
  parser.flag("--json", *json, "Print them as one JSON object");
  return {parser, [json] { return run(*json); }};
}

}  // namespace pulsegraph::cli
