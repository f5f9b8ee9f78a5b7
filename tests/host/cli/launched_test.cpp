// The command under launchers whose job it cannot join. Their variables stand in for them.
#include <string>

#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

class Launched : public ScratchTest {
 protected:
  void SetUp() override {
    ScratchTest::SetUp();
    write("in", "p max 2 1\nn 1 s\nn 2 t\na 1 2 3\n");
  }

  /// Of a command that must succeed.
  static std::string notes_of(const std::string& variables, const std::string& arguments) {
    const Ran ran = shell(variables + " pulsegraph " + arguments);
    EXPECT_EQ(ran.exit_code, 0) << variables << '\n' << ran.err;
    return ran.err;
  }
};

TEST_F(Launched, RefusesADistributedSolveAndNotesAnyOther) {
  for (const std::string variables :
       {"PMI_RANK=0 PMI_SIZE=3", "PMI_RANK=2 PMI_SIZE=3", "PMI_ID=1", "PMIX_RANK=1",
        "MV2_COMM_WORLD_RANK=0 MV2_COMM_WORLD_SIZE=2", "FLUX_TASK_RANK=0 FLUX_JOB_SIZE=2",
        "PALS_RANKID=1", "ALPS_APP_PE=1", "SLURM_PROCID=1 SLURM_NTASKS=2",
        "SLURM_PROCID=0 SLURM_STEP_ID=0 SLURM_NTASKS=2", "SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=2"}) {
    expect_failure(variables + " pulsegraph maxflow in -o sol --algorithm distributed-sync", 2,
                   "only under Open MPI's mpirun");
    EXPECT_EQ(listing(), "in ");
    EXPECT_TRUE(holds(notes_of(variables, "maxflow in -o sol"), "no other rank writes to sol"));
    EXPECT_EQ(output_of("cat sol && rm sol"), "s 3\nf 1 2 3\nv 1\n");
  }
}

TEST_F(Launched, EveryCommandThatWritesSaysSo) {
  write("min", "p min 2 1\na 1 2 0 1 1\n");
  write("col", "p edge 2 1\ne 1 2\n");
  for (const std::string command : {"maxflow in", "mincost min", "color col", "mis col",
                                    "match col", "trace in", "generate mesh --side 2"}) {
    EXPECT_TRUE(
        holds(notes_of("OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=3", command + " -o out"),
              "this is rank 1 of 3 under Open MPI's mpirun"));
  }
}

TEST_F(Launched, OneRankSpeaksIfNothingIsWritten) {
  EXPECT_TRUE(holds(notes_of("PMI_RANK=0 PMI_SIZE=3", "maxflow in"), "solves on its own"));
  EXPECT_EQ(notes_of("PMI_RANK=1 PMI_SIZE=3", "maxflow in"), "");
  EXPECT_TRUE(holds(notes_of("PMIX_RANK=1", "maxflow in"), "solves on its own"));
}

TEST_F(Launched, AScriptOrAShellInAnAllocationRunsOnce) {
  for (const std::string variables :
       {"SLURM_JOB_ID=7 SLURM_NTASKS=4", "SLURM_PROCID=0 SLURM_NTASKS=4",
        "SLURM_PROCID=0 SLURM_NTASKS=4 SLURM_STEP_ID=4294967290",
        "SLURM_PROCID=0 SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=4000",
        "SLURM_PROCID=0 SLURM_NTASKS=4 SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=1",
        "PMI_RANK=0 PMI_SIZE=1", "PMI_RANK= PMI_SIZE=many"}) {
    EXPECT_EQ(notes_of(variables, "maxflow in -o sol --algorithm distributed-sync"), "");
  }
}

TEST_F(Launched, AnOutputThatIsNamedForTheRankNeedsNoWord) {
  const std::string task = "SLURM_PROCID=12 SLURM_STEP_NUM_TASKS=20";
  EXPECT_EQ(notes_of(task, "maxflow in -o day3-012.sol"), "");
  EXPECT_EQ(notes_of(task, "maxflow in -o 12 --algorithm distributed-async"), "");
  for (const std::string name : {"day12-3.sol", "112.sol", "-"})
    EXPECT_TRUE(holds(notes_of(task, "maxflow in -o " + name), "rank 12 of 20 under Slurm's srun"));
}

}  // namespace
}  // namespace pulsegraph::testing
