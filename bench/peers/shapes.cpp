// The same races on the everyday shapes.
#include <fmt/format.h>

#include <filesystem>
#include <memory>
#include <nlohmann/json.hpp>

#include "bench/averages.hpp"
#include "bench/peers/plain_file.hpp"
#include "bench/peers/report.hpp"

namespace pulsegraph::bench {
namespace peers {
namespace {

struct ShapesRequest {
  Rules rules;
  std::string set = "seen";
  double scale = 1;
  bool lists = false;
  std::optional<std::string> folder;
};

std::string set_of(const shapes::Shape& shape) { return shape.is_unseen ? "unseen" : "seen"; }

/// The usual contests, with the shapes as inputs and only `auto` on our side.
std::vector<Contest> shape_contests(const ShapesRequest& request) {
  std::vector<Contest> all = usual_contests();
  for (Contest& contest : all) {
    keep_only_auto(contest);
    contest.inputs.clear();
    for (const shapes::Shape& shape : shapes::catalog()) {
      const bool is_in_set = request.set == "all" || request.set == set_of(shape);
      if (is_in_set && shape.has_costs() == contest.has_costs())
        contest.inputs.push_back(input_from_shape(shape, request.scale));
    }
  }
  return all;
}

/// The fastest peer's build + solve over ours. A time-out on either side counts as the limit.
std::optional<double> lead_in(const Race& race) {
  const Result* const ours = race.of("auto");
  const Result* const peer = race.fastest_peer(&Result::build_and_solve);
  if (ours == nullptr || peer == nullptr) return std::nullopt;
  return peer->build_and_solve / ours->build_and_solve;
}

std::string shape_row_text(const Race& race, const std::string& set) {
  std::string text = fmt::format("{:<20}{:<7}{:>9}{:>9}{:>13}", race.input.name, set, race.vertices,
                                 race.arcs, seconds_text(race.of("auto")));
  const Result* const peer = race.fastest_peer(&Result::build_and_solve);
  if (peer == nullptr) return text + '\n';
  const std::optional<double> lead = lead_in(race);
  return text + fmt::format("{:>14}{:>8}  {}\n", seconds_text(peer),
                            lead ? fmt::format("{:.2f}", *lead) : "-", peer->solver);
}

struct Lead {
  std::string shape;
  std::string set;
  std::string task;
  double ratio;
};

/// Sums up the leads in one set and task, either of which may be "all".
void sum_up(std::vector<Lead> leads, const std::string& set, const std::string& task,
            const Output& output, Json& summary) {
  std::erase_if(leads, [&](const Lead& lead) {
    return (set != "all" && lead.set != set) || (task != "all" && lead.task != task);
  });
  if (leads.empty()) return;
  std::vector<double> ratios(leads.size());
  std::ranges::transform(leads, ratios.begin(), &Lead::ratio);
  const double mean = geometric_mean(ratios);
  const Lead& worst = *std::ranges::min_element(leads, {}, &Lead::ratio);
  output.show(fmt::format("{:<8}{:<9}{:>6}{:16.2f}{:8.2f}  {}\n", set, task, leads.size(), mean,
                          worst.ratio, worst.shape));
  summary[set][task] = {{"races", leads.size()},
                        {"geometric_mean", mean},
                        {"worst", worst.ratio},
                        {"worst_input", worst.shape}};
}

Json show_summary(const std::vector<Lead>& leads, const ShapesRequest& request) {
  Json summary = Json::object();
  if (leads.empty()) return summary;
  const Output& output = request.rules.output;
  output.show(
      fmt::format("The fastest peer's build + solve over ours:\n\n{:<8}{:<9}{:>6}{:>16}{:>8}\n",
                  "set", "task", "races", "geometric mean", "worst"));
  for (const char* const set : {"seen", "unseen", "all"}) {
    if (request.set != "all" && request.set != set) continue;
    for (const char* const task : {"cut", "flow", "mincost", "all"})
      sum_up(leads, set, task, output, summary);
  }
  output.show("A time-out counts as the limit.\n");
  return summary;
}

void race_shapes(const ShapesRequest& request) {
  const Rules& rules = request.rules;
  std::vector<Standings> all;
  std::vector<Lead> leads;
  Json rows = Json::array();
  for (const Contest& contest : rules.contests(shape_contests(request))) {
    rules.output.show(fmt::format(
        "Median seconds to {}.\n\n{:<20}{:<7}{:>9}{:>9}{:>13}{:>14}{:>8}\n", contest.goal, "shape",
        "set", "vertices", "arcs", "auto", "fastest peer", "ratio"));
    std::vector<Race>& races = all.emplace_back(Standings{contest}).races;
    for (const Input& input : contest.inputs) {
      const Race& race = races.emplace_back(run_race(input, contest, rules));
      const std::string set = set_of(input.shape);
      const std::optional<double> lead = lead_in(race);
      rules.output.show(shape_row_text(race, set));
      if (lead) leads.push_back({input.name, set, contest.name, *lead});
      rows.push_back({{"set", set}, {"ratio", or_null(lead)}});
    }
    rules.output.show("\n");
  }
  Json json = as_json(all, rules);
  for (std::size_t row = 0; row < rows.size(); ++row) json["inputs"][row].update(rows[row]);
  json["scale"] = request.scale;
  json["summary"] = show_summary(leads, request);
  rules.output.save("shapes", json);
}

void list_shapes(const ShapesRequest& request) {
  if (request.folder) std::filesystem::create_directories(*request.folder);
  for (const Contest& contest : request.rules.narrowed(shape_contests(request))) {
    for (const Input& input : contest.inputs) {
      const std::string file = input.name + (contest.has_costs() ? ".min" : ".max");
      if (request.folder) write_plain(*request.folder + '/' + file, input);
      cli::print(fmt::format("{:<24}{:<8}{}\n", file, set_of(input.shape), input.shape.summary));
    }
  }
}

cli::Exit run(ShapesRequest& request) {
  if (request.rules.tasks.empty()) request.rules.tasks = {"cut", "mincost"};
  if (request.lists || request.folder) {
    list_shapes(request);
  } else {
    race_shapes(request);
  }
  return cli::Exit::solved;
}

}  // namespace
}  // namespace peers

cli::Command add_shapes(const cli::Parser& program) {
  const auto request = std::make_shared<peers::ShapesRequest>();
  const cli::Parser parser = program.command("shapes", "Race them on networks from applications");
  request->rules.repeats = 3;
  request->rules.time_limit = 5;
  request->rules.has_referee = true;
  request->rules.add_to(parser);
  parser.one_of({"--set", "NAME", "Which shapes to take", request->set}, {"seen", "unseen", "all"},
                [&set = request->set](const std::string& given) { set = given; });
  add_scale_option(parser, "Multiply the size of every shape by this", request->scale);
  parser.flag("--list", request->lists, "Describe the shapes, and run no race");
  parser.text({"--save", "FOLDER", "Write the shapes as DIMACS files, and run no race"},
              request->folder);
  return {parser, [request] { return peers::run(*request); }};
}

}  // namespace pulsegraph::bench
