#include "tests/virtual_gpu/counts.hpp"

#include <cstdlib>
#include <fstream>
#include <nlohmann/json.hpp>

#include "tests/virtual_gpu/fault.hpp"

namespace vgpu {
namespace {

using Json = nlohmann::ordered_json;

double lanes(std::uint64_t by_threads, std::uint64_t by_warps) {
  return by_warps == 0 ? 0 : static_cast<double>(by_threads) / static_cast<double>(by_warps);
}

Json as_json(const KernelCounts& kernel) {
  return {{"launches", kernel.launches},
          {"thread_instructions", kernel.thread_instructions},
          {"warp_instructions", kernel.warp_instructions},
          {"active_lanes_per_warp_instruction",
           lanes(kernel.thread_instructions, kernel.warp_instructions)},
          {"active_lanes_while_wide",
           lanes(kernel.wide_thread_instructions, kernel.wide_warp_instructions)},
          {"global_sectors", kernel.global_sectors}};
}

Json modelled_time(const Elapsed& elapsed, Seconds unit) {
  Json causes = Json::object();
  for (std::size_t cause = 0; cause < cause_names.size(); ++cause) {
    if (elapsed.by_cause[cause] > 0)
      causes[std::string(cause_names[cause])] = elapsed.by_cause[cause] * unit;
  }
  return {{"modelled_seconds", elapsed.now * unit}, {"modelled_seconds_by_cause", causes}};
}

}  // namespace

Counts& counts() {
  // Never destroyed, because the runtime is still called while the program exits.
  static Counts& all = *new Counts;
  return all;
}

void start_counting_afresh() {
  counts() = {};
  if (modelled_card() != nullptr) counts().modelled_before = modelled_seconds();
}

void write_report() {
  const char* const path = std::getenv("VGPU_REPORT");
  if (path == nullptr) return;
  const Counts& all = counts();
  const Card* const card = modelled_card();
  KernelCounts total{all.launches};
  Json kernels = Json::object();
  for (const auto& [name, kernel] : all.kernels) {
    kernels[name] = as_json(kernel);
    if (card != nullptr) {
      kernels[name]["modelled_cycles"] = static_cast<std::uint64_t>(kernel.modelled_cycles.now);
      kernels[name].update(modelled_time(kernel.modelled_cycles, card->seconds(1)));
    }
    total.warp_instructions += kernel.warp_instructions;
    total.thread_instructions += kernel.thread_instructions;
    total.wide_warp_instructions += kernel.wide_warp_instructions;
    total.wide_thread_instructions += kernel.wide_thread_instructions;
    total.global_sectors += kernel.global_sectors;
  }
  Json report = as_json(total);
  report.update(Json{{"synchronizations", all.synchronizations},
                     {"allocations", all.allocations},
                     {"frees", all.frees},
                     {"copied_bytes",
                      {{"to_device", all.bytes_to_device},
                       {"to_host", all.bytes_to_host},
                       {"within_device", all.bytes_within_device}}},
                     {"peak_device_bytes", all.peak_device_bytes},
                     {"interpreter_seconds", all.interpreter_seconds}});
  if (card != nullptr) {
    report["card"] = card->name;
    Elapsed elapsed = modelled_seconds();
    elapsed.add(all.modelled_before, -1);
    report.update(modelled_time(elapsed, 1));
  }
  report["kernels"] = kernels;
  std::ofstream file(path);
  if (!(file << report.dump(2) << '\n' << std::flush)) stop({"cannot write the report to ", path});
}

}  // namespace vgpu
