// What the CPU's algorithms work on: a matrix with its shortlists.
#pragma once

#include <vector>

#include "host/dense/counters.hpp"
#include "host/dense/cpu/row_scan.hpp"
#include "host/run/poll.hpp"

namespace pulsegraph::dense::cpu {

/// The largest toll that a scan may be given. Adding it to a cost cannot overflow.
inline constexpr double highest_scanned_toll = 0x1p960;

class Core {
 public:
  Core(const Matrix& costs, Shortlists first_lists, Counters& work, const kernels::Hooks& hooks)
      : matrix(costs),
        lists(std::move(first_lists)),
        counters(work),
        poll_(hooks),
        shortlister_(costs.rows(), costs.columns()),
        room_(costs.columns()) {}

  /// The costs last until the next call.
  const double* read_row(Index row) {
    ++counters.row_scans;
    return matrix.row(row, room_.data());
  }

  void refresh(Index row, const double* costs, std::span<const double> tolls) {
    shortlister_.make_list(row, costs, tolls.data(), lists);
  }

  /// Leaves out the rows whose lists are complete.
  void refresh(std::vector<Index> rows, std::span<const double> tolls) {
    std::erase_if(rows, [&](Index row) { return lists.floor[row] == forbidden; });
    counters.row_scans += rows.size();
    if (!rows.empty()) matrix.shortlist(rows, tolls, lists);
  }

  Count work() const { return counters.work(matrix.columns()); }
  /// Throws sim::Stopped.
  void poll() { poll_(work()); }

  const Matrix& matrix;
  Shortlists lists;
  Counters& counters;

 private:
  run::Poll poll_;
  Shortlister shortlister_;
  std::vector<double> room_;
};

}  // namespace pulsegraph::dense::cpu
