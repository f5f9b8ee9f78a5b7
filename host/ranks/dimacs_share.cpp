#include "host/ranks/dimacs_share.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "host/distributed/transport/collectives.hpp"
#include "host/formats/dimacs/max_flow_reader.hpp"
#include "host/formats/dimacs/min_cost_reader.hpp"

namespace pulsegraph::distributed {
namespace {

template <class Reader>
class PartReader : public Reader {
 public:
  using Reader::Reader;

 protected:
  /// False, with nothing read, if most vertices would have to be left out.
  bool read_part(Transport& transport) {
    if (this->claims_unused_vertices()) return false;
    const std::uint64_t line_count = this->count_lines(transport.rank(), transport.ranks());
    const std::uint64_t lines_before = sum_of_earlier(transport, line_count);
    fail_only_once(transport, [&] {
      this->take_part(transport.rank(), transport.ranks(), lines_before);
      this->read_lines();
    });
    const std::size_t all_arcs = sum_of_all(transport, this->file_.network.arcs.size());
    const std::uint64_t all_lines = sum_of_all(transport, line_count);
    fail_only_once(transport, [&] { this->end_parts(all_arcs, all_lines); });
    return true;
  }
};

class MaxFlowShareReader : public PartReader<formats::MaxFlowReader> {
 public:
  using PartReader::PartReader;

  bool read_share(Transport& transport) {
    if (!read_part(transport)) return false;
    for (Terminal* const terminal : {&source_, &sink_}) {
      const std::vector<Naming> namings = gather_all(transport, terminal->named);
      terminal->named = {};
      fail_only_once(transport, [&] {
        for (const Naming& naming : namings) name(*terminal, naming);
      });
    }
    fail_only_once(transport, [&] { settle_terminals(); });
    return scale_exactly(transport);
  }

 private:
  bool scale_exactly(Transport& transport) {
    if (!any_of_all(transport, !capacities_.all_whole())) return true;
    file_.notation.decimals = max_of_all(transport, capacities_.most_places());
    bool is_exact = true;
    bool has_infinite_arc = false;
    Total finite = 0;
    for (std::size_t index = 0; Arc & arc : file_.network.arcs) {
      is_exact &= capacities_.scale_exactly(index++, arc.capacity, file_.notation.decimals);
      has_infinite_arc |= arc.capacity == infinite;
      finite += arc.capacity == infinite ? 1 : Total{arc.capacity} + 1;
    }
    const bool is_flow_narrow = sum_of_all(transport, finite) < largest_amount;
    return !any_of_all(transport, !is_exact || (has_infinite_arc && !is_flow_narrow));
  }
};

class MinCostShareReader : public PartReader<formats::MinCostReader> {
  using SupplyLine = numbers::SupplyLine;

 public:
  using PartReader::PartReader;

  bool read_share(Transport& transport) {
    if (!read_part(transport)) return false;
    file_.notation.decimals = max_of_all(transport, amounts_.decimals());
    file_.notation.cost_decimals = max_of_all(transport, costs_.most_places());
    if (any_of_all(transport, !scale_exactly())) return false;

    const Blocks blocks(transport, vertices());
    const std::vector<SupplyLine> as_read = std::exchange(supplies_, {});
    route<SupplyLine>(
        transport, static_cast<Index>(as_read.size()),
        [&](Index at, auto send) { send(blocks.owner(as_read[at].vertex), as_read[at]); },
        [&](const SupplyLine& supply) { supplies_.push_back(supply); });
    std::ranges::sort(supplies_, {}, &SupplyLine::line);
    fail_only_once(transport, [&] { fill_supplies(blocks.own()); });
    return true;
  }

 private:
  bool scale_exactly() {
    const Notation& notation = file_.notation;
    bool fits = amounts_.scale_exactly(notation.decimals, file_.network.arcs, supplies_);
    for (std::size_t index = 0; CostArc & arc : file_.network.arcs)
      fits &= costs_.scale_exactly(index++, arc.cost, notation.cost_decimals);
    return fits && notation.decimals + notation.cost_decimals <= numbers::largest_exponent;
  }
};

template <class Reader, class Options, class File>
bool read_with(Transport& transport, formats::LineReader& lines, Options options, File& share) {
  // The other ranks are using the other cores.
  options.threads = 1;
  std::unique_ptr<Reader> reader;
  fail_only_once(transport, [&] { reader = std::make_unique<Reader>(lines, options, share); });
  return reader->read_share(transport);
}

}  // namespace

bool read_dimacs_share(Transport& transport, formats::LineReader& lines,
                       const MaxFlowReadOptions& options, MaxFlowFile& share) {
  return read_with<MaxFlowShareReader>(transport, lines, options, share);
}

bool read_dimacs_share(Transport& transport, formats::LineReader& lines,
                       const MinCostReadOptions& options, MinCostFile& share) {
  return read_with<MinCostShareReader>(transport, lines, options, share);
}

}  // namespace pulsegraph::distributed
