// Flow networks, and how their vertices and amounts are written for people.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace pulsegraph {

/// Vertices are numbered from 0.
using Vertex = std::uint32_t;

/// The capacity or the flow of one arc.
using Amount = std::int64_t;

/// A sum of amounts.
using Total = __int128_t;

inline constexpr Amount largest_amount = std::numeric_limits<Amount>::max();

/// The capacity of an arc without a limit. Every value from 0 to 2^63 - 1 means itself.
inline constexpr Amount infinite = std::numeric_limits<Amount>::min();

inline constexpr Vertex most_vertices = 2'000'000'000;
inline constexpr std::size_t most_arcs = 1'000'000'000;

struct Arc {
  Vertex tail = 0;
  Vertex head = 0;
  Amount capacity = 0;

  friend bool operator==(const Arc&, const Arc&) = default;
};

/// Loops, parallel arcs and opposite arcs are all allowed.
struct FlowNetwork {
  Vertex vertices = 0;
  Vertex source = 0;
  Vertex sink = 0;
  std::vector<Arc> arcs{};

  friend bool operator==(const FlowNetwork&, const FlowNetwork&) = default;
};

/// How a file writes a network's vertices and amounts.
struct Notation {
  /// Vertex v is written as first_name + offsets[v], which ascend, or else as first_name + v.
  std::vector<std::uint64_t> offsets{};
  std::int64_t first_name = 0;
  /// An amount of 1 stands for 10^-decimals.
  int decimals = 0;
  /// A cost or a price of 1 stands for 10^-cost_decimals. A total cost has the places of both.
  int cost_decimals = 0;
  /// The names in a table, as UTF-8. Empty if the file numbers its vertices.
  std::vector<std::string> labels{};

  Total name(Vertex v) const { return Total{first_name} + (offsets.empty() ? v : offsets[v]); }
  /// The vertex as the file has it, by name or by number.
  std::string label(Vertex v) const;
};

/// The exact decimal form of amount * 10^-decimals, without trailing zeros.
std::string to_string(Total amount, int decimals = 0);

}  // namespace pulsegraph
