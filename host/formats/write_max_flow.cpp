// Writes maximum-flow problems and solutions in DIMACS style.
#include <fmt/compile.h>
#include <fmt/format.h>

#include <cstddef>
#include <sstream>
#include <string>

#include "host/certificates/well_formed.hpp"
#include "host/formats/output_file.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph {
namespace {

class LineWriter {
 public:
  explicit LineWriter(const std::filesystem::path& path) : file_(path) {}

  template <class Format, class... Values>
  void print(const Format& format, const Values&... values) {
    fmt::format_to(fmt::appender(buffer_), format, values...);
    if (buffer_.size() >= chunk) flush();
  }

  void commit() {
    flush();
    file_.commit();
  }

 private:
  static constexpr std::size_t chunk = std::size_t{1} << 18U;

  void flush() {
    file_.write({buffer_.data(), buffer_.size()});
    buffer_.clear();
  }

  formats::OutputFile file_;
  fmt::memory_buffer buffer_;
};

void require_match(const FlowNetwork& network, const MaxFlowSolution& solution) {
  if (solution.status == Status::stopped)
    throw InputError("a stopped solve has no solution to write");
  bool matches = solution.flow.empty() || solution.flow.size() == network.arcs.size();
  for (const Vertex v : solution.source_side) matches = matches && v < network.vertices;
  for (const Vertex v : solution.unbounded_path) matches = matches && v < network.vertices;
  if (!matches) throw InputError("the solution to write belongs to another network");
}

}  // namespace

void write_max_flow(const std::filesystem::path& path, const FlowNetwork& network,
                    const std::string& comment) {
  certificates::require_well_formed(network);
  LineWriter out(path);
  std::istringstream comment_lines(comment);
  for (std::string line; std::getline(comment_lines, line);) out.print(FMT_COMPILE("c {}\n"), line);
  out.print(FMT_COMPILE("p max {} {}\nn {} s\nn {} t\n"), network.vertices, network.arcs.size(),
            network.source + 1, network.sink + 1);
  for (const Arc& arc : network.arcs) {
    if (arc.capacity == infinite) {
      out.print(FMT_COMPILE("a {} {} inf\n"), arc.tail + 1, arc.head + 1);
    } else {
      out.print(FMT_COMPILE("a {} {} {}\n"), arc.tail + 1, arc.head + 1, arc.capacity);
    }
  }
  out.commit();
}

void write_solution(const std::filesystem::path& path, const MaxFlowFile& problem,
                    const MaxFlowSolution& solution) {
  require_match(problem.network, solution);
  const Notation& notation = problem.notation;
  LineWriter out(path);
  out.print(FMT_COMPILE("s {}\n"), solution.status == Status::unbounded
                                       ? "inf"
                                       : to_string(solution.value, notation.decimals));
  for (std::size_t index = 0; index < solution.flow.size(); ++index) {
    const Arc& arc = problem.network.arcs[index];
    const auto print = [&](const auto& flow) {
      out.print(FMT_COMPILE("f {} {} {}\n"), notation.name(arc.tail), notation.name(arc.head),
                flow);
    };
    if (notation.decimals == 0) {
      print(solution.flow[index]);
    } else {
      print(to_string(solution.flow[index], notation.decimals));
    }
  }
  for (const Vertex v : solution.source_side) out.print(FMT_COMPILE("v {}\n"), notation.name(v));
  for (const Vertex v : solution.unbounded_path) out.print(FMT_COMPILE("u {}\n"), notation.name(v));
  out.commit();
}

}  // namespace pulsegraph
