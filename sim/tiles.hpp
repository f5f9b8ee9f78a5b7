// Tile programs: loops over groups of processors that share a fast memory and a cheap barrier.
//
// The machine runs a tile program in sweeps, without asking the host between them. A sweep visits
// either all tiles, or those that the sweep before it has woken. Visits run in any order and at the
// same time, so one must not read what another writes in the same sweep, unless atomically.
//
// A program is a view of fields, and its small `State` is apart from them. A GPU keeps that in
// shared memory, so it can have no initializers. The members are:
//
//   tiles()                 their number, and what each needs
//   is_on_chip              a constant: whether that is never more than on_chip_tile_bytes
//   finished(state)         whether it has ended
//   visits_all(state)       whether the next sweep visits all tiles, as the first one must
//   visit(tile, state)      the work on one tile
//   advance(state, sweep)   changes the state after each sweep
//
// All processors of a tile run visit() together. It may call:
//
//   number()          which tile this is
//   memory()          the tile's own bytes, which start undefined and last for this visit
//   for_each(body)    calls body(p) on each of the tile's processors, and waits for them all
//   any(body)         the same, and says whether any of those calls has returned true
//   total(body)       the same, and adds up what they return, as a machine's total() does
//   for_each_group    shares the processors out into groups, as sim/groups.hpp describes
//
// It may declare an OwnOf<Tile, T>. That holds one T for each processor, in registers on a GPU.
//
// Inside a body a processor acts alone, and may call:
//
//   wake(number)                       has the next sweep visit that tile, once
//   add(word, amount)                  for a word that other processors of this tile add to
//   raise(word, value)                 for a word that any tile raises, but none reads meanwhile
//   peek(word), poke(word, value)      for a word that one of them writes while others read it
#pragma once

#include <cstddef>

#include "sim/portable.hpp"

namespace pulsegraph::sim {

/// The processors of a tile, and its fast memory. Two such tiles fit on a multiprocessor of every
/// GPU that we build for.
inline constexpr Index tile_size = 512;
inline constexpr std::size_t on_chip_tile_bytes = std::size_t{31} * 1024;

/// A tile's memory is aligned for words of this many bytes.
inline constexpr std::size_t tile_alignment = 16;

/// The largest total of a tile.
inline constexpr std::size_t most_total_bytes = 16;

struct Tiles {
  Index count;
  /// The memory that each needs.
  std::size_t bytes;
};

/// The numbers of tiles that a sweep has visited and woken.
struct Sweep {
  Index visited;
  Index woken;
};

/// Keeps a GPU's compiler from using the first of these loaded words before it has asked for all.
template <std::size_t count>
SIM_FN void wait_together([[maybe_unused]] Index (&words)[count]) {
#ifdef __CUDA_ARCH__
  for (Index& word : words) asm volatile("" : "+r"(word));
#endif
}

template <std::size_t count>
SIM_FN void wait_together([[maybe_unused]] Count (&words)[count]) {
#ifdef __CUDA_ARCH__
  for (Count& word : words) asm volatile("" : "+l"(word));
#endif
}

template <class Tile, class T>
using OwnOf = Tile::template Own<T>;

}  // namespace pulsegraph::sim
