// The loops over a whole row of costs, with the widest vector instructions that the CPU has.
#pragma once

#include <span>
#include <vector>

#include "host/problems/cost_matrix.hpp"

namespace pulsegraph::dense::cpu {

/// Writes the costs of some consecutive rows, one row after another.
void read_rows(const MatrixView& matrix, sim::Range rows, double* costs);

Survey survey_of(std::span<const double> costs);

bool has_doubt(std::span<const double> costs, Index row, const SplitPrices& prices);

/// Finds the entries of least charge in a row. Each thread needs one of its own.
///
/// The columns fall into classes by their remainder. One pass without a branch finds the least
/// charge in each class, and only the few best classes are read again.
class Shortlister {
 public:
  Shortlister(Index rows, Index columns);

  void make_list(Index row, const double* costs, const double* tolls, Shortlists& lists);

 private:
  struct Offer {
    double charge;
    Index column;
  };

  /// The charges under a threshold, and the first that equal it.
  struct Found {
    std::span<Offer> under;
    std::span<Index> tied;
  };

  double find_threshold(const double* costs, const double* tolls, Index rank);
  Found collect(Index row, const double* costs, const double* tolls, double threshold, Index room);

  Index rows_;
  Index columns_;
  std::vector<double> least_of_class_;
  std::vector<Index> good_classes_;
  std::vector<Offer> under_;
  std::vector<Index> tied_;
};

}  // namespace pulsegraph::dense::cpu
