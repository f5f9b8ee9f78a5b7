#include "host/formats/edge_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace pulsegraph::formats {
namespace {

/// Finds a name's place among the sorted ones, by a table of where each stretch of names starts.
class Directory {
 public:
  explicit Directory(const std::vector<std::uint64_t>& names) : names_(names) {
    while ((names.back() - names.front()) >> shift_ > 2 * names.size()) ++shift_;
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
  if (span / 64 > values.size()) {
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
  // No METIS file has anything but whole numbers.
  is_certain_ = is_certain_ || !row.other_word.empty();
  if (columns_ == 0) columns_ = row.words;
  if (!is_certain_ && row.words != columns_) {
    lines_->fail(fmt::format("{} numbers, where earlier lines have {}", row.words, columns_));
  }
  if (ends_.size() == 2 * most_arcs)
    lines_->fail(fmt::format("more edges than the limit of {}", most_arcs));
  ends_.push_back(note_name(row.numbers[0]));
  ends_.push_back(note_name(row.numbers[1]));
}

GraphFile EdgeList::finish() {
  const std::size_t edges = ends_.size() / 2;
  ends_.insert(ends_.end(), lone_.begin(), lone_.end());
  if (ends_.empty()) lines_->fail("the file holds no graph");

  GraphBuilder graph(*lines_);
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
  return graph.finish();
}

}  // namespace pulsegraph::formats
