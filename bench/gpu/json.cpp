// The rows and the targets as JSON. Each time's key says how it was found.
#include <nlohmann/json.hpp>

#include "bench/gpu/table.hpp"

namespace pulsegraph::bench::gpu {
namespace {

Json row_json(const SmallRow& row) {
  return {{"name", row.name},
          {"input", command_for(row.recipe)},
          {"modelled_card", small_card},
          {"simulated_ecl_maxflow_seconds", row.simulated_ecl_seconds},
          {"modelled_seconds_without_setup", or_null(row.modelled_seconds_without_setup)},
          {"modelled", as_json(row.run)}};
}

Json row_json(const LargeRow& row) {
  return {{"name", row.input.name},
          {"input", origin_of(row.input)},
          {"vertices", row.cpu.vertices},
          {"arcs", row.cpu.arcs},
          {"value", Json::parse(row.cpu.value)},
          {"cpu_algorithm", row.cpu.algorithm},
          {"measured_cpu_seconds", row.cpu.build_and_solve},
          {"auto_takes_gpu", or_null(row.auto_takes_gpu)},
          {"modelled_speedup", or_null(row.modelled_speedup())},
          {"share_of_allowed_memory", or_null(row.share_of_allowed_memory())},
          {"modelled", as_json(row.run)}};
}

Json row_json(const GridRow& row) {
  return {{"name", row.name},
          {"cells", row.cpu.vertices},
          {"value", Json::parse(row.cpu.value)},
          {"cpu_algorithm", row.cpu.algorithm},
          {"measured_cpu_seconds", row.cpu.build_and_solve},
          {"modelled_speedup", or_null(row.modelled_speedup())},
          {"modelled", as_json(row.run)}};
}

}  // namespace

Json as_json(const Table& table) {
  Json json{{"modelled_card", table.model.card},
            {"time_limit", table.model.time_limit},
            {"cpu_threads", cpu_threads},
            {"departures_from_targets", table.departures}};
  for (const SmallRow& row : table.small) json["small"].push_back(row_json(row));
  for (const LargeRow& row : table.max_flow) json["maxflow"].push_back(row_json(row));
  for (const LargeRow& row : table.min_cost) json["mincost"].push_back(row_json(row));
  for (const GridRow& row : table.grids) json["grids"].push_back(row_json(row));
  for (const Target& target : judge(table)) {
    json["targets"][target.name] = {{target.is_upper_limit ? "at_most" : "at_least", target.limit},
                                    {"modelled", or_null(target.modelled_figure)},
                                    {"outcome", name_of(target.outcome)}};
  }
  return json;
}

}  // namespace pulsegraph::bench::gpu
