// The default number of threads against one thread, while other processes keep the cores busy.
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <memory>
#include <nlohmann/json.hpp>

#include "bench/bench.hpp"
#include "bench/peers/isolated.hpp"
#include "bench/peers/plain_file.hpp"
#include "pulsegraph/coloring.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::bench {
namespace busy {
namespace {

struct Request {
  std::vector<std::string> jobs;
  int processes = 2;
  int repeats = 15;
  Output output;
};

/// A process that spins as long as its owner lasts.
class Spinner {
 public:
  Spinner() {
    const pid_t parent = getpid();
    process_ = fork();
    if (process_ < 0) throw Error("cannot start a busy process");
    if (process_ > 0) return;
    std::signal(SIGINT, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(0);
    for (volatile bool spins = true; spins;) {
    }
  }
  Spinner(const Spinner&) = delete;
  Spinner& operator=(const Spinner&) = delete;
  ~Spinner() {
    kill(process_, SIGKILL);
    waitpid(process_, nullptr, 0);
  }

 private:
  pid_t process_ = -1;
};

using Solve = std::function<void(int threads)>;

Solve reading(const generators::Recipe& recipe) {
  const auto file = std::make_shared<peers::PlainFile>(peers::Input{recipe.family, recipe});
  return [file](int threads) { read_max_flow(file->path(), {.threads = threads}); };
}

template <MaxFlowAlgorithm algorithm>
Solve flow(const generators::Recipe& recipe) {
  return [network = generate(recipe)](int threads) {
    max_flow(network, {.algorithm = algorithm, .device = Device::cpu, .threads = threads});
  };
}

Solve coloring(const generators::Recipe& recipe) {
  return [graph = generate_graph(recipe)](int threads) {
    color(graph, {.device = Device::cpu, .threads = threads});
  };
}

struct Job {
  std::string name;
  Solve (*prepare)(const generators::Recipe&);
  generators::Recipe recipe;
};

std::vector<Job> jobs() {
  using enum MaxFlowAlgorithm;
  return {{"read", reading, {"picture", {{"side", 1000}}}},
          {"auto-picture", flow<automatic>, {"picture", {{"side", 1000}}}},
          {"auto-matching", flow<automatic>, {"matching", {{"side", 100'000}}}},
          {"frontier", flow<frontier>, {"pipe", {{"side", 47}}}},
          {"pulse", flow<pulse>, {"pipe", {{"side", 35}}}},
          {"color-grid", coloring, {"mesh", {{"side", 1500}, {"diagonals", 0}}}},
          {"color-shuffled", coloring, {"mesh", {{"side", 1000}, {"shuffle", 1}}}}};
}

/// The mean seconds on one thread and by default. A median would hide rare, long stalls. Each run
/// has a new process, whose threads have yet to learn that the machine is busy.
std::array<double, 2> measure(const Solve& solve, const Request& request) {
  constexpr double time_limit = 600;
  const std::vector<Spinner> spinners(static_cast<std::size_t>(request.processes));
  const auto seconds_on = [&](int threads) {
    const peers::Process process = peers::run_isolated([&] { solve(threads); }, time_limit);
    if (!process.succeeded) throw Error("a run has failed");
    return process.seconds;
  };
  std::array<double, 2> mean{};
  for (int repeat = 0; repeat < request.repeats; ++repeat) {
    mean[0] += seconds_on(1) / request.repeats;
    mean[1] += seconds_on(0) / request.repeats;
  }
  return mean;
}

cli::Exit run(const Request& request) {
  request.output.require_writable();
  request.output.show("job              one thread   default   default / one\n");
  Json results{{"processes", request.processes}, {"repeats", request.repeats}};
  for (const Job& job : jobs()) {
    if (!is_wanted(job.name, request.jobs)) continue;
    const auto [one, all] = measure(job.prepare(job.recipe), request);
    request.output.show(
        fmt::format("{:<16}{:>11.3f}{:>10.3f}{:>16.2f}\n", job.name, one, all, all / one));
    results["rows"].push_back({{"job", job.name},
                               {"input", command_for(job.recipe)},
                               {"one_thread_seconds", one},
                               {"default_seconds", all}});
  }
  request.output.save("busy", results);
  return cli::Exit::solved;
}

}  // namespace
}  // namespace busy

cli::Command add_busy(const cli::Parser& program) {
  const auto request = std::make_shared<busy::Request>();
  const cli::Parser parser =
      program.command("busy", "Time the default threads against one, beside busy processes");
  parser.number({"--processes", "N", "How many busy processes to start", "2"}, {0, most_threads},
                request->processes);
  parser.some_of({"--jobs", "NAMES", "Only these jobs"}, run::names_in(busy::jobs()),
                 request->jobs);
  parser.number({"--repeats", "N", "Take the mean of this many runs", "15"}, {1, 1000},
                request->repeats);
  request->output.add_to(parser);
  return {parser, [request] { return busy::run(*request); }};
}

}  // namespace pulsegraph::bench
