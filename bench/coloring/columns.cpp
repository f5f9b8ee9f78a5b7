// color_columns beside ColPack's partial distance-two coloring, in each of its orders.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <numeric>

#include "bench/coloring/parts.hpp"
#include "bench/coloring/turns.hpp"
#include "pulsegraph/column_coloring.hpp"
#include "sim/random.hpp"

namespace pulsegraph::bench::coloring {
namespace {

struct NamedMatrix {
  std::string name;
  std::function<MatrixRows()> make;
};

void add_row(MatrixRows& matrix, std::vector<int> columns) {
  std::sort(columns.begin(), columns.end());
  matrix.indices.insert(matrix.indices.end(), columns.begin(),
                        std::unique(columns.begin(), columns.end()));
  matrix.starts.push_back(static_cast<int>(matrix.indices.size()));
}

/// Each point of a square or a cube depends on those next to it, along at most `most_axes` axes.
MatrixRows stencil(int points, int dimensions, int most_axes) {
  const int side = static_cast<int>(std::lround(std::pow(points, 1.0 / dimensions)));
  MatrixRows matrix{.columns = static_cast<int>(std::lround(std::pow(side, dimensions)))};
  struct Reached {
    int point;
    int axes;
  };
  for (int point = 0; point < matrix.columns; ++point) {
    std::vector<Reached> reached{{point, 0}};
    for (int stride = 1; stride < matrix.columns; stride *= side) {
      const int place = point / stride % side;
      for (const Reached from : std::vector(reached)) {
        if (from.axes == most_axes) continue;
        if (place > 0) reached.push_back({from.point - stride, from.axes + 1});
        if (place + 1 < side) reached.push_back({from.point + stride, from.axes + 1});
      }
    }
    std::vector<int> columns(reached.size());
    std::ranges::transform(reached, columns.begin(), &Reached::point);
    add_row(matrix, std::move(columns));
  }
  return matrix;
}

MatrixRows scattered(int rows, int columns, std::size_t length, std::uint64_t seed) {
  sim::Random random(seed);
  MatrixRows matrix{.columns = columns};
  std::vector<int> chosen(length);
  for (int row = 0; row < rows; ++row) {
    for (int& column : chosen) column = static_cast<int>(random.below(columns));
    add_row(matrix, chosen);
  }
  return matrix;
}

MatrixRows with_a_dense_row(MatrixRows matrix) {
  std::vector<int> all(static_cast<std::size_t>(matrix.columns));
  std::iota(all.begin(), all.end(), 0);
  add_row(matrix, std::move(all));
  return matrix;
}

MatrixRows read_rows(const std::string& path) {
  const SparseMatrix read = read_pattern(path).matrix;
  const auto starts = read.starts.entries<int>();
  const auto indices = read.indices.entries<int>();
  MatrixRows matrix{.columns = static_cast<int>(read.columns)};
  for (std::size_t row = 0; row < read.rows; ++row)
    add_row(matrix, {indices.begin() + starts[row], indices.begin() + starts[row + 1]});
  return matrix;
}

std::vector<NamedMatrix> matrices(const Settings& settings) {
  std::vector<NamedMatrix> given;
  given.reserve(settings.matrices.size());
  for (const std::string& path : settings.matrices)
    given.push_back({std::filesystem::path(path).stem(), [=] { return read_rows(path); }});
  if (!given.empty()) return given;
  // ColPack takes the square of each row's length, so the matrices with longer rows are smaller.
  const int size = settings.race_vertices;
  const std::uint64_t seed = settings.seed;
  return {{"tridiagonal", [=] { return stencil(size, 1, 1); }},
          {"5-point", [=] { return stencil(size, 2, 1); }},
          {"9-point", [=] { return stencil(size, 2, 2); }},
          {"7-point", [=] { return stencil(size, 3, 1); }},
          {"27-point", [=] { return stencil(size / 8, 3, 3); }},
          {"random-tall", [=] { return scattered(size / 5, size / 10, 6, seed); }},
          {"random-wide", [=] { return scattered(size / 100, size / 20, 50, seed); }},
          {"dense-row", [=] { return with_a_dense_row(stencil(size / 100, 1, 1)); }}};
}

std::vector<Entrant> entrants_on(const MatrixRows& matrix, int threads) {
  std::vector<Entrant> all{{"ours", [&matrix, threads] {
                              const SparseMatrix ours{matrix.starts.size() - 1,
                                                      static_cast<std::size_t>(matrix.columns),
                                                      matrix.starts, matrix.indices};
                              return timing_of(color_columns(ours, {.threads = threads}));
                            }}};
#ifdef PULSEGRAPH_WITH_COLPACK
  for (const char* const order : {"NATURAL", "LARGEST_FIRST", "SMALLEST_LAST", "INCIDENCE_DEGREE"})
    all.push_back({order, [&matrix, order] { return colpack_columns(matrix, order); }});
#endif
  return all;
}

/// The time of ColPack's fastest order, and of the fastest that has its fewest colors, over ours.
std::string ratios_of(Results results) {
  const double ours = results.extract("ours").mapped().seconds();
  double fastest = HUGE_VAL;
  std::pair<std::int64_t, double> fewest{no_color, 0};
  for (const auto& [name, run] : results) {
    fastest = std::min(fastest, run.seconds());
    fewest = std::min(fewest, {run.timing.value, run.seconds()});
  }
  if (results.empty()) return {};
  return fmt::format("{:>9.2f}{:>9.2f}", fastest / ours, fewest.second / ours);
}

}  // namespace

Json race_columns(const Settings& settings, const Show& show) {
  std::string heading = fmt::format(
      "Columns: milliseconds to color, then to build in brackets, and the number of colors.\n"
      "The ratios are ColPack's whole time over ours, for its fastest order and for the one with "
      "its fewest colors.\n\n{:<15}{:>9}{:>9}",
      "input", "columns", "entries");
  const MatrixRows none;
  for (const Entrant& entrant : entrants_on(none, 0))
    heading += fmt::format("{:>19}", entrant.name);
  show(heading + fmt::format("{:>9}{:>9}\n", "fastest", "fewest"));

  Json races = Json::array();
  for (const auto& [name, make] : matrices(settings)) {
    const MatrixRows matrix = make();
    const std::vector<Entrant> entrants = entrants_on(matrix, settings.threads);
    const Results results = take_turns(entrants, settings.repeats);
    std::string row = fmt::format("{:<15}{:>9}{:>9}", name, matrix.columns, matrix.indices.size());
    for (const Entrant& entrant : entrants)
      row += fmt::format("{:>19}", cell_of(results, entrant.name));
    show(row + ratios_of(results) + '\n');
    races.push_back({{"name", name},
                     {"columns", matrix.columns},
                     {"entries", matrix.indices.size()},
                     {"solvers", json_of(results)}});
  }
  show("\n");
  return races;
}

}  // namespace pulsegraph::bench::coloring
