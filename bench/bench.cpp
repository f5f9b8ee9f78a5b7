#include "bench/bench.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <ctime>
#include <nlohmann/json.hpp>

#include "host/drivers/platform.hpp"
#include "host/formats/output_file.hpp"

namespace pulsegraph::bench {

bool is_wanted(const std::string& name, const std::vector<std::string>& wanted) {
  return wanted.empty() || std::find(wanted.begin(), wanted.end(), name) != wanted.end();
}

void save_results(const std::string& path, const std::string& benchmark, const Json& results) {
  Json document{{"benchmark", benchmark},
                {"format", 1},
                {"date", fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(std::time(nullptr)))},
                {"platform", drivers::describe_platform()}};
  document.update(results);
  formats::write_file(path, document.dump(2) + '\n');
}

}  // namespace pulsegraph::bench
