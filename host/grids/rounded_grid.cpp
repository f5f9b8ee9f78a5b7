// Rounding down makes no cut heavier, and takes at most some `loss` from the cut that is found. Any
// other cut is heavier than that one by the residual capacities that it crosses. So an exact
// minimum cut crosses no residual edge that is wider than the loss.
#include "host/grids/rounded_grid.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <variant>

#include "host/grids/driver.hpp"
#include "host/maxflow/plan.hpp"
#include "sim/cpu/field.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph::grids {
namespace {

using numbers::Column;
using sim::cpu::Field;

/// So many bits span all terminal weights together, which keeps the solver within 64.
constexpr int all_weight_bits = 60;
/// Beyond this exponent, the factor that turns weights into steps could overflow.
constexpr int most_scale_exponent = 900;
/// A difference of doubles may be rounded up, which this factor more than undoes.
constexpr double just_below_one = 1 - 0x1p-51;
/// The most steps that those two take from all terminal weights together.
constexpr Amount lost_in_differences = Amount{1} << (all_weight_bits - 49);

/// The weights of a column, as doubles that lie side by side.
class Doubles {
 public:
  explicit Doubles(const Column& column) {
    if (column.kind() == Column::Kind::doubles && column.is_contiguous()) {
      values_ = {static_cast<const double*>(column.data()), column.size()};
      return;
    }
    for (std::size_t v = 0; v < column.size(); ++v) {
      copy_.push_back(nearest_double(column[v], 1));
      if (std::isinf(copy_.back()) != column[v].is_infinite() ||
          numbers::Dyadic::of_double(copy_.back()) != column[v])
        return;
    }
    values_ = copy_;
  }

  bool is_exact() const { return !values_.empty(); }
  std::span<const double> values() const { return values_; }

 private:
  std::vector<double> copy_;
  std::span<const double> values_;
};

class RoundedGrid {
 public:
  RoundedGrid(const ExactGrid& grid, int threads)
      : grid_(grid), threads_(threads), from_source_(grid.from_source), to_sink_(grid.to_sink) {
    for (const ExactGrid::Links& links : grid.links) {
      link_weights_.emplace_back(links.forth);
      if (links.back.data() != links.forth.data()) link_weights_.emplace_back(links.back);
    }
  }

  /// Returns false if no scale serves.
  bool choose_scale() {
    if (!from_source_.is_exact() || !to_sink_.is_exact() ||
        !std::ranges::all_of(link_weights_, &Doubles::is_exact))
      return false;
    const auto [supply, demand, strongest, widest] = survey(std::numeric_limits<double>::max());
    // No minimum cut pays a weight above these limits, so such weights are lowered to them.
    const double flow_bound = std::min(supply, demand);
    link_limit_ = flow_bound > 0 ? std::min(widest, 2 * flow_bound) : widest;
    pull_limit_ = 4 * static_cast<double>(grid_.links.size()) * link_limit_;
    const Survey limited = strongest > pull_limit_ ? survey(pull_limit_) : Survey{supply, demand};
    const double total = limited.supply + limited.demand + pull_limit_;
    if (!std::isfinite(total) || total == 0) return false;
    const int exponent = all_weight_bits - 1 - std::ilogb(total);
    steps_per_unit_ = std::ldexp(1, exponent);
    return std::abs(exponent) < most_scale_exponent;
  }

  GridNetwork round() {
    const std::size_t cells = grid_.cells();
    steps_.emplace_back(cells);
    steps_.emplace_back(cells);
    for_each_cell([&, supply = steps_[0].data(), demand = steps_[1].data()](Vertex v) {
      const auto steps = static_cast<Amount>(std::clamp(pull(v), -pull_limit_, pull_limit_) *
                                             just_below_one * steps_per_unit_);
      supply[v] = std::max<Amount>(steps, 0);
      demand[v] = std::max<Amount>(-steps, 0);
    });
    for (const Doubles& weights : link_weights_) {
      for_each_cell(
          [&, steps = steps_.emplace_back(cells).data(), given = weights.values()](Vertex v) {
            steps[v] = static_cast<Amount>(std::min(given[v], link_limit_) * steps_per_unit_);
          });
    }

    GridNetwork rounded{steps_[0].span(), steps_[1].span(), {}};
    for (std::size_t next = 2; const ExactGrid::Links& links : grid_.links) {
      const std::size_t forth = next++;
      const std::size_t back = links.back.data() == links.forth.data() ? forth : next++;
      rounded.links.push_back({links.step, steps_[forth].span(), steps_[back].span()});
    }
    return rounded;
  }

 private:
  struct Survey {
    /// The sums of the pulls to the source and to the sink.
    double supply = 0;
    double demand = 0;
    double strongest_pull = 0;
    double widest_link = 0;
  };

  /// How much more a cell is drawn to the source than to the sink. It is NaN if both are infinite.
  double pull(Vertex v) const { return from_source_.values()[v] - to_sink_.values()[v]; }

  /// No pull counts above `limit`. The blocks are fixed, so that threads cannot change a sum.
  Survey survey(double limit) const {
    constexpr Vertex block_size = 1U << 14U;
    std::vector<Survey> blocks(grid_.cells() / block_size + 1);
    sim::cpu::for_each_task(
        threads_, static_cast<sim::Index>(blocks.size()), [&](sim::Index block) {
          const Vertex begin = block * block_size;
          blocks[block] = survey({begin, std::min(begin + block_size, grid_.cells())}, limit);
        });
    Survey all;
    for (const Survey& block : blocks) {
      all = {all.supply + block.supply, all.demand + block.demand,
             std::max(all.strongest_pull, block.strongest_pull),
             std::max(all.widest_link, block.widest_link)};
    }
    return all;
  }

  Survey survey(sim::Range cells, double limit) const {
    Survey found;
    for (Vertex v = cells.begin; v < cells.end; ++v) {
      // Without a branch on the sign, which is as good as random.
      const double half = std::min(std::abs(pull(v)), limit) / 2;
      found.supply += half + std::copysign(half, pull(v));
      found.demand += half - std::copysign(half, pull(v));
      found.strongest_pull = std::max(found.strongest_pull, 2 * half);
    }
    for (const Doubles& weights : link_weights_) {
      for (const double weight : weights.values().subspan(cells.begin, cells.size()))
        found.widest_link = std::max(found.widest_link, weight);
    }
    return found;
  }

  template <class Visit>
  void for_each_cell(Visit visit) const {
    sim::cpu::for_each_share(threads_, grid_.cells(), [&](sim::Range share) {
      for (Vertex v = share.begin; v < share.end; ++v) visit(v);
    });
  }

  const ExactGrid& grid_;
  int threads_;
  Doubles from_source_;
  Doubles to_sink_;
  /// Links with the same weights both ways have one entry, and others have two.
  std::vector<Doubles> link_weights_;
  double link_limit_ = 0;
  double pull_limit_ = 0;
  double steps_per_unit_ = 0;
  std::vector<Field<Amount>> steps_;
};

/// Gives a side to each cell that wide residual edges join to a terminal.
class CertainSides {
 public:
  template <class Flows>
  CertainSides(const GridNetwork& grid, const Flows& flows, int threads)
      : grid_(grid),
        degree_(2 * grid.links.size()),
        side_(grid.cells()),
        ties_(grid.cells() * degree_) {
    sim::cpu::for_each_share(threads, grid.cells(),
                             [&](sim::Range share) { measure(share, flows); });
  }

  std::vector<Side> find() && {
    for (Vertex start = 0; start < grid_.cells(); ++start) {
      if (side_[start] == Side::doubtful && take_side_of_a_neighbour(start)) pass_side_back(start);
    }
    return std::move(side_);
  }

 private:
  /// Whether the residual edge to a neighbour is wide, and whether the one from it is.
  struct Tie {
    bool outward : 1;
    bool inward : 1;
  };

  template <class Flows>
  void measure(sim::Range cells, const Flows& flows) {
    // Each weight lost less than one step.
    const Amount loss =
        static_cast<Amount>(grid_.cells() * (grid_.links.size() + 1)) + lost_in_differences;
    // A store of a byte may alias anything, so the loop reads only what it holds itself.
    const GridNetwork grid = grid_;
    Tie* tie = ties_.data() + cells.begin * degree_;
    Side* const side = side_.data();
    for (Vertex v = cells.begin; v < cells.end; ++v) {
      Amount excess = grid.from_source[v] - grid.to_sink[v];
      const auto* edge = flows.edges_of(v).data();
      const auto measure_edge = [&](Amount outward, Amount inward) {
        const auto residual = static_cast<Amount>(edge++->residual);
        *tie++ = {residual > loss, outward + inward - residual > loss};
        excess += residual - outward;
      };
      for (const GridNetwork::Links& links : grid.links) {
        const Vertex before = grid.before(v, links);
        measure_edge(links.forth[v], links.back[v]);
        measure_edge(links.back[before], links.forth[before]);
      }
      side[v] =
          static_cast<Side>(static_cast<int>(excess > loss) - static_cast<int>(excess < -loss));
    }
  }

  template <class Visit>
  void for_each_neighbour(Vertex v, Visit visit) const {
    const Tie* tie = ties_.data() + v * degree_;
    for (const GridNetwork::Links& links : grid_.links) {
      visit(grid_.after(v, links), *tie++);
      visit(grid_.before(v, links), *tie++);
    }
  }

  /// No cell is tied to both sides, because the flow is a maximum one.
  bool take_side_of_a_neighbour(Vertex v) {
    int pull = 0;
    for_each_neighbour(v, [&](Vertex w, Tie tie) {
      pull += static_cast<int>(side_[w] == Side::source) & static_cast<int>(tie.inward);
      pull -= static_cast<int>(side_[w] == Side::sink) & static_cast<int>(tie.outward);
    });
    side_[v] = static_cast<Side>(std::clamp(pull, -1, 1));
    return pull != 0;
  }

  /// The cells after `last` will look for themselves.
  void pass_side_back(Vertex last) {
    const Side side = side_[last];
    for (stack_.push_back(last); !stack_.empty();) {
      const Vertex v = stack_.back();
      stack_.pop_back();
      for_each_neighbour(v, [&](Vertex w, Tie tie) {
        if (w > last || side_[w] != Side::doubtful) return;
        if (!(side == Side::source ? tie.outward : tie.inward)) return;
        side_[w] = side;
        stack_.push_back(w);
      });
    }
  }

  const GridNetwork& grid_;
  std::size_t degree_;
  std::vector<Side> side_;
  Field<Tie> ties_;
  std::vector<Vertex> stack_;
};

}  // namespace

int threads_for(const ExactGrid& grid, const MaxFlowOptions& options) {
  maxflow::require_usable(options);
  return maxflow::threads_worth_starting(2 * grid.links.size() * grid.cells(),
                                         sim::cpu::threads_or_default(options.threads));
}

std::optional<RoundedCut> cut_rounded_grid(const ExactGrid& grid, const MaxFlowOptions& options) {
  const int threads = threads_for(grid, options);
  RoundedGrid rounding(grid, threads);
  if (!rounding.choose_scale()) return std::nullopt;
  const GridNetwork rounded = rounding.round();
  std::optional<DirectCut> found = cut_without_arcs(rounded, options);
  if (!found) return std::nullopt;
  RoundedCut cut{{}, std::move(found->result.report)};
  if (found->result.solution.status == Status::stopped) return cut;
  cut.sides =
      std::visit([&](const auto& flows) { return CertainSides(rounded, *flows, threads).find(); },
                 found->flows);
  return cut;
}

}  // namespace pulsegraph::grids
