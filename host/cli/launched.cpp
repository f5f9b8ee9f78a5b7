#include "host/cli/launched.hpp"

#include <fmt/format.h>

#include <charconv>
#include <string_view>
#include <system_error>

#include "host/cli/program/program.hpp"
#include "host/ranks/launch.hpp"

namespace pulsegraph::cli {
namespace {

using distributed::Launch;

/// Whether the last number in the path is the rank. That holds for one rank at most, so if two
/// ranks write to the same path, at least one of them speaks up.
bool is_named_for(std::uint64_t rank, std::string_view path) {
  constexpr std::string_view digits = "0123456789";
  path = path.substr(0, path.find_last_of(digits) + 1);
  path.remove_prefix(path.find_last_not_of(digits) + 1);
  std::uint64_t number = 0;
  return std::from_chars(path.begin(), path.end(), number).ec == std::errc() && number == rank;
}

std::optional<Launch> doubtful_launch(const std::optional<std::string>& output) {
  const std::optional<Launch> launch = distributed::find_parallel_launch();
  return launch && output && is_named_for(launch->rank, *output) ? std::nullopt : launch;
}

std::string place_in(const Launch& launch) {
  return fmt::format("this is rank {}{} under {}", launch.rank,
                     launch.ranks ? fmt::format(" of {}", *launch.ranks) : "", launch.launcher);
}

}  // namespace

void note_if_launched(const std::optional<std::string>& output) {
  const std::optional<Launch> launch = doubtful_launch(output);
  if (!launch) return;
  const std::uint64_t first_to_know = launch->ranks ? 0 : 1;
  if (output) {
    note(fmt::format(
        "{}, and each rank solves on its own and writes a whole output; make sure that no other "
        "rank writes to {}",
        place_in(*launch), *output == "-" ? "the same standard output" : *output));
  } else if (launch->rank == first_to_know) {
    note(place_in(*launch) +
         ", and each rank solves on its own; only distributed-sync and distributed-async share the "
         "work, under Open MPI");
  }
}

void refuse_if_launched(const std::optional<std::string>& output) {
  if (const std::optional<Launch> launch = doubtful_launch(output)) {
    throw InputError(
        place_in(*launch) +
        ", but ranks can share a solve only under Open MPI's mpirun; if each rank is to solve on "
        "its own, end the name of its --output with its number");
  }
}

}  // namespace pulsegraph::cli
