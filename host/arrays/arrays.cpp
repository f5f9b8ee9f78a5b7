#include "host/arrays/arrays.hpp"

#include <algorithm>
#include <memory>

#include "sim/cpu/field.hpp"
#include "sim/cuda/memory.hpp"

namespace pulsegraph::arrays {
namespace {

std::shared_ptr<void> allocate_bytes(std::size_t bytes, std::optional<int> gpu) {
  if (gpu) return sim::cuda::allocate_lasting(bytes, *gpu);
  return {sim::cpu::allocate(bytes), [bytes](void* memory) { sim::cpu::release(memory, bytes); }};
}

}  // namespace

std::vector<std::ptrdiff_t> strides_of(const Array& array) {
  if (!array.strides.empty()) return array.strides;
  std::vector<std::ptrdiff_t> strides(array.shape.size());
  std::size_t stride = 1;
  for (std::size_t axis = strides.size(); axis-- > 0; stride *= array.shape[axis])
    strides[axis] = static_cast<std::ptrdiff_t>(stride);
  return strides;
}

Array allocate(Array::Type type, Shape shape, std::optional<int> gpu) {
  Array array;
  array.type = type;
  array.shape = std::move(shape);
  array.gpu = gpu;
  array.owner = allocate_bytes(array.size() * bytes_of(type), gpu);
  array.data = array.owner.get();
  return array;
}

Array moved_to(std::optional<int> gpu, const Array& array) {
  if (array.gpu == gpu) return array;
  if (array.size() == 0) return allocate(array.type, array.shape, gpu);
  if (array.gpu && gpu) return moved_to(gpu, moved_to(std::nullopt, array));
  const auto entry_bytes = static_cast<std::ptrdiff_t>(bytes_of(array.type));
  std::ptrdiff_t begin = 0;
  std::ptrdiff_t end = entry_bytes;
  for (std::size_t axis = 0; const std::ptrdiff_t stride : strides_of(array)) {
    const auto last = static_cast<std::ptrdiff_t>(array.shape[axis++] - 1);
    (stride < 0 ? begin : end) += stride * last * entry_bytes;
  }
  const auto bytes = static_cast<std::size_t>(end - begin);
  const std::shared_ptr<void> memory = allocate_bytes(bytes, gpu);
  const std::byte* const from = static_cast<const std::byte*>(array.data) + begin;
  if (gpu) sim::cuda::copy_to_gpu(memory.get(), from, bytes, *gpu);
  if (array.gpu) sim::cuda::copy_to_host(memory.get(), from, bytes, *array.gpu);
  Array moved = array;
  moved.data = static_cast<const std::byte*>(memory.get()) - begin;
  moved.gpu = gpu;
  moved.owner = memory;
  return moved;
}

Array slice(const Array& array, std::size_t first) {
  Array part = array;
  part.data = static_cast<const std::byte*>(array.data) +
              strides_of(array).front() * static_cast<std::ptrdiff_t>(first * bytes_of(array.type));
  part.shape.erase(part.shape.begin());
  if (!part.strides.empty()) part.strides.erase(part.strides.begin());
  return part;
}

}  // namespace pulsegraph::arrays
