// Reads a text as a file, and tells what came of it in a few words.
#pragma once

#include <fmt/format.h>

#include <string>
#include <utility>
#include <vector>

#include "pulsegraph/files.hpp"
#include "pulsegraph/graph_files.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {

/// Texts, each with what is expected of it.
using Cases = std::vector<std::pair<std::string, std::string>>;

class ReaderTest : public ScratchTest {
 protected:
  /// Each arc as "tail>head=capacity".
  static std::string arcs_of(const std::string& text, const MaxFlowReadOptions& options = {}) {
    const MaxFlowFile file = read_max_flow(write("in", text), options);
    std::string arcs;
    for (const auto& [tail, head, capacity] : file.network.arcs) {
      arcs +=
          fmt::format("{}>{}={} ", file.notation.label(tail), file.notation.label(head),
                      capacity == infinite ? "inf" : to_string(capacity, file.notation.decimals));
    }
    return arcs;
  }

  static std::string edges_of(const std::string& text, const GraphReadOptions& options = {}) {
    const GraphFile file = read_graph(write("in", text), options);
    std::string edges;
    for (const auto [v, w] : file.graph.edges)
      edges += fmt::format("{}-{} ", file.notation.label(v), file.notation.label(w));
    return edges;
  }

  static std::string graph_refusal(const std::string& text) {
    return message_of<InputError>([&] { edges_of(text); });
  }

  /// What the command prints for the text, with its notes or its refusal.
  static std::string outcome(const std::string& command, const std::string& text) {
    const Ran ran = shell("pulsegraph " + command + ' ' + write("in", text));
    return ran.err + ran.out;
  }
};

}  // namespace pulsegraph::testing
