// What a device does for a grid: it keeps a flow in the steps of one scale, and every pass over the
// cells is its job. The driver chooses the scale, and settles what rounding has left in doubt.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "host/numbers/dyadic.hpp"
#include "host/problems/grid_problem.hpp"
#include "kernels/grids/scale.hpp"
#include "kernels/hooks.hpp"

namespace pulsegraph::grids {

using kernels::grids::Scale;
using kernels::grids::Steps;

/// What a scale is chosen by. Sizes may be rounded to doubles.
struct Survey {
  /// A weight is NaN or minus infinity, a link is negative, or a negated entry is infinite.
  bool has_fault = false;
  /// A cell has two infinite weights, or an integer beside floats is too long for a double.
  bool defies_steps = false;
  bool has_infinite_link = false;
  bool has_infinite_pull = false;
  /// A finite weight is not a whole number.
  bool has_fractions = false;
  /// The largest sizes among the finite ones.
  double widest_link = 0;
  double strongest_pull = 0;

  void add(const Survey& other) {
    has_fault |= other.has_fault;
    defies_steps |= other.defies_steps;
    has_infinite_link |= other.has_infinite_link;
    has_infinite_pull |= other.has_infinite_pull;
    has_fractions |= other.has_fractions;
    widest_link = sim::max(widest_link, other.widest_link);
    strongest_pull = sim::max(strongest_pull, other.strongest_pull);
  }
};

/// What the checker makes of the flow and the cut, both in steps.
struct Proof {
  /// It is empty if every link's flow is within its weights, those that the cut pays are full, no
  /// cell on the source's side has a deficit, and none on the sink's side has an excess.
  std::string fault{};
  /// Whether the cut pays a link at its ceiling, or has a cell against a pull at its ceiling.
  bool pays_a_ceiling = false;
  /// The links that it pays and the pulls that it goes against, as far as rounding has changed
  /// them.
  sim::Count rounded_payments = 0;
  /// How many cells it has looked at, if that may be fewer than all.
  std::optional<sim::Count> checked_cells{};
};

/// The cells to which no path of wide residual edges leads from a wide excess, and from which none
/// leads to a wide deficit.
struct Doubt {
  /// All weights of a missing neighbour are 0.
  struct Neighbour {
    double outward;
    double inward;
    bool is_on_source_side;
  };

  struct Cell {
    Vertex number;
    bool is_on_source_side;
    double source;
    double sink;
  };

  /// If there are too many, none is listed.
  bool is_too_much = false;
  /// In ascending order.
  std::vector<Cell> cells{};
  /// For each cell and each link, the neighbour at its offset and then that at the opposite one.
  std::vector<Neighbour> neighbours{};
};

struct Answer {
  /// A new mask in the grid's shape, on the engine's device.
  Array source_side;
  /// The exact weight of the cut in each grid of the batch, for the weights as they were given.
  std::vector<numbers::Dyadic> values;
};

/// All problems that one engine is given have the same shape and offsets. A GPU's engine throws
/// sim::DeviceFailure.
class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  virtual Survey survey(const Problem& problem) = 0;

  /// Takes all weights, which have no fault and do not defy steps. `start` is null, or is what
  /// flows() has returned under the same scale. As much of it is kept as the links can carry.
  virtual void load(const Problem& problem, const Scale& scale, const Array* start) = 0;

  /// Calls write(), which replaces weights of the problem that are listed under these cells, and
  /// keeps the flow as load() does. The cells ascend.
  virtual void change(const Problem& problem, std::span<const Vertex> cells,
                      const std::function<void()>& write) = 0;

  /// Goes on to a problem that differs only in its terminal weights, and none of whose pulls is
  /// less.
  virtual void raise_pulls(const Problem& earlier, const Problem& problem, const Scale& scale) {
    const Array kept = flows(earlier);
    load(problem, scale, &kept);
  }

  /// Makes the flow a maximum one, and finds its extreme cut. It writes the algorithm and the
  /// counters to the report. After sim::Stopped, it may be called again.
  virtual void solve(Cut cut, const kernels::Hooks& hooks, Report& report) = 0;

  /// What the value is known to lie between, during a solve.
  virtual kernels::ValueBounds bounds(const Problem& /*problem*/) { return {}; }

  /// These three follow a solve. An edge or an excess is wide if it has more than `loss` steps.
  virtual Proof check(const Problem& problem) = 0;
  virtual Doubt find_doubt(const Problem& problem, Steps loss, Index most_cells) = 0;
  /// The cut, but with the cells `moved` on the other side.
  virtual Answer answer(const Problem& problem, std::span<const Vertex> moved) = 0;

  /// The steps from each cell to its neighbour, as a new array of the shape (links, cells) on the
  /// engine's device. It holds int64 if the scale is wide, and otherwise int32.
  virtual Array flows(const Problem& problem) = 0;
};

/// It runs the pulse tile by tile. The problem's arrays may be on the host or on that GPU.
std::unique_ptr<Engine> pulse_engine_on_gpu(int gpu);
/// The same kernels on CPU threads. The arrays are on the host.
std::unique_ptr<Engine> pulse_engine_on_threads(int threads);

}  // namespace pulsegraph::grids
