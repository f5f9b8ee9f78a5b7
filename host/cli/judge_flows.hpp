// Judges the solution file of a flow problem, for the command verify.
#pragma once

#include <string>

#include "host/cli/commands/commands.hpp"

namespace pulsegraph::cli {

struct Finding {
  const char* problem;
  Status status;
  Json value;
  /// What the solution shows, if it is valid.
  std::string claim;
  Verdict verdict;
  /// Further members of the JSON.
  Json details = Json::object();
};

Finding judge(const MaxFlowFile& file, const std::string& solution_path);
Finding judge(const MinCostFile& file, const std::string& solution_path);

}  // namespace pulsegraph::cli
