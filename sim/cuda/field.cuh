// One value for each processor, in GPU memory.
#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>

namespace pulsegraph::sim::cuda {

/// Uninitialized device memory. Throws DeviceFailure.
void* allocate(std::size_t bytes);
void release(void* memory) noexcept;

template <class T>
class Field {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Field() = default;

  /// The values start undefined.
  explicit Field(std::size_t size)
      : values_(static_cast<T*>(allocate(size * sizeof(T))), Release{size}) {}

  std::size_t size() const { return values_ ? values_.get_deleter().size : 0; }
  T* data() const { return values_.get(); }

 private:
  struct Release {
    std::size_t size;
    void operator()(T* values) const { release(values); }
  };

  std::unique_ptr<T, Release> values_{nullptr, Release{0}};
};

}  // namespace pulsegraph::sim::cuda
