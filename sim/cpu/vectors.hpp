// Loops that use the widest vector instructions of the CPU that they run on, in a portable build.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace pulsegraph::sim::cpu {

inline constexpr std::size_t cache_line = 64;

/// As sim::prefetch(), into the second level of the cache. Nothing need lie at the address.
inline void prefetch_address(std::uintptr_t address) {
  __builtin_prefetch(std::bit_cast<const void*>(address), 0, 2);
  asm volatile("");
}

#if defined(__x86_64__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)

template <class Body>
[[gnu::target("avx512f,avx512dq,avx512bw,avx512vl"), gnu::flatten]] auto with_avx512(Body body) {
  return body();
}

template <class Body>
[[gnu::target("avx2"), gnu::flatten]] auto with_avx2(Body body) {
  return body();
}

/// Returns body(), which is compiled once for each set of instructions, with all that it calls. It
/// should capture by value, so that the compiler can see that no store changes a capture.
template <class Body>
auto vectorized(Body body) {
  if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512vl"))
    return with_avx512(body);
  return __builtin_cpu_supports("avx2") ? with_avx2(body) : body();
}

#else

template <class Body>
auto vectorized(Body body) {
  return body();
}

#endif

}  // namespace pulsegraph::sim::cpu
