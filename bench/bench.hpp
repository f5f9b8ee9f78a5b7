// The commands of pulsegraph-bench, and the way they save results.
#pragma once

#include <algorithm>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "host/cli/program/program.hpp"

namespace pulsegraph::bench {

using Json = nlohmann::ordered_json;

cli::Command add_table31(const cli::Parser& program);
cli::Command add_gpu(const cli::Parser& program);
cli::Command add_peers(const cli::Parser& program);
cli::Command add_scaling(const cli::Parser& program);
cli::Command add_shapes(const cli::Parser& program);
cli::Command add_warm_start(const cli::Parser& program);
cli::Command add_bounds(const cli::Parser& program);
cli::Command add_ranks(const cli::Parser& program);
cli::Command add_coloring(const cli::Parser& program);
cli::Command add_busy(const cli::Parser& program);

/// Adds --scale, a factor for the size of the inputs.
void add_scale_option(const cli::Parser& parser, const std::string& help, double& scale);

/// Callers need all of nlohmann/json.hpp.
template <class Value, class Result = Json>
Result or_null(const std::optional<Value>& value) {
  return value ? Result(*value) : Result();
}

/// Everything is wanted if nothing was named.
bool is_wanted(const std::string& name, const std::vector<std::string>& wanted);

/// Keeps the things that are wanted, and adds the names of all to `known`.
template <class Thing>
void narrow(std::vector<Thing>& things, const std::vector<std::string>& wanted,
            std::vector<std::string>& known) {
  for (const Thing& thing : things) {
    if (std::ranges::find(known, thing.name) == known.end()) known.push_back(thing.name);
  }
  std::erase_if(things, [&](const Thing& thing) { return !is_wanted(thing.name, wanted); });
}

/// Throws InputError for a name that `option` does not know.
void require_known(const std::string& option, const std::vector<std::string>& wanted,
                   const std::vector<std::string>& known);

/// Where a benchmark's tables and its JSON go.
class Output {
 public:
  void add_to(const cli::Parser& parser);

  /// Finds a hopeless destination before the work.
  void require_writable() const;

  /// Prints, unless the JSON takes standard output.
  void show(const std::string& text) const;

  /// If asked to, writes `results` after the format's version, the date, the hardware and the
  /// software's versions.
  void save(const std::string& benchmark, const Json& results) const;

 private:
  std::optional<std::string> json_;
};

}  // namespace pulsegraph::bench
