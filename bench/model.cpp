#include "bench/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <limits>
#include <nlohmann/json.hpp>

#include "bench/peers/isolated.hpp"
#include "bench/temporary_file.hpp"

namespace pulsegraph::bench {
namespace {

constexpr const char* virtual_program = "pulsegraph-vgpu";
constexpr double no_limit = std::numeric_limits<double>::infinity();

std::vector<std::string> command_line(const char* program, const Job& job, const char* device) {
  if (std::vector<std::string> words = job.command; !words.empty()) {
    words.front() = peers::beside_this_program(words.front());
    words.emplace_back(device);
    return words;
  }
  return {peers::beside_this_program(program),
          job.problem,
          job.path,
          "--algorithm=" + job.algorithm,
          fmt::format("--device={}", device),
          fmt::format("--threads={}", job.threads),
          "--json"};
}

Answer read_answer(const peers::Process& process, const Job& job, const char* where) {
  if (!process.succeeded) {
    throw Error(fmt::format("on {}, {} found no optimum on the {}", job.name, job.problem, where));
  }
  const Json json = Json::parse(process.output);
  const Json& seconds = json.at("seconds");
  return {json.at("value").dump(), json.at("algorithm"), json.at("vertices"), json.at("arcs"),
          seconds.at("build").get<double>() + seconds.at("solve").get<double>()};
}

/// For a child process, before it becomes the virtual GPU.
void set_environment(const std::string& card, const TemporaryFile& report) {
  setenv("VGPU_CARD", card.c_str(), 1);
  setenv("VGPU_REPORT", report.path().c_str(), 1);
}

Json read_report(const TemporaryFile& report) { return Json::parse(std::ifstream(report.path())); }

ModelledRun modelled_run(const Answer& answer, const Json& report) {
  if (!report.contains("modelled_seconds"))
    throw Error(fmt::format("{} reported no modelled time; build it again", virtual_program));
  ModelledRun run{.answer = answer,
                  .interpreter_seconds = report.at("interpreter_seconds"),
                  .device_seconds = report.at("modelled_seconds"),
                  .synchronizations = report.at("synchronizations"),
                  .peak_device_bytes = report.at("peak_device_bytes")};
  run.host_seconds = answer.build_and_solve - run.interpreter_seconds;
  if (run.host_seconds < 0) {
    cli::note(
        fmt::format("the interpreter ran {:.2g} s longer than build + solve, so the host's "
                    "time is unknown and counts as 0",
                    -run.host_seconds));
    run.host_seconds = 0;
  }
  for (const auto& [name, seconds] : report.at("modelled_seconds_by_cause").items())
    run.causes.push_back({name, seconds});
  std::ranges::sort(run.causes, std::greater(), &ModelledCause::seconds);
  for (const auto& [name, kernel] : report.at("kernels").items())
    run.kernels.push_back({name, kernel.at("modelled_seconds"), kernel.at("launches")});
  return run;
}

}  // namespace

Answer solve_on_cpu(const Job& job) {
  const auto command = [&] { peers::become("", command_line("pulsegraph", job, "cpu")); };
  return read_answer(peers::run_isolated(command, no_limit), job, "CPU");
}

Json as_json(const std::optional<ModelledRun>& run) {
  if (!run) return nullptr;
  Json json{{"algorithm", run->answer.algorithm},
            {"modelled_build_and_solve_seconds", run->build_and_solve()},
            {"modelled_device_seconds", run->device_seconds},
            {"measured_host_seconds", run->host_seconds},
            {"interpreter_seconds", run->interpreter_seconds},
            {"synchronizations", run->synchronizations},
            {"peak_device_bytes", run->peak_device_bytes}};
  for (const auto& [name, seconds] : run->causes) json["modelled_seconds_by_cause"][name] = seconds;
  for (const auto& [name, seconds, launches] : run->kernels)
    json["kernels"][name] = {{"modelled_seconds", seconds}, {"launches", launches}};
  return json;
}

void Model::add_to(const cli::Parser& parser, const std::string& help) {
  parser.text({"--model", "CARD", help + ": rtx2060, t4, a100, h100 or rtx4090", card},
              [this](const std::string& given) {
                if (given.empty()) throw InputError("--model: expected the name of a card");
                card = given;
              });
  parser.seconds({"--time-limit", "SECONDS", "Give up modelling a run after this long",
                  fmt::to_string(time_limit)},
                 [this](double given) { time_limit = given; });
}

void Model::require_usable() const {
  const std::string program = peers::beside_this_program(virtual_program);
  if (!std::filesystem::exists(program)) {
    throw Error(fmt::format(
        "modelled times need {}, which is missing; `make` builds it if nvcc is on PATH", program));
  }
  const TemporaryFile report;
  const auto describe = [&] {
    set_environment(card, report);
    peers::become("", {program, "info"});
  };
  if (!peers::run_isolated(describe, no_limit).succeeded)
    throw InputError(fmt::format("--model: {} cannot model \"{}\"", virtual_program, card));
}

std::optional<ModelledRun> Model::solve(const Job& job, const std::string& value) const {
  const TemporaryFile report;
  const auto command = [&] {
    set_environment(card, report);
    peers::become("", command_line(virtual_program, job, "cuda"));
  };
  const peers::Process process = peers::run_isolated(command, time_limit);
  if (process.timed_out) return std::nullopt;
  const Answer answer = read_answer(process, job, "virtual GPU");
  if (answer.value != value) {
    throw VerificationError(fmt::format("on {}, {} found {} on the virtual GPU, and the CPU {}",
                                        job.name, answer.algorithm, answer.value, value));
  }
  return modelled_run(answer, read_report(report));
}

// The plan depends on the card, so the real command has to make it. If it asks for device memory,
// it has taken the GPU. Refusing that memory sends it back to the CPU, which spares the
// interpreter.
std::optional<bool> Model::is_taken_by_auto(const Job& job) const {
  const TemporaryFile report;
  const auto command = [&] {
    set_environment(card, report);
    setenv("VGPU_FAIL_ALLOCATION", "1", 1);
    peers::become("2>/dev/null", command_line(virtual_program, job, "auto"));
  };
  const peers::Process process = peers::run_isolated(command, time_limit);
  if (process.timed_out) return std::nullopt;
  if (!process.succeeded)
    throw Error(fmt::format("on {}, --device auto failed without device memory", job.name));
  return read_report(report).at("allocations") > 0;
}

}  // namespace pulsegraph::bench
