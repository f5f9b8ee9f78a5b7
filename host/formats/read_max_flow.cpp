// The DIMACS maximum-flow format: "p max VERTICES ARCS", "n VERTEX s|t", "a TAIL HEAD CAPACITY".
#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "host/formats/capacity_grid.hpp"
#include "host/formats/dimacs.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/vertex_names.hpp"
#include "pulsegraph/files.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph {
namespace formats {
namespace {

constexpr std::string_view header_form = "p max VERTICES ARCS";

struct Terminal {
  std::string_view role;
  char letter;
  std::optional<std::uint64_t> requested;
  Vertex vertex = 0;
  /// The line that named it, or 0.
  std::uint64_t line = 0;
};

class MaxFlowReader {
 public:
  MaxFlowReader(LineReader& lines, const MaxFlowReadOptions& options)
      : lines_(lines), source_{"source", 's', options.source}, sink_{"sink", 't', options.sink} {}

  MaxFlowFile read() && {
    read_header();
    for (std::string_view tag; !(tag = next_tag(lines_)).empty();) {
      if (letter_of(tag) == 'a') {
        read_arc();
      } else {
        read_other_line(tag);
      }
    }
    require_all_arcs();
    settle_terminals();
    drop_unused_vertices(file_);
    grid_.apply(file_);
    return std::move(file_);
  }

 private:
  void read_header() {
    const std::string_view tag = next_tag(lines_);
    if (tag.empty()) lines_.fail(fmt::format("the file ends without a \"{}\" line", header_form));
    if (letter_of(tag) != 'p') lines_.fail_expecting(fmt::format("\"{}\" first", header_form), tag);
    if (const std::string_view kind = lines_.word(); !spells(kind, "max")) {
      lines_.fail_expecting("the problem type \"max\"", kind);
    }
    const std::uint64_t vertices = lines_.natural("the number of vertices");
    promised_arcs_ = lines_.natural("the number of arcs");
    lines_.end_line(header_form);
    header_line_ = lines_.line();
    if (vertices > most_vertices || promised_arcs_ > most_arcs) {
      lines_.fail(fmt::format("{} vertices and {} arcs are too many; the limits are {} and {}",
                              vertices, promised_arcs_, most_vertices, most_arcs));
    }
    if (vertices < 2) lines_.fail("a network needs at least 2 vertices, a source and a sink");
    file_.network.vertices = static_cast<Vertex>(vertices);
  }

  void read_other_line(std::string_view tag) {
    switch (letter_of(tag)) {
      case 'n': return read_terminal();
      case 'p': lines_.fail(fmt::format("a second \"p\" line; the first is line {}", header_line_));
      case 's':
        // Some generators append the value that they expect.
        if (!std::exchange(has_stated_value_, true)) {
          file_.notes.push_back(lines_.located("ignored the \"s\" line, which states a solution"));
        }
        return;
      default: lines_.fail_expecting("a line that starts with a, n or c", tag);
    }
  }

  Vertex read_vertex(std::string_view what) {
    const std::uint64_t name = lines_.natural(what);
    if (name - 1 >= file_.network.vertices) lines_.fail(out_of_range(name));
    return static_cast<Vertex>(name - 1);
  }

  std::string out_of_range(std::uint64_t name) const {
    return fmt::format("there is no vertex {}: they are numbered from 1 to {}", name,
                       file_.network.vertices);
  }

  void read_terminal() {
    const Vertex v = read_vertex("a vertex number");
    const std::string_view word = lines_.word();
    if (letter_of(word) != 's' && letter_of(word) != 't') lines_.fail_expecting("s or t", word);
    lines_.end_line("n VERTEX s|t");
    Terminal& terminal = letter_of(word) == 's' ? source_ : sink_;
    if (terminal.requested) return;
    if (terminal.line != 0 && terminal.vertex != v) {
      lines_.fail(fmt::format("a second {}; line {} already names vertex {}", terminal.role,
                              terminal.line, terminal.vertex + 1));
    }
    terminal.vertex = v;
    terminal.line = lines_.line();
  }

  void read_arc() {
    std::vector<Arc>& arcs = file_.network.arcs;
    if (arcs.size() == arcs.capacity()) make_room();
    const Vertex tail = read_vertex("the arc's tail, a vertex number");
    const Vertex head = read_vertex("the arc's head, a vertex number");
    const std::optional<std::uint64_t> plain = lines_.plain_number();
    arcs.push_back({tail, head, plain ? static_cast<Amount>(*plain) : read_unusual_capacity()});
    lines_.end_line("a TAIL HEAD CAPACITY");
    last_arc_line_ = lines_.line();
  }

  // Room follows the file's size and the arcs read so far, because the header may be wrong.
  void make_room() {
    std::vector<Arc>& arcs = file_.network.arcs;
    if (arcs.size() >= promised_arcs_) {
      lines_.fail(fmt::format("one arc more than the {} that line {} promises", promised_arcs_,
                              header_line_));
    }
    constexpr std::uint64_t shortest_arc_line = sizeof("a 1 2 3");
    const std::uint64_t plausible =
        std::max<std::uint64_t>({lines_.stored_bytes() / shortest_arc_line, 2 * arcs.size(), 4096});
    arcs.reserve(std::min(promised_arcs_, plausible));
    sim::cpu::prefer_huge_pages(arcs.data(), arcs.capacity() * sizeof(Arc));
  }

  Amount read_unusual_capacity() {
    const std::string_view word = lines_.word();
    if (is_infinity(word)) return infinite;
    const std::optional<Decimal> number = parse_decimal(word);
    if (!number) lines_.fail_expecting("a capacity such as 7, 0.25 or inf", word);
    if (number->negative) lines_.fail(fmt::format("the capacity {} is negative", quote(word)));

    constexpr Amount largest = std::numeric_limits<Amount>::max();
    const Scaled whole = scale(number->digits, number->exponent, largest);
    if (whole.too_large) {
      lines_.fail(fmt::format("the capacity {} is above the limit of {}; write inf for no limit",
                              quote(word), largest));
    }
    if (whole.exact && !number->shortened) return static_cast<Amount>(whole.value);
    return grid_.add_fraction(file_.network.arcs.size(),
                              whole.exact ? Decimal{whole.value, 0, false, true} : *number);
  }

  void require_all_arcs() {
    if (file_.network.arcs.size() < promised_arcs_) {
      lines_.fail(fmt::format("the file ends after {} of the {} arcs that line {} promises",
                              file_.network.arcs.size(), promised_arcs_, header_line_));
    }
    if (lines_.ended_abruptly() && last_arc_line_ == lines_.line()) {
      file_.notes.push_back(
          lines_.located("the last arc has no line end; check that the file is complete"));
    }
  }

  Vertex settle(const Terminal& terminal) const {
    if (!terminal.requested && terminal.line == 0) {
      lines_.fail(
          fmt::format("the file ends without naming the {0}: add \"n VERTEX {1}\", or use --{0}",
                      terminal.role, terminal.letter));
    }
    if (!terminal.requested) return terminal.vertex;
    if (*terminal.requested - 1 >= file_.network.vertices) {
      lines_.fail(header_line_,
                  fmt::format("for the {}, {}", terminal.role, out_of_range(*terminal.requested)));
    }
    return static_cast<Vertex>(*terminal.requested - 1);
  }

  void settle_terminals() {
    file_.network.source = settle(source_);
    file_.network.sink = settle(sink_);
    if (file_.network.source != file_.network.sink) return;
    lines_.fail(std::max({source_.line, sink_.line, header_line_}),
                fmt::format("vertex {} is both the source and the sink", file_.network.sink + 1));
  }

  LineReader& lines_;
  MaxFlowFile file_;
  CapacityGrid grid_;
  Terminal source_;
  Terminal sink_;
  std::uint64_t promised_arcs_ = 0;
  std::uint64_t header_line_ = 0;
  std::uint64_t last_arc_line_ = 0;
  bool has_stated_value_ = false;
};

}  // namespace

MaxFlowFile read_max_flow(LineReader& lines, const MaxFlowReadOptions& options) {
  return MaxFlowReader(lines, options).read();
}

}  // namespace formats

MaxFlowFile read_max_flow(const std::filesystem::path& path, const MaxFlowReadOptions& options) {
  formats::LineReader lines(path);
  return read_max_flow(lines, options);
}

}  // namespace pulsegraph
