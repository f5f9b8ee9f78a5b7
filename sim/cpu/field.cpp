#include "sim/cpu/field.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <cstring>
#include <new>

#include "sim/cpu/threads.hpp"

namespace pulsegraph::sim::cpu {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

// Large fields are mapped directly, so that freeing one lowers the process's memory at once.
constexpr std::size_t fewest_mapped_bytes = huge_page / 8;

bool is_mapped(std::size_t bytes) { return bytes >= fewest_mapped_bytes; }

std::size_t mapped_length(std::size_t bytes) {
  return (bytes + huge_page - 1) / huge_page * huge_page;
}

}  // namespace

void* allocate(std::size_t bytes) {
  if (!is_mapped(bytes)) return ::operator new(bytes);
  // A huge page must start at a multiple of its size.
  const std::size_t length = mapped_length(bytes);
  void* const memory =
      mmap(nullptr, length + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(memory) % huge_page;
  char* const start = static_cast<char*>(memory) + lead;
  if (lead > 0) munmap(memory, lead);
  munmap(start + length, huge_page - lead);
  // The last huge page is worth having if the field fills most of it.
  constexpr std::size_t most_unused_bytes = huge_page / 4;
  prefer_huge_pages(start, std::min(bytes + most_unused_bytes, length));
  return start;
}

void release(void* memory, std::size_t bytes) noexcept {
  if (is_mapped(bytes)) {
    munmap(memory, mapped_length(bytes));
  } else {
    ::operator delete(memory);
  }
}

void clear_fresh(void* memory, std::size_t bytes) noexcept {
  if (!is_mapped(bytes)) std::memset(memory, 0, bytes);
}

void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef MADV_HUGEPAGE
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(memory) % huge_page;
  if (bytes < lead + huge_page) return;
  // This is only advice. If it is refused, small pages serve.
  madvise(static_cast<char*>(memory) + lead, (bytes - lead) / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

void map_ahead(void* memory, std::size_t bytes, int threads) {
  prefer_huge_pages(memory, bytes);
  for_each_task(threads, static_cast<Index>(bytes / huge_page),
                [=](Index page) { static_cast<volatile char*>(memory)[page * huge_page] = 0; });
}

}  // namespace pulsegraph::sim::cpu
