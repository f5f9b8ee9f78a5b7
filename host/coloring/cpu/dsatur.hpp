// DSATUR (Brelaz, 1979): always color the vertex whose neighbours have the most different colors,
// and give it the least free one. It is exact on bipartite graphs.
//
// The graph is any type with these members, so its edges need not be stored. A neighbour may come
// several times, if it does so from both sides, and a vertex may come as its own neighbour.
//
//   vertices()    degree(v)    for_each_neighbour(v, visit)
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "host/coloring/cpu/saturation_queues.hpp"
#include "host/run/poll.hpp"

namespace pulsegraph::coloring::cpu {

template <class Neighbours, class Queue>
class Dsatur {
  using Standing = Queue::Standing;

 public:
  explicit Dsatur(const Neighbours& graph)
      : graph_(graph),
        colors_{Indices(graph.vertices(), uncolored)},
        standing_(graph.vertices()),
        queue_(standing_.data()) {
    for (Index v = 0; v < graph.vertices(); ++v) standing_[v] = Queue::start(graph.degree(v));
  }

  /// Returns nothing once it needs `too_many` colors.
  std::optional<Colors> run(run::Poll poll, Index too_many = sim::nowhere) && {
    const Indices starts =
        by_descending(graph_.vertices(), [&](Index v) { return graph_.degree(v); });
    Count work = 0;
    for (const Index start : starts.span()) {
      if (colors_.color[start] != uncolored) continue;
      // This colors the whole component.
      for (Index v = start; v != sim::nowhere; v = queue_.pop()) {
        const Index color = least_free_color(v);
        colors_.count = std::max(colors_.count, color + 1);
        if (colors_.count == too_many) return std::nullopt;
        poll(work += give(v, color) + 1);
      }
    }
    return std::move(colors_);
  }

 private:
  Index least_free_color(Index v) const {
    if (standing_[v].taken != all_taken) return sim::lowest_bit(~standing_[v].taken);
    // With a whole palette around it, v is a hub.
    Index nth = 0;
    while (nth < further_.size() && further_[nth][hub_number_[v]] == all_taken) ++nth;
    const Palette taken = nth < further_.size() ? further_[nth][hub_number_[v]] : 0;
    return (nth + 1) * palette_size + sim::lowest_bit(~taken);
  }

  /// Returns how many neighbours it has visited.
  Count give(Index v, Index color) {
    // A full palette turns away the first colors without a further test.
    standing_[v].taken = all_taken;
    standing_[v].saturation = Saturation::done;
    if (color / palette_size > further_.size()) add_palette();
    const Count visits =
        color < palette_size
            ? tell_neighbours(
                  v, [=](Index /*w*/, Standing& theirs) { return take(theirs.taken, color); })
            : tell_neighbours(v, [&](Index w, const Standing& theirs) {
                return theirs.saturation != Saturation::done && take_further(w, color, v);
              });
    colors_.color[v] = color;
    return visits;
  }

  template <class IsNew>
  Count tell_neighbours(Index v, IsNew is_new) {
    Count visits = 0;
    graph_.for_each_neighbour(v, [&, standing = standing_.data()](Index w) {
      ++visits;
      Queue::touch(standing[w]);
      if (!is_new(w, standing[w])) return;
      ++standing[w].saturation;
      queue_.raise(w);
    });
    return visits;
  }

  /// Returns whether the color is new to the palette.
  static bool take(Palette& taken, Index color) {
    const Palette bit = Palette{1} << (color % palette_size);
    if ((taken & bit) != 0) return false;
    taken |= bit;
    return true;
  }

  /// The same for a color beyond the first palette, which w sees on its neighbour v. Further
  /// palettes for all vertices could take far more memory than the graph, so only hubs have them.
  /// The others look at their few neighbours.
  bool take_further(Index w, Index color, Index v) {
    if (hub_number_[w] != sim::nowhere)
      return take(further_[color / palette_size - 1][hub_number_[w]], color);
    bool is_new = std::exchange(last_seen_[w], v) != v;
    graph_.for_each_neighbour(w, [&](Index other) { is_new &= colors_.color[other] != color; });
    return is_new;
  }

  void add_palette() {
    if (further_.empty()) {
      hub_number_ = Indices(graph_.vertices());
      last_seen_ = Indices(graph_.vertices(), sim::nowhere);
      for (Index v = 0; v < graph_.vertices(); ++v)
        hub_number_[v] = graph_.degree(v) >= palette_size ? hubs_++ : sim::nowhere;
    }
    further_.push_back(sim::cpu::Field<Palette>::zeroed(hubs_));
  }

  const Neighbours& graph_;
  Colors colors_;
  sim::cpu::Field<Standing> standing_;
  Queue queue_;
  /// The members from here on stay empty while one palette holds all colors.
  Index hubs_ = 0;
  Indices hub_number_;
  /// The neighbour that last showed each vertex a color, in case it comes twice.
  Indices last_seen_;
  std::vector<sim::cpu::Field<Palette>> further_;
};

}  // namespace pulsegraph::coloring::cpu
