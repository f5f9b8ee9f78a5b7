// The passes over a matrix, written once for any tile machine.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "kernels/dense/auction.hpp"
#include "kernels/dense/passes.hpp"
#include "kernels/dense/shortlist.hpp"
#include "sim/machine.hpp"

namespace pulsegraph::kernels::dense {

struct ReadSurvey {
  const Survey* surveys;

  SIM_FN Survey operator()(Index row) const { return surveys[row]; }
};

template <sim::TileMachine Machine>
class PassesOn final : public Passes {
 public:
  /// `place` is what a machine is made from: a number of threads, or a GPU.
  explicit PassesOn(int place) : machine_(place) {}

  Listing open(const MatrixView& view, Index length) const override {
    const Field<Survey> surveys(view.rows);
    Listing listing = list<true>(view.rows, {view, {}, {}, length, {}, {}, surveys.data()});
    listing.survey = machine_.template total<Survey>(view.rows, ReadSurvey{surveys.data()});
    return listing;
  }

  Listing shortlist(const MatrixView& view, std::span<const Index> rows,
                    std::span<const double> tolls, Index length) const override {
    const auto its_rows = Machine::upload(rows);
    const auto its_tolls = Machine::upload(tolls);
    return list<false>(count_of(rows),
                       {view, its_rows.data(), its_tolls.data(), length, {}, {}, {}});
  }

  HostCopy copy_of(const MatrixView& view) const override {
    HostCopy copy{packed_entries(view), view};
    copy.view.data = copy.bytes.data();
    copy.view.row_stride = view.columns;
    copy.view.column_stride = 1;
    return copy;
  }

  sim::cpu::Field<double> costs_of(const MatrixView& view,
                                   std::span<const Pair> pairs) const override {
    const auto its_pairs = Machine::upload(pairs);
    const Field<double> costs(pairs.size());
    machine_.for_each(count_of(pairs), FetchPairs{view, its_pairs.data(), costs.data()});
    return Machine::read(costs.data(), costs.size());
  }

  std::vector<Index> rows_in_doubt(const MatrixView& view,
                                   const SplitPrices& prices) const override {
    const auto row_high = Machine::upload(std::span(prices.row_high, view.rows));
    const auto row_low = Machine::upload(std::span(prices.row_low, view.rows));
    const auto column_high = Machine::upload(std::span(prices.column_high, view.columns));
    const auto column_low = Machine::upload(std::span(prices.column_low, view.columns));
    const SplitPrices its_prices{row_high.data(), row_low.data(), column_high.data(),
                                 column_low.data(), prices.coarse};
    const Field<Index> count_and_rows(std::size_t{view.rows} + 1);
    Index* const count = count_and_rows.data();
    Machine::clear(count, 1);
    machine_.for_each_group({view.rows, sim::widest_group},
                            ListRowsInDoubt{view, its_prices, count, count + 1});
    std::vector<Index> rows = to_vector(count + 1, Machine::read(count, 1)[0]);
    std::ranges::sort(rows);
    return rows;
  }

  AuctionResult auction(const MatrixView& view, const AuctionPlan& plan, std::span<double> tolls,
                        const sim::StopRequest& stop) const override {
    const std::size_t listed = std::size_t{plan.bidders} * Auction::list_length;
    const Field<Claim> claims(2 * std::size_t{view.columns});
    const auto free_rows = zeros<Index>(2);
    const Field<Bidder> bidders(plan.bidders);
    const auto scans = zeros<Count>(1);
    const Field<Index> columns(listed);
    const Field<double> costs(listed);
    const Auction program{.view = view,
                          .plan = plan,
                          .bidder_bits = std::bit_ceil(Claim{plan.bidders}) - 1,
                          .claims = claims.data(),
                          .free_rows = free_rows.data(),
                          .bidders = bidders.data(),
                          .columns = columns.data(),
                          .costs = costs.data(),
                          .scans = scans.data()};
    const auto first_tolls = Machine::upload(std::span<const double>(tolls));
    machine_.for_each(view.columns, BeginAuction{program, first_tolls.data()});
    const AuctionState end = machine_.sweep(program, plan.start(), stop);
    const Field<double> last_tolls(view.columns);
    machine_.for_each(view.columns, ReadTolls{program, last_tolls.data()});
    std::ranges::copy(Machine::read(last_tolls.data(), view.columns).span(), tolls.begin());
    return {end, Machine::read(scans.data(), 1)[0]};
  }

  sim::cpu::Field<SmallOutcome> solve_small(
      const SmallBatch& batch, Count first, Index count,
      std::span<const std::ptrdiff_t> offsets) const override {
    const auto its_offsets = Machine::upload(offsets);
    const Field<SmallOutcome> outcomes(count);
    const Index lanes = lanes_for(batch.first.columns);
    machine_.for_each_group(
        {count, lanes},
        SolveSmall{batch, lanes, first, offsets.empty() ? nullptr : its_offsets.data(),
                   outcomes.data()});
    return Machine::read(outcomes.data(), count);
  }

  void scatter(std::span<const PlacedWord> words, std::uint64_t* array,
               std::size_t size) const override {
    const auto its_words = Machine::upload(words);
    Machine::clear(array, size);
    machine_.for_each(count_of(words), WriteWords{its_words.data(), array});
    machine_.wait();
  }

 private:
  template <class T>
  using Field = sim::FieldOf<Machine, T>;

  template <class T>
  static Index count_of(std::span<const T> items) {
    return static_cast<Index>(items.size());
  }

  template <class T>
  static Field<T> zeros(std::size_t count) {
    Field<T> field(count);
    Machine::clear(field.data(), count);
    return field;
  }

  template <class T>
  static std::vector<T> to_vector(const T* values, std::size_t count) {
    if (count == 0) return {};
    const auto copy = Machine::read(values, count);
    return {copy.data(), copy.data() + count};
  }

  sim::cpu::Field<std::byte> packed_entries(const MatrixView& view) const {
    const Index entries = view.rows * view.columns;
    const std::size_t bytes = std::size_t{entries} * view.entry_bytes();
    const bool are_packed = (view.columns == 1 || view.column_stride == 1) &&
                            (view.rows == 1 || view.row_stride == view.columns);
    if (are_packed) return Machine::read(static_cast<const std::byte*>(view.data), bytes);
    const Field<std::byte> packed(bytes);
    machine_.for_each(entries, PackEntries{view, packed.data()});
    return Machine::read(packed.data(), bytes);
  }

  template <bool is_first_pass>
  Listing list(Index rows, MakeShortlists<is_first_pass> work) const {
    const std::size_t size = std::size_t{rows} * work.length;
    const Field<Index> columns(size);
    const Field<double> costs(size);
    work.columns = columns.data();
    work.costs = costs.data();
    machine_.for_each_group({rows, work.combs}, work);
    return {Machine::read(columns.data(), size), Machine::read(costs.data(), size), {}};
  }

  Machine machine_;
};

}  // namespace pulsegraph::kernels::dense
