#include "host/dense/cpu/host_matrix.hpp"

#include <algorithm>

#include "sim/cpu/field.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph::dense::cpu {
namespace {

/// Rows that do not lie side by side are read together, so that each line of the cache is loaded
/// once.
constexpr Index rows_read_together = 16;
/// A stretch takes some milliseconds, and is followed by a poll.
constexpr Count entries_in_a_stretch = Count{1} << 24U;
/// An entry is scanned this many times faster than the items that threads_for() has in mind.
constexpr Count entries_in_an_item = 4;

}  // namespace

bool HostMatrix::is_read_in_place() const {
  return view_.type == EntryType::float64 && view_.column_stride == 1 && view_.sign > 0;
}

template <class Visit>
void HostMatrix::scan(std::span<const Index> rows, Visit visit) const {
  const Index together = view_.column_stride == 1 ? 1 : std::min(rows_read_together, view_.rows);
  const auto scan_some = [&](std::span<const Index> some) {
    Shortlister shortlister(view_.rows, view_.columns);
    const sim::cpu::Field<double> room(is_read_in_place() ? 0 : Count{together} * view_.columns);
    for (auto next = some.begin(); next != some.end();) {
      const Index first = *next;
      const auto end = std::lower_bound(
          next, next + std::min<std::ptrdiff_t>(together, some.end() - next), first + together);
      if (!is_read_in_place()) read_rows(view_, {first, end[-1] + 1}, room.data());
      for (; next != end; ++next) {
        visit(*next,
              is_read_in_place() ? row(*next, nullptr)
                                 : room.data() + Count{*next - first} * view_.columns,
              shortlister);
      }
    }
  };
  const int threads =
      sim::cpu::threads_for(rows.size() * view_.columns / entries_in_an_item, threads_);
  const auto shares = static_cast<Index>(threads);
  const Count stretch = shares * std::max<Count>(entries_in_a_stretch / view_.columns, together);
  for (Count done = 0; done < rows.size(); done += stretch) {
    if (done > 0) hooks_.poll();
    const auto size = static_cast<Index>(std::min(stretch, rows.size() - done));
    sim::cpu::for_each_task(threads, shares, [&](Index rank) {
      const sim::Range share = sim::cpu::Thread{rank, shares}.share_of(size);
      scan_some(rows.subspan(done + share.begin, share.size()));
    });
  }
}

Shortlists HostMatrix::open(Index length) {
  Shortlists lists = Shortlists::with_room(rows(), std::min(length, columns()));
  const std::vector<double> tolls(columns());
  std::vector<Survey> of_row(rows());
  scan(all_rows(), [&](Index number, const double* costs, Shortlister& shortlister) {
    of_row[number] = survey_of({costs, columns()});
    shortlister.make_list(number, costs, tolls.data(), lists);
  });
  Survey all;
  for (const Survey& part : of_row) all.add(part);
  set_survey(all);
  return lists;
}

void HostMatrix::shortlist(std::span<const Index> rows, std::span<const double> tolls,
                           Shortlists& lists) const {
  scan(rows, [&](Index number, const double* costs, Shortlister& shortlister) {
    shortlister.make_list(number, costs, tolls.data(), lists);
  });
}

const double* HostMatrix::row(Index number, double* room) const {
  if (is_read_in_place()) return static_cast<const double*>(view_.data) + view_.offset(number, 0);
  read_rows(view_, {number, number + 1}, room);
  return room;
}

Dyadic HostMatrix::exact(Index row, Index column) const {
  const double cost = view_.cost(row, column);
  if (view_.type == EntryType::int64 && cost != forbidden) return view_.long_cost(row, column);
  return Dyadic::of_double(cost);
}

std::vector<Index> HostMatrix::rows_in_doubt(const SplitPrices& prices) const {
  std::vector<std::uint8_t> is_in_doubt(rows());
  std::vector<Index> doubtful = all_rows();
  scan(doubtful, [&](Index number, const double* costs, Shortlister& /*shortlister*/) {
    is_in_doubt[number] = has_doubt({costs, columns()}, number, prices) ? 1 : 0;
  });
  std::erase_if(doubtful, [&](Index number) { return is_in_doubt[number] == 0; });
  return doubtful;
}

}  // namespace pulsegraph::dense::cpu
