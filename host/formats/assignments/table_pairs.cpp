// The pairs of a table that has a row for each, such as "Ann,Cooking,4".
#include "host/formats/assignments/allowed_pairs.hpp"
#include "host/formats/matrices/entries.hpp"
#include "host/formats/tables/named_vertices.hpp"
#include "host/formats/tables/table.hpp"

namespace pulsegraph::formats {

void read_table_pairs(LineReader& lines, const TableOptions& options, AllowedPairs& pairs,
                      AssignmentFile& file) {
  Table table(lines, Purpose::assignment, options, file.notes);
  NamedVertices rows(lines, options.names, file.notes);
  NamedVertices columns(lines, options.names, file.notes);
  while (table.next_row()) {
    const Vertex known = rows.count();
    const Vertex row = rows.add(table.name(Role::from));
    if (row == known) table.watch_for_totals();
    const Vertex column = columns.add(table.name(Role::to));
    pairs.add_listed(row, column, table.plain(spelled_entry(table.cell(Role::cost))));
  }
  table.settle_doubt(rows.find(table.header_of(Role::from)) ||
                     columns.find(table.header_of(Role::to)));
  file.costs.rows = rows.count();
  file.costs.columns = columns.count();
  file.rows.labels = rows.take_names();
  file.columns.labels = columns.take_names();
}

}  // namespace pulsegraph::formats
