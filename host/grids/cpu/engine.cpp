#include "host/grids/cpu/engine.hpp"

#include <algorithm>
#include <mutex>
#include <numeric>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "host/certificates/grid_cut.hpp"
#include "host/grids/cpu/ledger.hpp"
#include "host/grids/cpu/loader.hpp"
#include "host/grids/cpu/survey.hpp"

namespace pulsegraph::grids::cpu {
namespace {

bool is_one_way(const Link& link) {
  const auto is_zero = [](const Weights& weights) {
    return weights.given_shape.empty() &&
           arrays::entries_of<double>(weights.as_given()).front() == 0;
  };
  return is_zero(link.forth) != is_zero(link.back);
}

class LatticeEngine final : public Engine {
 public:
  explicit LatticeEngine(const Task& task) : task_(task) {}

  Survey survey(const Problem& problem) override { return survey_of(problem, task_.threads); }

  void load(const Problem& problem, const Scale& scale, const Array* start) override {
    // Short runs keep the check of a small change small.
    constexpr Index lasting_run = 64;
    if (!tiling_) {
      tiling_ = std::make_unique<Tiling>(problem);
      runs_ = std::make_unique<Runs>(problem, task_.is_lasting ? lasting_run : longest_run);
    }
    if (!flow_ || scale.is_wide != scale_.is_wide) {
      flow_.reset();
      flow_ = Flow::on(*tiling_, static_cast<Index>(problem.links.size()), scale.is_wide, task_);
    }
    scale_ = scale;
    is_closure_ = scale.likely_link == 0 || std::ranges::any_of(problem.links, is_one_way);
    ledger_ = std::make_unique<Ledger>(problem, *runs_, scale, task_.threads);
    if (task_.is_lasting && task_.verifies)
      proved_room_ = sim::cpu::Field<Steps>(problem.links.size() * problem.cells);
    loader(problem).load(start);
  }

  void change(const Problem& problem, std::span<const Vertex> cells,
              const std::function<void()>& write) override {
    const std::vector<Index> runs = runs_->holding(cells);
    ledger_->withdraw(problem, runs);
    stale_.insert(stale_.end(), runs.begin(), runs.end());
    loader(problem).change(cells, write);
  }

  void solve(Cut cut, const kernels::Hooks& hooks, Report& report) override {
    cut_ = cut;
    flow_->solve(is_closure_, hooks, report);
  }

  kernels::ValueBounds bounds(const Problem& problem) override { return loader(problem).bounds(); }

  // The checker sees only the ledger's sides and, if the engine lasts, its own copy of the flow. So
  // a change that the solver has failed to report cannot slip into a proof.
  Proof check(const Problem& problem) override {
    const std::vector<Index> changed = take_changed_runs();
    const std::vector<Index> affected =
        changed.size() == runs_->count() ? changed : runs_->with_neighbours(problem, changed);
    ledger_->withdraw(problem, affected);
    runs_->share_out(task_.threads, changed, [&](auto for_each_run) {
      Run pairs;
      for_each_run([&](const Run& run) {
        copy_sides(run);
        if (proved_room_.size() > 0) copy_flow(problem, run, pairs);
      });
    });
    ledger_->enter_all(problem);
    Proof proof{"", ledger_->pays_a_ceiling(), ledger_->rounded_payments(), 0};
    if (task_.verifies) check_flow(problem, affected, proof);
    return proof;
  }

  Doubt find_doubt(const Problem& problem, Steps loss, Index most_cells) override {
    std::vector<Index> cells = flow_->find_doubtful(loss);
    if (cells.size() > most_cells) return {.is_too_much = true};
    for (Index& v : cells) v = tiling_->cell_at(v);
    std::ranges::sort(cells);
    Doubt doubt;
    Run run;
    Run pairs;
    for (const Index cell : cells) {
      run.start_at(problem.shape, cell, 1);
      describe(problem, run, pairs, doubt);
    }
    return doubt;
  }

  Answer answer(const Problem& problem, std::span<const Vertex> moved) override {
    const std::vector<Index> runs = runs_->holding(moved);
    ledger_->withdraw(problem, runs_->with_neighbours(problem, runs));
    for (const Vertex cell : moved) ledger_->sides()[cell] ^= 1U;
    ledger_->enter_all(problem);
    if (!task_.is_lasting) return {ledger_->mask(), ledger_->values()};
    stale_.insert(stale_.end(), runs.begin(), runs.end());
    const Array mask = arrays::allocate(Array::Type::uint8, problem.shape);
    std::copy_n(ledger_->sides(), problem.cells, arrays::writable<std::uint8_t>(mask));
    return {mask, ledger_->values()};
  }

  Array flows(const Problem& problem) override { return loader(problem).flows(); }

 private:
  Loader loader(const Problem& problem) const {
    return {{problem, scale_}, *tiling_, *flow_, task_.threads};
  }

  std::vector<Index> take_changed_runs() {
    // Listing the runs of a tile costs about as much as checking a few cells.
    constexpr std::size_t fewest_tiles_for_a_change = 4;
    const std::span<News> news = flow_->news();
    std::vector<Index> tiles;
    for (Index tile = 0; tile < news.size(); ++tile) {
      if (std::exchange(news[tile].for_the_proof, false)) tiles.push_back(tile);
    }
    std::vector<Index> runs = std::exchange(stale_, {});
    if (tiles.size() * fewest_tiles_for_a_change > news.size()) {
      runs.resize(runs_->count());
      std::iota(runs.begin(), runs.end(), 0);
      return runs;
    }
    for (const Index tile : tiles) {
      for (Index row = 0; row < Tiling::largest_tile; row += tiling_->tile_width()) {
        const Index cell = tiling_->cell_at(tile * Tiling::largest_tile + row);
        if (cell != sim::nowhere) runs.push_back(runs_->number_of(cell));
      }
    }
    sort_and_drop_repeats(runs);
    return runs;
  }

  void copy_sides(const Run& run) const {
    const Tree* const tree = flow_->trees();
    const bool is_largest = cut_ == Cut::largest;
    const Tree deciding = is_largest ? Tree::sink : Tree::source;
    Buffer<Index> places;
    std::uint8_t* side = ledger_->sides() + run.first;
    for (const Index v : tiling_->find_places(run, places))
      *side++ = (tree[v] == deciding) != is_largest ? 1 : 0;
  }

  Steps* proved_room(const Problem& problem, const Run& pairs, Index nth) const {
    return proved_room_.data() + std::size_t{nth} * problem.cells + pairs.first;
  }

  void copy_flow(const Problem& problem, const Run& run, Run& pairs) const {
    for (Index nth = 0; nth < problem.links.size(); ++nth) {
      run.find_pairs(problem.links[nth], End::cell, pairs);
      if (pairs.size > 0) loader(problem).read_room(pairs, nth, proved_room(problem, pairs, nth));
    }
  }

  void check_flow(const Problem& problem, std::span<const Index> runs, Proof& proof) const {
    const Loader solved = loader(problem);
    const certificates::GridChecker::ReadRoom read_room = [&](const Run& pairs, Index nth,
                                                              Steps* room) {
      if (proved_room_.size() == 0) return solved.read_room(pairs, nth, room);
      std::copy_n(proved_room(problem, pairs, nth), pairs.size, room);
    };
    std::mutex reporting;
    runs_->share_out(task_.threads, runs, [&](auto for_each_run) {
      certificates::GridChecker checker(solved.weights, ledger_->sides(), read_room);
      std::string fault;
      sim::Count cells = 0;
      for_each_run([&](const Run& run) {
        if (fault.empty()) fault = checker.check(run);
        cells += run.size;
      });
      const std::scoped_lock lock(reporting);
      if (!fault.empty()) proof.fault = fault;
      proof.checked_cells = proof.checked_cells.value_or(0) + cells;
    });
  }

  /// The run is one cell.
  void describe(const Problem& problem, const Run& run, Run& pairs, Doubt& doubt) const {
    const auto weight = [](const Weights& weights, const Run& at) {
      double number = 0;
      read(weights, at, &number);
      return number;
    };
    const std::uint8_t* const side = ledger_->sides() + run.first;
    doubt.cells.push_back(
        {run.first, *side != 0, weight(problem.source, run), weight(problem.sink, run)});
    for (const Link& link : problem.links) {
      run.find_pairs(link, End::cell, pairs);
      doubt.neighbours.push_back({weight(link.forth, pairs), weight(link.back, pairs),
                                  pairs.size > 0 && side[link.step] != 0});
      run.find_pairs(link, End::neighbour, pairs);
      doubt.neighbours.push_back({weight(link.back, pairs), weight(link.forth, pairs),
                                  pairs.size > 0 && side[-link.step] != 0});
    }
  }

  Task task_;
  Scale scale_;
  bool is_closure_ = false;
  Cut cut_ = Cut::largest;
  std::unique_ptr<Tiling> tiling_;
  std::unique_ptr<Runs> runs_;
  std::unique_ptr<Flow> flow_;
  std::unique_ptr<Ledger> ledger_;
  /// For each link and cell, the room that the checker has last seen. Only a lasting engine has it.
  sim::cpu::Field<Steps> proved_room_;
  /// The runs whose weights have changed since the last check, or whose sides answer() has.
  std::vector<Index> stale_;
};

}  // namespace

std::unique_ptr<Engine> lattice_engine(const Task& task) {
  return std::make_unique<LatticeEngine>(task);
}

}  // namespace pulsegraph::grids::cpu
