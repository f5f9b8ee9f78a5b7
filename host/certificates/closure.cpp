#include "host/certificates/closure.hpp"

namespace pulsegraph::certificates {

bool is_closed(const grids::Problem& model, const std::uint8_t* chosen) {
  const grids::Runs runs(model, grids::longest_run);
  grids::Run run;
  grids::Run pairs;
  std::uint8_t lacks = 0;
  for (sim::Index number = 0; number < runs.count(); ++number) {
    runs.find(number, run);
    if (std::count(chosen + run.first, chosen + run.first + run.size, 0) == run.size) continue;
    for (const grids::Link& link : model.links) {
      run.find_pairs(link, grids::End::cell, pairs);
      if (pairs.size == 0) continue;
      const std::uint8_t* const block = chosen + pairs.first;
      const std::uint8_t* const needed = block + link.step;
      for (std::size_t at = 0, size = pairs.size; at < size; ++at)
        lacks |= block[at] > needed[at] ? 1U : 0U;
    }
  }
  return lacks == 0;
}

bool has_need(const grids::Problem& model, Vertex block, sim::Index link) {
  if (block >= model.cells || link >= model.links.size()) return false;
  for (std::size_t axis = model.shape.size(); axis-- > 0;
       block /= static_cast<Vertex>(model.shape[axis])) {
    const Vertex index = block % static_cast<Vertex>(model.shape[axis]);
    const sim::Range allowed = model.links[link].box[axis];
    if (index < allowed.begin || index >= allowed.end) return false;
  }
  return true;
}

}  // namespace pulsegraph::certificates
