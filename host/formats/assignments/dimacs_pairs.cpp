// The pairs of a DIMACS file "p asn". Its vertices with an "n" line are the rows, and all others
// are the columns.
#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "host/formats/assignments/allowed_pairs.hpp"
#include "host/formats/dimacs/network_reader.hpp"

namespace pulsegraph::formats {
namespace {

class DimacsPairs : NetworkReader {
 public:
  DimacsPairs(LineReader& lines, AllowedPairs& pairs, AssignmentFile& file)
      : NetworkReader(lines, {"asn"}), pairs_(pairs), file_(file) {}

  void read() && {
    // No line is left to the threads, since a fault in a pair is found later and must name its
    // line.
    const auto is_plain = [](PlainLine& /*line*/, AllowedPairs::Pair& /*pair*/) { return false; };
    read_body(
        pairs_.pairs(), file_.notes, 1, is_plain,
        [this](Vertex tail, Vertex head) { read_pair(tail, head); },
        [this](Vertex v) {
          lines().end_line("n VERTEX");
          file_.rows.offsets.push_back(v);
        });
    divide_vertices();
  }

 private:
  void read_pair(Vertex tail, Vertex head) {
    const std::string_view cost = lines().word();
    if (cost.empty()) lines().fail_expecting(cost_column.expected, cost);
    lines().end_line("a TAIL HEAD COST");
    pairs_.add_listed(tail, head, cost);
  }

  void divide_vertices() {
    std::vector<std::uint64_t>& rows = file_.rows.offsets;
    std::ranges::sort(rows);
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    file_.costs.rows = static_cast<Vertex>(rows.size());
    file_.costs.columns = vertices() - file_.costs.rows;
    pairs_.require_plausible(file_.costs.rows, file_.costs.columns);

    std::vector<bool> is_row(vertices());
    for (const std::uint64_t v : rows) is_row[v] = true;
    std::vector<Vertex> place(vertices());
    std::vector<std::uint64_t>& columns = file_.columns.offsets;
    for (Vertex v = 0; v < vertices(); ++v) {
      const auto columns_before = static_cast<Vertex>(columns.size());
      place[v] = is_row[v] ? v - columns_before : columns_before;
      if (!is_row[v]) columns.push_back(v);
    }
    for (std::size_t index = 0; AllowedPairs::Pair & pair : pairs_.pairs()) {
      if (!is_row[pair.tail] || is_row[pair.head]) {
        lines().fail(pairs_.line_of(index),
                     fmt::format("the arc from {} to {} does not lead from a vertex with an \"n\" "
                                 "line to one without",
                                 pair.tail + 1, pair.head + 1));
      }
      pair.tail = place[pair.tail];
      pair.head = place[pair.head];
      ++index;
    }
  }

  AllowedPairs& pairs_;
  AssignmentFile& file_;
};

}  // namespace

void read_dimacs_pairs(LineReader& lines, AllowedPairs& pairs, AssignmentFile& file) {
  DimacsPairs(lines, pairs, file).read();
}

}  // namespace pulsegraph::formats
