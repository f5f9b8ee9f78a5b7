// Seeded matrices of costs, in each of the forms that the solvers read.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <random>
#include <vector>

#include "pulsegraph/assignment.hpp"
#include "pulsegraph/floating.hpp"

namespace pulsegraph::dense::testing {

enum class CostKind : std::uint8_t {
  random,
  ties,
  squared_distances,
  rank_one,
  on_a_line,
  any_size,
  forbidden_or_huge,
  half_forbidden
};
inline constexpr unsigned cost_kinds = 8;
inline constexpr unsigned always_feasible_kinds = 6;

inline std::mt19937_64 seeded(unsigned seed) { return std::mt19937_64(seed); }

struct CostTable {
  Vertex rows;
  Vertex columns;
  /// Row after row.
  std::vector<double> entries;

  CostTable(CostKind kind, Vertex row_count, Vertex column_count, std::mt19937_64& random)
      : rows(row_count), columns(column_count) {
    const auto uniform = [&] { return std::uniform_real_distribution<>()(random); };
    std::vector<std::array<double, 2>> points(rows + columns);
    for (auto& point : points) point = {uniform(), uniform()};
    const auto cost_of = [&](std::array<double, 2> from, std::array<double, 2> to) {
      switch (kind) {
        case CostKind::random: return uniform() - 0.5;
        case CostKind::ties: return std::floor(4 * uniform());
        case CostKind::squared_distances:
          return std::pow(from[0] - to[0], 2) + std::pow(from[1] - to[1], 2);
        case CostKind::rank_one: return from[0] * to[0];
        case CostKind::on_a_line: return std::abs(from[0] - to[0]);
        case CostKind::any_size: return std::pow(10, 400 * uniform() - 200);
        case CostKind::forbidden_or_huge:
          return uniform() < 0.7 ? floating::infinity : uniform() + (to[0] < 0.3 ? 1e18 : 0);
        default: return uniform() < 0.5 ? floating::infinity : uniform();
      }
    };
    for (Vertex row = 0; row < rows; ++row) {
      for (Vertex column = 0; column < columns; ++column)
        entries.push_back(cost_of(points[row], points[rows + column]));
    }
  }

  double at(std::size_t row, std::size_t column) const { return entries[row * columns + column]; }

  /// By rows, by columns, backwards and sparse. Each entry is multiplied by `sign`.
  std::vector<CostMatrix> forms(double sign = 1) const {
    std::vector<double> by_rows;
    std::vector<double> by_columns(entries.size());
    std::vector<double> stored;
    std::vector<Vertex> starts{0};
    std::vector<Vertex> indices;
    for (Vertex row = 0; row < rows; ++row) {
      for (Vertex column = 0; column < columns; ++column) {
        by_rows.push_back(by_columns[column * rows + row] = sign * at(row, column));
        if (at(row, column) == floating::infinity) continue;
        stored.push_back(by_rows.back());
        indices.push_back(column);
      }
      starts.push_back(static_cast<Vertex>(stored.size()));
    }
    Array turned(std::move(by_columns), {rows, columns});
    turned.strides = {1, rows};
    Array backwards(std::vector(by_rows.rbegin(), by_rows.rend()), {rows, columns});
    backwards.data = &backwards.entries<double>().back();
    backwards.strides = {-std::ptrdiff_t{columns}, -1};
    return {Array(std::move(by_rows), {rows, columns}), turned, backwards,
            SparseMatrix{rows, columns, std::move(starts), std::move(indices), std::move(stored)}};
  }

  /// The rows are the first vertices, and have no supplies yet.
  floating::CostNetwork network() const {
    floating::CostNetwork made{rows + columns, std::vector<double>(rows + columns)};
    for (Vertex row = 0; row < rows; ++row) {
      for (Vertex column = 0; column < columns; ++column)
        made.arcs.push_back({.tail = row, .head = rows + column, .cost = at(row, column)});
    }
    return made;
  }
};

template <class Solve>
void expect_refusal(Solve solve, const std::string& message) {
  try {
    solve();
    ADD_FAILURE() << "it was not refused: " << message;
  } catch (const InputError& error) {
    EXPECT_EQ(error.what(), message);
  }
}

}  // namespace pulsegraph::dense::testing
