#include "host/grids/cpu/loader.hpp"

#include <algorithm>
#include <vector>

#include "host/arrays/arrays.hpp"
#include "host/grids/cpu/diffusion.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::grids::cpu {
namespace {

/// The weights of some pairs, and then what a flow leaves of them.
struct Residuals {
  Buffer<Steps> forth;
  Buffer<Steps> back;

  /// The flows fit.
  void carry(const Steps* flows, std::size_t size) {
    sim::cpu::vectorized([=, this] {
      for (std::size_t at = 0; at < size; ++at) {
        forth[at] -= flows[at];
        back[at] += flows[at];
      }
    });
  }

  /// Sends as much of each flow as fits, and takes that times `sign` from an excess.
  template <class Number>
  void send(const Number* flows, std::size_t size, Steps sign, Steps* excess) {
    sim::cpu::vectorized([=, this] {
      for (std::size_t at = 0; at < size; ++at) {
        const Steps sent = sim::max(sim::min<Steps>(flows[at], forth[at]), -back[at]);
        forth[at] -= sent;
        back[at] += sent;
        excess[at] -= sign > 0 ? sent : -sent;
      }
    });
  }
};

/// Returns visit(first flow), for an array that Engine::flows() describes.
template <class Visit>
void with_flows(const Array& flows, std::size_t first, Visit visit) {
  if (flows.type == Array::Type::int64) return visit(arrays::writable<std::int64_t>(flows) + first);
  visit(arrays::writable<std::int32_t>(flows) + first);
}

/// Puts the weights of runs into the flow, with what is sent along them from the start.
class RunLoader {
 public:
  explicit RunLoader(const Loader& loader) : loader_(loader), problem_(loader.weights.problem) {}

  void load_with(const Run& run, const Array& start) {
    begin(run);
    for (Index nth = 0; nth < problem_.links.size(); ++nth) {
      for (const End end : {End::cell, End::neighbour}) {
        const Index first = read_pairs(run, nth, end);
        with_flows(start, std::size_t{nth} * problem_.cells + (pairs_.size > 0 ? pairs_.first : 0),
                   [&](const auto* flows) {
                     residuals_.send(flows, pairs_.size, static_cast<Steps>(end),
                                     excess_.data() + first);
                   });
        if (end == End::cell) store_pairs(nth, first);
      }
    }
    store_excesses();
  }

  /// Without a diffusion, nothing is sent.
  void load_with(const Run& run, Index place, const Diffusion* diffusion) {
    begin(run);
    if (diffusion != nullptr) diffusion->add_inflow(run, place, excess_.data());
    for (Index nth = 0; nth < problem_.links.size(); ++nth) {
      const Index first = read_pairs(run, nth, End::cell);
      if (diffusion != nullptr) {
        diffusion->read_flows(run, place, nth, flows_.data());
        residuals_.carry(flows_.data() + first, pairs_.size);
      }
      store_pairs(nth, first);
    }
    store_excesses();
  }

 private:
  void begin(const Run& run) {
    places_ = loader_.tiling.find_places(run, room_for_places_);
    loader_.weights.read_pulls(run, excess_.data());
  }

  Index read_pairs(const Run& run, Index nth, End end) {
    const Index first = run.find_pairs(problem_.links[nth], end, pairs_);
    loader_.weights.read_links(problem_.links[nth], pairs_, residuals_.forth.data(),
                               residuals_.back.data());
    return first;
  }

  void store_pairs(Index nth, Index first) const {
    loader_.flow.set_residuals(places_.subspan(first, pairs_.size), nth, residuals_.forth.data(),
                               residuals_.back.data());
  }

  void store_excesses() const {
    Steps* const all = loader_.flow.excess();
    for (const Steps* excess = excess_.data(); const Index v : places_) all[v] = *excess++;
  }

  const Loader& loader_;
  const Problem& problem_;
  Run pairs_;
  std::span<const Index> places_;
  Buffer<Index> room_for_places_;
  Buffer<Steps> excess_{};
  Buffer<Steps> flows_;
  Residuals residuals_;
};

void load_by_blocks(const Loader& loader) {
  const Problem& problem = loader.weights.problem;
  const Blocks blocks(problem);
  const bool may_diffuse =
      problem.links.size() <= Diffusion::most_links && loader.weights.scale.likely_link > 0;
  const auto shares = static_cast<Index>(sim::cpu::threads_for(problem.cells, loader.threads));
  Index taken = 0;
  sim::cpu::for_each_task(loader.threads, shares, [&](Index /*share*/) {
    RunLoader runs(loader);
    const auto diffusion =
        may_diffuse ? std::make_unique<Diffusion>(loader.weights, blocks) : nullptr;
    for (Index block = 0; (block = sim::atomic_add(taken, 1U)) < blocks.count();) {
      const std::vector<Range> box = blocks.box_of(block);
      const Diffusion* const spread =
          diffusion && diffusion->spread(box) ? diffusion.get() : nullptr;
      blocks.for_each_run(box,
                          [&](const Run& run, Index place) { runs.load_with(run, place, spread); });
    }
  });
}

/// Takes the old weights of some cells out of the flow, and puts the new ones in.
class Change {
 public:
  Change(const Loader& loader, std::span<const Vertex> cells)
      : loader_(loader), problem_(loader.weights.problem), cells_(cells) {
    for_each_run(&Change::note_pulls, &Change::note_links);
  }

  /// Returns the vertices whose excesses or edges have changed.
  std::vector<Index> finish() && {
    for_each_run(&Change::renew_pulls, &Change::renew_links);
    return std::move(changed_);
  }

 private:
  template <class OnCells, class OnPairs>
  void for_each_run(OnCells on_cells, OnPairs on_pairs) {
    const auto row = static_cast<Index>(problem_.shape.back());
    Run run;
    Run pairs;
    for (std::size_t at = 0; at < cells_.size(); at += run.size) {
      const Index most = std::min(row - cells_[at] % row, longest_run);
      Index size = 1;
      while (size < most && at + size < cells_.size() && cells_[at + size] == cells_[at] + size)
        ++size;
      run.start_at(problem_.shape, cells_[at], size);
      (this->*on_cells)(run);
      for (Index nth = 0; nth < problem_.links.size(); ++nth) {
        run.find_pairs(problem_.links[nth], End::cell, pairs);
        if (pairs.size == 0) continue;
        loader_.weights.read_links(problem_.links[nth], pairs, weights_.forth.data(),
                                   weights_.back.data());
        loader_.read_room(pairs, nth, numbers_.data());
        (this->*on_pairs)(pairs, nth);
      }
    }
  }

  void note_pulls(const Run& run) {
    loader_.weights.read_pulls(run, numbers_.data());
    old_.insert(old_.end(), numbers_.begin(), numbers_.begin() + run.size);
  }

  void note_links(const Run& pairs, Index /*nth*/) {
    for (Index at = 0; at < pairs.size; ++at)
      old_.insert(old_.end(), {weights_.forth[at], weights_.back[at]});
  }

  void renew_pulls(const Run& run) {
    loader_.weights.read_pulls(run, numbers_.data());
    for (Index at = 0; const Index v : loader_.tiling.find_places(run, places_)) {
      const Steps rise = numbers_[at++] - old_[next_old_++];
      loader_.flow.excess()[v] += rise;
      if (rise != 0) changed_.push_back(v);
    }
  }

  /// What a link can no longer carry stays where it came from.
  void renew_links(const Run& pairs, Index nth) {
    const std::span<const Index> places = loader_.tiling.find_places(pairs, places_);
    for (Index at = 0; at < pairs.size; ++at, next_old_ += 2) {
      Steps& forth = weights_.forth[at];
      Steps& back = weights_.back[at];
      const Steps flow = old_[next_old_] - numbers_[at];
      const Steps kept = std::clamp(flow, -back, forth);
      if (forth != old_[next_old_] || back != old_[next_old_ + 1]) {
        const Index w = loader_.flow.neighbour(places[at], nth);
        loader_.flow.excess()[places[at]] += flow - kept;
        loader_.flow.excess()[w] -= flow - kept;
        changed_.insert(changed_.end(), {places[at], w});
      }
      forth -= kept;
      back += kept;
    }
    loader_.flow.set_residuals(places, nth, weights_.forth.data(), weights_.back.data());
  }

  const Loader& loader_;
  const Problem& problem_;
  std::span<const Vertex> cells_;
  /// The old pulls and links, in the order in which they are visited.
  std::vector<Steps> old_;
  std::size_t next_old_ = 0;
  std::vector<Index> changed_;
  Buffer<Index> places_;
  /// The pulls of a run of cells, or the room on a run of pairs.
  Buffer<Steps> numbers_;
  Residuals weights_;
};

}  // namespace

void Loader::load(const Array* start) const {
  flow.start_over();
  if (start == nullptr) return load_by_blocks(*this);
  Runs(weights.problem, longest_run).share_out(threads, [&](auto for_each_run) {
    RunLoader runs(*this);
    for_each_run([&](const Run& run) { runs.load_with(run, *start); });
  });
}

void Loader::change(std::span<const Vertex> cells, const std::function<void()>& write) const {
  Change change(*this, cells);
  write();
  flow.revise(std::move(change).finish());
}

Array Loader::flows() const {
  const Problem& problem = weights.problem;
  const Array flows =
      arrays::allocate(weights.scale.is_wide ? Array::Type::int64 : Array::Type::int32,
                       {problem.links.size(), problem.cells});
  Runs(problem, longest_run).share_out(threads, [&](auto for_each_run) {
    Run pairs;
    Buffer<Steps> forth;
    Buffer<Steps> room;
    for_each_run([&](const Run& run) {
      for (Index nth = 0; nth < problem.links.size(); ++nth) {
        const Index first = run.find_pairs(problem.links[nth], End::cell, pairs);
        weights.read_links(problem.links[nth].forth, pairs, forth.data());
        read_room(pairs, nth, room.data());
        with_flows(flows, std::size_t{nth} * problem.cells + run.first, [&](auto* of_run) {
          std::fill_n(of_run, run.size, 0);
          std::transform(forth.begin(), forth.begin() + pairs.size, room.begin(), of_run + first,
                         std::minus());
        });
      }
    });
  });
  return flows;
}

// A cell pays its source weight outside a cut. Inside, it pays its sink weight, and the links that
// are cut pay at least for what leaves such cells.
kernels::ValueBounds Loader::bounds() const {
  const Problem& problem = weights.problem;
  if (problem.has_floats) return {};
  constexpr Total beyond_all_finite = Total{1} << 95U;
  const auto widened = [](Amount weight) {
    return weight == infinite ? beyond_all_finite : weight;
  };
  Total lower = 0;
  Total all_outside = 0;
  Total all_inside = 0;
  Runs(problem, longest_run).share_out(1, [&](auto for_each_run) {
    Buffer<Amount> source;
    Buffer<Amount> sink;
    Buffer<Index> places;
    for_each_run([&](const Run& run) {
      read(problem.source, run, source.data());
      read(problem.sink, run, sink.data());
      for (Index at = 0; const Index v : tiling.find_places(run, places)) {
        const Steps leaving = weights.scale.pull(source[at], sink[at]) - flow.excess()[v];
        lower += std::min(widened(source[at]), widened(sink[at]) + leaving);
        all_outside += widened(source[at]);
        all_inside += widened(sink[at++]);
      }
    });
  });
  const Total upper = std::min(all_outside, all_inside);
  return {lower, upper < beyond_all_finite / 2 ? std::optional(upper) : std::nullopt};
}

}  // namespace pulsegraph::grids::cpu
