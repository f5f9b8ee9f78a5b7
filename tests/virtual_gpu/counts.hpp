// What the virtual GPU has been asked to do. These are counts, and say nothing certain about time.
#pragma once

#include <cstdint>
#include <map>
#include <string>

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
  std::map<std::string, KernelCounts> kernels;
};

/// Since the program began. A test may reset them.
Counts& counts();

/// Writes them as JSON to the file that VGPU_REPORT names, if it is set.
void write_report();

}  // namespace vgpu
