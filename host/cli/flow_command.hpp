// The start of a flow command: in this process, or on the ranks of an MPI job. There rank 0 speaks
// for all. Any rank that fails just exits with its message, and mpirun then ends the others.
//
// A `Request` has a `path`, `reading`, `options` and `flags`, and these members:
//
//   start()                   checks the options, and gives a Solving
//   read()                    the whole file
//   solve(solving, file)      in this process alone, to the end of the command
//   finish(solving, file, result)
#pragma once

#include <memory>
#include <string>
#include <utility>

#include "host/cli/launched.hpp"
#include "host/cli/solving.hpp"
#include "host/cli/summary.hpp"
#include "host/distributed/transport/collectives.hpp"
#include "host/formats/solutions/write_table.hpp"
#include "host/ranks/bottleneck.hpp"
#include "host/ranks/deal.hpp"
#include "host/ranks/job.hpp"
#include "host/ranks/launch.hpp"
#include "host/ranks/shares.hpp"
#include "host/ranks/solve.hpp"

namespace pulsegraph::cli {

template <class File>
void announce(Solving& solving, const File& file, std::size_t arcs) {
  solving.has_read(file.notes, {{"vertices", file.network.vertices}, {"arcs", arcs}},
                   file.notation.decimals + file.notation.cost_decimals);
}

template <class File>
std::size_t arcs_in(const File& file) {
  return file.exact ? file.exact->network.arcs.size() : file.network.arcs.size();
}

/// All ranks call these together, and rank 0 gets the right text.
inline std::string summarize_shares(distributed::Transport& job, const MaxFlowFile& share,
                                    const MaxFlowSolution& solution) {
  return summarize_cut(share, solution.value, sum_of_all(job, solution.source_side.size()));
}

inline std::string summarize_shares(distributed::Transport& job, const MinCostFile& share,
                                    const MinCostSolution& solution) {
  if (!has_bottleneck(solution)) return summarize(share, solution);
  return summarize_bottleneck(share.notation, find_bottleneck(job, share.network, solution.cut));
}

template <class Request>
class RankedSolve {
  using File = decltype(std::declval<Request>().read());

 public:
  explicit RankedSolve(Request& request) : request_(request) {}

  Exit run() && {
    if (leads_) solving_ = request_.start();
    read();
    if (distributed::any_of_all(job_, file_.exact != nullptr)) return finish_alone();
    auto result = solve();
    if (!result) return finish_alone();
    if (result->solution.status == Status::stopped)
      return request_.finish(*solving_, file_, *result);
    return is_shared_ ? finish_from_shares(*result) : finish_gathered(*result);
  }

 private:
  void read() {
    const SolveFlags& flags = request_.flags;
    auto share = flags.output && formats::separator_for(*flags.output, flags.format)
                     ? distributed::FileShare<File>{.obstacle = "the output is a table"}
                     : distributed::read_share(job_, request_.path, request_.reading);
    is_shared_ = share.obstacle.empty();
    file_ = is_shared_ || !leads_ ? std::move(share.file) : request_.read();
    if (!is_shared_ && leads_ && job_.ranks() > 1)
      note("rank 0 has read the whole file, because " + std::string(share.obstacle));
    const std::size_t arcs = distributed::sum_of_all(job_, arcs_in(file_));
    if (leads_) return announce(*solving_, file_, arcs);
    for (const std::string& text : file_.notes) note(text);
  }

  auto solve() {
    const auto options = leads_ ? solving_->watched(request_.options) : request_.options;
    if (is_shared_) return distributed::solve_on_ranks(job_, file_.network, options);
    auto share = distributed::deal_vertices(job_, file_.network);
    std::swap(share.arcs, file_.network.arcs);
    auto result = distributed::solve_on_ranks(job_, share, options);
    std::swap(share.arcs, file_.network.arcs);
    return result;
  }

  template <class Result>
  Exit finish_from_shares(Result& result) {
    const std::string headline = summarize_shares(job_, file_, result.solution);
    const auto write = [&] {
      distributed::write_shares(job_, request_.flags.output.value_or(""), file_, result.solution);
    };
    Exit exit = Exit::solved;
    if (leads_) {
      exit = solving_->finish(result, value_json(result.solution, file_.notation), Json::object(),
                              headline, write);
    } else if (request_.flags.output) {
      write();
    }
    job_.leave();
    return exit;
  }

  template <class Result>
  Exit finish_gathered(Result& result) {
    distributed::collect(job_, result.solution);
    job_.leave();
    return leads_ ? request_.finish(*solving_, file_, result) : Exit::solved;
  }

  Exit finish_alone() {
    job_.leave();
    if (!leads_) return Exit::solved;
    note("the problem seems unbounded, or has numbers at the limits, so rank 0 goes on alone");
    if (is_shared_) file_ = request_.read();
    return request_.solve(*solving_, file_);
  }

  Request& request_;
  distributed::MpiTransport& job_ = distributed::join_job();
  bool leads_ = job_.rank() == 0;
  std::unique_ptr<Solving> solving_;
  /// This rank's share. Or else rank 0 has the whole, and the others nothing.
  File file_;
  bool is_shared_ = false;
};

template <class Request>
bool is_for_ranks(const Request& request) {
  return distributed::is_distributed(request.options.algorithm) &&
         distributed::was_started_by_open_mpi();
}

/// On the ranks if they are meant, and otherwise in this process.
template <class Request>
Exit run_flow_command(Request& request) {
  if (is_for_ranks(request)) return RankedSolve(request).run();
  if (distributed::is_distributed(request.options.algorithm))
    refuse_if_launched(request.flags.output);
  note_if_launched(request.flags.output);
  const std::unique_ptr<Solving> solving = request.start();
  auto file = request.read();
  announce(*solving, file, arcs_in(file));
  return request.solve(*solving, file);
}

}  // namespace pulsegraph::cli
