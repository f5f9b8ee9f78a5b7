// The CUDA runtime's entry points for kernels, streams and graphs.
#include <utility>
#include <vector>

#include "tests/virtual_gpu/fault.hpp"
#include "tests/virtual_gpu/runtime/api.hpp"

namespace vgpu {
namespace {

struct Configuration {
  dim3 grid;
  dim3 block;
  std::size_t shared_bytes;
  cudaStream_t stream;
};

thread_local std::vector<Configuration> configurations;

cudaError_t launch(const void* stub, const Configuration& given, void** arguments,
                   bool is_cooperative = false) {
  return call("a launch", [&](Gpu& gpu) {
    const Shape shape{{given.grid.x, given.grid.y, given.grid.z},
                      {given.block.x, given.block.y, given.block.z},
                      given.shared_bytes,
                      is_cooperative};
    gpu.launch(stream_at(given.stream), function_at(stub), shape, arguments);
  });
}

Graph& graph_at(void* handle) { return *static_cast<Graph*>(handle); }

}  // namespace
}  // namespace vgpu

using vgpu::call;
using vgpu::Gpu;

// The names are NVIDIA's.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {

void** __cudaRegisterFatBinary(void* fat_binary) { return static_cast<void**>(fat_binary); }
void __cudaRegisterFatBinaryEnd(void** /*fat_binary*/) {}
void __cudaUnregisterFatBinary(void** /*fat_binary*/) {}

void __cudaRegisterFunction(void** fat_binary, const char* stub, char* /*device_function*/,
                            const char* symbol, int, uint3*, uint3*, dim3*, dim3*, int*) {
  vgpu::functions().try_emplace(stub, fat_binary, symbol);
}

// Thrust declares empty objects that no kernel uses. One that used a variable would stop on its
// name.
void __cudaRegisterVar(void**, char*, char*, const char*, int, size_t, int, int) {}

unsigned __cudaPushCallConfiguration(dim3 grid, dim3 block, size_t shared_bytes,
                                     cudaStream_t stream) {
  vgpu::configurations.push_back({grid, block, shared_bytes, stream});
  return 0;
}

cudaError_t __cudaPopCallConfiguration(dim3* grid, dim3* block, size_t* shared_bytes,
                                       void* stream) {
  const vgpu::Configuration top = vgpu::configurations.back();
  vgpu::configurations.pop_back();
  *grid = top.grid;
  *block = top.block;
  *shared_bytes = top.shared_bytes;
  *static_cast<cudaStream_t*>(stream) = top.stream;
  return cudaSuccess;
}

cudaError_t __cudaGetKernel(cudaKernel_t* kernel, const void* stub) {
  *kernel = static_cast<cudaKernel_t>(const_cast<void*>(stub));
  return cudaSuccess;
}

cudaError_t __cudaLaunchKernel(cudaKernel_t kernel, dim3 grid, dim3 block, void** arguments,
                               size_t shared_bytes, cudaStream_t stream) {
  return vgpu::launch(kernel, {grid, block, shared_bytes, stream}, arguments);
}

cudaError_t cudaLaunchKernelExC(const cudaLaunchConfig_t* shape, const void* stub,
                                void** arguments) {
  if (shape->numAttrs > 0) vgpu::stop({"cudaLaunchKernelExC: unknown launch attribute"});
  return vgpu::launch(
      stub, {shape->gridDim, shape->blockDim, shape->dynamicSmemBytes, shape->stream}, arguments);
}

cudaError_t cudaLaunchCooperativeKernel(const void* stub, dim3 grid, dim3 block, void** arguments,
                                        size_t shared_bytes, cudaStream_t stream) {
  return vgpu::launch(stub, {grid, block, shared_bytes, stream}, arguments, true);
}

cudaError_t cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned /*flags*/) {
  return call(__func__, [&](Gpu& /*gpu*/) { *stream = vgpu::create_stream(); });
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  return call(__func__, [&](Gpu& /*gpu*/) { vgpu::destroy_stream(stream); });
}

cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  return call(__func__, [&](Gpu& gpu) { gpu.synchronize(vgpu::stream_at(stream)); });
}

cudaError_t cudaDeviceSynchronize() {
  return call(__func__, [&](Gpu& gpu) {
    for (vgpu::Stream* const stream : vgpu::streams_of_this_device()) gpu.drain(*stream);
  });
}

cudaError_t cudaStreamBeginCapture(cudaStream_t stream, cudaStreamCaptureMode /*mode*/) {
  return call(__func__, [&](Gpu& /*gpu*/) { vgpu::stream_at(stream).capture.emplace(); });
}

cudaError_t cudaStreamEndCapture(cudaStream_t stream, cudaGraph_t* graph) {
  return call(__func__, [&](Gpu& /*gpu*/) {
    auto captured = std::exchange(vgpu::stream_at(stream).capture, std::nullopt);
    if (!captured) throw vgpu::Fault("the stream was not being captured");
    *graph = reinterpret_cast<cudaGraph_t>(new vgpu::Graph(std::move(*captured)));
  });
}

cudaError_t cudaGraphInstantiate(cudaGraphExec_t* runnable, cudaGraph_t graph,
                                 unsigned long long /*flags*/) {
  return call(__func__, [&](Gpu& gpu) {
    gpu.instantiate(vgpu::graph_at(graph));
    *runnable = reinterpret_cast<cudaGraphExec_t>(new vgpu::Graph(vgpu::graph_at(graph)));
  });
}

cudaError_t cudaGraphLaunch(cudaGraphExec_t runnable, cudaStream_t stream) {
  return call(__func__,
              [&](Gpu& gpu) { gpu.launch(vgpu::stream_at(stream), vgpu::graph_at(runnable)); });
}

cudaError_t cudaGraphDestroy(cudaGraph_t graph) {
  delete &vgpu::graph_at(graph);
  return cudaSuccess;
}

cudaError_t cudaGraphExecDestroy(cudaGraphExec_t runnable) {
  delete &vgpu::graph_at(runnable);
  return cudaSuccess;
}

}  // extern "C"
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
