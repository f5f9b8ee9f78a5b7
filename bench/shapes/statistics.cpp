// Shapes from statistics: tables are rounded, and models are fitted.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

FlowNetwork table_rounding(Number size, Random random) {
  const Number columns = square_root(size / 10);
  const Number rows = size / columns;
  FlowBuilder net;
  const Number first_row = net.vertices(rows);
  const Number first_column = net.vertices(columns);
  Numbers column_tenths(columns);
  for (Number row = 0; row < rows; ++row) {
    Number row_tenths = 0;
    for (Number column = 0; column < columns; ++column) {
      const Number tenths = random.below(2 + 9 * (columns - column) / columns) % 10;
      if (tenths > 0) net.arc({first_row + row, first_column + column, 1});
      row_tenths += tenths;
      column_tenths[column] += tenths;
    }
    net.weigh(first_row + row, (row_tenths + 5) / 10);
  }
  for (Number column = 0; column < columns; ++column) {
    net.weigh(first_column + column, -((column_tenths[column] + 5) / 10));
  }
  return net.finish();
}

CostNetwork equal_clusters(Number size, Random random) {
  constexpr Number clusters = 20;
  const List<Point> modes = scattered(8, random);
  const List<Point> centres = clustered(clusters, modes, random);
  CostBuilder net;
  const Number first_centre = net.vertices(clusters);
  for (const Point point : clustered(size, modes, random)) {
    const Number v = net.vertices(1);
    net.supply(v, 1);
    net.supply(first_centre + v % clusters, -1);
    for (Number centre = 0; centre < clusters; ++centre) {
      const Number away = distance(point, centres[centre]);
      net.arc({v, first_centre + centre, 1, away * away});
    }
  }
  return net.finish();
}

}  // namespace

void add_statistics(std::vector<Shape>& all) {
  all.push_back(
      {"table-rounding",
       "Rounds each cell of a census table up or down, and keeps the totals of rows and columns",
       table_rounding, 1'000'000});
  all.push_back(
      {"equal-clusters",
       "One step of k-means with clusters of equal size, at squared distances up to 10^10",
       equal_clusters, 30'000});
}

}  // namespace pulsegraph::bench::shapes
