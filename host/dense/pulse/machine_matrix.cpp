#include "host/dense/pulse/machine_matrix.hpp"

#include <algorithm>
#include <cmath>

#include "host/dense/cpu/row_scan.hpp"

namespace pulsegraph::dense::pulse {
namespace {

using kernels::dense::Listing;

/// The rows that are kept on the host take up to 256 MiB, unless the costs are long.
constexpr std::size_t most_kept_entries = std::size_t{1} << 25U;

std::size_t room_of(const Shortlists& lists, Index row) {
  return lists.begin[row + 1] - lists.begin[row];
}

/// The listing has more entries for the row than its list has room, and the first that is left over
/// gives the floor. No tolls stand for tolls of 0.
void take_list(const Listing& listing, std::size_t from, Index row, std::span<const double> tolls,
               Shortlists& lists) {
  std::size_t end = lists.begin[row];
  for (; end < lists.begin[row + 1] && listing.columns[from] != nowhere; ++end, ++from)
    lists.entries[end] = {listing.columns[from], listing.costs[from]};
  lists.end[row] = end;
  const Index next = listing.columns[from];
  const double toll = next == nowhere || tolls.empty() ? 0 : tolls[next];
  lists.floor[row] = kernels::dense::charge_of(listing.costs[from], toll);
}

Dyadic exact_in(const MatrixView& row, Index column) {
  const double cost = row.cost(0, column);
  if (row.type == EntryType::int64 && cost != forbidden) return row.long_cost(0, column);
  return Dyadic::of_double(cost);
}

}  // namespace

Shortlists MachineMatrix::open(Index length) {
  length = std::min(length, columns());
  const Listing listing = passes_.open(view_, length + 1);
  set_survey(listing.survey);
  Shortlists lists = Shortlists::with_room(rows(), length);
  for (Index row = 0; row < rows(); ++row)
    take_list(listing, std::size_t{row} * (length + 1), row, {}, lists);
  return lists;
}

void MachineMatrix::shortlist(std::span<const Index> rows, std::span<const double> tolls,
                              Shortlists& lists) const {
  std::size_t length = 0;
  for (const Index row : rows) length = std::max(length, room_of(lists, row) + 1);
  const Listing listing = passes_.shortlist(view_, rows, tolls, static_cast<Index>(length));
  for (std::size_t nth = 0; nth < rows.size(); ++nth)
    take_list(listing, nth * length, rows[nth], tolls, lists);
}

const MatrixView& MachineMatrix::fetched_row(Index number) const {
  if (const auto kept = fetched_rows_.find(number); kept != fetched_rows_.end())
    return kept->second.view;
  if (fetched_rows_.size() * columns() > most_kept_entries && !has_long_costs())
    fetched_rows_.clear();
  const MatrixView whole_row = view_.part_of_row(number, {0, columns()});
  return fetched_rows_.emplace(number, passes_.copy_of(whole_row)).first->second.view;
}

const double* MachineMatrix::row(Index number, double* room) const {
  cpu::read_rows(fetched_row(number), {0, 1}, room);
  return room;
}

// The solvers ask for a long cost whenever they meet it, so its row is worth keeping.
Dyadic MachineMatrix::exact(Index row, Index column) const {
  if (has_long_costs() || fetched_rows_.contains(row)) return exact_in(fetched_row(row), column);
  return exact_in(passes_.copy_of(view_.part_of_row(row, {column, column + 1})).view, 0);
}

std::vector<Dyadic> MachineMatrix::exact_costs(std::span<const Pair> pairs) const {
  const sim::cpu::Field<double> fetched = passes_.costs_of(view_, pairs);
  std::vector<Dyadic> costs(pairs.size());
  for (std::size_t nth = 0; nth < pairs.size(); ++nth) {
    const bool is_long = has_long_costs() && std::abs(fetched[nth]) >= kernels::dense::long_integer;
    costs[nth] =
        is_long ? exact(pairs[nth].row, pairs[nth].column) : Dyadic::of_double(fetched[nth]);
  }
  return costs;
}

std::vector<Index> MachineMatrix::rows_in_doubt(const SplitPrices& prices) const {
  return passes_.rows_in_doubt(view_, prices);
}

}  // namespace pulsegraph::dense::pulse
