// What a command does if a launcher has started it several times, and the copies share no work.
#pragma once

#include <optional>
#include <string>

namespace pulsegraph::cli {

/// Says that each rank does the whole work, unless `output` is named for this rank.
void note_if_launched(const std::optional<std::string>& output);

/// For a distributed algorithm outside Open MPI. Throws InputError in place of that note, because
/// the user expects the ranks to share the work.
void refuse_if_launched(const std::optional<std::string>& output);

}  // namespace pulsegraph::cli
