#include "host/grids/settled_doubt.hpp"

#include <algorithm>
#include <utility>

#include "host/grids/cell_network.hpp"

namespace pulsegraph::grids {

SettledDoubt::SettledDoubt(const Problem& problem, Doubt doubt, const SettledDoubt& earlier,
                           const MaxFlowOptions& options, Report& report)
    : doubt_(std::move(doubt)), degree_(2 * problem.links.size()), is_on_source_side_(size()) {
  find_neighbours(problem);
  const std::vector<Index> changed = keep_sides_of(earlier);
  if (changed.empty()) return;
  cut(changed, options);
  report.counters["cells_in_doubt"] += changed.size();
}

std::vector<Vertex> SettledDoubt::cells_to_move() const {
  std::vector<Vertex> moved;
  for (Index v = 0; v < size(); ++v) {
    if (is_on_source_side_[v] != doubt_.cells[v].is_on_source_side)
      moved.push_back(doubt_.cells[v].number);
  }
  return moved;
}

// Along each offset, the neighbours ascend as the cells do.
void SettledDoubt::find_neighbours(const Problem& problem) {
  beyond_.resize(doubt_.neighbours.size());
  for (std::size_t way = 0; way < degree_; ++way) {
    const std::int64_t step =
        way % 2 == 0 ? problem.links[way / 2].step : -problem.links[way / 2].step;
    for (Index v = 0, w = 0; v < size(); ++v) {
      const std::int64_t wanted = doubt_.cells[v].number + step;
      while (w < size() && doubt_.cells[w].number < wanted) ++w;
      const Doubt::Neighbour& link = doubt_.neighbours[v * degree_ + way];
      const bool is_joined =
          w < size() && doubt_.cells[w].number == wanted && link.outward + link.inward > 0;
      beyond_[v * degree_ + way] = is_joined ? w : sim::nowhere;
    }
  }
}

bool SettledDoubt::is_as_in(const SettledDoubt& earlier, Index v, Index there) const {
  const Doubt::Cell& now = doubt_.cells[v];
  const Doubt::Cell& then = earlier.doubt_.cells[there];
  if (now.number != then.number || now.source != then.source || now.sink != then.sink) return false;
  for (std::size_t way = 0; way < degree_; ++way) {
    const Doubt::Neighbour& is = doubt_.neighbours[v * degree_ + way];
    const Doubt::Neighbour& was = earlier.doubt_.neighbours[there * degree_ + way];
    const bool is_certain = beyond_[v * degree_ + way] == sim::nowhere;
    const bool was_certain = earlier.beyond_[there * degree_ + way] == sim::nowhere;
    if (is.outward != was.outward || is.inward != was.inward || is_certain != was_certain)
      return false;
    if (is_certain && is.is_on_source_side != was.is_on_source_side) return false;
  }
  return true;
}

std::vector<Index> SettledDoubt::keep_sides_of(const SettledDoubt& earlier) {
  std::vector<bool> has_changed(size());
  std::vector<Index> changed;
  const auto note_change = [&](Index v) {
    if (v == sim::nowhere || has_changed[v]) return;
    has_changed[v] = true;
    changed.push_back(v);
  };
  for (Index v = 0, there = 0; v < size(); ++v) {
    while (there < earlier.size() && earlier.doubt_.cells[there].number < doubt_.cells[v].number)
      ++there;
    if (there < earlier.size() && is_as_in(earlier, v, there)) {
      is_on_source_side_[v] = earlier.is_on_source_side_[there];
    } else {
      note_change(v);
    }
  }
  for (std::size_t next = 0; next < changed.size();)
    std::ranges::for_each(std::span(beyond_).subspan(changed[next++] * degree_, degree_),
                          note_change);
  std::ranges::sort(changed);
  return changed;
}

void SettledDoubt::cut(std::span<const Index> cells, MaxFlowOptions options) {
  using numbers::Dyadic;
  const auto count = static_cast<Vertex>(cells.size());
  std::vector<Vertex> vertex_of(size());
  for (Vertex vertex = 0; vertex < count; ++vertex) vertex_of[cells[vertex]] = vertex;
  CellNetwork network(count);
  for (const Index v : cells) {
    Dyadic pulled_in = Dyadic::of_double(doubt_.cells[v].source);
    Dyadic pulled_out = Dyadic::of_double(doubt_.cells[v].sink);
    for (std::size_t at = v * degree_; at < (v + 1) * degree_; ++at) {
      const Doubt::Neighbour& neighbour = doubt_.neighbours[at];
      if (beyond_[at] != sim::nowhere) {
        network.add(vertex_of[v], vertex_of[beyond_[at]], Dyadic::of_double(neighbour.outward));
      } else if (neighbour.is_on_source_side) {
        pulled_in += Dyadic::of_double(neighbour.inward);
      } else {
        pulled_out += Dyadic::of_double(neighbour.outward);
      }
    }
    network.add_terminals(vertex_of[v], pulled_in, pulled_out);
  }
  options.algorithm = MaxFlowAlgorithm::automatic;
  options.device = Device::cpu;
  const exact::Solution found = network.cut(options).solution;
  if (found.status == Status::stopped) throw sim::Stopped();
  const std::vector<bool> inside = exact::members(found.cut, count + 2);
  for (const Index v : cells) is_on_source_side_[v] = inside[vertex_of[v]];
}

}  // namespace pulsegraph::grids
