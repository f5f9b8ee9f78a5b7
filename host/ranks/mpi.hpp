// The transport between the ranks of an MPI job. It is a module that is loaded only under mpirun,
// so that the program starts as fast without it, and on machines that have no MPI.
#pragma once

#include "host/distributed/transport/transport.hpp"

namespace pulsegraph::distributed {

/// If a rank exits without leave(), mpirun ends the whole job.
class MpiTransport : public Transport {
 public:
  /// All ranks call this, as their last use of the transport.
  virtual void leave() = 0;
};

/// Joins the job, at most once. The transport lasts as long as the process.
extern "C" MpiTransport* pulsegraph_join_mpi_job();

}  // namespace pulsegraph::distributed
