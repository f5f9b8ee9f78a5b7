#include "host/grids/cpu/diffusion.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "sim/cpu/vectors.hpp"

namespace pulsegraph::grids::cpu {
namespace {

using sim::cpu::vectorized;
using Coarse = Diffusion::Coarse;

constexpr int link_bits = 8;
constexpr Steps widest_coarse_link = (1 << link_bits) - 1;
constexpr Steps strongest_coarse_pull = 16 * widest_coarse_link;
static_assert(2 * (strongest_coarse_pull + 2 * Diffusion::most_links * widest_coarse_link) +
                  2 * widest_coarse_link <
              INT16_MAX);

/// Pairs of places that are `apart`, which share no cell.
struct Stretch {
  std::ptrdiff_t first;
  std::ptrdiff_t count;
  std::ptrdiff_t apart;
};

/// Sends seven eighths of the difference. A half would make the two equal, and going beyond that
/// carries excess further in as many sweeps.
inline void even_out(Coarse* __restrict from, Coarse* __restrict to, Coarse* __restrict flow,
                     const Coarse* __restrict forth, const Coarse* __restrict back,
                     std::ptrdiff_t count) {
  for (std::ptrdiff_t at = 0; at < count; ++at) {
    const auto difference = static_cast<Coarse>(from[at] - to[at]);
    const auto wanted =
        static_cast<Coarse>(flow[at] + difference - (static_cast<Coarse>(difference + 4) >> 3U));
    const Coarse fitting = sim::max(sim::min(wanted, forth[at]), static_cast<Coarse>(-back[at]));
    const auto sent = static_cast<Coarse>(fitting - flow[at]);
    flow[at] = fitting;
    from[at] = static_cast<Coarse>(from[at] - sent);
    to[at] = static_cast<Coarse>(to[at] + sent);
  }
}

/// Calls visit(stretch) until each pair of places `step` apart has had a turn. An odd step joins
/// the two halves of a plane, and an even one stays within a half.
template <class Visit>
void for_each_stretch(std::ptrdiff_t step, std::ptrdiff_t half, Visit visit) {
  for (const std::ptrdiff_t parity : {0, 1}) {
    const std::ptrdiff_t within_half = (parity + step) >> 1U;
    const std::ptrdiff_t apart = (((parity + step) & 1) - parity) * half + within_half;
    const std::ptrdiff_t begin = parity * half + std::max<std::ptrdiff_t>(-within_half, 0);
    const std::ptrdiff_t end = (parity + 1) * half - std::max<std::ptrdiff_t>(within_half, 0);
    const std::ptrdiff_t length = step % 2 == 0 ? std::abs(apart) : half;
    for (const std::ptrdiff_t first : {begin, begin + length}) {
      for (std::ptrdiff_t at = first; at < end; at += 2 * length)
        visit(Stretch{at, std::min(length, end - at), apart});
    }
  }
}

}  // namespace

Blocks::Blocks(const Problem& problem) : shape_(problem.shape), sides_(shape_.size(), 1) {
  // Its planes fit in the second level of the cache.
  constexpr Index most_places = 1U << 16U;
  // A shorter row costs more to find than to read.
  constexpr Index shortest_row = 128;
  const auto may_grow = [&](std::size_t axis) {
    return sides_[axis] < shape_[axis] && size_ < most_places;
  };
  const auto grow = [&](std::size_t axis) {
    sides_[axis] *= 2;
    size_ *= 2;
  };
  const std::size_t last = shape_.size() - 1;
  do grow(last);
  while (may_grow(last) && sides_[last] < shortest_row);
  for (Index side = 1; side < most_places; side *= 2) {
    for (std::size_t axis = shape_.size(); axis-- > 0;) {
      if (sides_[axis] == side && may_grow(axis) && (axis < last || side < longest_run)) grow(axis);
    }
  }
  for (std::size_t axis = 0; axis < shape_.size(); ++axis)
    count_ *= sim::divide_up(static_cast<Index>(shape_[axis]), sides_[axis]);
}

std::int64_t Blocks::step_of(const Offset& offset) const {
  std::int64_t step = 0;
  for (std::size_t axis = 0; axis < offset.size(); ++axis)
    step = step * sides_[axis] + offset[axis];
  return step;
}

std::vector<Range> Blocks::box_of(Index block) const {
  std::vector<Range> box(shape_.size());
  for (std::size_t axis = box.size(); axis-- > 0;) {
    const auto length = static_cast<Index>(shape_[axis]);
    const Index blocks = sim::divide_up(length, sides_[axis]);
    box[axis] = Range{0, length}.piece(block % blocks, sides_[axis]);
    block /= blocks;
  }
  return box;
}

Diffusion::Diffusion(const StepReader& weights, const Blocks& blocks)
    : weights_(weights),
      blocks_(blocks),
      half_(blocks.size() / 2),
      shift_(std::max(
          static_cast<int>(std::bit_width(static_cast<std::uint64_t>(weights.scale.likely_link))) -
              link_bits,
          0)),
      planes_((2 + 3 * weights.problem.links.size()) * blocks.size()),
      within_box_(weights.problem.links) {
  std::size_t taken = 0;
  const auto plane = [&] { return planes_.span().subspan(taken++ * blocks.size(), blocks.size()); };
  pull_ = plane();
  excess_ = plane();
  for (const Link& link : within_box_) {
    const Plane forth = plane();
    pairs_.push_back(
        {forth, link.is_symmetric ? forth : plane(), plane(), blocks.step_of(link.offset)});
  }
}

bool Diffusion::spread(const std::vector<Range>& box) {
  // Among fewer terminals, paths are long, and diffusion would only split them.
  constexpr Index most_places_for_a_terminal = 4;
  constexpr int most_sweeps = 64;
  constexpr int sweeps_between_looks = 4;

  std::ranges::fill(pull_, 0);
  Index cells = 0;
  blocks_.for_each_run(box, [&](const Run& run, Index place) {
    Buffer<Steps> pulls;
    weights_.read_pulls(run, pulls.data());
    store(pulls.data(), run.size, strongest_coarse_pull, place, pull_);
    cells += run.size;
  });
  std::ranges::copy(pull_, excess_.begin());
  Signs signs = count_signs();
  // The search trees deal with the last few sooner.
  constexpr Index fewest_cells_for_a_stray = 512;
  const auto is_mixed = [&] {
    return std::min(signs.positive, signs.negative) > cells / fewest_cells_for_a_stray;
  };
  if (!is_mixed() || (signs.positive + signs.negative) * most_places_for_a_terminal < cells)
    return false;

  for (std::size_t nth = 0; nth < pairs_.size(); ++nth) {
    for (const Plane plane : {pairs_[nth].forth, pairs_[nth].back, pairs_[nth].flow})
      std::ranges::fill(plane, 0);
    Link& link = within_box_[nth];
    for (std::size_t axis = 0; axis < box.size(); ++axis) {
      const Range room = leaving_room_for(link.offset[axis], box[axis].size());
      link.box[axis] = {box[axis].begin + room.begin, box[axis].begin + room.end};
    }
  }
  blocks_.for_each_run(box, [&](const Run& run, Index place) { take_links(run, place); });
  for (int sweeps = 0; sweeps < most_sweeps && is_mixed(); signs = count_signs()) {
    for (const int end = sweeps + sweeps_between_looks; sweeps < end; ++sweeps) {
      for (std::size_t nth = 0; nth < pairs_.size(); ++nth) sweep(nth);
    }
  }
  return true;
}

/// Rounds toward 0. There is room for one more of the steps.
void Diffusion::store(Steps* steps, Index size, Steps limit, Index place, Plane plane) const {
  if (size % 2 != 0) steps[size] = 0;
  Coarse* const even = plane.data() + place / 2;
  vectorized([=, odd = even + half_, shift = shift_, pairs = (std::size_t{size} + 1) / 2] {
    const auto coarse = [=](Steps fine) {
      const Steps amount = sim::min((fine < 0 ? -fine : fine) >> shift, limit);
      return static_cast<Coarse>(fine < 0 ? -amount : amount);
    };
    for (std::size_t at = 0; at < pairs; ++at) {
      even[at] = coarse(steps[2 * at]);
      odd[at] = coarse(steps[2 * at + 1]);
    }
  });
}

void Diffusion::take_links(const Run& run, Index place) {
  Buffer<Steps> steps;
  for (std::size_t nth = 0; nth < pairs_.size(); ++nth) {
    const Link& link = within_box_[nth];
    const Index first = run.find_pairs(link, End::cell, run_of_pairs_);
    if (run_of_pairs_.size == 0) continue;
    std::fill_n(steps.begin(), first, 0);
    const Index end = first + run_of_pairs_.size;
    weights_.read_links(link.forth, run_of_pairs_, steps.data() + first);
    store(steps.data(), end, widest_coarse_link, place, pairs_[nth].forth);
    if (link.is_symmetric) continue;
    weights_.read_links(link.back, run_of_pairs_, steps.data() + first);
    store(steps.data(), end, widest_coarse_link, place, pairs_[nth].back);
  }
}

// A pair that leaves the box has no link. Only an offset that is too long for a block has the step
// 0.
void Diffusion::sweep(std::size_t nth) {
  Pairs& pairs = pairs_[nth];
  if (pairs.step == 0) return;
  vectorized([excess = excess_.data(), flow = pairs.flow.data(), forth = pairs.forth.data(),
              back = pairs.back.data(), step = pairs.step, half = half_] {
    for_each_stretch(step, half, [=](Stretch stretch) {
      const auto [at, count, apart] = stretch;
      even_out(excess + at, excess + at + apart, flow + at, forth + at, back + at, count);
    });
  });
}

Diffusion::Signs Diffusion::count_signs() const {
  return vectorized([excess = excess_] {
    Signs signs;
    for (const Coarse each : excess) {
      signs.positive += each > 0 ? 1 : 0;
      signs.negative += each < 0 ? 1 : 0;
    }
    return signs;
  });
}

void Diffusion::add_inflow(const Run& run, Index place, Steps* pulls) const {
  vectorized([pulls, now = excess_.data() + place / 2, before = pull_.data() + place / 2,
              half = std::size_t{half_}, shift = shift_, pairs = (std::size_t{run.size} + 1) / 2] {
    for (std::size_t at = 0; at < pairs; ++at) {
      pulls[2 * at] += Steps{now[at] - before[at]} << shift;
      pulls[2 * at + 1] += Steps{now[half + at] - before[half + at]} << shift;
    }
  });
}

void Diffusion::read_flows(const Run& run, Index place, std::size_t nth, Steps* flows) const {
  vectorized([flows, even = pairs_[nth].flow.data() + place / 2, half = std::size_t{half_},
              shift = shift_, pairs = (std::size_t{run.size} + 1) / 2] {
    for (std::size_t at = 0; at < pairs; ++at) {
      flows[2 * at] = Steps{even[at]} << shift;
      flows[2 * at + 1] = Steps{even[half + at]} << shift;
    }
  });
}

}  // namespace pulsegraph::grids::cpu
