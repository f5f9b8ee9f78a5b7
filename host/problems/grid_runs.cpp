#include "host/problems/grid_runs.hpp"

#include <concepts>

#include "host/arrays/arrays.hpp"
#include "host/arrays/entries.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::grids {
namespace {

using arrays::converted;
using sim::cpu::vectorized;

template <class Entry, class Number>
void convert(const Entry* entries, std::ptrdiff_t stride, std::ptrdiff_t size, Number* numbers) {
  if (stride != 0 && stride != 1) {
    for (std::ptrdiff_t at = 0; at < size; ++at)
      numbers[at] = converted<Number>(entries[at * stride]);
    return;
  }
  vectorized([=] {
    if (stride == 0) return void(std::fill_n(numbers, size, converted<Number>(*entries)));
    for (std::ptrdiff_t at = 0; at < size; ++at) numbers[at] = converted<Number>(entries[at]);
  });
}

/// A CPU does not foresee the jump from a run to the same columns of a later row.
template <class Entry>
void prefetch_later_row(const Array& array, const Entry* first, std::size_t size) {
  constexpr std::ptrdiff_t rows_ahead = 2;
  if (array.strides.size() < 2 || array.strides.back() != 1) return;
  // The address may lie beyond the array, where no pointer may point.
  const auto jump =
      static_cast<std::uintptr_t>(rows_ahead * array.strides[array.strides.size() - 2]);
  const std::uintptr_t later = reinterpret_cast<std::uintptr_t>(first) + jump * sizeof(Entry);
  for (std::size_t byte = 0; byte < size * sizeof(Entry); byte += sim::cpu::cache_line)
    sim::cpu::prefetch_address(later + byte);
}

template <class Number>
void read_pulls_as(const StepReader& reader, const Run& run, Steps* pulls) {
  Buffer<Number> source;
  Buffer<Number> sink;
  read(reader.problem.source, run, source.data());
  read(reader.problem.sink, run, sink.data());
  vectorized([&source, &sink, pulls, scale = reader.scale, size = std::size_t{run.size}] {
    for (std::size_t at = 0; at < size; ++at) pulls[at] = scale.pull(source[at], sink[at]);
  });
}

template <class Number>
void read_links_as(Scale scale, const Weights& weights, const Run& pairs, Steps* links) {
  Buffer<Number> given;
  read(weights, pairs, given.data());
  vectorized([&given, links, scale, size = std::size_t{pairs.size}] {
    for (std::size_t at = 0; at < size; ++at) links[at] = scale.link(given[at]);
  });
}

}  // namespace

template <class Number>
void read(const Weights& weights, const Run& run, Number* numbers) {
  const Array& array = weights.array;
  if (run.size == 0) return;
  std::ptrdiff_t first = weights.shift;
  for (std::size_t axis = 0; axis < run.indices.size(); ++axis)
    first += array.strides[axis] * std::ptrdiff_t{run.indices[axis]};
  arrays::with_type(array.type, [&]<class Entry>(Entry /*type*/) {
    prefetch_later_row(array, static_cast<const Entry*>(array.data) + first, run.size);
    if constexpr (std::integral<Entry> || std::same_as<Number, double>)
      convert(static_cast<const Entry*>(array.data) + first, array.strides.back(), run.size,
              numbers);
  });
  if (weights.is_negated) std::transform(numbers, numbers + run.size, numbers, std::negate());
}

template void read(const Weights&, const Run&, std::int64_t*);
template void read(const Weights&, const Run&, double*);

void StepReader::read_pulls(const Run& run, Steps* pulls) const {
  (problem.has_floats ? read_pulls_as<double> : read_pulls_as<std::int64_t>)(*this, run, pulls);
}

void StepReader::read_links(const Weights& weights, const Run& pairs, Steps* links) const {
  (problem.has_floats ? read_links_as<double> : read_links_as<std::int64_t>)(scale, weights, pairs,
                                                                             links);
}

std::vector<Index> Runs::with_neighbours(const Problem& problem, std::vector<Index> numbers) const {
  Run run;
  Run pairs;
  for (std::size_t given = numbers.size(); given-- > 0;) {
    find(numbers[given], run);
    for (const Link& link : problem.links) {
      for (const End end : {End::cell, End::neighbour}) {
        run.find_pairs(link, end, pairs);
        if (pairs.size == 0) continue;
        const auto first = static_cast<Index>(pairs.first + (end == End::cell ? link.step : 0));
        numbers.insert(numbers.end(), {number_of(first), number_of(first + pairs.size - 1)});
      }
    }
  }
  sort_and_drop_repeats(numbers);
  return numbers;
}

std::vector<Index> Runs::holding(std::span<const Vertex> cells) const {
  std::vector<Index> numbers;
  for (const Vertex cell : cells) {
    if (numbers.empty() || numbers.back() != number_of(cell)) numbers.push_back(number_of(cell));
  }
  sort_and_drop_repeats(numbers);
  return numbers;
}

void sort_and_drop_repeats(std::vector<Index>& numbers) {
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
}

}  // namespace pulsegraph::grids
