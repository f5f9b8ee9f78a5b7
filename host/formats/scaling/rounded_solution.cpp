#include "host/formats/scaling/rounded_solution.hpp"

#include <vector>

namespace pulsegraph::numbers {
namespace {

class UnitChange {
 public:
  template <class File>
  UnitChange(const File& file, const exact::Solution& solution)
      : amount_unit_(Dyadic::power_of_ten(file.exact->notation.decimals - file.notation.decimals)),
        cost_unit_(
            Dyadic::power_of_ten(file.exact->notation.cost_decimals - file.notation.cost_decimals)),
        holds_(solution.status == Status::optimal &&
               file.network.arcs.size() == file.exact->network.arcs.size()) {}

  Total amount(const Dyadic& number) { return divided(number, amount_unit_); }
  Total total(const Dyadic& number) { return divided(number, amount_unit_ * cost_unit_); }

  std::vector<Amount> flows(const Column& flow) {
    std::vector<Amount> amounts;
    for (std::size_t a = 0; a < flow.size(); ++a) {
      const Total whole = amount(flow[a]);
      holds_ = holds_ && magnitude_of(whole) <= largest_amount;
      amounts.push_back(static_cast<Amount>(whole));
    }
    return amounts;
  }

  std::vector<Total> prices(const std::vector<Dyadic>& price) {
    std::vector<Total> totals;
    totals.reserve(price.size());
    for (const Dyadic& number : price) totals.push_back(divided(number, cost_unit_));
    return totals;
  }

  template <class Solution>
  std::optional<Solution> if_it_holds(Solution solution) const {
    return holds_ ? std::optional(std::move(solution)) : std::nullopt;
  }

 private:
  Total divided(const Dyadic& number, const Dyadic& unit) {
    const Dyadic quotient = floor_quotient(number, unit);
    const std::optional<Total> whole = quotient.to_total();
    holds_ = holds_ && whole && quotient * unit == number;
    return whole.value_or(0);
  }

  Dyadic amount_unit_;
  Dyadic cost_unit_;
  bool holds_;
};

}  // namespace

std::optional<MaxFlowSolution> in_rounded_units(const MaxFlowFile& file,
                                                const exact::Solution& solution) {
  UnitChange change(file, solution);
  return change.if_it_holds(MaxFlowSolution{.value = change.amount(solution.value),
                                            .flow = change.flows(solution.flow),
                                            .source_side = solution.cut});
}

std::optional<MinCostSolution> in_rounded_units(const MinCostFile& file,
                                                const exact::Solution& solution) {
  UnitChange change(file, solution);
  return change.if_it_holds(MinCostSolution{.value = change.total(solution.value),
                                            .flow_value = change.amount(solution.flow_value),
                                            .flow = change.flows(solution.flow),
                                            .price = change.prices(solution.price),
                                            .cut = solution.cut});
}

}  // namespace pulsegraph::numbers
