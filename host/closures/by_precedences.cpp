// Closures as cuts of a network with a list of arcs.
//
// Rising values have nested closures. So one of them parts the blocks in two: the earlier closures
// need only look at its own blocks, and the later ones only at the others.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/closures/closures.hpp"
#include "host/exact/solve.hpp"
#include "host/run/driver.hpp"

namespace pulsegraph::closures {
namespace {

using exact::Ends;
using numbers::Column;
using numbers::Dyadic;

/// Some blocks, and the needs among them, which number them by their positions here.
struct Part {
  std::vector<Vertex> blocks;
  std::vector<Ends> needs;
};

std::vector<Amount> blocks_in(const Array& numbers, const char* name, std::size_t blocks) {
  arrays::require_well_formed(numbers, name);
  if (numbers.shape.size() != 1 || (arrays::is_float(numbers.type) && numbers.size() > 0))
    throw InputError(fmt::format("{} must be integers along one axis", name));
  std::vector<Amount> entries = arrays::entries_of<Amount>(numbers);
  const auto wrong = std::ranges::find_if(
      entries, [=](Amount block) { return static_cast<std::size_t>(block) >= blocks; });
  if (wrong != entries.end()) {
    throw InputError(fmt::format("{}[{}] is {}, but the {} blocks are numbered from 0", name,
                                 wrong - entries.begin(), *wrong, blocks));
  }
  return entries;
}

Part whole_of(std::size_t blocks, const Precedences& needs) {
  if (blocks + 2 > most_vertices || needs.tails.size() + blocks > most_arcs)
    throw InputError(fmt::format("there are more than {} blocks and needs", most_arcs));
  const std::vector<Amount> tails = blocks_in(needs.tails, "tails", blocks);
  const std::vector<Amount> heads = blocks_in(needs.heads, "heads", blocks);
  if (tails.size() != heads.size())
    throw InputError(fmt::format("there are {} tails, but {} heads", tails.size(), heads.size()));
  Part whole{std::vector<Vertex>(blocks), {}};
  std::iota(whole.blocks.begin(), whole.blocks.end(), 0);
  whole.needs.reserve(tails.size());
  for (std::size_t a = 0; a < tails.size(); ++a)
    whole.needs.push_back({static_cast<Vertex>(tails[a]), static_cast<Vertex>(heads[a])});
  return whole;
}

Column column_of(const Array& values) {
  return arrays::is_float(values.type) ? Column(arrays::entries_of<double>(values))
                                       : Column(arrays::entries_of<Amount>(values));
}

/// For each of its blocks, whether the best closure of the part has it. Throws sim::Stopped.
std::vector<bool> choose(const Part& part, const Column& values, const MaxFlowOptions& options,
                         Report& report) {
  const auto source = static_cast<Vertex>(part.blocks.size());
  const Vertex sink = source + 1;
  std::vector<Ends> arcs;
  arcs.reserve(source + part.needs.size());
  for (Vertex v = 0; v < source; ++v)
    arcs.push_back(values.approximate(part.blocks[v]) > 0 ? Ends{source, v} : Ends{v, sink});
  arcs.insert(arcs.end(), part.needs.begin(), part.needs.end());
  // An arc that is marked as infinite could carry no more than 64 bits hold.
  Dyadic beyond_all_gain;
  for (const Vertex block : part.blocks) beyond_all_gain += std::max(values[block], Dyadic());
  beyond_all_gain = beyond_all_gain.is_zero() ? 1 : beyond_all_gain.times_two_to(1);
  const Column capacities = Column::of(arcs.size(), [&](std::size_t a) {
    return a < source ? abs(values[part.blocks[a]]) : beyond_all_gain;
  });
  const exact::Result found = exact::max_flow(
      {sink + 1, exact::Arcs(std::move(arcs)), capacities, Terminals{source, sink}}, options);
  run::add_report(report, found.report);
  if (found.solution.status == Status::stopped) throw sim::Stopped();
  return exact::members(found.solution.cut, sink + 1);
}

/// The blocks that are not chosen, and those that are. A need from the first to the second is met.
std::array<Part, 2> split(const Part& part, const std::vector<bool>& is_chosen) {
  std::array<Part, 2> halves;
  std::vector<Vertex> position(part.blocks.size());
  for (Vertex v = 0; v < part.blocks.size(); ++v) {
    std::vector<Vertex>& blocks = halves[is_chosen[v] ? 1 : 0].blocks;
    position[v] = static_cast<Vertex>(blocks.size());
    blocks.push_back(part.blocks[v]);
  }
  for (const auto [tail, head] : part.needs) {
    if (is_chosen[tail] == is_chosen[head])
      halves[is_chosen[tail] ? 1 : 0].needs.push_back({position[tail], position[head]});
  }
  return halves;
}

class Bisection {
 public:
  Bisection(const Array& values, const MaxFlowOptions& options, Report& report)
      : first(arrays::slice(values, 0).size(), -1),
        values_(values),
        options_(options),
        report_(report) {}

  /// The part's blocks are in the closure `end`, or in none if there is no such one, and they are
  /// not in any before `begin`.
  void settle(Part part, std::size_t begin, std::size_t end) {
    if (begin == end || part.blocks.empty()) return;
    // The last closure goes first, since it usually leaves most blocks out.
    const std::size_t middle = end == values_.shape.front() ? end - 1 : std::midpoint(begin, end);
    auto [later, chosen] =
        split(part, choose(part, column_of(arrays::slice(values_, middle)), options_, report_));
    part = {};
    for (const Vertex block : chosen.blocks) first[block] = static_cast<std::int32_t>(middle);
    settle(std::move(chosen), begin, middle);
    settle(std::move(later), middle + 1, end);
  }

  std::vector<std::int32_t> first;

 private:
  const Array& values_;
  const MaxFlowOptions& options_;
  Report& report_;
};

template <class IsChosen>
Dyadic sum_of(const Column& values, IsChosen is_chosen) {
  Dyadic sum;
  for (std::size_t block = 0; block < values.size(); ++block) {
    if (is_chosen(block)) sum += values[block];
  }
  return sum;
}

}  // namespace

Found find_one(const Array& values, const Precedences& needs, const MaxFlowOptions& options) {
  arrays::require_entries(values, "values", {.negative = true});
  const Column column = column_of(values);
  Found found;
  try {
    const std::vector<bool> is_chosen =
        choose(whole_of(values.size(), needs), column, options, found.report);
    found.values = {sum_of(column, [&](std::size_t block) { return is_chosen[block]; })};
    found.blocks = arrays::moved_to(
        values.gpu,
        {std::vector<std::uint8_t>(is_chosen.begin(), is_chosen.end() - 2), values.shape});
  } catch (const sim::Stopped&) {
    found.status = Status::stopped;
  }
  return found;
}

Found find_nested(const Array& values, const Precedences& needs, const MaxFlowOptions& options) {
  Found found;
  Bisection bisection(values, options, found.report);
  std::vector<std::int32_t>& first = bisection.first;
  try {
    bisection.settle(whole_of(first.size(), needs), 0, values.shape.front());
  } catch (const sim::Stopped&) {
    found.status = Status::stopped;
    return found;
  }
  for (std::size_t k = 0; k < values.shape.front(); ++k) {
    const auto is_chosen = [&](std::size_t block) {
      return first[block] >= 0 && std::cmp_less_equal(first[block], k);
    };
    found.values.push_back(sum_of(column_of(arrays::slice(values, k)), is_chosen));
  }
  found.blocks = arrays::moved_to(values.gpu, {std::move(first), arrays::slice(values, 0).shape});
  return found;
}

}  // namespace pulsegraph::closures
