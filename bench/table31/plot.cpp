// The table as an SVG plot: ratios of serial to parallel cost against size, on logarithmic axes.
#include <fmt/format.h>

#include <array>
#include <cmath>
#include <string_view>

#include "bench/svg.hpp"
#include "bench/table31/table.hpp"

namespace pulsegraph::bench::table31 {
namespace {

using namespace svg;

constexpr double left = 70;
constexpr double right = 560;
constexpr double top = 64;
constexpr double bottom = 420;

struct Curve {
  std::string_view label;
  std::string_view color;
  /// 0 where the row has no such figure.
  double (*value)(const Row&);
};

constexpr std::array<Curve, 4> curves{{
    {"serial ops per routing cycle", "#0072b2",
     [](const Row& row) { return row.operations_per_cycle(); }},
    {"speedup in 1987", "#555555",
     [](const Row& row) { return row.in_1987 ? row.in_1987->speedup : 0.0; }},
    {"speedup of frontier", "#009e73", [](const Row& row) { return row.speedup(row.frontier); }},
    {"speedup of pulse", "#d55e00", [](const Row& row) { return row.speedup(row.pulse); }},
}};

std::string grid(const Axis& sizes, const Axis& ratios) {
  std::string svg;
  for (int power = sizes.least; power <= sizes.most; ++power) {
    const double x = sizes.pixel(std::exp2(power));
    svg += line(point(x, top) + point(x, bottom), "#dddddd", 1);
    svg += text(
        x, bottom + 18, "middle",
        fmt::format("{:g}{}", std::exp2(power - (power < 20 ? 10 : 20)), power < 20 ? 'K' : 'M'));
  }
  for (int power = ratios.least; power <= ratios.most; ++power) {
    const double y = ratios.pixel(std::pow(10, power));
    svg += line(point(left, y) + point(right, y), power == 0 ? "#888888" : "#dddddd", 1);
    svg += text(left - 8, y + 4, "end", fmt::format("{:g}", std::pow(10, power)));
  }
  return svg + text((left + right) / 2, bottom + 40, "middle", "size of the pipe, in processors");
}

std::string legend() {
  std::string svg;
  double y = top + 10;
  const auto entry = [&](std::string_view label, std::string_view color, bool dashed) {
    svg += line(point(right + 16, y) + point(right + 44, y), color, 2, dashed);
    svg += text(right + 52, y + 4, "start", label);
    y += 22;
  };
  for (const Curve& curve : curves) entry(curve.label, curve.color, false);
  y += 12;
  entry("sequence (a)", "black", false);
  entry("sequence (b)", "black", true);
  return svg;
}

}  // namespace

std::string as_svg(const Table& table) {
  const auto for_each_point = [](const Sequence& sequence, const Curve& curve, auto visit) {
    for (const Row& row : sequence.rows) {
      if (curve.value(row) > 0) visit(static_cast<double>(row.size()), curve.value(row));
    }
  };
  Axis sizes{2, left, right};
  Axis ratios{10, bottom, top};
  for (const Sequence& sequence : table.sequences) {
    for (const Curve& curve : curves) {
      for_each_point(sequence, curve, [&](double size, double ratio) {
        sizes.include(size);
        ratios.include(ratio);
      });
    }
  }

  std::string svg =
      text(left, 24, "start",
           "Table 3.1: the serial FIFO algorithm's cost over the parallel algorithm's");
  svg += text(left, 44, "start", "pulse and frontier on " + table.parallel_device);
  svg += grid(sizes, ratios) + legend();
  for (const Sequence& sequence : table.sequences) {
    for (const Curve& curve : curves) {
      std::string points;
      for_each_point(sequence, curve, [&](double size, double ratio) {
        points += point(sizes.pixel(size), ratios.pixel(ratio));
        svg += dot(sizes.pixel(size), ratios.pixel(ratio), curve.color);
      });
      svg += line(points, curve.color, 2, &sequence != &table.sequences.front());
    }
  }
  return document(820, 480, svg);
}

}  // namespace pulsegraph::bench::table31
