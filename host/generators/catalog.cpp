#include "host/generators/catalog.hpp"

#include <fmt/format.h>

#include "host/generators/cost_families.hpp"
#include "host/generators/families.hpp"
#include "host/generators/graph_families.hpp"

namespace pulsegraph::generators {
namespace {

constexpr Number plenty = 1'000'000'000;

const Family& family_of(const Recipe& recipe) {
  for (const Family& family : families()) {
    if (family.name == recipe.family) return family;
  }
  throw InputError(fmt::format("there is no family named \"{}\"", recipe.family));
}

Arguments complete_arguments(const Recipe& recipe) {
  const Family& family = family_of(recipe);
  Arguments arguments = recipe.arguments;
  for (const Parameter& parameter : family.parameters) {
    const Number value = arguments.emplace(parameter.name, parameter.usual).first->second;
    if (value >= parameter.least && value <= parameter.most) continue;
    throw InputError(fmt::format("--{} must be from {} to {}, not {}", parameter.name,
                                 parameter.least, parameter.most, value));
  }
  if (arguments.size() > family.parameters.size()) {
    throw InputError(fmt::format("{} was given a parameter that it does not have", family.name));
  }
  return arguments;
}

Parameter noise(Number usual) {
  return {"noise", "Deviation of the noise; the shapes differ by 40", usual, 0, 1000};
}
Parameter smoothness(Number usual) {
  return {"smoothness", "Capacity between equal neighbours", usual, 0, plenty};
}

Parameter vertices(Number least) {
  return {"vertices", "Number of vertices", 1'000'000, least, plenty};
}
Parameter flips(Number usual) {
  return {"flips", "Edge flips to try for each 100 edges", usual, 0, 100'000};
}

/// Each family of graphs has a size, a shape and the switch --shuffle.
Family graphs(const char* name, const char* summary, Graph (*build)(Number, Number, Random&),
              const Parameter& size, const Parameter& shape) {
  return {name,
          summary,
          {size, shape, {"shuffle", "Number the vertices at random", 0, 0, 1}},
          [=](const Arguments& a, Random random) {
            Graph graph = build(a.at(size.name), a.at(shape.name), random);
            if (a.at("shuffle") != 0) shuffle(graph, random);
            return graph;
          }};
}

/// Each family of minimum-cost flow problems has a size, a shape and --costs.
Family costs(const char* name, const char* summary,
             CostNetwork (*build)(Number, Number, Number, Random), const Parameter& size,
             const Parameter& shape) {
  return {name,
          summary,
          {size, shape, {"costs", "The most that an arc may cost", 10'000, 1, plenty}},
          [=](const Arguments& a, Random random) {
            return build(a.at(size.name), a.at(shape.name), a.at("costs"), random);
          }};
}

}  // namespace

const std::vector<Family>& families() {
  static const std::vector<Family> all{
      {"pipe",
       "The thesis's mesh on a pipe, as in Table 3.1",
       {{"side", "Length and circumference", 23, 3, 2000},
        {"bits",
         "An edge of length x is narrower than 2^(bits - x); 0 for the longest edge's length", 0, 0,
         most_pipe_bits},
        {"full-ring", "Let edges reach as far around the pipe as along it", 0, 0, 1}},
       [](const Arguments& a, Random random) {
         return pipe(a.at("side"), a.at("bits"), a.at("full-ring") != 0, random);
       }},
      {"rmf",
       "Square grids joined by random permutations",
       {{"side", "Side of a frame", 32, 2, 100'000},
        {"frames", "Number of frames", 256, 2, plenty}},
       [](const Arguments& a, Random random) { return rmf(a.at("side"), a.at("frames"), random); }},
      {"levels",
       "Random levels, with three arcs from each vertex to the next level",
       {{"width", "Vertices in a level", 2048, 1, plenty},
        {"length", "Number of levels", 128, 1, plenty}},
       [](const Arguments& a, Random random) {
         return levels(a.at("width"), a.at("length"), random);
       }},
      {"picture",
       "Segmentation of a noisy picture, with 4 neighbours",
       {{"side", "Pixels along a side", 1000, 1, 100'000}, noise(40), smoothness(60)},
       [](const Arguments& a, Random random) {
         return segmentation(a.at("side"), 1, a.at("noise"), a.at("smoothness"), random);
       }},
      {"volume",
       "Segmentation of a noisy volume, with 6 neighbours",
       {{"side", "Voxels along a side", 80, 1, 100'000}, noise(40), smoothness(60)},
       [](const Arguments& a, Random random) {
         return segmentation(a.at("side"), a.at("side"), a.at("noise"), a.at("smoothness"), random);
       }},
      {"matching",
       "Random bipartite matching",
       {{"side", "Vertices on each side", 300'000, 1, plenty},
        {"degree", "Arcs from each left vertex", 4, 1, plenty}},
       [](const Arguments& a, Random random) {
         return matching(a.at("side"), a.at("degree"), random);
       }},
      {"pit",
       "An open-pit mine, with 9 blocks above each",
       {{"side", "Blocks along a side", 100, 1, 100'000},
        {"depth", "Number of benches", 33, 1, 1000}},
       [](const Arguments& a, Random random) { return pit(a.at("side"), a.at("depth"), random); }},
      {"power-law",
       "A preferential-attachment graph with many terminals",
       {{"vertices", "Vertices besides source and sink", 250'000, 2, plenty},
        {"links", "Links from each new vertex", 4, 1, 1'000'000}},
       [](const Arguments& a, Random random) {
         return power_law(a.at("vertices"), a.at("links"), random);
       }},
      {"ak",
       "Cherkassky and Goldberg's worst case; the seed has no effect",
       {{"k", "Size: 4k + 6 vertices", 4096, 1, plenty}},
       [](const Arguments& a, Random /*random*/) { return ak(a.at("k")); }},
      {"path",
       "A single path with random capacities",
       {vertices(2)},
       [](const Arguments& a, Random random) { return path(a.at("vertices"), random); }},
      costs("sparse", "Minimum cost: a sparse random network, like NETGEN's", sparse,
            {"vertices", "Number of vertices", 32'768, 4, plenty},
            {"degree", "Arcs for each vertex", 8, 2, plenty}),
      costs("supply-grid", "Minimum cost: a square grid with many supplies and demands",
            supply_grid, {"side", "Vertices along a side", 256, 1, 100'000},
            {"percent", "Supplies and demands for each 100 vertices", 20, 0, 100}),
      costs("transport", "Minimum cost: from points in a square to others, by distance", transport,
            {"sources", "Points that supply", 1000, 1, plenty},
            {"sinks", "Points that demand", 1000, 1, plenty}),
      costs("assignment", "Minimum cost: a sparse random assignment", assignment,
            {"side", "Vertices on each side", 30'000, 1, plenty},
            {"degree", "Arcs from each left vertex", 16, 1, plenty}),
      costs("torus", "Minimum cost: a grid on a torus, like GOTO's", torus,
            {"side", "Vertices along a side", 100, 2, 100'000},
            {"reach", "The longest arc, in grid steps", 6, 1, 60}),
      graphs("tree", "A random tree", tree, vertices(1),
             {"reach", "How far back a parent may be; 0 for any distance, 1 for a path", 0, 0,
              plenty}),
      graphs("bounded-degree", "A union of random matchings", bounded_degree, vertices(1),
             {"degree", "The largest degree", 4, 0, 100'000}),
      graphs("mesh", "A square grid with random diagonals", mesh,
             {"side", "Vertices along a side", 1000, 1, 100'000},
             {"diagonals", "The percentage of squares that get one", 100, 0, 100}),
      graphs("triangulation", "A random maximal planar graph", triangulation, vertices(4),
             flips(100)),
      graphs("sphere", "A triangulated sphere of minimum degree 5", sphere,
             {"frequency", "Parts of an icosahedron's edge: 10 f^2 + 2 vertices", 316, 1, 100'000},
             flips(20)),
      graphs("power-law-graph", "An undirected preferential-attachment graph", power_law_graph,
             vertices(1), {"links", "Links from each new vertex", 8, 1, 1'000'000}),
  };
  return all;
}

Generated generate_either(const Recipe& recipe) {
  return family_of(recipe).build(complete_arguments(recipe), Random(recipe.seed));
}

std::string command_for(const Recipe& recipe) {
  const Arguments arguments = complete_arguments(recipe);
  std::string command = "pulsegraph generate " + recipe.family;
  for (const Parameter& parameter : family_of(recipe).parameters) {
    const Number value = arguments.at(parameter.name);
    if (!parameter.is_switch()) command += fmt::format(" --{} {}", parameter.name, value);
    if (parameter.is_switch() && value != 0) command += " --" + parameter.name;
  }
  return command + fmt::format(" --seed {}", recipe.seed);
}

}  // namespace pulsegraph::generators
