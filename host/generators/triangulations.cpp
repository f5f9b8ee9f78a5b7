// Triangulations of the sphere, which are the maximal planar graphs, mixed by flipping edges.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "host/generators/graph_families.hpp"

namespace pulsegraph::generators {
namespace {

using Triangle = std::array<Vertex, 3>;
using Side = std::uint32_t;

/// Side 3t + i of triangle t runs from its corner i to the next.
class Surface {
 public:
  /// All triangles turn the same way.
  Surface(Vertex vertices, const std::vector<Triangle>& triangles)
      : twin_(3 * triangles.size()), degree_(vertices) {
    for (const Triangle& triangle : triangles)
      from_.insert(from_.end(), triangle.begin(), triangle.end());
    std::vector<std::pair<std::uint64_t, Side>> by_edge;
    by_edge.reserve(from_.size());
    for (Side side = 0; side < from_.size(); ++side) {
      ++degree_[from_[side]];
      by_edge.emplace_back(
          std::uint64_t{std::min(from_[side], to(side))} << 32U | std::max(from_[side], to(side)),
          side);
    }
    std::sort(by_edge.begin(), by_edge.end());
    for (std::size_t at = 0; at < by_edge.size(); at += 2)
      glue(by_edge[at].second, by_edge[at + 1].second);
  }

  /// Adds the edges to a graph, after trying some flips that keep degrees at least `least_degree`.
  Graph mixed(Graph graph, Number flips, Vertex least_degree, Random& random) && {
    const auto sides = static_cast<Number>(from_.size());
    for (Number left = sides / 2 * flips / 100; left > 0; --left) {
      const auto side = static_cast<Side>(random.below(sides));
      if (std::min(degree_[from_[side]], degree_[to(side)]) > least_degree) flip(side);
    }
    for (Side side = 0; side < from_.size(); ++side) {
      if (from_[side] < to(side)) graph.edges.push_back({from_[side], to(side)});
    }
    return graph;
  }

 private:
  static Side next(Side side) { return side % 3 == 2 ? side - 2 : side + 1; }
  Vertex to(Side side) const { return from_[next(side)]; }

  void glue(Side one, Side other) {
    twin_[one] = other;
    twin_[other] = one;
  }

  /// Whether the vertex that `first` leaves has an edge to w.
  bool has_neighbour(Side first, Vertex w) const {
    for (Side side = next(twin_[first]); side != first; side = next(twin_[side])) {
      if (to(side) == w) return true;
    }
    return to(first) == w;
  }

  // The triangles abc and bad become dca and cdb, unless there is an edge cd already.
  void flip(Side ab) {
    const Side bc = next(ab);
    const Side ca = next(bc);
    const Side ba = twin_[ab];
    const Side ad = next(ba);
    const Side db = next(ad);
    const auto [a, b, c, d] = std::array{from_[ab], from_[bc], from_[ca], from_[db]};
    if (degree_[c] < degree_[d] ? has_neighbour(ca, d) : has_neighbour(db, c)) return;

    const std::array outside{twin_[ca], twin_[ad], twin_[db], twin_[bc]};
    const std::array inside{bc, ca, ad, db};
    const std::array corner{c, a, d, b};
    for (std::size_t at = 0; at < inside.size(); ++at) {
      from_[inside[at]] = corner[at];
      glue(inside[at], outside[at]);
    }
    from_[ab] = d;
    from_[ba] = c;
    --degree_[a];
    --degree_[b];
    ++degree_[c];
    ++degree_[d];
  }

  std::vector<Vertex> from_;
  std::vector<Side> twin_;
  std::vector<Vertex> degree_;
};

std::vector<Triangle> icosahedron() {
  std::vector<Triangle> faces;
  for (Vertex at = 0; at < 5; ++at) {
    const Vertex upper = 1 + at;
    const Vertex upper_next = 1 + (at + 1) % 5;
    faces.insert(faces.end(), {{0, upper, upper_next},
                               {upper, upper + 5, upper_next},
                               {upper_next, upper + 5, upper_next + 5},
                               {11, upper_next + 5, upper + 5}});
  }
  return faces;
}

/// Numbers the points of the faces. Those on a rim are shared, and known by their corners' weights.
class Points {
 public:
  Vertex at(const Triangle& face, const std::array<Number, 3>& weights) {
    if (weights[0] > 0 && weights[1] > 0 && weights[2] > 0) return count_++;
    std::array<Number, 12> by_corner{};
    for (std::size_t corner = 0; corner < 3; ++corner) by_corner.at(face[corner]) = weights[corner];
    const auto [entry, is_new] = on_rims_.emplace(by_corner, count_);
    if (is_new) ++count_;
    return entry->second;
  }

 private:
  std::map<std::array<Number, 12>, Vertex> on_rims_;
  Vertex count_ = 0;
};

}  // namespace

// Each new vertex splits a random triangle in three.
Graph triangulation(Number vertices, Number flips, Random& random) {
  Graph graph = empty_graph(vertices, Total{3} * vertices - 6);
  std::vector<Triangle> triangles{{0, 1, 2}, {2, 1, 0}};
  for (Vertex v = 3; v < graph.vertices; ++v) {
    Triangle& split =
        triangles[static_cast<std::size_t>(random.below(static_cast<Number>(triangles.size())))];
    const auto [a, b, c] = std::exchange(split, {split[0], split[1], v});
    triangles.insert(triangles.end(), {{b, c, v}, {c, a, v}});
  }
  Surface surface(graph.vertices, triangles);
  return std::move(surface).mixed(std::move(graph), flips, 3, random);
}

// Each face of an icosahedron is cut into frequency^2 triangles.
Graph sphere(Number frequency, Number flips, Random& random) {
  Graph graph =
      empty_graph(Total{10} * frequency * frequency + 2, Total{30} * frequency * frequency);
  Points points;
  std::vector<Triangle> triangles;
  for (const Triangle& face : icosahedron()) {
    std::vector<Vertex> above;
    for (Number depth = 0; depth <= frequency; ++depth) {
      std::vector<Vertex> row;
      for (Number right = 0; right <= depth; ++right) {
        row.push_back(points.at(face, {frequency - depth, depth - right, right}));
      }
      for (std::size_t at = 0; at < above.size(); ++at) {
        triangles.push_back({above[at], row[at], row[at + 1]});
        if (at > 0) triangles.push_back({above[at - 1], row[at], above[at]});
      }
      above = std::move(row);
    }
  }
  Surface surface(graph.vertices, triangles);
  return std::move(surface).mixed(std::move(graph), flips, 5, random);
}

}  // namespace pulsegraph::generators
