#include <fmt/format.h>

#include <memory>

#include "host/cli/commands/commands.hpp"
#include "host/cli/launched.hpp"
#include "host/cli/watch.hpp"
#include "host/formats/text/output_file.hpp"
#include "host/generators/catalog.hpp"

namespace pulsegraph::cli {
namespace {

struct GenerateRequest {
  generators::Recipe recipe;
  std::optional<std::string> output;
  /// One for each family, in the catalog's order.
  std::vector<Parser> families;
};

void add_parameter(const Parser& parser, const generators::Parameter& parameter,
                   GenerateRequest& request) {
  const auto set = [&](std::uint64_t value) {
    request.recipe.arguments[parameter.name] = static_cast<std::int64_t>(value);
  };
  if (parameter.is_switch()) {
    parser.flag(
        "--" + parameter.name, [=] { set(1); }, parameter.meaning);
    return;
  }
  parser.number(
      {"--" + parameter.name, "N", parameter.meaning, std::to_string(parameter.usual)},
      {static_cast<std::uint64_t>(parameter.least), static_cast<std::uint64_t>(parameter.most)},
      set);
}

std::string named_family(const GenerateRequest& request) {
  std::vector<std::string> names;
  for (const generators::Family& family : generators::families()) {
    if (request.families[names.size()].was_named()) return family.name;
    names.push_back(family.name);
  }
  throw InputError(fmt::format("name a family: {}", fmt::join(names, ", ")));
}

Exit run(GenerateRequest& request) {
  request.recipe.family = named_family(request);
  const std::string output = request.output.value_or("-");
  note_if_launched(request.output);
  formats::require_writable(output);
  const generators::Generated made = generate_either(request.recipe);
  const Watch watch;
  if (const auto* const network = std::get_if<FlowNetwork>(&made)) {
    write_max_flow(output, *network, command_for(request.recipe));
  } else if (const auto* const with_costs = std::get_if<CostNetwork>(&made)) {
    write_min_cost(output, *with_costs, command_for(request.recipe));
  } else {
    write_graph(output, std::get<Graph>(made), command_for(request.recipe));
  }
  return Exit::solved;
}

}  // namespace

Command add_generate(const Parser& program) {
  const auto request = std::make_shared<GenerateRequest>();
  const Parser parser =
      program.command("generate", "Write a network or a graph from a seeded family");
  parser.number({"--seed", "N", "The same seed gives the same file everywhere", "1"}, {},
                [&recipe = request->recipe](std::uint64_t seed) { recipe.seed = seed; });
  parser.text({"-o,--output", "FILE", "Write here, not to standard output"}, request->output);
  for (const generators::Family& family : generators::families()) {
    request->families.push_back(parser.command(family.name, family.summary));
    for (const generators::Parameter& parameter : family.parameters) {
      add_parameter(request->families.back(), parameter, *request);
    }
  }
  parser.examples({"pulsegraph generate pit --side 40 --depth 12 --output pit.max",
                   "pulsegraph generate transport --help"});
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
