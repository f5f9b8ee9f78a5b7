#include "host/formats/dimacs/network_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "host/formats/other_terminals.hpp"

namespace pulsegraph::formats {

NetworkReader::NetworkReader(LineReader& lines, std::initializer_list<std::string_view> types)
    : lines_(lines) {
  const std::string form = fmt::format("p {} VERTICES ARCS", fmt::join(types, "|"));
  const std::string_view tag = next_tag(lines_);
  if (tag.empty()) lines_.fail(fmt::format("the file ends without a \"{}\" line", form));
  if (letter_of(tag) != 'p') lines_.fail_expecting(fmt::format("\"{}\" first", form), tag);

  const std::string_view word = lines_.word();
  for (const std::string_view type : types) {
    if (spells(word, type)) type_ = type;
  }
  if (type_.empty()) {
    const std::string expected =
        fmt::format("the problem type \"{}\"", fmt::join(types, "\" or \""));
    const std::string_view command = flow_command_for(word);
    if (command.empty()) lines_.fail_expecting(expected, word);
    lines_.fail(fmt::format("expected {}, but found {}; use the {} command", expected, quote(word),
                            command));
  }

  const std::uint64_t vertices = lines_.natural("the number of vertices");
  promised_arcs_ = lines_.natural("the number of arcs");
  lines_.end_line(form);
  header_line_ = lines_.line();
  if (vertices > most_vertices || promised_arcs_ > most_arcs) {
    lines_.fail(fmt::format("{} vertices and {} arcs are too many; the limits are {} and {}",
                            vertices, promised_arcs_, most_vertices, most_arcs));
  }
  vertices_ = static_cast<Vertex>(vertices);
}

Vertex NetworkReader::requested_vertex(std::string_view role, const std::string& name) const {
  const std::optional<Total> number = numbers::parse_name(name);
  if (number && *number >= 1 && *number <= vertices_) return static_cast<Vertex>(*number - 1);
  lines_.fail(header_line_,
              fmt::format("for the {}, {}", role, out_of_range(number ? name : quote(name))));
}

void NetworkReader::request_other_terminals(Terminals first, const TermOptions& options,
                                            FlowTerms& terms) const {
  add_other_terminals(
      first, options, lines_, terms,
      [this](const char* role, const std::string& name) { return requested_vertex(role, name); });
}

void NetworkReader::require_distinct(Vertex source, Vertex sink, std::uint64_t line) const {
  if (source != sink) return;
  lines_.fail(std::max(line, header_line_),
              fmt::format("vertex {} is both the source and the sink", sink + 1));
}

std::string NetworkReader::out_of_range(const std::string& name) const {
  return fmt::format("there is no vertex {}: they are numbered from 1 to {}", name, vertices_);
}

void NetworkReader::read_other_line(std::string_view tag, std::vector<std::string>& notes) {
  if (letter_of(tag) == 'p') {
    lines_.fail(fmt::format("a second \"p\" line; the first is line {}", header_line_));
  }
  if (letter_of(tag) != 's') lines_.fail_expecting("a line that starts with a, n or c", tag);
  // Some generators append the value that they expect.
  if (!std::exchange(has_stated_value_, true)) {
    notes.push_back(lines_.located("ignored the \"s\" line, which states a solution"));
  }
}

int NetworkReader::reading_threads(int wish) const {
  // More threads would only queue for the file.
  constexpr int most = 4;
  // A smaller file gets one thread. So does a pipe, whose size is unknown and which may never end.
  constexpr std::uint64_t fewest_bytes_for_threads = std::uint64_t{1} << 22U;
  const bool is_large = lines_.stored_bytes() >= fewest_bytes_for_threads;
  return is_large ? std::min(sim::cpu::threads_or_default(wish), most) : 1;
}

// Room follows the file's size and the arcs read so far, because the header may be wrong.
std::size_t NetworkReader::room_after(std::size_t arcs) const {
  if (arcs >= promised_arcs_) {
    lines_.fail(fmt::format("one arc more than the {} that line {} promises", promised_arcs_,
                            header_line_));
  }
  constexpr std::uint64_t shortest_arc_line = sizeof("a 1 2 3");
  // This many arcs get room even if the file's size is unknown.
  constexpr std::uint64_t least_room = 4096;
  const std::uint64_t plausible =
      std::max<std::uint64_t>({lines_.stored_bytes() / shortest_arc_line, 2 * arcs, least_room});
  return std::min(promised_arcs_, plausible);
}

std::uint64_t NetworkReader::count_lines(std::uint32_t part, std::uint32_t parts) {
  lines_.take_part(part, parts, 0);
  try {
    while (lines_.next_line()) {
    }
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
    // The error is thrown again when the part is read, and then it names the right line.
  }
  return lines_.line();
}

void NetworkReader::take_part(std::uint32_t part, std::uint32_t parts, std::uint64_t lines_before) {
  lines_.take_part(part, parts, lines_before);
  is_parted_ = true;
  lines_.skip_to(header_line_ + 1);
}

void NetworkReader::end_parts(std::size_t all_arcs, std::uint64_t all_lines) {
  last_line_ = all_lines;
  require_all_arcs(all_arcs, all_lines);
}

void NetworkReader::require_all_arcs(std::size_t arcs, std::uint64_t last_line) const {
  if (arcs < promised_arcs_) {
    lines_.fail(last_line,
                fmt::format("the file ends after {} of the {} arcs that line {} promises", arcs,
                            promised_arcs_, header_line_));
  }
  // Only the readers of parts, which count their own arcs, can read past the promise.
  if (arcs > promised_arcs_) {
    lines_.fail(header_line_, fmt::format("the file has {} arcs, but this line promises {}", arcs,
                                          promised_arcs_));
  }
}

void NetworkReader::note_abrupt_end(std::uint64_t last_arc_line,
                                    std::vector<std::string>& notes) const {
  if (lines_.ended_abruptly() && last_arc_line == lines_.line()) {
    notes.push_back(
        lines_.located("the last arc has no line end; check that the file is complete"));
  }
}

}  // namespace pulsegraph::formats
