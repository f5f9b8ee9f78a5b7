#include "host/formats/tntp/tntp.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "host/formats/tables/named_vertices.hpp"
#include "host/formats/tables/table.hpp"
#include "host/formats/text/sample.hpp"
#include "host/formats/unused_vertices.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

constexpr char tntp_comment = '~';
constexpr std::array standard_headers{"init_node",      "term_node", "capacity", "length",
                                      "free_flow_time", "b",         "power",    "speed",
                                      "toll",           "link_type"};

struct TntpMetadata {
  std::uint64_t nodes = 0;
  std::uint64_t links = 0;
  /// The nodes below this one are zones.
  std::uint64_t first_thru_node = 1;
  /// The last comment before the links, which usually names their columns.
  std::string header{};
};

/// The number after a tag's closing bracket.
std::uint64_t value_in(const LineReader& lines, std::string_view line) {
  const std::string_view word = word_at(line.substr(line.find('>') + 1), 0);
  const std::optional<Total> value = numbers::parse_name(word);
  if (!value || *value < 0) lines.fail_expecting("a whole number after the TNTP tag", word);
  return static_cast<std::uint64_t>(*value);
}

/// Stops before the first link.
TntpMetadata read_tntp_metadata(LineReader& lines) {
  TntpMetadata metadata;
  bool has_more = false;
  while ((has_more = lines.next_line()) && (lines.peek() == '<' || lines.peek() == tntp_comment)) {
    const std::string_view line = trimmed(lines.whole_line());
    const std::string tag = folded(line.substr(0, line.find('>') + 1));
    if (line.starts_with(tntp_comment)) metadata.header = line.substr(1);
    if (tag == "<number of nodes>") metadata.nodes = value_in(lines, line);
    if (tag == "<number of links>") metadata.links = value_in(lines, line);
    if (tag == "<first thru node>") metadata.first_thru_node = value_in(lines, line);
  }
  if (metadata.nodes == 0 || metadata.links == 0) {
    lines.fail(
        "a TNTP network gives <NUMBER OF NODES> and <NUMBER OF LINKS> before this line; give the "
        "file that ends in _net.tntp, and not that of the trips");
  }
  if (metadata.nodes > most_vertices || metadata.links > most_arcs) {
    lines.fail(fmt::format("{} nodes and {} links are too many; the limits are {} and {}",
                           metadata.nodes, metadata.links, most_vertices, most_arcs));
  }
  if (!has_more) lines.fail("the TNTP file ends before its first link");
  lines.unread_line();
  return metadata;
}

Record split_cells(std::string_view text, char separator, std::uint64_t line) {
  Record cells(separator);
  cells.take(text, line);
  return cells;
}

/// The comment's headers if they fit the links, and otherwise the standard ones.
Record header_for(const Record& link, std::string_view comment) {
  const std::uint64_t line = link.line() - 1;
  const bool has_tabs = trimmed(comment).find('\t') != std::string_view::npos;
  const Record given = split_cells(trimmed(comment), has_tabs ? '\t' : ' ', line);
  const Columns named(given, Purpose::graph, {});
  // Without tabs, only their number shows that each header is one word.
  const bool fits = named[Role::from].column && named[Role::to].column &&
                    (has_tabs || given.filled() == link.size());
  std::vector<std::string> headers;
  for (std::size_t cell = 0; fits && cell < given.size(); ++cell) {
    if (!given[cell].empty()) headers.push_back(enclosed(given[cell]));
  }
  while (headers.size() < link.size()) {
    const std::size_t column = headers.size();
    headers.push_back(!fits && column < standard_headers.size()
                          ? standard_headers[column]
                          : fmt::format("column_{}", column + 1));
  }
  headers.resize(link.size());
  return split_cells(fmt::to_string(fmt::join(headers, "\t")), '\t', line);
}

TableLayout layout_of_links(LineReader& lines, const TntpMetadata& metadata) {
  lines.next_line();
  const std::string_view line = trimmed(lines.whole_line());
  const Record link = split_cells(line, ' ', lines.line());
  // Only tabs can show an empty cell, but some files have blanks, or several tabs in a row.
  const Record by_tabs = split_cells(line, '\t', lines.line());
  const bool has_single_tabs = by_tabs.size() == link.size() && by_tabs.filled() == link.size();
  if (link.is_open() || link.filled() < 2)
    lines.fail("expected a TNTP link, with its two nodes and its capacity");
  lines.unread_line();
  return {.separator = has_single_tabs ? '\t' : ' ',
          .comment_mark = tntp_comment,
          .is_indented = true,
          .header = header_for(link, metadata.header),
          .rows = {link}};
}

/// Unless a column is chosen as the cost or headed so, the cost is the time on an empty road.
TableOptions with_defaults(TableOptions options, Purpose purpose, const Record& header) {
  if (options.decimal_mark == 0) options.decimal_mark = '.';
  if (purpose != Purpose::min_cost ||
      Columns(header, purpose, options)[Role::cost].likeness > Likeness::vague)
    return options;
  for (std::size_t column = 0; column < header.size() && options.cost_column.empty(); ++column) {
    const std::string name = folded(header[column]);
    const bool is_time = name.find("time") != std::string::npos || name.starts_with("fft");
    if (is_time) options.cost_column = fmt::to_string(column + 1);
  }
  return options;
}

class TntpRows : public ArcRows {
 public:
  TntpRows(LineReader& lines, const TntpMetadata& metadata, const TableLayout& layout,
           Purpose purpose, const TableOptions& options, std::vector<std::string>& notes)
      : lines_(lines),
        nodes_(metadata.nodes),
        promised_(metadata.links),
        first_thru_node_(metadata.first_thru_node),
        cells_(layout.header.size()),
        table_(lines, layout, purpose, with_defaults(options, purpose, layout.header), notes),
        names_(lines, Names::exact, notes) {
    if (purpose != Purpose::min_cost || !options.cost_column.empty()) return;
    notes.push_back(
        fmt::format("{}: took the column {} as the cost; --cost-column can name another",
                    lines.name(), quote(table_.header_of(Role::cost))));
  }

  std::optional<Edge> next() override {
    const bool has_more = table_.next_row();
    if (has_more == (links_ == promised_)) {
      lines_.fail(has_more
                      ? fmt::format("one link more than the {} of <NUMBER OF LINKS>", promised_)
                      : fmt::format("the file ends after {} links, but <NUMBER OF LINKS> is {}",
                                    links_, promised_));
    }
    if (!has_more) return std::nullopt;
    ++links_;
    // A missing cell would move the later ones into other columns.
    if (table_.cells() != cells_)
      lines_.fail(fmt::format("{} cells, where the first link has {}", table_.cells(), cells_));
    return Edge{node_in(Role::from), node_in(Role::to)};
  }

  std::optional<numbers::Fraction> number(Role role, const NumberColumn& kind) override {
    return table_.has(role) ? std::optional(table_.number(role, kind)) : std::nullopt;
  }

  std::vector<Vertex> finish(Notation& notation) override {
    if (has_many_unused(static_cast<Vertex>(nodes_), links_))
      lines_.fail(fmt::format("{} nodes are too many for {} links", nodes_, links_));
    // Nodes without links are known only if the numbers are 1 to <NUMBER OF NODES>, as is usual.
    for (std::uint64_t node = 1; is_numbered_densely_ && node <= nodes_; ++node)
      names_.add(fmt::to_string(node));
    std::vector<Vertex> renumbered = names_.finish(notation);
    // The vertices now ascend by number. The value 1 means no zones, even if there is a node 0.
    const auto is_zone = [this](const std::string& name) {
      return numbers::parse_name(name) < Total{first_thru_node_};
    };
    if (first_thru_node_ > 1)
      zones_ = static_cast<Vertex>(std::ranges::count_if(notation.labels, is_zone));
    return renumbered;
  }

  Vertex zones() const override { return zones_; }

  Vertex vertices() const override { return names_.count(); }
  std::optional<Vertex> find(std::string_view name) const override {
    const std::optional<Total> node = numbers::parse_name(trimmed(name));
    return node ? names_.find(to_string(*node)) : std::nullopt;
  }

 private:
  Vertex node_in(Role role) {
    const std::optional<Total> node = numbers::parse_name(table_.cell(role));
    if (!node || *node < 0) lines_.fail_expecting("a node's number", table_.cell(role));
    is_numbered_densely_ = is_numbered_densely_ && *node >= 1 && *node <= nodes_;
    const Vertex v = names_.add(to_string(*node));
    if (v >= nodes_)
      lines_.fail(fmt::format("one node more than the {} of <NUMBER OF NODES>", nodes_));
    return v;
  }

  LineReader& lines_;
  std::uint64_t nodes_;
  std::uint64_t promised_;
  std::uint64_t first_thru_node_;
  std::size_t cells_;
  Table table_;
  NamedVertices names_;
  std::uint64_t links_ = 0;
  Vertex zones_ = 0;
  bool is_numbered_densely_ = true;
};

}  // namespace

std::unique_ptr<ArcRows> tntp_rows(LineReader& lines, Purpose purpose, const TableOptions& options,
                                   std::vector<std::string>& notes) {
  const TntpMetadata metadata = read_tntp_metadata(lines);
  return std::make_unique<TntpRows>(lines, metadata, layout_of_links(lines, metadata), purpose,
                                    options, notes);
}

}  // namespace pulsegraph::formats
