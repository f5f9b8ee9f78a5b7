#include <memory>

#include "bench/peers/report.hpp"
#include "host/formats/text/output_file.hpp"

namespace pulsegraph::bench {
namespace peers {
namespace {

struct Request {
  Rules rules;
  std::optional<std::string> svg;
};

cli::Exit run(const Request& request) {
  const Rules& rules = request.rules;
  if (request.svg) formats::require_writable(*request.svg);
  std::vector<Standings> all;
  for (const Contest& contest : rules.contests()) {
    rules.output.show(heading_text(contest));
    Standings& standings = all.emplace_back(Standings{contest});
    for (const Input& input : contest.inputs) {
      rules.output.show(race_text(standings.races.emplace_back(run_race(input, contest, rules))));
    }
    rules.output.show(summary_text(standings));
  }
  save_json("peers", all, rules);
  if (request.svg) formats::write_file(*request.svg, as_svg(all));
  return cli::Exit::solved;
}

}  // namespace
}  // namespace peers

cli::Command add_peers(const cli::Parser& program) {
  const auto request = std::make_shared<peers::Request>();
  const cli::Parser parser = program.command("peers", "Race other flow solvers on the CPU");
  request->rules.add_to(parser);
  parser.texts({"--file", "FILE", "Race on this file, in place of the usual inputs"},
               request->rules.files);
  parser.text({"--svg", "FILE", "Save a plot"}, request->svg);
  return {parser, [request] { return peers::run(*request); }};
}

}  // namespace pulsegraph::bench
