#include "host/ranks/job.hpp"

#include <dlfcn.h>

#include <filesystem>
#include <string>

#include "pulsegraph/errors.hpp"

namespace pulsegraph::distributed {

MpiTransport& join_job() {
  // The module is beside the program where that was built, and with the libraries once installed.
  const auto programs = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  for (const auto& folder : {programs, programs / PULSEGRAPH_LIBRARIES_FROM_PROGRAMS}) {
    const std::filesystem::path path = folder / "libpulsegraph-mpi.so";
    if (!exists(path)) continue;
    // Open MPI's own plugins need its symbols to be global.
    void* const module = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
    void* const join = module == nullptr ? nullptr : dlsym(module, "pulsegraph_join_mpi_job");
    if (join == nullptr) throw DeviceError(std::string("cannot use MPI: ") + dlerror());
    return *reinterpret_cast<decltype(&pulsegraph_join_mpi_job)>(join)();
  }
  throw DeviceError(
      "cannot use MPI: this pulsegraph was built without it; build from source with Open MPI "
      "installed, or leave out mpirun");
}

}  // namespace pulsegraph::distributed
