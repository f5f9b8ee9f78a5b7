#include <fmt/format.h>

#include <filesystem>
#include <memory>
#include <nlohmann/json.hpp>

#include "bench/gpu/table.hpp"
#include "host/formats/recognition/recognize.hpp"

namespace pulsegraph::bench {
namespace gpu {
namespace {

/// The minimum-cost target is set for this many times the arcs that the peers race on.
constexpr double min_cost_growth = 10;

struct Request {
  std::vector<std::string> parts;
  std::vector<std::string> inputs;
  std::vector<std::string> files;
  std::vector<std::string> photos;
  double scale = 1;
  int repeats = 3;
  Model model{large_card};
  Output output;
};

std::vector<LargeRow> rows_for(const std::vector<peers::Input>& inputs, double scale) {
  std::vector<LargeRow> rows(inputs.size());
  std::ranges::transform(inputs, rows.begin(),
                         [&](const peers::Input& input) { return LargeRow{grown(input, scale)}; });
  return rows;
}

void add_generated(Table& table, const Request& request) {
  std::vector<SmallRow> small = small_rows();
  std::vector<peers::Input> max_flow = peers::max_flow_inputs();
  std::vector<peers::Input> min_cost = peers::min_cost_inputs();
  std::vector<GridRow> grids = grid_rows(request.photos, request.scale);
  std::vector<std::string> known;
  narrow(small, request.inputs, known);
  narrow(max_flow, request.inputs, known);
  narrow(min_cost, request.inputs, known);
  narrow(grids, request.inputs, known);
  require_known("--inputs", request.inputs, known);
  if (is_wanted("small", request.parts)) table.small = small;
  if (is_wanted("maxflow", request.parts)) table.max_flow = rows_for(max_flow, request.scale);
  if (is_wanted("mincost", request.parts))
    table.min_cost = rows_for(min_cost, min_cost_growth * request.scale);
  if (is_wanted("grids", request.parts)) table.grids = grids;
}

void add_file(Table& table, const std::string& path, const std::vector<std::string>& parts) {
  if (!std::filesystem::is_regular_file(path))
    throw InputError(fmt::format("--file: {} is not a file that can be read many times", path));
  formats::LineReader lines(path);
  const std::string problem(formats::recognize(lines, FileFormat::automatic, {}).flow_command);
  if (problem.empty())
    throw InputError(fmt::format("--file: {} is not a DIMACS flow problem", path));
  if (!is_wanted(problem, parts))
    throw InputError(fmt::format("--file: {} is for {}, which --part leaves out", path, problem));
  (problem == "mincost" ? table.min_cost : table.max_flow)
      .push_back({peers::input_from_file(path)});
}

/// Has the rows that were asked for, before they are run.
Table empty_table(const Request& request) {
  Table table{request.model};
  if (request.files.empty() || !request.inputs.empty()) add_generated(table, request);
  for (const std::string& path : request.files) add_file(table, path, request.parts);

  if (table.max_flow.empty() && table.min_cost.empty() && table.grids.empty()) {
    if (table.small.empty()) throw InputError("none of these parts has any of these inputs");
    return table;
  }
  if (request.model.card != large_card) table.departures.emplace_back("another card");
  if (request.scale != 1) table.departures.emplace_back("other sizes");
  if (!request.inputs.empty() || !request.files.empty())
    table.departures.emplace_back("its own choice of inputs");
  return table;
}

void run_small(std::vector<SmallRow>& rows, const Request& request) {
  if (rows.empty()) return;
  request.output.show(small_heading_text());
  for (SmallRow& row : rows) {
    model_row(row, request.model);
    request.output.show(row_text(row, request.model));
  }
  request.output.show("\n");
}

void run_large(std::vector<LargeRow>& rows, const char* problem, const char* title,
               const Request& request) {
  if (rows.empty()) return;
  request.output.show(large_heading_text(title, request.model, request.repeats));
  for (LargeRow& row : rows) {
    model_row(row, problem, request.model, request.repeats);
    request.output.show(row_text(row, request.model));
  }
  request.output.show(summary_text(rows));
}

void run_grids(std::vector<GridRow>& rows, const Request& request) {
  if (rows.empty()) return;
  request.output.show(grid_heading_text(request.model, request.repeats));
  for (GridRow& row : rows) {
    model_row(row, request.model, request.repeats);
    request.output.show(row_text(row, request.model));
  }
  request.output.show("\n");
}

cli::Exit run(const Request& request) {
  request.output.require_writable();
  Table table = empty_table(request);
  request.model.require_usable();
  run_small(table.small, request);
  run_large(table.max_flow, "maxflow", "Maximum flow", request);
  run_large(table.min_cost, "mincost", "Minimum cost", request);
  run_grids(table.grids, request);
  request.output.show(targets_text(table));

  Json results{{"scale", request.scale}, {"repeats", request.repeats}};
  results.update(as_json(table));
  request.output.save("gpu", results);
  return cli::Exit::solved;
}

}  // namespace
}  // namespace gpu

cli::Command add_gpu(const cli::Parser& program) {
  const auto request = std::make_shared<gpu::Request>();
  const cli::Parser parser =
      program.command("gpu", "Hold modelled GPU times against their targets");
  parser.some_of({"--part", "NAMES", "Only these parts"}, {"small", "maxflow", "mincost", "grids"},
                 request->parts);
  parser.some_of({"--inputs", "NAMES", "Only these inputs"}, {}, request->inputs);
  parser.texts({"--file", "FILE", "Solve this DIMACS file, in place of the usual inputs"},
               request->files);
  parser.texts({"--photo", "FILE", "Make the grids' pictures from this binary PGM file"},
               request->photos);
  add_scale_option(parser, "Multiply the arcs of all but the small inputs by this", request->scale);
  request->model.add_to(parser, "The card for all but the small inputs");
  parser.number({"--repeats", "N", "Take the median of this many runs on the CPU", "3"}, {1, 1000},
                request->repeats);
  request->output.add_to(parser);
  return {parser, [request] { return gpu::run(*request); }};
}

}  // namespace pulsegraph::bench
