#include "host/ranks/launch.hpp"

#include <array>
#include <charconv>
#include <cstdlib>
#include <system_error>

namespace pulsegraph::distributed {
namespace {

/// The variables in which a launcher gives the rank and, if it does, the number of ranks.
struct Launcher {
  const char* name;
  const char* rank;
  const char* ranks = nullptr;
};

constexpr Launcher open_mpi{"Open MPI's mpirun", "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"};

constexpr const char* pmi = "a PMI launcher, such as MPICH's or Intel's mpiexec";

std::optional<std::uint64_t> number_in_variable(const char* name) {
  const char* const given = name == nullptr ? nullptr : std::getenv(name);
  if (given == nullptr) return std::nullopt;
  const std::string_view text = given;
  std::uint64_t number = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && stop == text.end() ? std::optional(number) : std::nullopt;
}

/// Without a count, rank 0 cannot tell that there are others.
std::optional<Launch> one_of_several(const Launcher& launcher) {
  const auto rank = number_in_variable(launcher.rank);
  const auto ranks = number_in_variable(launcher.ranks);
  if (!rank || (*rank == 0 && ranks.value_or(1) <= 1)) return std::nullopt;
  return Launch{launcher.name, *rank, ranks};
}

/// A batch script and an interactive shell are also task 0 of SLURM_NTASKS, but they run once.
Launcher srun() {
  constexpr std::uint64_t first_special_step = 0xFFFF'FFF0;
  const bool is_a_step =
      number_in_variable("SLURM_STEP_ID").value_or(first_special_step) < first_special_step;
  const bool has_a_count = number_in_variable("SLURM_STEP_NUM_TASKS").has_value();
  const bool is_a_shell = number_in_variable("SLURM_PTY_PORT").has_value();
  Launcher launcher{"Slurm's srun", "SLURM_PROCID"};
  if (!is_a_shell && (is_a_step || has_a_count))
    launcher.ranks = has_a_count ? "SLURM_STEP_NUM_TASKS" : "SLURM_NTASKS";
  return launcher;
}

}  // namespace

std::optional<Launch> find_parallel_launch() {
  // An MPI's own launcher comes before the schedulers, whose variables its ranks inherit.
  const std::array launchers{
      open_mpi,
      Launcher{"MVAPICH's launcher", "MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"},
      Launcher{"MVAPICH's launcher", "MVP_COMM_WORLD_RANK", "MVP_COMM_WORLD_SIZE"},
      Launcher{"mpirun_rsh", "MPIRUN_RANK", "MPIRUN_NPROCS"},
      Launcher{pmi, "PMI_RANK", "PMI_SIZE"},
      Launcher{pmi, "PMI_ID"},
      Launcher{"Platform MPI's mpirun", "MPI_RANKID", "MPI_NRANKS"},
      Launcher{"IBM's jsrun", "JSM_NAMESPACE_RANK", "JSM_NAMESPACE_SIZE"},
      Launcher{"IBM's poe", "MP_CHILD", "MP_PROCS"},
      Launcher{"Flux", "FLUX_TASK_RANK", "FLUX_JOB_SIZE"},
      srun(),
      Launcher{"Cray's mpiexec", "PALS_RANKID"},
      Launcher{"Cray's aprun", "ALPS_APP_PE"},
      Launcher{"a PMIx launcher", "PMIX_RANK"},
  };
  for (const Launcher& launcher : launchers) {
    if (const auto launch = one_of_several(launcher)) return launch;
  }
  return std::nullopt;
}

bool was_started_by_open_mpi() { return std::getenv(open_mpi.ranks) != nullptr; }

}  // namespace pulsegraph::distributed
