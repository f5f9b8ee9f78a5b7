// What the virtual GPU has been asked to do, and with a card the time that the model gives it.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "tests/virtual_gpu/clock/card.hpp"
#include "tests/virtual_gpu/clock/causes.hpp"

namespace vgpu {

struct KernelCounts {
  std::uint64_t launches = 0;
  std::uint64_t warp_instructions = 0;
  std::uint64_t thread_instructions = 0;
  /// The 32-byte pieces of global memory that each warp instruction touched, added up.
  std::uint64_t global_sectors = 0;
  /// The part of the instructions that ran before a launch was down to its last block.
  std::uint64_t wide_warp_instructions = 0;
  std::uint64_t wide_thread_instructions = 0;
  Elapsed modelled_cycles{};
};

struct Counts {
  std::uint64_t launches = 0;
  /// Synchronizing calls, blocking copies, and those frees that had to wait for queued work.
  std::uint64_t synchronizations = 0;
  std::uint64_t allocations = 0;
  std::uint64_t frees = 0;
  std::uint64_t bytes_to_device = 0;
  std::uint64_t bytes_to_host = 0;
  std::uint64_t bytes_within_device = 0;
  std::uint64_t peak_device_bytes = 0;
  /// What was queued on the default stream, which all of a program's threads share.
  std::uint64_t calls_on_default_stream = 0;
  std::map<int, std::uint64_t> launches_by_device;
  std::map<std::string, KernelCounts> kernels;
  /// The wall time spent inside the virtual GPU.
  Seconds interpreter_seconds = 0;
  /// The modelled time that the report leaves out.
  Elapsed modelled_before{};
};

/// Since the program began. A test may reset them.
Counts& counts();

/// The card that VGPU_CARD names, or null.
const Card* modelled_card();
/// Since the card was chosen.
Elapsed modelled_seconds();

/// Has the report leave out all that has happened so far.
void start_counting_afresh();

/// Writes all this as JSON to the file that VGPU_REPORT names, if it is set.
void write_report();

}  // namespace vgpu
