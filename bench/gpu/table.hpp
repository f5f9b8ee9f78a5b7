// The speed and the memory that we ask of the CUDA path, and what the model says of them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bench/model.hpp"
#include "bench/peers/inputs.hpp"

namespace pulsegraph::bench::gpu {

/// The targets name these cards, and this many CPU threads.
inline constexpr const char* small_card = "rtx2060";
inline constexpr const char* large_card = "a100";
inline constexpr int cpu_threads = 2;

inline constexpr double allowed_bytes_per_arc = 100;
inline constexpr double allowed_bytes_per_vertex = 100;

/// What the simulated times of ECL-MaxFlow assume, and so what ours must assume beside them.
inline constexpr double seconds_per_launch = 2.5e-6;
inline constexpr double seconds_per_wait = 6e-6;

/// `frontier` against ECL-MaxFlow.
struct SmallRow {
  std::string name;
  generators::Recipe recipe;
  double simulated_ecl_seconds;
  std::optional<ModelledRun> run{};
  /// Of the kernels that take the algorithm's steps, with their launches and all waits.
  std::optional<double> modelled_seconds_without_setup{};
};

/// Those of the targets, before they are run.
std::vector<SmallRow> small_rows();

/// `--device cuda` against the CPU, both with the algorithm `auto`.
struct LargeRow {
  peers::Input input;
  /// With the median time.
  Answer cpu{};
  std::optional<ModelledRun> run{};
  std::optional<bool> auto_takes_gpu{};

  std::optional<double> modelled_speedup() const;
  std::optional<double> share_of_allowed_memory() const;
};

/// grid_cut() on arrays that are on the GPU already, against the same on the CPU.
struct GridRow {
  std::string name;
  /// As grid_job() takes them.
  std::string job;
  std::size_t side;
  std::string photo{};
  Answer cpu{};
  std::optional<ModelledRun> run{};

  std::optional<double> modelled_speedup() const;
};

/// `scale` multiplies the cells. Without photos, the pictures are random blobs.
std::vector<GridRow> grid_rows(const std::vector<std::string>& photos, double scale);

/// These fill in a row, and throw VerificationError if two values differ.
void model_row(SmallRow& row, const Model& model);
void model_row(LargeRow& row, const std::string& problem, const Model& model, int repeats);
void model_row(GridRow& row, const Model& model, int repeats);

struct Table {
  Model model{large_card};
  /// How this run differs from what the targets state, such as "other sizes".
  std::vector<std::string> departures{};
  std::vector<SmallRow> small{};
  std::vector<LargeRow> max_flow{};
  std::vector<LargeRow> min_cost{};
  std::vector<GridRow> grids{};
};

/// Of the rows that were modelled.
std::vector<double> modelled_speedups(const std::vector<LargeRow>& rows);

enum class Outcome : std::uint8_t {
  met,
  missed,
  /// A run that was not modelled could decide it.
  unknown,
  /// There is no input that it applies to.
  untested,
};

const char* name_of(Outcome outcome);

struct Target {
  /// Its key in the JSON.
  std::string name;
  std::string description;
  bool is_upper_limit;
  double limit;
  /// Over the rows that were modelled.
  std::optional<double> modelled_figure{};
  Outcome outcome = Outcome::unknown;
};

std::vector<Target> judge(const Table& table);

std::string small_heading_text();
std::string large_heading_text(const std::string& title, const Model& model, int repeats);
std::string grid_heading_text(const Model& model, int repeats);
std::string row_text(const GridRow& row, const Model& model);
std::string row_text(const SmallRow& row, const Model& model);
std::string row_text(const LargeRow& row, const Model& model);
std::string summary_text(const std::vector<LargeRow>& rows);
std::string targets_text(const Table& table);
Json as_json(const Table& table);

}  // namespace pulsegraph::bench::gpu
