#include "bench/bench.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <nlohmann/json.hpp>

#include "host/cli/program/platform.hpp"
#include "host/formats/text/output_file.hpp"
#include "pulsegraph/errors.hpp"

namespace pulsegraph::bench {

void add_scale_option(const cli::Parser& parser, const std::string& help, double& scale) {
  parser.text({"--scale", "X", help, "1"}, [&scale](const std::string& given) {
    constexpr double largest_scale = 1000;
    char* end = nullptr;
    scale = std::strtod(given.c_str(), &end);
    if (*end == '\0' && scale > 0 && scale <= largest_scale) return;
    throw InputError(fmt::format(
        "--scale: expected a number above 0 and up to {}, but found \"{}\"", largest_scale, given));
  });
}

bool is_wanted(const std::string& name, const std::vector<std::string>& wanted) {
  return wanted.empty() || std::find(wanted.begin(), wanted.end(), name) != wanted.end();
}

void require_known(const std::string& option, const std::vector<std::string>& wanted,
                   const std::vector<std::string>& known) {
  for (const std::string& name : wanted) {
    if (is_wanted(name, known)) continue;
    throw InputError(fmt::format("{}: {} is not one of {}", option, name, fmt::join(known, ", ")));
  }
}

void Output::add_to(const cli::Parser& parser) {
  parser.text({"--json", "FILE", "Save the results; - for standard output"}, json_);
}

void Output::require_writable() const {
  if (json_) formats::require_writable(*json_);
}

void Output::show(const std::string& text) const {
  if (json_ != "-") cli::print(text);
}

void Output::save(const std::string& benchmark, const Json& results) const {
  if (!json_) return;
  Json document{{"benchmark", benchmark},
                {"format", 1},
                {"date", fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(std::time(nullptr)))},
                {"platform", cli::describe_platform()}};
  document.update(results);
  formats::write_file(*json_, document.dump(2) + '\n');
}

}  // namespace pulsegraph::bench
