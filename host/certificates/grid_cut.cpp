#include "host/certificates/grid_cut.hpp"

#include <fmt/format.h>

#include "sim/cpu/vectors.hpp"

namespace pulsegraph::certificates {

using grids::Steps;

std::string GridChecker::check(const grids::Run& run) {
  grids::Buffer<Steps> excess;
  weights_.read_pulls(run, excess.data());
  const auto fault = [&](const char* what) {
    return fmt::format("among the cells {} to {}, {}", run.first, run.first + run.size - 1, what);
  };
  for (sim::Index nth = 0; nth < weights_.problem.links.size(); ++nth) {
    if (!check_pairs(run, nth, excess.data()))
      return fault("a link carries more than its weight, or is cut and not full");
    add_inflow(run, nth, excess.data());
  }
  const Steps wrong =
      sim::cpu::vectorized([&excess, side = side_ + run.first, size = std::size_t{run.size}] {
        Steps signs = 0;
        for (std::size_t at = 0; at < size; ++at) signs |= side[at] != 0 ? excess[at] : -excess[at];
        return signs;
      });
  return wrong < 0 ? fault("the source's side has a deficit, or the sink's an excess") : "";
}

bool GridChecker::check_pairs(const grids::Run& run, sim::Index nth, Steps* excess) {
  const grids::Link& link = weights_.problem.links[nth];
  excess += run.find_pairs(link, grids::End::cell, pairs_);
  if (pairs_.size == 0) return true;
  grids::Buffer<Steps> forth;
  grids::Buffer<Steps> back;
  grids::Buffer<Steps> room;
  weights_.read_links(link, pairs_, forth.data(), back.data());
  read_room_(pairs_, nth, room.data());
  const std::uint8_t* const side = side_ + pairs_.first;
  return sim::cpu::vectorized([&forth, &back, &room, excess, side, beyond = side + link.step,
                               size = std::size_t{pairs_.size}] {
    // Its sign bit is set by any number that must not be negative, and is.
    Steps signs = 0;
    for (std::size_t at = 0; at < size; ++at) {
      const Steps room_back = forth[at] + back[at] - room[at];
      const Steps sides = Steps{side[at]} - Steps{beyond[at]};
      signs |= room[at] | room_back | (sides > 0 ? -room[at] : 0) | (sides < 0 ? -room_back : 0);
      excess[at] -= forth[at] - room[at];
    }
    return signs >= 0;
  });
}

void GridChecker::add_inflow(const grids::Run& run, sim::Index nth, Steps* excess) {
  const grids::Link& link = weights_.problem.links[nth];
  excess += run.find_pairs(link, grids::End::neighbour, pairs_);
  if (pairs_.size == 0) return;
  grids::Buffer<Steps> forth;
  grids::Buffer<Steps> room;
  weights_.read_links(link.forth, pairs_, forth.data());
  read_room_(pairs_, nth, room.data());
  sim::cpu::vectorized([&forth, &room, excess, size = std::size_t{pairs_.size}] {
    for (std::size_t at = 0; at < size; ++at) excess[at] += forth[at] - room[at];
  });
}

}  // namespace pulsegraph::certificates
