#include "tests/virtual_gpu/runtime/api.hpp"

#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <map>
#include <memory>
#include <mutex>
#include <utility>

#include "tests/virtual_gpu/fault.hpp"

namespace vgpu {
namespace {

thread_local cudaError_t last_error = cudaSuccess;
std::mutex one_call_at_a_time;

[[maybe_unused]] const int report_at_exit = std::atexit(write_report);

auto& streams() {
  static auto& all = *new std::map<const void*, std::unique_ptr<Stream>>;
  return all;
}

}  // namespace

int& current_device() {
  thread_local int device = 0;
  return device;
}

cudaError_t refuse(cudaError_t error) { return last_error = error; }

cudaError_t call(const char* name, const std::function<void(Gpu&)>& body) {
  // Tests of faults fork to see the program end, so only those that ask for it are refused.
  static const pid_t starter = getpid();
  if (getpid() != starter && std::getenv("VGPU_REFUSE_FORKS") != nullptr)
    return refuse(cudaErrorInitializationError);

  const std::lock_guard lock(one_call_at_a_time);
  const auto start = std::chrono::steady_clock::now();
  Gpu& gpu = Gpu::instance();
  try {
    if (gpu.has_failed(current_device())) return refuse(cudaErrorLaunchFailure);
    body(gpu);
  } catch (const Fault& fault) {
    stop({name, ", after kernel ", gpu.last_kernel(), ": ", fault.what()});
  }
  // What comes before the first allocation is the start of the context, which no solve's time
  // holds.
  if (counts().allocations == 0) return cudaSuccess;
  counts().interpreter_seconds +=
      std::chrono::duration<Seconds>(std::chrono::steady_clock::now() - start).count();
  return cudaSuccess;
}

Stream& stream_at(cudaStream_t handle) {
  if (handle == nullptr || handle == cudaStreamLegacy) {
    static auto& by_device = *new std::map<int, Stream>;
    ++counts().calls_on_default_stream;
    return by_device.try_emplace(current_device(), Stream{current_device()}).first->second;
  }
  const auto found = streams().find(handle);
  if (found == streams().end()) throw Fault("unknown stream");
  if (found->second->device != current_device())
    throw Fault("a stream was used while another device was current");
  return *found->second;
}

std::vector<Stream*> streams_of_this_device() {
  std::vector<Stream*> found;
  for (const auto& [handle, stream] : streams()) {
    if (stream->device == current_device()) found.push_back(stream.get());
  }
  return found;
}

cudaStream_t create_stream() {
  auto stream = std::make_unique<Stream>(Stream{current_device()});
  auto* const handle = reinterpret_cast<cudaStream_t>(stream.get());
  streams()[handle] = std::move(stream);
  return handle;
}

void destroy_stream(cudaStream_t handle) {
  if (streams().erase(handle) == 0) throw Fault("unknown stream");
}

Function& function_at(const void* stub) {
  const auto found = functions().find(stub);
  if (found == functions().end()) throw Fault("unknown kernel");
  return found->second;
}

}  // namespace vgpu

extern "C" {

cudaError_t cudaPeekAtLastError() { return vgpu::last_error; }
cudaError_t cudaGetLastError() { return std::exchange(vgpu::last_error, cudaSuccess); }

const char* cudaGetErrorString(cudaError_t error) {
  switch (error) {
    case cudaSuccess: return "no error";
    case cudaErrorMemoryAllocation: return "out of memory";
    case cudaErrorLaunchFailure: return "unspecified launch failure";
    case cudaErrorInitializationError: return "initialization error";
    case cudaErrorInvalidDevice: return "invalid device ordinal";
    default: return "invalid argument";
  }
}

const char* cudaGetErrorName(cudaError_t error) { return cudaGetErrorString(error); }

}  // extern "C"
