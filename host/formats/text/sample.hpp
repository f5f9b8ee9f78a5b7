// The first lines of a file, which tell how to read it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "host/formats/text/text.hpp"

namespace pulsegraph::formats {

struct SampleLine {
  std::uint64_t number;
  std::string_view text;
};

using Sample = std::span<const SampleLine>;

/// The start of a file, in whole lines.
struct Preview {
  std::string_view text;
  bool is_whole_file;
};

inline constexpr std::string_view blanks = " \t\f\x1A";

/// No title is longer.
inline constexpr std::size_t most_title_lines = 30;

/// The lines of `text` that are not blank.
inline std::vector<SampleLine> sample_lines(std::string_view text) {
  std::vector<SampleLine> lines;
  for (std::uint64_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    if (line.find_first_not_of(blanks) != std::string_view::npos) lines.push_back({number, line});
    text.remove_prefix(line.size());
    if (!text.empty()) text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
  }
  return lines;
}

/// Empty past the last one.
inline std::string_view word_at(std::string_view line, int index,
                                std::string_view separators = blanks) {
  for (;; --index) {
    line.remove_prefix(std::min(line.find_first_not_of(separators), line.size()));
    const std::string_view word = line.substr(0, line.find_first_of(separators));
    if (index == 0) return word;
    line.remove_prefix(word.size());
  }
}

inline std::vector<std::string_view> words_in(std::string_view line) {
  std::vector<std::string_view> words;
  for (std::string_view word; !(word = word_at(line, 0)).empty(); line = {word.end(), line.end()})
    words.push_back(word);
  return words;
}

}  // namespace pulsegraph::formats
