// The flow commands on other terms than the plain ones: several terminals, --undirected, --partial.
#pragma once

#include <string>

#include "host/cli/commands/commands.hpp"
#include "host/formats/scaling/exact_file.hpp"
#include "host/problems/flow_task.hpp"

namespace pulsegraph::cli {

inline bool are_plain(const TermOptions& terms) {
  return terms.other_sources.empty() && terms.other_sinks.empty() && !terms.undirected &&
         !terms.partial;
}

/// A file's problem, with its numbers in full.
struct TermsFile {
  ExactFile exact;
  terms::Task task;

  template <class File>
  explicit TermsFile(const File& file)
      : exact(file.exact ? *file.exact : numbers::exact_file_of(file)),
        task(terms::task_of(exact.network, file.terms)) {
    // The solution of a partial shipment has the lines of one between terminals.
    if (task.partial) exact.network.terminals = Terminals{};
  }
};

/// As summarize(), with what a partial shipment leaves.
std::string summarize_min_cost(const TermsFile& file, const terms::Answer& answer);
/// The members of the JSON that only such a problem has.
Json details_of(const TermsFile& file, const terms::Answer& answer);

}  // namespace pulsegraph::cli
