// Joins the MPI job that started this process.
#pragma once

#include "host/ranks/mpi.hpp"

namespace pulsegraph::distributed {

/// Throws DeviceError if MPI cannot be used.
MpiTransport& join_job();

}  // namespace pulsegraph::distributed
