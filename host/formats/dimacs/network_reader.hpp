// What the readers of DIMACS flow problems share: the header, the count of arcs, and numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/dimacs/plain_arcs.hpp"
#include "host/formats/number_column.hpp"
#include "host/formats/unused_vertices.hpp"
#include "sim/cpu/field.hpp"
#include "sim/cpu/pipeline.hpp"

namespace pulsegraph::formats {

class NetworkReader {
 protected:
  /// Reads up to the end of the header, whose problem type must be one of `types`.
  NetworkReader(LineReader& lines, std::initializer_list<std::string_view> types);

  /// Reads the rest of the file. Lines that `plain` takes are parsed on all threads. The two
  /// callbacks get the other lines that start with "a" and with "n".
  template <class AnyArc, class Plain, class ReadArc, class ReadVertexLine>
  void read_body(std::vector<AnyArc>& arcs, std::vector<std::string>& notes, int threads,
                 const Plain& plain, ReadArc read_arc, ReadVertexLine read_vertex_line) {
    std::uint64_t last_arc_line = 0;
    const auto read_lines = [&] {
      for (std::string_view tag; !(tag = next_tag(lines_)).empty();) {
        if (letter_of(tag) == 'a') {
          make_room(arcs, 1);
          const Vertex tail = read_vertex("the arc's tail, a vertex number");
          read_arc(tail, read_vertex("the arc's head, a vertex number"));
          last_arc_line = lines_.line();
        } else if (letter_of(tag) == 'n') {
          read_vertex_line(read_vertex("a vertex number"));
        } else {
          read_other_line(tag, notes);
        }
      }
    };

    LineBlocks& blocks = lines_.give_up_blocks();
    read_lines();
    sim::cpu::in_pipeline<PlainArcs<AnyArc>>(
        reading_threads(threads),
        [&](PlainArcs<AnyArc>& batch) { return blocks.next(batch.block); },
        [&](PlainArcs<AnyArc>& batch) { batch.parse(plain, vertices_); },
        [&](PlainArcs<AnyArc>& batch) {
          // One arc too many is refused at its own line.
          if (batch.arcs.size() > promised_arcs_ - arcs.size()) batch.forget();
          make_room(arcs, batch.arcs.size());
          arcs.insert(arcs.end(), batch.arcs.begin(), batch.arcs.end());
          lines_.lend(batch.block, batch.rest, batch.arcs.size());
          if (!batch.arcs.empty()) last_arc_line = lines_.line();
          read_lines();
        });
    if (!is_parted_) require_all_arcs(arcs.size(), lines_.line());
    note_abrupt_end(last_arc_line, notes);
  }

  /// A reader may take only one of the file's about equal parts. It counts that part's lines,
  /// learns how many come before them, reads the body, and then learns what all parts held
  /// together.
  std::uint64_t count_lines(std::uint32_t part, std::uint32_t parts);
  void take_part(std::uint32_t part, std::uint32_t parts, std::uint64_t lines_before);
  void end_parts(std::size_t all_arcs, std::uint64_t all_lines);

  /// Whether the header claims far more vertices than its arcs could use.
  bool claims_unused_vertices() const { return has_many_unused(vertices_, promised_arcs_); }

  /// Once the file is read.
  std::uint64_t last_line() const { return is_parted_ ? last_line_ : lines_.line(); }

  /// The terminal that an option names. `role` is "source" or "sink".
  Vertex requested_vertex(std::string_view role, const std::string& name) const;
  void request_other_terminals(Terminals first, const TermOptions& options, FlowTerms& terms) const;
  void require_distinct(Vertex source, Vertex sink, std::uint64_t line) const;

  LineReader& lines() const { return lines_; }
  /// One of those that the constructor was given.
  std::string_view type() const { return type_; }
  Vertex vertices() const { return vertices_; }

 private:
  Vertex read_vertex(std::string_view what) {
    const std::uint64_t name = lines_.natural(what);
    if (name - 1 >= vertices_) lines_.fail(out_of_range(std::to_string(name)));
    return static_cast<Vertex>(name - 1);
  }

  template <class AnyArc>
  void make_room(std::vector<AnyArc>& arcs, std::size_t more) const {
    if (arcs.size() + more <= arcs.capacity()) return;
    arcs.reserve(room_after(arcs.size() + more - 1));
    sim::cpu::prefer_huge_pages(arcs.data(), arcs.capacity() * sizeof(AnyArc));
  }

  int reading_threads(int wish) const;
  std::string out_of_range(const std::string& name) const;
  void read_other_line(std::string_view tag, std::vector<std::string>& notes);
  std::size_t room_after(std::size_t arcs) const;
  void require_all_arcs(std::size_t arcs, std::uint64_t last_line) const;
  void note_abrupt_end(std::uint64_t last_arc_line, std::vector<std::string>& notes) const;

  LineReader& lines_;
  std::string_view type_;
  Vertex vertices_ = 0;
  std::uint64_t promised_arcs_ = 0;
  std::uint64_t header_line_ = 0;
  bool has_stated_value_ = false;
  bool is_parted_ = false;
  std::uint64_t last_line_ = 0;
};

}  // namespace pulsegraph::formats
