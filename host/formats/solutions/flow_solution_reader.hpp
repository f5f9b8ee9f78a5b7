// What the readers of the solutions of maximum and of minimum-cost flows share.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/solutions/exact_solutions.hpp"
#include "host/formats/solutions/stated_numbers.hpp"
#include "host/formats/solutions/vertex_reader.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {

template <class File>
class FlowSolutionReader {
 protected:
  static constexpr bool is_exact = std::is_same_v<File, ExactFile>;
  using ArcFlow = std::conditional_t<is_exact, numbers::Dyadic, Amount>;
  using Sum = std::conditional_t<is_exact, numbers::Dyadic, Total>;

  /// Reads up to the value on the "s" line. `amounts` names the numbers that flows go with.
  FlowSolutionReader(const std::filesystem::path& path, const File& problem,
                     std::string_view amounts, Misfit misfit = Misfit::refuse)
      : lines_(path),
        problem_(problem),
        vertices_(lines_, problem.notation, problem.network.vertices),
        amounts_{problem.notation.decimals, amounts},
        misfit_(misfit) {
    if (is_exact) lines_.allow_long_lines();
    find_value(lines_);
  }

  LineReader& lines() { return lines_; }
  const File& problem() const { return problem_; }
  Scale amounts() const { return amounts_; }
  Misfit misfit() const { return misfit_; }

  template <class Number>
  Number to_number(std::string_view word, Scale scale) {
    if constexpr (is_exact) {
      return powers_.scaled(to_long_decimal(word, scale, misfit_, lines_), scale.decimals);
    } else {
      return to_integer<Number>(word, scale);
    }
  }

  template <class Integer>
  Integer to_integer(std::string_view word, Scale scale) const {
    const std::optional<numbers::Decimal> number = numbers::parse_decimal(word);
    if (!number) lines_.fail_expecting("a number", word);
    const Total limit = number->negative ? std::numeric_limits<Integer>::min()
                                         : std::numeric_limits<Integer>::max();
    const numbers::Scaled scaled = numbers::scale(number->digits, number->exponent + scale.decimals,
                                                  numbers::magnitude_of(limit));
    const bool exact = scaled.exact && !number->shortened;
    if (misfit_ == Misfit::refuse && scaled.too_large) {
      lines_.fail(fmt::format("{} is {} the limit of {}", quote(word),
                              limit < 0 ? "below" : "above", to_string(limit, scale.decimals)));
    }
    if (misfit_ == Misfit::refuse && !exact) lines_.fail(too_many_places(word, scale));
    // Prices that are all rounded down turn no reduced cost from one sign to the other.
    const Total value =
        scaled.too_large ? limit : numbers::with_sign(scaled.value, number->negative);
    return static_cast<Integer>(number->negative && !exact && value > limit ? value - 1 : value);
  }

  template <class Integer>
  Integer read_number(Scale scale) {
    const auto plain = scale.decimals == 0 ? lines_.plain_integer() : std::nullopt;
    return plain ? Integer(*plain) : to_number<Integer>(lines_.word(), scale);
  }

  void read_flow(std::vector<ArcFlow>& flow) {
    const auto& arcs = problem_.network.arcs;
    if (flow.size() == arcs.size()) {
      lines_.fail(fmt::format("one flow more than the problem's {} arcs", arcs.size()));
    }
    if (flow.empty()) flow.reserve(arcs.size());
    const auto& arc = arcs[flow.size()];
    if (read_ends() != std::pair(std::optional(arc.tail), std::optional(arc.head))) {
      lines_.fail(fmt::format("expected the flow from {} to {}, which is the problem's arc {}",
                              problem_.notation.label(arc.tail), problem_.notation.label(arc.head),
                              flow.size() + 1));
    }
    flow.push_back(read_number<ArcFlow>(amounts_));
    lines_.end_line("f TAIL HEAD FLOW");
  }

  std::pair<std::optional<Vertex>, std::optional<Vertex>> read_ends() {
    return {vertices_.read("the arc's tail"), vertices_.read("the arc's head")};
  }

  /// Empty for a vertex that the network leaves out, where that is allowed.
  std::optional<Vertex> read_vertex(bool may_be_omitted = true) {
    const std::optional<Vertex> v = vertices_.read("a vertex");
    const Total number = vertices_.last_number().value_or(0);
    const bool is_omitted =
        number >= 1 && number <= problem_.network.vertices + problem_.omitted_vertices;
    if (v || (may_be_omitted && is_omitted)) return v;
    lines_.fail("the problem has no vertex " + vertices_.last_word());
  }

  // A vertex that was left out has no arcs, so a cut is the same with it or without.
  void read_cut_vertex(std::vector<Vertex>& cut) {
    if (const std::optional<Vertex> v = read_vertex()) cut.push_back(*v);
    lines_.end_line("v VERTEX");
  }

  /// Requires all flows or none, and sorts the cut.
  void finish(const std::vector<ArcFlow>& flow, std::vector<Vertex>& cut) const {
    if (!flow.empty() && flow.size() < problem_.network.arcs.size()) {
      lines_.fail(fmt::format("the file ends after the flows of {} of the {} arcs", flow.size(),
                              problem_.network.arcs.size()));
    }
    if (!std::is_sorted(cut.begin(), cut.end())) std::sort(cut.begin(), cut.end());
  }

 private:
  LineReader lines_;
  const File& problem_;
  VertexReader vertices_;
  Scale amounts_;
  Misfit misfit_;
  numbers::PowersOfTen powers_;
};

}  // namespace pulsegraph::formats
