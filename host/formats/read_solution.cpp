// Maximum-flow solution files: "s VALUE", then "f TAIL HEAD FLOW", "v VERTEX" or "u VERTEX" lines.
#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "host/formats/decimal.hpp"
#include "host/formats/dimacs.hpp"
#include "host/formats/vertex_names.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph {
namespace formats {
namespace {

class SolutionReader {
 public:
  SolutionReader(const std::filesystem::path& path, const MaxFlowFile& problem)
      : lines_(path), problem_(problem) {}

  MaxFlowSolution read() && {
    read_value();
    const bool unbounded = solution_.status == Status::unbounded;
    for (std::string_view tag; !(tag = next_tag(lines_)).empty();) {
      const char letter = letter_of(tag);
      if (unbounded && letter == 'u') {
        read_vertex("u VERTEX", solution_.unbounded_path);
      } else if (!unbounded && letter == 'f') {
        read_flow();
      } else if (!unbounded && letter == 'v') {
        read_vertex("v VERTEX", solution_.source_side);
      } else {
        lines_.fail_expecting(
            unbounded ? "a line that starts with u or c" : "a line that starts with f, v or c",
            tag);
      }
    }
    if (!solution_.flow.empty() && solution_.flow.size() < problem_.network.arcs.size()) {
      lines_.fail(fmt::format("the file ends after the flows of {} of the {} arcs",
                              solution_.flow.size(), problem_.network.arcs.size()));
    }
    std::vector<Vertex>& side = solution_.source_side;
    if (!std::is_sorted(side.begin(), side.end())) std::sort(side.begin(), side.end());
    return std::move(solution_);
  }

 private:
  void read_value() {
    find_value(lines_);
    if (const std::string_view word = lines_.word(); is_infinity(word)) {
      solution_.status = Status::unbounded;
    } else {
      solution_.value = to_amount(word, Total{1} << 120U);
    }
    lines_.end_line("s VALUE");
  }

  void read_flow() {
    const std::size_t index = solution_.flow.size();
    const std::vector<Arc>& arcs = problem_.network.arcs;
    if (index == arcs.size()) {
      lines_.fail(fmt::format("one flow more than the problem's {} arcs", arcs.size()));
    }
    const Total tail = problem_.notation.name(arcs[index].tail);
    const Total head = problem_.notation.name(arcs[index].head);
    if (lines_.natural("the arc's tail") != tail || lines_.natural("the arc's head") != head) {
      lines_.fail(fmt::format("expected the flow from {} to {}, which is the problem's arc {}",
                              tail, head, index + 1));
    }
    const auto plain = problem_.notation.decimals == 0 ? lines_.plain_number() : std::nullopt;
    solution_.flow.push_back(static_cast<Amount>(
        plain ? *plain : to_amount(lines_.word(), std::numeric_limits<Amount>::max())));
    lines_.end_line("f TAIL HEAD FLOW");
  }

  // A vertex that was left out has no arcs, so a cut is the same with it or without.
  void read_vertex(std::string_view form, std::vector<Vertex>& list) {
    const std::uint64_t name = lines_.natural("a vertex number");
    const Vertex vertices = problem_.network.vertices;
    if (const std::optional<Vertex> v = vertex_named(problem_.notation, vertices, name)) {
      list.push_back(*v);
    } else if (&list != &solution_.source_side || problem_.omitted_vertices == 0 ||
               name - 1 >= vertices + problem_.omitted_vertices) {
      lines_.fail(fmt::format("the problem has no vertex {}", name));
    }
    lines_.end_line(form);
  }

  Total to_amount(std::string_view word, Total limit) const {
    const std::optional<Decimal> number = parse_decimal(word);
    if (!number) lines_.fail_expecting("a number", word);
    const int decimals = problem_.notation.decimals;
    const Scaled scaled = scale(number->digits, number->exponent + decimals, limit);
    if (scaled.too_large) {
      lines_.fail(
          fmt::format("{} is above the limit of {}", quote(word), to_string(limit, decimals)));
    }
    if (!scaled.exact || number->shortened) {
      lines_.fail(fmt::format("{} has more decimal places than the capacities, which have {}",
                              quote(word), decimals));
    }
    return number->negative ? -scaled.value : scaled.value;
  }

  LineReader lines_;
  const MaxFlowFile& problem_;
  MaxFlowSolution solution_;
};

}  // namespace
}  // namespace formats

MaxFlowSolution read_solution(const std::filesystem::path& path, const MaxFlowFile& problem) {
  return formats::SolutionReader(path, problem).read();
}

}  // namespace pulsegraph
