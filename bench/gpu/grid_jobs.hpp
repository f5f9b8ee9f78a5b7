// The grids of `pulsegraph-bench gpu`. Their weights are those of bench/grids/jobs.py, in grey.
#pragma once

#include <cstddef>
#include <string>

#include "pulsegraph/grid_cut.hpp"

namespace pulsegraph::bench::gpu {

/// `job` is "seeds", "histograms", "noisy" or "volume". The first three stretch `photo`, a binary
/// PGM file, to this side, or take random blobs if that is empty. Throws InputError.
Grid grid_job(const std::string& job, std::size_t side, const std::string& photo);

}  // namespace pulsegraph::bench::gpu
