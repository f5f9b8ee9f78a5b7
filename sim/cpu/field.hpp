// One value for each processor, in host memory.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

namespace pulsegraph::sim::cpu {

/// Uninitialized memory, on huge pages where the system grants them. Throws std::bad_alloc.
void* allocate(std::size_t bytes);
void release(void* memory, std::size_t bytes) noexcept;

/// Makes zeros of what allocate() has just returned.
void clear_fresh(void* memory, std::size_t bytes) noexcept;

/// Asks for huge pages under memory that has not been touched yet. First touches are dear.
void prefer_huge_pages(void* memory, std::size_t bytes) noexcept;

/// Asks for huge pages too, and has this many threads touch them.
void map_ahead(void* memory, std::size_t bytes, int threads);

/// A vector for results, whose memory comes as cheaply as a field's.
template <class T>
std::vector<T> zeros(std::size_t size, int threads) {
  std::vector<T> values;
  values.reserve(size);
  map_ahead(values.data(), size * sizeof(T), threads);
  values.resize(size);
  return values;
}

/// item_at(index) for each index below `count`, in memory that comes cheaply.
template <class ItemAt>
auto collect(std::size_t count, ItemAt item_at) {
  std::vector<decltype(item_at(count))> items;
  items.reserve(count);
  prefer_huge_pages(items.data(), count * sizeof(items[0]));
  for (std::size_t index = 0; index < count; ++index) items.push_back(item_at(index));
  return items;
}

template <class T>
struct FieldAllocator {
  using value_type = T;

  FieldAllocator() = default;
  template <class Other>
  explicit FieldAllocator(const FieldAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t size) { return static_cast<T*>(cpu::allocate(size * sizeof(T))); }
  void deallocate(T* values, std::size_t size) { release(values, size * sizeof(T)); }
  friend bool operator==(FieldAllocator, FieldAllocator) = default;
};

/// A vector that gives its memory back to the system as a field does. The C library would keep it.
template <class T>
using GrowingField = std::vector<T, FieldAllocator<T>>;

template <class T>
class Field {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Field() = default;

  /// The values start undefined.
  explicit Field(std::size_t size)
      : values_(static_cast<T*>(allocate(size * sizeof(T))), Release{size}) {}

  Field(std::size_t size, T value) : Field(size) { std::fill_n(data(), size, value); }

  /// Zeros, which in a large field take no memory until they are overwritten.
  static Field zeroed(std::size_t size) {
    Field field(size);
    clear_fresh(field.data(), size * sizeof(T));
    return field;
  }

  std::size_t size() const { return values_ ? values_.get_deleter().size : 0; }
  T* data() const { return values_.get(); }
  T& operator[](std::size_t index) const { return values_.get()[index]; }
  std::span<T> span() const { return {data(), size()}; }

 private:
  struct Release {
    std::size_t size;
    void operator()(T* values) const { release(values, size * sizeof(T)); }
  };

  std::unique_ptr<T, Release> values_{nullptr, Release{0}};
};

}  // namespace pulsegraph::sim::cpu
