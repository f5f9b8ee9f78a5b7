// The arcs of a table with named vertices.
#include <fmt/format.h>

#include <algorithm>

#include "host/formats/tables/arcs/arc_rows.hpp"
#include "host/formats/tables/named_vertices.hpp"
#include "host/formats/tables/table.hpp"

namespace pulsegraph::formats {
namespace {

class TableRows : public ArcRows {
 public:
  TableRows(LineReader& lines, Purpose purpose, const TableOptions& options,
            std::vector<std::string>& notes)
      : lines_(lines),
        purpose_(purpose),
        notes_(notes),
        table_(lines, purpose, options, notes),
        names_(lines, options.names, notes) {}

  std::optional<Edge> next() override {
    while (table_.next_row()) {
      if (++rows_ > most_arcs)
        lines_.fail(fmt::format("more rows than the limit of {}", most_arcs));
      const Vertex known = names_.count();
      const Vertex tail = names_.add(table_.name(Role::from));
      if (tail == known) table_.watch_for_totals();
      if (purpose_ == Purpose::graph && table_.cell(Role::to).empty()) {
        if (lone_vertices_++ == 0)
          notes_.push_back(lines_.located("read a name alone as a vertex"));
        continue;
      }
      const Vertex head = names_.add(table_.name(Role::to));
      // Those of the first row are numbered first.
      if (rows_ == 1) last_of_first_row_ = head;
      if (rows_ > 1 && std::min(tail, head) <= last_of_first_row_) first_row_recurs_ = true;
      return Edge{tail, head};
    }
    return std::nullopt;
  }

  std::optional<numbers::Fraction> number(Role role, const NumberColumn& kind) override {
    if (!table_.has(role) || (role == Role::lower && table_.cell(role).empty()))
      return std::nullopt;
    return table_.number(role, kind);
  }

  std::vector<Vertex> finish(Notation& notation) override {
    if (rows_ == 0) lines_.fail("the table has a header, but no rows");
    const auto is_vertex = [&](std::string_view name) { return names_.find(name).has_value(); };
    const auto header_names_a_vertex = [&] {
      return is_vertex(table_.header_of(Role::from)) || is_vertex(table_.header_of(Role::to));
    };
    table_.settle_doubt(table_.has_header() ? header_names_a_vertex() : first_row_recurs_);
    return names_.finish(notation);
  }

  Vertex vertices() const override { return names_.count(); }
  std::optional<Vertex> find(std::string_view name) const override { return names_.find(name); }

 private:
  LineReader& lines_;
  Purpose purpose_;
  std::vector<std::string>& notes_;
  Table table_;
  NamedVertices names_;
  std::size_t rows_ = 0;
  std::size_t lone_vertices_ = 0;
  Vertex last_of_first_row_ = 0;
  bool first_row_recurs_ = false;
};

}  // namespace

std::unique_ptr<ArcRows> table_rows(LineReader& lines, Purpose purpose, const TableOptions& options,
                                    std::vector<std::string>& notes) {
  return std::make_unique<TableRows>(lines, purpose, options, notes);
}

}  // namespace pulsegraph::formats
