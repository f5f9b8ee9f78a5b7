// The commands of the pulsegraph program, and what more than one of them needs.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "host/cli/program.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::cli {

using Json = nlohmann::ordered_json;

Command add_maxflow(const Parser& program);
Command add_verify(const Parser& program);
Command add_generate(const Parser& program);
Command add_info(const Parser& program);

/// The FILE argument, with --source and --sink.
class ProblemArgument {
 public:
  void add_to(const Parser& parser);
  const std::string& path() const { return path_; }

  /// Also prints the reader's notes.
  MaxFlowFile read() const;

 private:
  std::string path_;
  MaxFlowReadOptions options_;
};

/// Whether the run was on the virtual GPU, whose times must not pass for a GPU's.
bool is_virtual(const Report& report);

/// An integer when whole and within 64 bits, else an exact decimal in a string. Null if none.
Json value_json(const MaxFlowSolution& solution, const Notation& notation);

}  // namespace pulsegraph::cli
