#include "host/dense/counters.hpp"

#include <array>
#include <utility>

namespace pulsegraph::dense {
namespace {

constexpr auto named_counters = std::to_array<std::pair<const char*, sim::Count Counters::*>>({
    {"row_scans", &Counters::row_scans},
    {"entry_scans", &Counters::entry_scans},
    {"augmentations", &Counters::augmentations},
    {"phases", &Counters::phases},
    {"bids", &Counters::bids},
    {"sweeps", &Counters::sweeps},
    {"pivots", &Counters::pivots},
});

}  // namespace

void Counters::add(const Counters& other) {
  for (const auto& [name, member] : named_counters) this->*member += other.*member;
}

void Counters::record(Report& report) const {
  for (const auto& [name, member] : named_counters) {
    if (this->*member > 0) report.counters[name] += this->*member;
  }
}

}  // namespace pulsegraph::dense
