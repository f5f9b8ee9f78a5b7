#include "host/cli/commands/commands.hpp"

#include <charconv>
#include <cstdint>
#include <system_error>

namespace pulsegraph::cli {

std::string counted(std::uint64_t count, const char* one, const char* many) {
  return std::to_string(count) + ' ' + (count == 1 ? one : many);
}

Json number_json(const std::string& decimal) {
  const char* const end = decimal.data() + decimal.size();
  std::int64_t whole = 0;
  const auto [stop, error] = std::from_chars(decimal.data(), end, whole);
  return error == std::errc() && stop == end ? Json(whole) : Json(decimal);
}

Json number_json(std::optional<Total> value, int decimals) {
  return value ? number_json(to_string(*value, decimals)) : Json();
}

std::string describe(const Coloring& solution) {
  return "a valid coloring with " + counted(solution.value, "color", "colors");
}

std::string describe(const IndependentSet& solution) {
  return "a maximal independent set of " + counted(solution.value, "vertex", "vertices");
}

std::string describe(const Matching& solution) {
  return "a maximal matching of " + counted(solution.value, "edge", "edges");
}

}  // namespace pulsegraph::cli
