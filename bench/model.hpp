// Solves by the command line: measured on the CPU, or modelled by the virtual GPU's clock.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bench/bench.hpp"

namespace pulsegraph::bench {

struct Job {
  /// What messages call the input.
  std::string name;
  /// "maxflow" or "mincost".
  std::string problem;
  std::string path;
  std::string algorithm = "auto";
  /// 0 for all cores.
  int threads = 0;
  /// Another program beside this one, with its arguments, to run in place of the pulsegraph
  /// command. It gets the device as one more.
  std::vector<std::string> command{};
};

/// What the command says of a solve whose proof it has checked.
struct Answer {
  /// As JSON text, since it may have decimals or exceed 64 bits.
  std::string value;
  std::string algorithm;
  std::uint64_t vertices = 0;
  std::uint64_t arcs = 0;
  /// On the wall clock.
  double build_and_solve = 0;
};

/// Throws Error unless the command finds an optimum.
Answer solve_on_cpu(const Job& job);

struct ModelledCause {
  std::string name;
  double seconds;
};

struct ModelledKernel {
  std::string name;
  double seconds;
  std::uint64_t launches;
};

struct ModelledRun {
  Answer answer;
  double interpreter_seconds = 0;
  /// The measured part of build + solve, which is spent outside the virtual GPU.
  double host_seconds = 0;
  /// The modelled part, for a context that is already started.
  double device_seconds = 0;
  /// The largest first.
  std::vector<ModelledCause> causes{};
  std::vector<ModelledKernel> kernels{};
  std::uint64_t synchronizations = 0;
  std::uint64_t peak_device_bytes = 0;

  double build_and_solve() const { return host_seconds + device_seconds; }
};

/// Null for a run that was not modelled.
Json as_json(const std::optional<ModelledRun>& run);

/// The pulsegraph-vgpu beside this program, as one card. Runs give nothing after the time limit.
struct Model {
  std::string card;
  double time_limit = 1800;

  /// Adds --model and --time-limit. The help shows the present card as the default.
  void add_to(const cli::Parser& parser, const std::string& help);

  /// Throws Error if the program is missing, and InputError if it does not know the card.
  void require_usable() const;

  /// Runs `--device cuda`. Throws VerificationError unless that finds `value`.
  std::optional<ModelledRun> solve(const Job& job, const std::string& value) const;

  /// Whether `--device auto` would take this card. It costs a solve on the CPU.
  std::optional<bool> is_taken_by_auto(const Job& job) const;
};

}  // namespace pulsegraph::bench
