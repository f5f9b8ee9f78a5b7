// The noise of floats: how far the amounts may be from what their user meant. Each number has its
// own, in proportion to its size, so a huge one excuses no error elsewhere.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "host/numbers/exact_network.hpp"

namespace pulsegraph::exact {

/// Some amounts that ought to add up to 0.
struct Balance {
  Dyadic sum{};
  /// What rounding each of them once can have changed.
  Dyadic rounding{};
  Dyadic smallest = Dyadic::infinity();

  void add(const Dyadic& amount, int precision);
  void add(const Balance& other);
};

class Noise {
 public:
  /// That of exact numbers, which have none.
  Noise() = default;
  explicit Noise(const Network& network);

  bool is_present() const { return roundings_ > 0; }

  /// Whether the supplies show their noise, by not adding up to 0.
  bool totals_differ() const { return totals_differ_; }

  /// The most by which computing some amounts can have changed their sum.
  Dyadic slack(const Balance& amounts) const;
  Dyadic slack(const Dyadic& amount, int precision) const;

  /// Whether the sum is only the last bits of its terms, and far below each of them.
  bool is_dust(const Balance& amounts) const;
  /// No such sum is larger.
  const Dyadic& largest_dust() const { return largest_dust_; }

  /// The supplies, moved in proportion so that they add up to 0. Nothing if they are too far off.
  std::optional<Column> balanced(const Column& supply) const;

 private:
  bool totals_differ_ = false;
  Amount roundings_ = 0;
  /// The totals show how much all supplies are off together.
  Amount roundings_in_dust_ = 0;
  Dyadic largest_dust_;
  Dyadic largest_slack_ = Dyadic::infinity();
};

/// That of its column, or 0 for a whole number of moderate size, which was not rounded.
int precision_of_bound(const Dyadic& bound, int precision);

/// The part of a balance's sum that falls to amounts with this rounding, a little too small in
/// size.
Dyadic share_of(const Balance& whole, const Dyadic& rounding);

}  // namespace pulsegraph::exact
