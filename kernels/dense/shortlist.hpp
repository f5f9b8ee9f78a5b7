// Lists the entries of least charge in some rows, in ascending order, with a group for each row.
//
// Each lane scans a *comb*, which is every 32nd place, and keeps its two cheapest entries. The
// group then merges the combs, and scans one again only when the list has taken both of those.
#pragma once

#include <cstddef>

#include "kernels/dense/fixed_point.hpp"
#include "kernels/dense/row_scan.hpp"
#include "sim/groups.hpp"

namespace pulsegraph::kernels::dense {

struct SIM_UNPADDED Candidate {
  double charge = forbidden;
  Index place = nowhere;

  SIM_FN bool precedes(const Candidate& other) const {
    return comes_before(charge, place, other.charge, other.place);
  }
};

struct EarlierCandidate {
  SIM_FN Candidate operator()(const Candidate& one, const Candidate& other) const {
    return other.precedes(one) ? other : one;
  }
};

/// The first pass lists all rows for tolls of 0, and surveys them.
template <bool is_first_pass>
struct MakeShortlists {
  static constexpr Index combs = sim::widest_group;

  struct alignas(sim::group_alignment) Comb {
    Candidate first;
    /// Once the list has taken the first, this is `unknown`.
    Candidate second;
    Survey survey;
  };
  static constexpr std::size_t bytes_per_lane = sizeof(Comb);

  MatrixView view;
  const Index* rows;
  const double* tolls;
  Index length;
  /// `length` for each item. A list that is shorter is filled with `nowhere`.
  Index* columns;
  double* costs;
  /// For each item.
  Survey* surveys;

  template <class Group>
  SIM_FN void operator()(const Group& group, Index item, std::byte* memory) const {
    const TurnedRow row(view, is_first_pass ? item : rows[item]);
    Comb* const comb = reinterpret_cast<Comb*>(memory);
    group.for_each({0, combs}, [&](Index nth) { comb[nth] = scan(row, nth); });
    if constexpr (is_first_pass) {
      const Survey survey = group.reduce({0, combs}, JoinSurveys{}, Survey{},
                                         [&](Index nth) { return comb[nth].survey; });
      group.once([&] { surveys[item] = survey; });
    }

    Index* const list = columns + Count{item} * length;
    const Index listed = merge(group, row, comb, list);
    group.for_each({0, length}, [&](Index nth) {
      costs[Count{item} * length + nth] = nth < listed ? row.cost_at(list[nth]) : forbidden;
      list[nth] = nth < listed ? row.column_at(list[nth]) : nowhere;
    });
  }

  SIM_FN double toll_of(Index column) const { return is_first_pass ? 0 : tolls[column]; }

  SIM_FN Comb scan(const TurnedRow& row, Index nth) const {
    Comb found;
    row.scan(
        nth, combs, [&](Index column) { return toll_of(column); },
        [&](Index place, double cost, double toll) {
          if constexpr (is_first_pass) found.survey.add(place < view.columns ? cost : 0);
          const double charge = is_first_pass ? cost : charge_of(cost, toll);
          if (!(charge < found.second.charge)) return;
          const bool is_first = charge < found.first.charge;
          found.second = is_first ? found.first : Candidate{charge, place};
          if (is_first) found.first = {charge, place};
        });
    return found;
  }

  /// Writes places, and returns how many.
  template <class Group>
  SIM_FN Index merge(const Group& group, const TurnedRow& row, Comb* comb, Index* list) const {
    constexpr Index unknown = nowhere - 1;
    SIM_NO_UNROLL
    for (Index listed = 0; listed < length; ++listed) {
      const Candidate taken = group.reduce({0, combs}, EarlierCandidate{}, Candidate{},
                                           [&](Index nth) { return comb[nth].first; });
      if (taken.place == nowhere) return listed;
      Comb& own = comb[taken.place % combs];
      const Candidate next =
          own.second.place == unknown ? next_in_comb(group, row, taken) : own.second;
      group.once([&] {
        list[listed] = taken.place;
        own.first = next;
        own.second.place = unknown;
      });
    }
    return length;
  }

  template <class Group>
  SIM_FN Candidate next_in_comb(const Group& group, const TurnedRow& row, Candidate taken) const {
    return group.reduce({0, combs}, EarlierCandidate{}, Candidate{}, [&](Index lane) {
      Candidate next;
      row.scan(
          taken.place % combs + lane * combs, combs * combs,
          [&](Index column) { return toll_of(column); },
          [&](Index place, double cost, double toll) {
            const Candidate entry{charge_of(cost, toll), place};
            if (entry.charge < next.charge && taken.precedes(entry)) next = entry;
          });
      return next;
    });
  }
};

}  // namespace pulsegraph::kernels::dense
