// Shapes from vision: pictures, volumes and videos.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

FlowNetwork brush_strokes(Number size, Random random) {
  const Number side = square_root(size);
  const Numbers outline = terrain(side, side, side / 8 + 1, random);
  Numbers grey = terrain(side, side, 6, random);
  FlowBuilder net;
  const Number first = net.vertices(side * side);
  for (Number pixel = 0; pixel < side * side; ++pixel) {
    const Point place{pixel % side, pixel / side};
    const bool is_object =
        distance(place, {side / 2, side / 2}) < side * (900 + outline[pixel]) / 5000;
    grey[pixel] = grey[pixel] / 12 + random.noise(4) + (is_object ? 22 : 0);
    const bool is_midway = std::abs(place.x - side / 2) <= side / 8;
    if (is_midway && std::abs(place.y - side / 2) <= 2)
      net.arc({FlowBuilder::source, first + pixel, infinite});
    if (place.x < 2 || place.y >= side - 2) net.arc({first + pixel, FlowBuilder::sink, infinite});
  }
  for (const auto [one, other] : grid_pairs(side, side)) {
    const Number contrast = (grey[one] - grey[other]) * (grey[one] - grey[other]);
    net.edge({first + one, first + other, 1 + 10'000'000 / ((100 + contrast) * (100 + contrast))});
  }
  return net.finish();
}

FlowNetwork retina_layer(Number size, Random random) {
  constexpr Number depth = 40;
  constexpr Number steepest = 2;
  const Number side = square_root(size / depth);
  const Numbers surface = terrain(side, side, 20, random);
  FlowBuilder net;
  const Number first = net.vertices(side * side * depth);
  for (Number column = 0; column < side * side; ++column) {
    const Number base = first + column * depth;
    Number below = 100'000;
    for (Number z = 0; z < depth; ++z) {
      const Number off = std::abs(z - 5 - surface[column] * 30 / 1000);
      const Number brightness = 25 * std::min<Number>(off, 3) + random.noise(40);
      net.weigh(base + z, below - brightness);
      below = brightness;
      if (z > 0) net.arc({base + z, base + z - 1, infinite});
    }
  }
  for (const auto [one, other] : grid_pairs(side, side)) {
    for (Number z = steepest; z < depth; ++z) {
      net.arc({first + one * depth + z, first + other * depth + z - steepest, infinite});
      net.arc({first + other * depth + z, first + one * depth + z - steepest, infinite});
    }
  }
  return net.finish();
}

FlowNetwork stereo_depth(Number size, Random random) {
  constexpr Number labels = 16;
  constexpr Amount smoothness = 6;
  const Number side = square_root(size / (labels - 1));
  const Numbers depth = terrain(side, side, 25, random);
  FlowBuilder net;
  const Number first = net.vertices(side * side * (labels - 1));
  const auto above = [&](Number pixel, Number label) {
    return first + label * side * side + pixel;
  };
  for (Number pixel = 0; pixel < side * side; ++pixel) {
    for (Number label = 0; label < labels; ++label) {
      const Number error = std::abs(label - depth[pixel] * labels / 1001);
      const Number tail = label == 0 ? FlowBuilder::source : above(pixel, label - 1);
      const Number head = label == labels - 1 ? FlowBuilder::sink : above(pixel, label);
      net.arc({tail, head, 10 * std::min<Number>(error, 3) + random.below(50)});
      if (label > 0 && label < labels - 1) net.arc({head, tail, infinite});
    }
  }
  for (const auto [one, other] : grid_pairs(side, side)) {
    for (Number label = 0; label < labels - 1; ++label)
      net.edge({above(one, label), above(other, label), smoothness});
  }
  return net.finish();
}

CostNetwork crowd_tracking(Number size, Random random) {
  constexpr Number people = 40;
  CostBuilder net;
  const Number start = net.vertices(1);
  const Number end = net.vertices(1);
  List<Point> walkers = scattered(people, random);
  List<Point> seen;
  const Number first = end + 1;
  for (Number detection = 0; detection < size / 2; ++detection) {
    Point& walker = walkers[detection % people];
    walker = {(walker.x + 300 + random.noise(500) + map_side) % map_side,
              (walker.y + random.noise(500) + map_side) % map_side};
    const bool is_false = chance(12, random);
    seen.push_back(is_false ? scattered(1, random)[0] : walker);
    const Number in = net.vertices(2);
    net.arc({start, in, 1, 2000});
    net.arc({in, in + 1, 1, (is_false ? 100 : -700) + random.noise(250)});
    net.arc({in + 1, end, 1, 2000});
    const Number frame = detection / people;
    for (Number earlier = at_least(0, frame - 4) * people; earlier < frame * people; ++earlier) {
      const Number gap = frame - earlier / people;
      const Number moved = distance(seen[earlier], seen.back());
      if (moved < 9000) net.arc({first + 2 * earlier + 1, in, 1, moved / 5 + 200 * (gap - 1)});
    }
  }
  net.supply(start, size / 2);
  net.arc({start, end, infinite, 0});
  net.balance_at(end);
  return net.finish();
}

CostNetwork radar_phase(Number size, Random random) {
  constexpr Number turn = 1000;
  const Number side = square_root(size);
  const Numbers coherence = terrain(side, side, 30, random);
  Numbers phase = terrain(side, side, 50, random);
  for (Number pixel = 0; pixel < side * side; ++pixel) {
    phase[pixel] = 12 * phase[pixel] + random.noise(20 + (1000 - coherence[pixel]) / 4);
  }
  CostBuilder net;
  const Number first = net.vertices((side - 1) * (side - 1));
  const Number outside = net.vertices(1);
  const auto loop = [&](Number x, Number y) {
    return std::min(x, y) < 0 || std::max(x, y) == side - 1 ? outside : first + y * (side - 1) + x;
  };
  for (const auto [one, other] : grid_pairs(side, side)) {
    const Number x = one % side;
    const Number y = one / side;
    const bool is_across = other == one + 1;
    const Number left = is_across ? loop(x, y - 1) : loop(x, y);
    const Number right = is_across ? loop(x, y) : loop(x - 1, y);
    const Number jumps = (phase[other] - phase[one] + 100 * turn + turn / 2) / turn - 100;
    net.supply(left, jumps);
    net.supply(right, -jumps);
    net.edge({left, right, infinite, 1 + coherence[one] / 126});
  }
  return net.finish();
}

CostNetwork earth_mover(Number size, Random random) {
  const Number side = square_root(size);
  const Numbers before = terrain(side, side, side / 5, random);
  const Numbers after = terrain(side, side, side / 9 + 1, random);
  const Number mass_before = sum(before);
  const Number mass_after = sum(after);
  CostBuilder net;
  const Number first = net.vertices(side * side);
  Number carried = 0;  // Rounding is passed on, so that the masses stay equal.
  for (Number pixel = 0; pixel < side * side; ++pixel) {
    carried += after[pixel] * mass_before;
    net.supply(first + pixel, before[pixel] - carried / mass_after);
    carried %= mass_after;
  }
  for (const auto [one, other] : grid_pairs(side, side))
    net.edge({first + one, first + other, infinite, 1});
  return net.finish();
}

}  // namespace

void add_vision(std::vector<Shape>& all) {
  all.push_back(
      {"brush-strokes",
       "Cuts an object from a picture, given only a few strokes and the contrast between pixels",
       brush_strokes, 200'000});
  all.push_back({"retina-layer",
                 "The darkest smooth surface through a scanned volume, as a closure of columns",
                 retina_layer, 200'000});
  all.push_back(
      {"stereo-depth",
       "Ishikawa's network for depth from two pictures, with a chain of labels at each pixel",
       stereo_depth, 150'000});
  all.push_back(
      {"crowd-tracking",
       "Links detections in a video into tracks, where each true detection earns a reward",
       crowd_tracking, 100'000});
  all.push_back(
      {"radar-phase",
       "Unwraps the phase of a radar picture, with costs from 1 to 8 by the signal's coherence",
       radar_phase, 160'000});
  all.push_back({"earth-mover",
                 "The earth mover's distance between two pictures, over a grid of unit costs",
                 earth_mover, 50'000});
}

}  // namespace pulsegraph::bench::shapes
