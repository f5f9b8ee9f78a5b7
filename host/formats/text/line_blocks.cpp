#include "host/formats/text/line_blocks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace pulsegraph::formats {
namespace {

/// Where the last whole line ends, or 0 if none does after `searched`.
std::size_t end_of_lines(std::string_view text, std::size_t searched) {
  // A CR at the very end may be the first half of a CR LF.
  std::size_t end = text.size() - (text.back() == '\r' ? 1 : 0);
  while (end > searched && !ends_line(text[end - 1])) --end;
  return end > searched ? end : 0;
}

/// Whether the start of a file has too few lines to show its layout, as that of a wide matrix may.
bool is_poor_sample(std::string_view start) {
  // These end four lines with CR LF: a title, a header and two rows.
  constexpr std::ptrdiff_t least_line_ends = 8;
  constexpr std::size_t most_bytes = std::size_t{1} << 20U;
  return start.size() <= most_bytes && std::ranges::count_if(start, ends_line) < least_line_ends;
}

}  // namespace

bool LineBlocks::next(LineBlock& block) {
  constexpr std::size_t chunk = std::size_t{1} << 17U;
  // Reading on to this size lets a small file be recognized by all its lines.
  constexpr std::size_t least_bytes = chunk / 4;
  if (has_ended_) return false;
  std::vector<char>& text = block.buffer;
  std::size_t filled = started_.size();
  std::size_t whole = 0;
  const bool is_sample = !std::exchange(has_begun_, true);
  const auto needs_more = [&] {
    return whole == 0 || filled < least_bytes ||
           (is_sample && is_poor_sample({text.data(), filled}));
  };
  for (bool is_first = true; !has_ended_ && needs_more(); is_first = false) {
    if (filled > longest_line_) {
      return fail(block, fmt::format("the line is longer than {} MiB; is this a text file?",
                                     longest_line_ >> 20U));
    }
    text.resize(std::max(text.size(), filled + chunk + LineBlock::slack));
    if (is_first) std::ranges::copy(started_, text.begin());
    // Nothing from `whole` up to the last byte so far ends a line.
    const std::size_t searched = filled > 0 ? filled - 1 : 0;
    const std::size_t count = file_.read({text.data() + filled, chunk});
    if (count == 0 && !file_.failure().empty()) {
      if (whole == 0) return fail(block, file_.failure());
      break;  // The lines before the failure come first.
    }
    if (count == 0) {
      has_ended_ = true;
      if (filled == 0) return false;
      block.ends_abruptly = !ends_word(text[filled - 1]);
      if (text[filled - 1] != '\n') text[filled++] = '\n';
    }
    filled += count;
    whole = std::max(whole, end_of_lines({text.data(), filled}, searched));
  }
  started_.assign(text.data() + whole, text.data() + filled);
  text[whole] = '\0';
  block.size = whole;
  blank_out(block);
  return true;
}

void LineBlocks::read_as_blanks(std::string_view separators, LineBlock& block) {
  separators_ = separators;
  blank_out(block);
}

void LineBlocks::blank_out(LineBlock& block) const {
  for (const char separator : separators_)
    std::replace(block.buffer.data(), block.buffer.data() + block.size, separator, ' ');
}

bool LineBlocks::fail(LineBlock& block, std::string cause) {
  has_ended_ = true;
  block.size = 0;
  block.failure = std::move(cause);
  return true;
}

}  // namespace pulsegraph::formats
