#include "host/drivers/placement.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/drivers/names.hpp"
#include "sim/cpu/threads.hpp"
#include "sim/cuda/device.hpp"

namespace pulsegraph::drivers {

void require_usable(Device device, int threads) {
  if (threads < 0 || threads > most_threads) {
    throw InputError(fmt::format("cannot use {} threads: the limit is {}, and 0 means all cores",
                                 threads, most_threads));
  }
  if (device == Device::cuda && !sim::cuda::device().usable()) {
    throw DeviceError("cannot use a CUDA device: " + sim::cuda::device().obstacle);
  }
}

Placement::Placement(Device wish, int threads, bool worth_a_gpu, Report& report)
    : wish_(wish),
      cpu_threads_(std::min(sim::cpu::threads_or_default(threads), most_threads)),
      report_(report) {
  settle(wish == Device::automatic ? worth_a_gpu && sim::cuda::device().usable()
                                   : wish == Device::cuda);
}

void Placement::settle(bool on_gpu) {
  on_gpu_ = on_gpu;
  report_.device = name_of(on_gpu ? Device::cuda : Device::cpu, devices);
  report_.device_name = on_gpu ? sim::cuda::device().name : "";
  report_.threads = on_gpu ? 1 : cpu_threads_;
}

void accept(const Verdict& verdict, Report& report) {
  if (!verdict.valid()) {
    throw VerificationError("the answer of " + report.algorithm + " on " + report.device +
                            " failed verification (counting from 0): " + verdict.fault);
  }
  report.verified = true;
}

}  // namespace pulsegraph::drivers
