// Puts decimal capacities on one grid of integers: the finest that 64 bits allow, which is exact
// for all but floating-point data.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "host/formats/decimal.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::formats {

class CapacityGrid {
 public:
  /// Notes that the capacity of arc `index` is `number`, which is not whole and is below 2^63.
  /// Returns what to store in the arc until apply(). Indices ascend.
  Amount add_fraction(std::size_t index, const Decimal& number);

  /// Scales all capacities, sets the notation's decimals, and adds a note if any was rounded.
  void apply(MaxFlowFile& file) const;

 private:
  /// An arc holds digits, with this many of them after the point.
  struct Written {
    std::int16_t places = 0;
    bool shortened = false;
  };

  Written written(std::size_t index) const {
    return index < written_.size() ? written_[index] : Written{};
  }

  /// Returns how many capacities it rounded. Those too large for the grid become infinite.
  std::size_t scale_to(int decimals, FlowNetwork& network) const;
  bool fits(int decimals, FlowNetwork network) const;
  int finest_that_fits(const FlowNetwork& network) const;

  std::vector<Written> written_;
  int most_places_ = 0;
};

}  // namespace pulsegraph::formats
