// The table as text and as JSON.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "bench/table31/table.hpp"

namespace pulsegraph::bench::table31 {
namespace {

Json run_json(const Report& report) {
  return {{"device", report.device},
          {"threads", report.threads},
          {"seconds", {{"build", report.seconds.build}, {"solve", report.seconds.solve}}},
          {"counters", report.counters}};
}

Json row_json(const Row& row) {
  Json in_1987;
  if (row.in_1987) {
    in_1987 = {{"serial_seconds", row.in_1987->serial_seconds},
               {"parallel_seconds", row.in_1987->parallel_seconds},
               {"speedup", row.in_1987->speedup}};
  }
  return {{"input", command_for(row.recipe)},
          {"seed", row.recipe.seed},
          {"n", row.vertices},
          {"size", row.size()},
          {"cut", static_cast<std::int64_t>(row.cut)},
          {"fifo", run_json(row.fifo)},
          {"pulse", run_json(row.pulse)},
          {"frontier", run_json(row.frontier)},
          {"speedup", {{"pulse", row.speedup(row.pulse)}, {"frontier", row.speedup(row.frontier)}}},
          {"operations_per_cycle", row.operations_per_cycle()},
          {"in_1987", in_1987}};
}

}  // namespace

std::string heading_text(const Table& table) {
  return fmt::format(
      "Table 3.1: milliseconds to the minimum cut of a pipe\n"
      "  FIFO on               {}\n"
      "  pulse and frontier on {}\n",
      table.serial_device, table.parallel_device);
}

std::string sequence_heading_text(const Sequence& sequence) {
  return fmt::format(
      "\nSequence ({})   |       milliseconds       |    speedup     |     on any hardware      |  "
      " 1987, in seconds\n"
      "    n     size |   FIFO    pulse frontier | pulse frontier | pulses  cycles ops/cycle |   "
      "Lisp    CM speedup\n",
      sequence.name);
}

std::string row_text(const Row& row) {
  const auto milliseconds = [](const Report& report) { return 1000 * report.seconds.solve; };
  const std::string in_1987 =
      row.in_1987 ? fmt::format(" {:6.1f} {:5.2f} {:7}", row.in_1987->serial_seconds,
                                row.in_1987->parallel_seconds, row.in_1987->speedup)
                  : "";
  return fmt::format(
      "{:5} {:8} | {:6.1f} {:8.1f} {:8.1f} | {:5.2f} {:8.2f} | {:6} {:7} {:9.0f} |{}\n",
      row.vertices, row.size(), milliseconds(row.fifo), milliseconds(row.pulse),
      milliseconds(row.frontier), row.speedup(row.pulse), row.speedup(row.frontier),
      row.pulse.counters.at("pulses"), row.pulse.counters.at("routing_cycles"),
      row.operations_per_cycle(), in_1987);
}

std::string trend_text(const Table& table) {
  std::string text =
      "\nIn every row the three algorithms found the same cut, and the checker proved it.\n"
      "ops/cycle is the edges that FIFO looks at for each routing cycle of the pulse.\n";
  for (const Sequence& sequence : table.sequences) {
    const Trend trend = trend_of(sequence);
    text += fmt::format(
        "({}) The trend {}: ops/cycle {} in every row, as size^{:.2f}. The 1987 speedup rose as "
        "size^{:.2f}.\n",
        sequence.name, trend.rises_in_every_row ? "holds" : "is broken",
        trend.rises_in_every_row ? "rises" : "does not rise", trend.operations_per_cycle,
        trend.speedup_in_1987);
  }
  return text;
}

Json as_json(const Table& table) {
  Json json{{"serial_device", table.serial_device}, {"parallel_device", table.parallel_device}};
  for (const Sequence& sequence : table.sequences) {
    const Trend trend = trend_of(sequence);
    Json own{{"name", sequence.name},
             {"trend",
              {{"holds", trend.rises_in_every_row},
               {"exponent", trend.operations_per_cycle},
               {"exponent_in_1987", trend.speedup_in_1987}}}};
    for (const Row& row : sequence.rows) own["rows"].push_back(row_json(row));
    json["sequences"].push_back(own);
  }
  return json;
}

}  // namespace pulsegraph::bench::table31
