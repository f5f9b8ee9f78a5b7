#include "bench/shapes/parts.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace pulsegraph::bench::shapes {
namespace {

/// Points sorted into square cells, with a few in each on average.
class Cells {
 public:
  explicit Cells(const List<Point>& points)
      : side_(square_root(std::ssize(points) / 4) + 1), members_(side_ * side_) {
    for (Number index = 0; index < std::ssize(points); ++index) {
      members_[cell(points[index].y) * side_ + cell(points[index].x)].push_back(index);
    }
  }

  /// The points that are at most `reach` cells from the centre.
  Numbers around(Point centre, Number reach) const {
    Numbers found;
    const Number last_row = std::min(cell(centre.y) + reach, side_ - 1);
    const Number last_column = std::min(cell(centre.x) + reach, side_ - 1);
    for (Number row = at_least(0, cell(centre.y) - reach); row <= last_row; ++row) {
      for (Number column = at_least(0, cell(centre.x) - reach); column <= last_column; ++column) {
        for (const Number index : members_[row * side_ + column]) found.push_back(index);
      }
    }
    return found;
  }

 private:
  Number cell(Number coordinate) const { return coordinate * side_ / map_side; }

  Number side_;
  List<Numbers> members_;
};

}  // namespace

Number sum(const Numbers& numbers) {
  Number total = 0;
  for (const Number number : numbers) total += number;
  return total;
}

Number square_root(Number square) {
  return static_cast<Number>(std::sqrt(static_cast<double>(square)));
}

Number at_least(Number least, Number value) { return std::max(least, value); }

bool chance(Number percent, Random& random) { return random.below(100) < percent; }

Number popular(Number bound, Random& random) { return random.below(random.below(bound) + 1); }

Number any_magnitude(Number bits, Random& random) {
  const Number least = Number{1} << random.below(bits);
  return least + random.below(least);
}

Numbers permutation(Number count, Random& random) {
  Numbers order(count);
  for (Number index = 0; index < count; ++index) {
    order[index] = index;
    std::swap(order[index], order[random.below(index + 1)]);
  }
  return order;
}

Number daily_load(Number hour) {
  constexpr std::array<Number, 24> percent{55, 50, 48, 47, 49, 56, 70,  84, 90, 88, 85, 84,
                                           82, 80, 79, 81, 87, 96, 100, 97, 90, 80, 70, 61};
  return percent[static_cast<std::size_t>(hour % 24)];
}

Numbers terrain(Number width, Number height, Number spacing, Random& random) {
  const Number columns = width / spacing + 2;
  Numbers posts(columns * (height / spacing + 2));
  for (Number& post : posts) post = random.between(0, 1000);
  const auto blend = [&](Number from, Number to, Number place) {
    return from + (to - from) * (place % spacing) / spacing;
  };
  Numbers heights(width * height);
  for (Number y = 0; y < height; ++y) {
    for (Number x = 0; x < width; ++x) {
      const Number above = y / spacing * columns + x / spacing;
      const Number below = above + columns;
      heights[y * width + x] = blend(blend(posts[above], posts[above + 1], x),
                                     blend(posts[below], posts[below + 1], x), y);
    }
  }
  return heights;
}

List<Pair> grid_pairs(Number width, Number height) {
  List<Pair> pairs;
  for (Number cell = 0; cell < width * height; ++cell) {
    if (cell % width + 1 < width) pairs.push_back({cell, cell + 1});
    if (cell / width + 1 < height) pairs.push_back({cell, cell + width});
  }
  return pairs;
}

List<Pair> friendships(Number people, Number most, Random& random) {
  List<Pair> pairs{{1, 0}};
  for (Number person = 2; person < people; ++person) {
    const Number earlier = std::ssize(pairs);
    for (Number left = 1 + popular(most, random); left > 0; --left) {
      const Pair known = pairs[random.below(earlier)];
      pairs.push_back({person, chance(50, random) ? known.one : known.other});
    }
  }
  return pairs;
}

List<Road> roads(Number side, Random& random) {
  constexpr Number blocks_between_main_roads = 12;
  List<Road> all;
  const auto lay = [&](Number one, Number other, Number line, bool is_needed) {
    if (line % blocks_between_main_roads == 0) {
      all.push_back({one, other, random.between(5, 15), random.between(3, 6)});
    } else if (is_needed || chance(30, random)) {
      all.push_back({one, other, random.between(15, 90), random.between(1, 2)});
    }
  };
  for (Number crossing = 1; crossing < side * side; ++crossing) {
    // Each crossing keeps its street to the west or to the north, so all are connected.
    const bool keeps_west = chance(50, random);
    if (crossing % side > 0) lay(crossing - 1, crossing, crossing / side, keeps_west);
    if (crossing >= side) lay(crossing - side, crossing, crossing % side, !keeps_west);
  }
  return all;
}

Number distance(Point one, Point other) {
  return square_root((one.x - other.x) * (one.x - other.x) + (one.y - other.y) * (one.y - other.y));
}

List<Point> scattered(Number count, Random& random) {
  List<Point> points(count);
  for (Point& point : points) point = {random.below(map_side), random.below(map_side)};
  return points;
}

List<Point> clustered(Number count, const List<Point>& centres, Random& random) {
  const Number spread = map_side / 3 / square_root(std::ssize(centres));
  const auto near = [&](Number centre) {
    return (centre + random.noise(spread) + map_side) % map_side;
  };
  List<Point> points(count);
  for (Point& point : points) {
    const Point centre = centres[popular(std::ssize(centres), random)];
    point = {near(centre.x), near(centre.y)};
  }
  return points;
}

List<Numbers> nearby(const List<Point>& from, const List<Point>& to, Number count) {
  const Number points = std::ssize(to);
  count = std::min(count, points);
  const Cells cells(to);
  List<Numbers> all;
  all.reserve(from.size());
  for (const Point centre : from) {
    Numbers found;
    for (Number reach = 1; std::ssize(found) < count; reach *= 2)
      found = cells.around(centre, reach);
    // One key holds the distance and then the index, so no two are equal.
    for (Number& key : found) key += distance(centre, to[key]) * points;
    std::sort(found.begin(), found.end());
    for (Number& key : found) key %= points;
    all.emplace_back().assign(found.begin(), found.begin() + count);
  }
  return all;
}

}  // namespace pulsegraph::bench::shapes
