// What the commands that solve have in common: their flags, their output and their exit codes.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "host/cli/commands.hpp"
#include "host/drivers/stopwatch.hpp"

namespace pulsegraph::cli {

struct Outcome {
  const char* problem;
  Status status;
  Json value;
  /// The members of the JSON that only this kind of problem has, such as its size.
  Json details;
  double read_seconds;
  Report report;
  /// The first lines of the text.
  std::string headline;
};

class SolveFlags {
 public:
  void add_to(const Parser& parser);

  bool has_output() const { return output_.has_value(); }

  /// Refuses a hopeless output before the work, starts the clock, and returns when to stop.
  std::function<bool()> start(const std::string& input) const;

  /// Prints the notes and the result, and calls write(path) if a solution file is due.
  Exit finish(const Outcome& outcome, const std::function<void(const std::string&)>& write) const;

 private:
  std::optional<std::string> output_;
  std::optional<double> time_limit_;
  bool json_ = false;
};

}  // namespace pulsegraph::cli
