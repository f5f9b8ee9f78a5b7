#include "sim/cuda/device.hpp"

#include <cuda_runtime.h>
#include <unistd.h>

#include <atomic>
#include <map>
#include <mutex>

#include "sim/cuda/check.cuh"
#include "sim/failure.hpp"

namespace pulsegraph::sim::cuda {
namespace {

// Never launched: asking for its attributes shows whether this build has code for the GPU.
__global__ void probe() {}

/// The process in which the runtime was started. A forked child inherits the number, but not CUDA.
std::atomic<pid_t> starter{0};

// Recursive, because describing a GPU may fail.
std::recursive_mutex known_lock;
std::map<int, Device> known;

bool has_driver() {
  int version = 0;
  return cudaDriverGetVersion(&version) == cudaSuccess && version > 0;
}

void note_start() {
  pid_t nobody = 0;
  starter.compare_exchange_strong(nobody, getpid());
}

int ordinal_of(int gpu) {
  if (starter != 0 && !has_started()) {
    throw DeviceFailure(
        "this process was forked after its parent had started CUDA, which does not survive a fork; "
        "start it afresh, as with the spawn method of Python's multiprocessing");
  }
  if (!has_driver()) throw DeviceFailure("no NVIDIA driver is installed");
  note_start();
  int count = 0;
  check(cudaGetDeviceCount(&count), "looking for a GPU");
  if (gpu == current_gpu) check(cudaGetDevice(&gpu), "looking for a GPU");
  if (gpu >= 0 && gpu < count) return gpu;
  throw DeviceFailure("there is no cuda:" + std::to_string(gpu) +
                      ", since the last GPU is cuda:" + std::to_string(count - 1));
}

std::string cause_of(cudaError_t status) {
  if (status == cudaErrorMemoryAllocation) return "the GPU is out of memory";
  // Another library may have started CUDA in the parent, which `starter` cannot know.
  if (status == cudaErrorInitializationError)
    return "it cannot start, as in a process that was forked after its parent had started CUDA";
  return cudaGetErrorString(status);
}

bool has(cudaDeviceAttr attribute, int ordinal) {
  int value = 0;
  check(cudaDeviceGetAttribute(&value, attribute, ordinal), "asking for the GPU's properties");
  return value != 0;
}

Device describe(int ordinal) {
  const DeviceChoice choice(ordinal);
  cudaDeviceProp properties{};
  check(cudaGetDeviceProperties(&properties, ordinal), "asking for the GPU's properties");
  cudaFuncAttributes attributes{};
  check(cudaFuncGetAttributes(&attributes, probe), "loading this build's code onto the GPU");
  if (!has(cudaDevAttrCooperativeLaunch, ordinal))
    throw DeviceFailure("the GPU or its driver has no cooperative launches");
  return {.ordinal = ordinal,
          .name = properties.name,
          .compute_major = properties.major,
          .compute_minor = properties.minor,
          .multiprocessors = properties.multiProcessorCount,
          .threads_per_multiprocessor = properties.maxThreadsPerMultiProcessor,
          .memory_bytes = properties.totalGlobalMem,
          .has_memory_pools = has(cudaDevAttrMemoryPoolsSupported, ordinal)};
}

}  // namespace

// A failure to start is not remembered, since a GPU that is full or busy now may serve later.
Device device(int gpu) {
  try {
    const int ordinal = ordinal_of(gpu);
    const std::lock_guard lock(known_lock);
    if (!known.contains(ordinal)) known.emplace(ordinal, describe(ordinal));
    return known.at(ordinal);
  } catch (const DeviceFailure& failure) {
    return {.obstacle = failure.what()};
  }
}

void make_current(int gpu) {
  if (has_driver()) ignore(cudaSetDevice(gpu));
}

void wait_for_default_stream(int gpu) {
  if (const Device found = device(gpu); !found.usable()) throw DeviceFailure(found.obstacle);
  const DeviceChoice choice(gpu);
  check(cudaStreamSynchronize(cudaStreamLegacy), "waiting for the caller's work");
}

bool has_started() { return starter == getpid(); }

std::jthread start_early() {
  if (!has_driver()) return {};
  note_start();
  return std::jthread([] { device(); });
}

void fail(cudaError_t status, const char* doing) {
  const std::string message = std::string("CUDA failed while ") + doing + ": " + cause_of(status);
  // A sticky error comes back from every call, even one that does nothing.
  const std::lock_guard lock(known_lock);
  int ordinal = 0;
  if (cudaGetDevice(&ordinal) == cudaSuccess && known.contains(ordinal) &&
      cudaFree(nullptr) != cudaSuccess)
    known.at(ordinal) = {.obstacle = "the GPU is lost to this process, since " + message};
  // The runtime remembers any other, and would blame the next solve's first launch for it.
  static_cast<void>(cudaGetLastError());
  throw DeviceFailure(message);
}

std::string toolkit_version() {
  return std::to_string(CUDART_VERSION / 1000) + "." + std::to_string(CUDART_VERSION % 1000 / 10);
}

}  // namespace pulsegraph::sim::cuda
