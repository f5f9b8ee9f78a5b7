// What several shapes are made from. All of it is in integers, which every platform rounds alike.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "bench/shapes/catalog.hpp"

namespace pulsegraph::bench::shapes {

/// A vector with signed indices, since the shapes compute theirs with differences.
template <class Item>
class List : public std::vector<Item> {
 public:
  List() = default;
  List(std::initializer_list<Item> items) : std::vector<Item>(items) {}
  explicit List(Number count, const Item& item = {})
      : std::vector<Item>(static_cast<std::size_t>(count), item) {}

  Item& operator[](Number index) { return this->begin()[index]; }
  const Item& operator[](Number index) const { return this->begin()[index]; }
};

using Numbers = List<Number>;

Number sum(const Numbers& numbers);
/// Rounded down.
Number square_root(Number square);
Number at_least(Number least, Number value);

bool chance(Number percent, Random& random);
/// From 0 to bound - 1, and mostly small, like the rank of something picked by popularity.
Number popular(Number bound, Random& random);
/// From 1 to 2^bits - 1, with every length in bits equally likely.
Number any_magnitude(Number bits, Random& random);
Numbers permutation(Number count, Random& random);

/// Demand at an hour, in percent of the day's peak.
Number daily_load(Number hour);

/// Smooth hills from 0 to 1000, row by row, whose tops are about `spacing` apart.
Numbers terrain(Number width, Number height, Number spacing, Random& random);

struct Pair {
  Number one;
  Number other;
};

/// The neighbours in a grid that is numbered row by row.
List<Pair> grid_pairs(Number width, Number height);

/// Each newcomer befriends up to `most` others, and prefers those who have many friends.
List<Pair> friendships(Number people, Number most, Random& random);

struct Road {
  Number one;
  Number other;
  Number seconds;
  Number lanes;
};

/// Connected streets between side * side crossings, with dead ends and a few fast main roads.
List<Road> roads(Number side, Random& random);

struct Point {
  Number x;
  Number y;
};

/// Points lie in a square with this side.
inline constexpr Number map_side = 100'000;

Number distance(Point one, Point other);
/// Evenly spread.
List<Point> scattered(Number count, Random& random);
/// Crowded around the centres, most of all around the first.
List<Point> clustered(Number count, const List<Point>& centres, Random& random);

/// For each of `from`, the indices of `count` close points of `to`, closest first.
List<Numbers> nearby(const List<Point>& from, const List<Point>& to, Number count);

}  // namespace pulsegraph::bench::shapes
