// Random integers that are the same on every platform, which those of <random> are not.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace pulsegraph::sim {

/// SplitMix64, by Steele, Lea and Flood. Draw at most once in an expression: C++ leaves the order
/// of operands and arguments to the compiler.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 30U) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ mixed >> 27U) * 0x94D049BB133111EB;
    return mixed ^ mixed >> 31U;
  }

  /// From 0 to bound - 1.
  std::int64_t below(std::int64_t bound) {
    return static_cast<std::int64_t>(__uint128_t{next()} * static_cast<std::uint64_t>(bound) >>
                                     64U);
  }

  /// From `low` to `high`, both included.
  std::int64_t between(std::int64_t low, std::int64_t high) { return low + below(high - low + 1); }

  /// Bell-shaped around 0, with a standard deviation of about `spread`.
  std::int64_t noise(std::int64_t spread) {
    std::int64_t sum = 0;
    for (int draw = 0; draw < 3; ++draw) sum += between(-spread, spread);
    return sum;
  }

  template <class T>
  void shuffle(std::vector<T>& values) {
    for (std::size_t size = values.size(); size > 1; --size) {
      const auto chosen = static_cast<std::size_t>(below(static_cast<std::int64_t>(size)));
      std::swap(values[size - 1], values[chosen]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace pulsegraph::sim
