// Assignment and transport, straight from a matrix of costs.
//
//   const std::vector<int> cost{4, 1, 3, 2, 0, 5};
//   const auto [jobs, report] = assignment(Array(cost, {2, 3}));
//   // The rows take the columns 1 and 0, and the value is 3.
//
// A price for each row and each column proves an answer: no pair costs less than its two prices
// together, and every pair in use costs exactly that. With `maximize`, no pair is worth more.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "pulsegraph/array.hpp"
#include "pulsegraph/run.hpp"

namespace pulsegraph {

/// A matrix in compressed rows. Row i has the entries from starts[i] up to starts[i + 1], in
/// ascending order of their columns. Every pair without an entry is forbidden.
struct SparseMatrix {
  std::size_t rows = 0;
  std::size_t columns = 0;
  /// These two hold integers. `indices` has the column of each entry.
  Array starts{};
  Array indices{};
  Array values{};
};

/// The last two axes of an Array are the rows and the columns, and any before them count the
/// problems of a batch. A cost of infinity forbids its pair. With `maximize`, minus infinity does.
/// Among int64, `infinite` does so in both cases.
using CostMatrix = std::variant<Array, SparseMatrix>;

/// All algorithms find the same value. docs/assignment-algorithms.md describes them.
enum class MatrixAlgorithm : std::uint8_t {
  /// For an assignment, `shortest_paths` within a budget of work, and then `auction`. For a
  /// transport, `simplex`. On a GPU, `pulse` takes the place of `auction`.
  automatic,
  /// Shortest augmenting paths (Tomizawa, 1971; Edmonds and Karp, 1972), for assignments. CPU.
  shortest_paths,
  /// Bertsekas's auction (1988) with cost scaling, whose prices `shortest_paths` then makes exact.
  /// It is for assignments. CPU.
  auction,
  /// The network simplex method (Dantzig, 1951), for transports. CPU.
  simplex,
  /// Cost scaling in which all rows bid at once (Theorem 2.10.2 of Goldberg's thesis), and then
  /// `shortest_paths`. It is for dense assignments. GPU or CPU threads.
  pulse
};

/// The members mean what those of MinCostOptions do.
struct MatrixOptions {
  /// Whether the entries are gains, whose sum is to be the largest.
  bool maximize = false;
  MatrixAlgorithm algorithm = MatrixAlgorithm::automatic;
  Device device = Device::automatic;
  int threads = 0;
  bool verify = true;
  std::function<bool()> stop{};
  std::optional<int> gpu{};
};

/// Why a problem is infeasible: these rows may use only these columns, which cannot take them all.
/// In an assignment with more rows than columns, it is the columns that may use only these rows.
/// Both lists are empty if the supplies and the demands of a transport have different totals.
struct Shortage {
  /// Which problem of a batch it is, with the last index running fastest.
  std::size_t problem = 0;
  std::vector<Vertex> rows{};
  std::vector<Vertex> columns{};
};

/// Its arrays lie on the device of the matrix, and begin with the axes of the batch.
struct Assignment {
  /// `optimal`, `infeasible` or `stopped`. A batch is infeasible if one of its problems is.
  Status status = Status::optimal;
  /// The sum of the chosen entries. A batch has `values` instead, with one for each problem.
  ArraySum value{};
  std::vector<ArraySum> values{};
  /// The chosen pairs as int64, in ascending order of their rows. There is one for each row or for
  /// each column, whichever are fewer.
  Array rows{};
  Array columns{};
  /// They are int64 for integer costs, and are otherwise rounded to float64. On the longer side of
  /// a rectangle, no price is above 0, or below 0 with `maximize`, and those not in use are 0.
  Array row_prices{};
  Array column_prices{};
  Shortage shortage{};
};

struct AssignmentResult {
  Assignment solution;
  Report report;
};

/// Its arrays lie on the device of the matrix, and begin with the axes of the batch.
struct Transport {
  /// `optimal`, `infeasible` or `stopped`. A batch is infeasible if one of its problems is.
  Status status = Status::optimal;
  /// The cost of the plan. A batch has `values` instead, with one for each problem.
  ArraySum value{};
  std::vector<ArraySum> values{};
  /// The amount that each row sends to each column, or along each entry of a sparse matrix. It is
  /// int64 for integer supplies and demands, and otherwise float64. The pairs in use form no cycle.
  Array plan{};
  /// They are int64 for integer costs, and are otherwise rounded to float64.
  Array row_prices{};
  Array column_prices{};
  /// The most by which the plan misses a supply or a demand, because of the noise of floats.
  double amount_error = 0;
  Shortage shortage{};
  /// If infeasible: what the shortage's rows supply and what its columns demand, or the totals.
  double supplied = 0;
  double demanded = 0;
};

struct TransportResult {
  Transport solution;
  Report report;
};

/// Pairs each row with a column of its own at the least cost, or each column with a row if those
/// are fewer. The matrix is read in place, and the answer is exact for floats too.
///
/// Throws:
/// - InputError for NaN, an infinity of the wrong sign, a matrix without rows or columns, a
///   malformed array or option, or a price that its type cannot hold.
/// - DeviceError, VerificationError and std::bad_alloc, as min_cost_flow() does.
AssignmentResult assignment(const CostMatrix& cost, const MatrixOptions& options = {});

/// Ships each row's supply so that each column gets its demand, at the least cost. The last axis of
/// `supply` and `demand` runs over the rows and the columns. The axes before it, and those before
/// a matrix's last two, are broadcast as in NumPy. Floats follow docs/floats.md. It throws as
/// assignment() does, and also for a negative amount and for shapes that do not match.
TransportResult transport(const Array& supply, const Array& demand, const CostMatrix& cost,
                          const MatrixOptions& options = {});

}  // namespace pulsegraph
