#include "host/cli/flow_terms.hpp"

#include <fmt/format.h>

#include <vector>

#include "host/cli/summary.hpp"

namespace pulsegraph::cli {
namespace {

/// The supplies that are left for the sign 1, and the demands for -1.
std::string left_text(const char* heading, int sign, const numbers::Column& left,
                      const Notation& notation) {
  std::vector<std::string> shown;
  std::size_t count = 0;
  for (Vertex v = 0; v < left.size(); ++v) {
    if (left[v].sign() != sign || count++ >= mincost::Bottleneck::most_listed) continue;
    shown.push_back(
        fmt::format("{} at {}", to_string(abs(left[v]), notation.decimals), notation.label(v)));
  }
  if (count == 0) return {};
  return fmt::format("{:<14}{}{}\n", heading, fmt::join(shown, ", "),
                     count > shown.size() ? fmt::format(" and {} more", count - shown.size()) : "");
}

}  // namespace

std::string summarize_min_cost(const TermsFile& file, const terms::Answer& answer) {
  const Notation& notation = file.exact.notation;
  if (has_bottleneck(answer) && !file.task.is_plain()) {
    return fmt::format(
        "minimum cost  infeasible: {} must send more than the arcs' bounds allow\n{:<14}{}\n",
        counted(answer.cut.size(), "vertex", "vertices"),
        answer.cut.size() == 1 ? "vertex" : "vertices",
        listed(notation, answer.cut, answer.cut.size(), ", "));
  }
  if (answer.status == Status::unbounded && file.task.undirected) {
    return fmt::format(
        "minimum cost  unbounded: a path of infinite edges leads from a source to a sink\n"
        "path          {}\n",
        listed(notation, answer.unbounded_path, answer.unbounded_path.size(), " -> "));
  }
  return summarize_min_cost(file.exact, answer) + left_text("left over", 1, answer.left, notation) +
         left_text("unmet", -1, answer.left, notation);
}

Json details_of(const TermsFile& file, const terms::Answer& answer) {
  Json details = flow_value_json(file.exact, answer);
  if (!file.task.partial) return details;
  const Notation& notation = file.exact.notation;
  Json& left = details["left"] = Json::array();
  for (Vertex v = 0; v < answer.left.size(); ++v) {
    if (answer.left.is_zero(v)) continue;
    left.push_back({{"vertex", notation.label(v)},
                    {"supply", number_json(to_string(answer.left[v], notation.decimals))}});
  }
  return details;
}

}  // namespace pulsegraph::cli
