#include "host/cli/reading.hpp"

#include <fmt/format.h>

namespace pulsegraph::cli {
namespace {

using formats::Purpose;
using formats::Role;
using run::Named;

constexpr auto separators = std::to_array<Named<char>>(
    {{"auto", 0}, {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}, {"blank", ' '}});
constexpr auto decimal_marks =
    std::to_array<Named<char>>({{"auto", 0}, {"point", '.'}, {"comma", ','}});
constexpr auto headers = std::to_array<Named<Header>>(
    {{"auto", Header::automatic}, {"yes", Header::yes}, {"no", Header::no}});
constexpr auto name_rules = std::to_array<Named<Names>>(
    {{"auto", Names::automatic}, {"exact", Names::exact}, {"loose", Names::loose}});
constexpr auto zero_costs = std::to_array<Named<ZeroCost>>(
    {{"auto", ZeroCost::automatic}, {"arc", ZeroCost::arc}, {"none", ZeroCost::none}});
/// Of the roles in a table of arcs, in their order.
constexpr std::array meanings{"Where an arc starts", "Where it ends", "The least it must carry",
                              "The most it may carry", "What a unit of flow costs on it"};

const char* meaning_of(Role role, Purpose purpose) {
  if (serves(role, Purpose::supplies)) return "In the table of supplies";
  if (purpose != Purpose::assignment) return meanings.at(static_cast<std::size_t>(role));
  if (role == Role::cost) return "What the pair costs, or gains";
  return role == Role::from ? "In a table of pairs: the row, such as a worker"
                            : "The column, such as a job";
}

}  // namespace

void add_format_options(const Parser& parser, Purpose purpose, FileFormat& format,
                        TableOptions& table) {
  parser.choice("--format", "The file's format, if its content leaves doubt", run::file_formats,
                format);
  const Parser group = parser.under("For tables, whose columns go by header or by number");
  const bool has_supplies = purpose == Purpose::min_cost;
  if (has_supplies) {
    group.text({"--supplies", "FILE", "A table of vertices, with a supply or a demand each"},
               [&](const std::string& given) { table.supplies = given; });
  }
  for (const Role role : formats::roles) {
    const bool is_of_supplies = serves(role, Purpose::supplies);
    if (is_of_supplies ? !has_supplies : !serves(role, purpose)) continue;
    group.text({fmt::format("--{}-column", name_of(role)), "C", meaning_of(role, purpose)},
               [&table, role](const std::string& given) { table.*option_for(role) = given; });
  }
  group.choice("--header", "Whether the first row names the columns", headers, table.header);
  group.choice("--separator", "What is between the cells", separators, table.separator);
  if (purpose != Purpose::graph)
    group.choice("--decimal-mark", "Whether 1,234 is about one", decimal_marks, table.decimal_mark);
  group.choice("--names", "Whether Oslo and OSLO are two vertices, or one", name_rules,
               table.names);
  if (has_supplies)
    group.choice("--zero-cost", "Whether 0 in a dense matrix is an arc", zero_costs,
                 table.zero_cost);
}

void add_row_labels_option(const Parser& parser, Header& row_labels) {
  parser.choice("--row-labels", "Whether the first column of a matrix of costs names its rows",
                headers, row_labels);
}

}  // namespace pulsegraph::cli
