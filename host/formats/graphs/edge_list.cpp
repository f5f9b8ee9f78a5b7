#include "host/formats/graphs/edge_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace pulsegraph::formats {
namespace {

/// Finds a name's place among the sorted ones, by a table of where each stretch of names starts.
class Directory {
 public:
  explicit Directory(const std::vector<std::uint64_t>& names) : names_(names) {
    // This keeps the table in proportion to the names, however far apart they are.
    constexpr std::size_t most_stretches_per_name = 2;
    while ((names.back() - names.front()) >> shift_ > most_stretches_per_name * names.size())
      ++shift_;
    for (Vertex v = 0; v < names.size(); ++v) start_.resize(stretch_of(names[v]) + 1, v);
    start_.push_back(static_cast<Vertex>(names.size()));
  }

  Vertex operator[](std::uint64_t name) const {
    const Vertex* const start = &start_[stretch_of(name)];
    if (shift_ == 0) return start[0];
    return static_cast<Vertex>(
        std::lower_bound(names_.begin() + start[0], names_.begin() + start[1], name) -
        names_.begin());
  }

 private:
  std::size_t stretch_of(std::uint64_t name) const { return (name - names_.front()) >> shift_; }

  const std::vector<std::uint64_t>& names_;
  unsigned shift_ = 0;
  std::vector<Vertex> start_;
};

/// The distinct values in ascending order. None lies outside `least` to `least + span`.
std::vector<std::uint64_t> distinct(const std::deque<std::uint64_t>& values, std::uint64_t least,
                                    std::uint64_t span) {
  std::vector<std::uint64_t> found;
  // Sort a copy of the values if that takes less memory than a bit for each number in the span.
  constexpr std::uint64_t bits_per_value = 64;
  if (span / bits_per_value > values.size()) {
    found.assign(values.begin(), values.end());
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
  } else {
    std::vector<bool> appears(span + 1);
    for (const std::uint64_t value : values) appears[value - least] = true;
    for (std::uint64_t at = 0; at <= span; ++at) {
      if (appears[at]) found.push_back(least + at);
    }
  }
  found.shrink_to_fit();
  return found;
}

}  // namespace

std::uint64_t EdgeList::note_name(Total name) {
  least_ = std::min(least_, name);
  most_ = std::max(most_, name);
  if (least_ < 0 && most_ > std::numeric_limits<std::int64_t>::max()) {
    lines_->fail(fmt::format("the names {} and {} fit no one 64-bit type", least_, most_));
  }
  return static_cast<std::uint64_t>(name);
}

void EdgeList::check_columns(const Row& row) {
  // No METIS file has anything but whole numbers.
  is_certain_ = is_certain_ || !row.other_word.empty();
  if (ends_.empty()) first_line_ = lines_->line();
  const bool is_second_row = ends_.size() == 2;
  const bool is_weighted_edge = row.words == 3 && row.other_word.empty();
  if (is_second_row && columns_ == 2 && is_weighted_edge) has_header_ = true;
  if (ends_.empty() || (has_header_ && is_second_row)) columns_ = row.words;
  if (row.words == columns_ || !row.other_word.empty()) return;
  if (!is_certain_)
    lines_->fail(fmt::format("{} numbers, where earlier lines have {}", row.words, columns_));
  if (ragged_line_ == 0) ragged_line_ = lines_->line();
}

void EdgeList::settle_first_line(std::vector<std::string>& notes) {
  if (ends_.size() < 4) return;
  const std::uint64_t vertices = ends_[0];
  const std::uint64_t rows = ends_.size() / 2 - 1;
  const bool names_fit =
      least_ >= 0 && std::all_of(ends_.begin() + 2, ends_.end(),
                                 [=](std::uint64_t name) { return name <= vertices; });
  const bool counts_the_edges = ends_[1] == rows;
  const bool counts_the_vertices = names_fit && least_ > 0 && vertices <= 2 * rows + most_isolated;
  if (has_header_ && counts_the_vertices && counts_the_edges) {
    ends_.erase(ends_.begin(), ends_.begin() + 2);
    for (std::uint64_t name = 1; name <= vertices; ++name) lone_.push_back(note_name(name));
  } else if (has_header_ && !is_certain_) {
    lines_->fail(first_line_,
                 "this line is shorter than the rest, yet not their \"VERTICES EDGES\"");
  } else if (names_fit && counts_the_edges && rows > 1 && columns_ == 2 && !is_certain_) {
    lines_->fail(first_line_,
                 "is this line an edge, or the header \"VERTICES EDGES\"? Give --format edge-list "
                 "if it is an edge, or put \"p edge\" before it");
  } else if (names_fit && (counts_the_edges || vertices == rows)) {
    notes.push_back(lines_->located(
        first_line_, "read as an edge; if it is a header, put \"p edge\" before it"));
  }
}

void EdgeList::take(const Row& row) {
  if (is_certain_ && row.words == 1 && row.numbers.size() == 1) {
    lone_.push_back(note_name(row.numbers[0]));
    return;
  }
  if (row.numbers.size() < 2) {
    lines_->fail_expecting(row.numbers.empty() ? "a vertex, as an integer of 64 bits"
                                               : "a second vertex, as an integer of 64 bits",
                           row.other_word);
  }
  check_columns(row);
  if (ends_.size() == 2 * most_arcs)
    lines_->fail(fmt::format("more edges than the limit of {}", most_arcs));
  ends_.push_back(note_name(row.numbers[0]));
  ends_.push_back(note_name(row.numbers[1]));
}

GraphFile EdgeList::finish() {
  GraphBuilder graph(*lines_);
  settle_first_line(graph.file().notes);
  if (ragged_line_ != 0) {
    graph.file().notes.push_back(lines_->located(
        ragged_line_, "lines differ in length; only their first two numbers are read"));
  }
  const std::size_t edges = ends_.size() / 2;
  ends_.insert(ends_.end(), lone_.begin(), lone_.end());
  if (ends_.empty()) lines_->fail("the file holds no graph");

  Notation& notation = graph.file().notation;
  notation.first_name = static_cast<std::int64_t>(std::min<Total>(least_, 0));
  for (std::uint64_t& end : ends_) end -= static_cast<std::uint64_t>(notation.first_name);
  notation.offsets = distinct(ends_, static_cast<std::uint64_t>(least_ - notation.first_name),
                              static_cast<std::uint64_t>(most_ - least_));
  graph.promise(notation.offsets.size(), edges);

  const Directory vertex_of(notation.offsets);
  for (std::size_t edge = 0; edge < edges; ++edge) {
    graph.add(vertex_of[ends_[0]], vertex_of[ends_[1]]);
    ends_.pop_front();
    ends_.pop_front();
  }
#ifdef __GLIBC__
  malloc_trim(0);  // The names came in small blocks, which would stay with the process.
#endif
  return graph.finish();
}

}  // namespace pulsegraph::formats
