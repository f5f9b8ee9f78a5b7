// What the commands that solve have in common: their flags, their output and their exit codes.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "host/cli/commands/commands.hpp"
#include "host/cli/watch.hpp"

namespace pulsegraph::cli {

/// What is known of a solve. It is filled in as the solve goes on.
struct Outcome {
  const char* problem = "";
  /// The members of the JSON that only this kind of problem has, such as its size.
  Json details = Json::object();
  /// Those of the value, if that is a flow or a cost.
  std::optional<int> decimals{};
  double read_seconds = 0;
  Status status = Status::stopped;
  Json value{};
  Report report{};
  /// The first lines of the text.
  std::string headline{};
};

struct SolveFlags {
  std::optional<std::string> output;
  SolutionFormat format = SolutionFormat::automatic;
  std::optional<double> time_limit;
  bool json = false;

  void add_to(const Parser& parser);
};

/// One run of such a command.
class Solving {
 public:
  /// Refuses a hopeless output before the work, and starts the clock.
  Solving(const SolveFlags& flags, const char* problem, const std::vector<std::string>& inputs);

  void has_read(const std::vector<std::string>& notes, Json size, std::optional<int> decimals = {});

  /// The options, with the callbacks that stop the solve and follow it.
  template <class Options>
  Options watched(Options options) {
    options.stop = [this] { return watch_->should_stop(); };
    if constexpr (requires { options.progress; }) {
      if (watch_->is_on_a_terminal() || flags_.time_limit)
        options.progress = [this](const SolveProgress& reached) { show(reached); };
    }
    return options;
  }

  /// Prints the notes and the result, and writes the solution if that is due.
  template <class File, class Result>
  Exit finish(const File& file, const Result& result, Json value, const Json& details,
              std::string headline) {
    return finish(result, std::move(value), details, std::move(headline), [&] {
      write_solution(flags_.output.value_or(""), file, result.solution, flags_.format);
    });
  }

  template <class Result, class Write>
  Exit finish(const Result& result, Json value, const Json& details, std::string headline,
              Write write) {
    conclude(result.solution.status, result.report, write);
    outcome_.details.update(details);
    outcome_.value = std::move(value);
    outcome_.headline = std::move(headline);
    return report();
  }

 private:
  void show(const SolveProgress& reached);
  /// Writes the solution if that is due, and ends the watch. Until then the command may be stopped.
  void conclude(Status status, const Report& report, const std::function<void()>& write);
  Exit report() const;

  const SolveFlags& flags_;
  run::Stopwatch reading_;
  Outcome outcome_;
  bool is_writing_ = false;
  std::unique_ptr<Watch> watch_;
};

}  // namespace pulsegraph::cli
