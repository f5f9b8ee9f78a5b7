#include "host/run/driver.hpp"

#include <algorithm>

#include "pulsegraph/errors.hpp"

namespace pulsegraph::run {

void require_valid(const Verdict& verdict, const Report& report) {
  if (verdict.valid()) return;
  throw VerificationError("the answer of " + report.algorithm + " on " + report.device +
                          " failed verification (counting from 0): " + verdict.fault);
}

void add_report(Report& total, const Report& part) {
  if (total.algorithm.empty()) {
    total = part;
    total.reached = {};
    return;
  }
  total.verified = total.verified && part.verified;
  total.seconds = {total.seconds.build + part.seconds.build,
                   total.seconds.solve + part.seconds.solve,
                   total.seconds.verify + part.seconds.verify};
  for (const auto& [name, count] : part.counters) total.counters[name] += count;
  for (const std::string& note : part.notes) {
    if (std::ranges::count(total.notes, note) == 0) total.notes.push_back(note);
  }
}

}  // namespace pulsegraph::run
