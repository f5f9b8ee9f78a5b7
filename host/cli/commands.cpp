#include "host/cli/commands.hpp"

#include <charconv>
#include <cstdint>
#include <system_error>

#include "sim/cuda/device.hpp"

namespace pulsegraph::cli {

void ProblemArgument::add_to(const Parser& parser) {
  parser.argument("FILE", path_, "A DIMACS maximum-flow file, plain or gzip; - for standard input");
  parser.number({"--source", "V", "The source, in place of the file's"}, {1, most_vertices},
                [this](std::uint64_t v) { options_.source = v; });
  parser.number({"--sink", "V", "The sink, in place of the file's"}, {1, most_vertices},
                [this](std::uint64_t v) { options_.sink = v; });
}

MaxFlowFile ProblemArgument::read() const {
  MaxFlowFile file = read_max_flow(path_, options_);
  for (const std::string& text : file.notes) note(text);
  return file;
}

bool is_virtual(const Report& report) {
  return !report.device_name.empty() && sim::cuda::device().is_virtual();
}

Json value_json(const MaxFlowSolution& solution, const Notation& notation) {
  if (solution.status != Status::optimal) return nullptr;
  const std::string text = to_string(solution.value, notation.decimals);
  const char* const end = text.data() + text.size();
  std::int64_t whole = 0;
  const auto [stop, error] = std::from_chars(text.data(), end, whole);
  return error == std::errc() && stop == end ? Json(whole) : Json(text);
}

}  // namespace pulsegraph::cli
