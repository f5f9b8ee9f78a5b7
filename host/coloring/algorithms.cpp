#include "host/coloring/algorithms.hpp"

#include <array>

namespace pulsegraph::coloring {

using enum run::Devices;
using kernels::coloring::Method;

std::span<const Algorithm<ColorAlgorithm>> color_algorithms() {
  using enum ColorAlgorithm;
  static constexpr auto table = std::to_array<Algorithm<ColorAlgorithm>>({
      {"auto", automatic, threads_or_gpu, Method::color_by_priority},
      {"tree", tree, threads_or_gpu, Method::three_color_tree},
      {"constant-degree", constant_degree, threads_or_gpu, Method::color_constant_degree},
      {"planar7", planar7, threads_or_gpu, Method::seven_color_planar},
      {"planar5", planar5, threads_or_gpu, Method::five_color_planar},
      {"priority", priority, threads_or_gpu, Method::color_by_priority},
      {"smallest-last", smallest_last, threads_or_gpu, Method::color_smallest_last},
      {"dsatur", dsatur, one_thread, std::nullopt},
      {"greedy", greedy, threads, std::nullopt},
  });
  return table;
}

std::span<const Algorithm<IndependentSetAlgorithm>> independent_set_algorithms() {
  using enum IndependentSetAlgorithm;
  static constexpr auto table = std::to_array<Algorithm<IndependentSetAlgorithm>>({
      {"auto", automatic, threads_or_gpu, Method::independent_set_by_priority},
      {"constant-degree", constant_degree, threads_or_gpu, Method::independent_set_constant_degree},
      {"planar", planar, threads_or_gpu, Method::independent_set_planar},
      {"priority", priority, threads_or_gpu, Method::independent_set_by_priority},
  });
  return table;
}

std::span<const Algorithm<MatchingAlgorithm>> matching_algorithms() {
  using enum MatchingAlgorithm;
  static constexpr auto table = std::to_array<Algorithm<MatchingAlgorithm>>({
      {"auto", automatic, threads_or_gpu, Method::match_by_priority},
      {"planar", planar, threads_or_gpu, Method::match_planar},
      {"priority", priority, threads_or_gpu, Method::match_by_priority},
  });
  return table;
}

}  // namespace pulsegraph::coloring
