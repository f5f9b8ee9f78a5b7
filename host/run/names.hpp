// The names by which the command line and reports know the library's choices.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "pulsegraph/formats.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::run {

template <class Choice>
struct Named {
  std::string_view name;
  Choice choice;
};

inline constexpr auto file_formats = std::to_array<Named<FileFormat>>({
    {"auto", FileFormat::automatic},
    {"dimacs", FileFormat::dimacs},
    {"metis", FileFormat::metis},
    {"matrix-market", FileFormat::matrix_market},
    {"edge-list", FileFormat::edge_list},
    {"csv", FileFormat::csv},
    {"matrix", FileFormat::matrix},
    {"bipartite-matrix", FileFormat::bipartite_matrix},
    {"tntp", FileFormat::tntp},
});

inline constexpr auto solution_formats = std::to_array<Named<SolutionFormat>>({
    {"auto", SolutionFormat::automatic},
    {"dimacs", SolutionFormat::dimacs},
    {"csv", SolutionFormat::csv},
    {"tsv", SolutionFormat::tsv},
});

inline constexpr auto devices = std::to_array<Named<Device>>(
    {{"auto", Device::automatic}, {"cpu", Device::cpu}, {"cuda", Device::cuda}});

inline constexpr auto cuts =
    std::to_array<Named<Cut>>({{"largest", Cut::largest}, {"smallest", Cut::smallest}});

inline constexpr auto statuses = std::to_array<Named<Status>>({{"optimal", Status::optimal},
                                                               {"infeasible", Status::infeasible},
                                                               {"unbounded", Status::unbounded},
                                                               {"stopped", Status::stopped},
                                                               {"valid", Status::valid}});

/// `names` is one of the lists above, or a table of algorithms.
template <class Choice, class Names>
std::string name_of(Choice choice, const Names& names) {
  for (const auto& named : names) {
    if (named.choice == choice) return std::string(named.name);
  }
  return "unknown";
}

/// Throws InputError. `what` is the kind of choice, such as "algorithm".
template <class Names>
auto choice_named(std::string_view what, std::string_view name, const Names& names) {
  std::string known;
  for (const auto& named : names) {
    if (named.name == name) return named.choice;
    known += (known.empty() ? "" : ", ") + std::string(named.name);
  }
  throw InputError("the " + std::string(what) + " \"" + std::string(name) + "\" is none of " +
                   known);
}

/// The `name` of each of `things`.
template <class Things>
std::vector<std::string> names_in(const Things& things) {
  std::vector<std::string> names;
  names.reserve(things.size());
  for (const auto& thing : things) names.emplace_back(thing.name);
  return names;
}

}  // namespace pulsegraph::run
