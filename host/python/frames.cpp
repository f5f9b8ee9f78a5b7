// Finds the columns of a data frame by the rules for the headers of a table.
#include <algorithm>

#include "host/formats/tables/table_columns.hpp"
#include "host/python/binding.hpp"

namespace pulsegraph::python {
namespace {

formats::Record as_record(const std::vector<std::string>& headers) {
  const auto is_special = [](char c) { return c == '"' || c == '\t' || c == '\n' || c == '\r'; };
  std::string line;
  for (std::string header : headers) {
    std::ranges::replace_if(header, is_special, ' ');
    line += header + '\t';
  }
  formats::Record record('\t');
  record.take(line, 1);
  return record;
}

/// For each role that a header fits, its place and that of any rival. The caller needs the `roles`,
/// and has columns for those that are `settled`.
nb::dict match_columns(const std::vector<std::string>& headers,
                       const std::vector<std::string>& roles,
                       const std::vector<std::string>& settled) {
  using formats::Purpose;
  using formats::Role;
  const auto lists = [](const std::vector<std::string>& names, Role role) {
    return std::ranges::find(names, name_of(role)) != names.end();
  };
  Purpose purpose = lists(roles, Role::capacity) ? Purpose::max_flow : Purpose::graph;
  if (lists(roles, Role::cost)) purpose = Purpose::min_cost;
  TableOptions options;
  for (const Role role : formats::roles) {
    if (lists(settled, role)) options.*option_for(role) = "none";
  }
  const formats::Columns columns(as_record(headers), purpose, options);
  nb::dict matches;
  for (const Role role : formats::roles) {
    const auto& [column, likeness, rival] = columns[role];
    if (column && !lists(settled, role))
      matches[std::string(name_of(role)).c_str()] = nb::make_tuple(*column, rival);
  }
  return matches;
}

}  // namespace

void bind_frames(nb::module_& module) { module.def("match_columns", match_columns); }

}  // namespace pulsegraph::python
