// The way into the kernels of thesis chapter 4. It is declared for both back ends and needs no CUDA
// header.
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>

#include "kernels/hooks.hpp"
#include "kernels/layout/adjacency.hpp"
#include "sim/cpu/field.hpp"
#include "sim/cuda/device.hpp"

namespace pulsegraph::kernels::coloring {

enum class Method : std::uint8_t {
  six_color_tree,
  three_color_tree,
  color_constant_degree,
  seven_color_planar,
  five_color_planar,
  color_by_priority,
  independent_set_constant_degree,
  independent_set_planar,
  independent_set_by_priority,
  match_planar,
  match_by_priority,
  color_smallest_last,
};

inline bool is_for_trees(Method method) {
  return method == Method::six_color_tree || method == Method::three_color_tree;
}

inline bool is_planar(Method method) {
  return method == Method::seven_color_planar || method == Method::five_color_planar ||
         method == Method::independent_set_planar || method == Method::match_planar;
}

struct Problem {
  Index vertices;
  std::span<const Edge> edges;
  /// For the tree methods, in place of edges. A root is its own parent.
  std::span<const Index> parents;
};

struct Counters {
  /// Without loops and repeats. The tree methods leave it 0.
  Count edges;
  /// Parallel steps, one after another. A scan, a sort or a union-find counts as one.
  Count rounds;
  Count forests;
  Count layers;
  /// The largest least degree of a subgraph. Only smallest-last finds it.
  Count degeneracy;
  /// Color components flipped, and the edges of the dependency graphs that chose them.
  Count flips;
  Count dependencies;

  friend bool operator==(const Counters&, const Counters&) = default;
};

/// What an independent set gives its members, and the others.
inline constexpr Index in_set = 0;
inline constexpr Index out_of_set = 1;

struct Answer {
  /// For each vertex: its color from 0, its place in or out of the set, or its mate or `nowhere`.
  sim::cpu::Field<Index> values;
  Counters counters;
};

/// The planar methods number six edges for each vertex, in an Index.
inline constexpr Index most_planar_vertices = 600'000'000;

/// A planar method has met proof that the graph is not planar.
class NotPlanar : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

Answer solve_on_cpu(const Problem& problem, Method method, const Hooks& hooks, int threads);

/// Throws sim::DeviceFailure when there is no usable GPU, or it fails.
Answer solve_on_cuda(const Problem& problem, Method method, const Hooks& hooks,
                     const sim::cuda::Booking& booking = {});

}  // namespace pulsegraph::kernels::coloring
