#include "host/formats/tables/record.hpp"

#include <algorithm>

#include "host/formats/text/text.hpp"

namespace pulsegraph::formats {

void Record::take(std::string_view line, std::uint64_t number) {
  bool is_continued = is_open_;
  if (is_continued) {
    text_ += '\n';
  } else {
    text_.clear();
    ends_.clear();
    line_ = number;
    has_text_after_quote_ = false;
  }
  const auto ends_cell = [this](char c) {
    return c == separator_ || (c == '\t' && separator_ == ' ');
  };
  for (bool has_more = true; has_more; is_continued = false) {
    if (!is_open_) take_opening(line);
    const bool is_quoted = is_open_;
    take_quoted(line);
    if (is_open_) return;
    const std::string_view rest(line.begin(), std::ranges::find_if(line, ends_cell));
    const bool goes_on = is_quoted && !trimmed(rest).empty();
    has_text_after_quote_ = has_text_after_quote_ || goes_on;
    has_stray_quote_ = has_stray_quote_ || (is_continued && goes_on);
    if (!is_quoted || goes_on) text_ += rest;
    ends_.push_back({text_.size(), is_quoted && !goes_on});
    line.remove_prefix(rest.size());
    has_more = take_separator(line);
  }
}

void Record::take_opening(std::string_view& line) {
  const auto is_padding = [this](char c) { return c == ' ' || (c == '\t' && separator_ != c); };
  while (!line.empty() && is_padding(line[0])) line.remove_prefix(1);
  // ="007" is how spreadsheets are told to keep the zeros.
  if (line.starts_with("=\"")) line.remove_prefix(1);
  is_open_ = line.starts_with('"');
  line.remove_prefix(is_open_ ? 1 : 0);
}

void Record::take_quoted(std::string_view& line) {
  while (is_open_ && !line.empty()) {
    const bool is_doubled = line.starts_with("\"\"");
    is_open_ = is_doubled || line[0] != '"';
    if (is_open_) text_ += line[0];
    line.remove_prefix(is_doubled ? 2 : 1);
  }
}

bool Record::take_separator(std::string_view& line) const {
  if (line.empty()) return false;
  line.remove_prefix(1);
  if (separator_ != ' ') return true;
  // A remark, or the attributes that NetworkX writes.
  line = trimmed(line);
  return !line.empty() && line[0] != '#' && line[0] != '{';
}

std::string_view Record::untrimmed(std::size_t column) const {
  if (column >= size()) return {};
  const std::size_t begin = column == 0 ? 0 : ends_[column - 1].place;
  return std::string_view(text_).substr(begin, ends_[column].place - begin);
}

std::string_view Record::name(std::size_t column) const {
  const std::string_view cell = (*this)[column];
  return is_quoted(column) && !cell.empty() ? untrimmed(column) : cell;
}

std::string_view Record::operator[](std::size_t column) const {
  const std::string_view cell = untrimmed(column);
  const auto is_solid = [](char c) { return c > ' ' && is_ascii(c); };
  return !cell.empty() && is_solid(cell.front()) && is_solid(cell.back()) ? cell : trimmed(cell);
}

std::uint64_t Record::last_line() const {
  return line_ + static_cast<std::uint64_t>(std::ranges::count(text_, '\n'));
}

bool Record::numbers_its_columns() const {
  const std::size_t margin = (*this)[0].empty() ? 1 : 0;
  for (std::size_t column = margin; column < size(); ++column) {
    if ((*this)[column] != std::to_string(column - margin)) return false;
  }
  return size() > margin;
}

std::size_t Record::extent() const {
  std::size_t end = size();
  while (end > 0 && (*this)[end - 1].empty()) --end;
  return end;
}

std::size_t Record::filled() const {
  std::size_t count = 0;
  for (std::size_t column = 0; column < size(); ++column)
    count += (*this)[column].empty() ? 0U : 1U;
  return count;
}

}  // namespace pulsegraph::formats
