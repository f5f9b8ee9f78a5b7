// MPI's default handler ends the job on any error, so no call's result needs checking.
#include "host/ranks/mpi.hpp"

#include <mpi.h>

#include <algorithm>
#include <cstdint>
#include <deque>
#include <utility>

namespace pulsegraph::distributed {
namespace {

class Mpi final : public MpiTransport {
 public:
  Mpi() {
    int granted = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &granted);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    sizes_out_.resize(ranks());
    sizes_in_.resize(ranks());
  }

  Index rank() const override { return static_cast<Index>(rank_); }
  Index ranks() const override { return static_cast<Index>(ranks_); }
  Index sites() const override { return 1; }

  void exchange(Mail& mail) override {
    keep_own(mail);
    std::ranges::transform(mail.out, sizes_out_.begin(), &Box::size);
    MPI_Alltoall(sizes_out_.data(), 1, MPI_UINT64_T, sizes_in_.data(), 1, MPI_UINT64_T,
                 MPI_COMM_WORLD);
    std::vector<MPI_Request> requests;
    for (Index other = 0; other < ranks(); ++other) {
      if (other == rank()) continue;
      mail.in[other].extend(sizes_in_[other]);
      start(MPI_Irecv, mail.in[other], mail.message_bytes, other, in_a_round, requests);
      start(MPI_Isend, mail.out[other], mail.message_bytes, other, in_a_round, requests);
    }
    wait_for(requests);
    for (Box& box : mail.out) box.clear();
  }

  void poll(Mail& mail) override {
    keep_own(mail);
    for (Index other = 0; other < ranks(); ++other) {
      if (mail.out[other].size() == 0) continue;
      Batch& batch = under_way_.emplace_back(Batch{std::exchange(mail.out[other], {}), {}});
      start(MPI_Isend, batch.box, mail.message_bytes, other, at_any_time, batch.requests);
    }
    while (receive_one(mail)) {
    }
    while (!under_way_.empty() && is_done(under_way_.front().requests)) under_way_.pop_front();
  }

  void leave() override {
    for (Batch& batch : under_way_) wait_for(batch.requests);
    MPI_Finalize();
  }

 private:
  /// The two tags.
  static constexpr int in_a_round = 0;
  static constexpr int at_any_time = 1;

  struct Batch {
    Box box;
    std::vector<MPI_Request> requests;
  };

  void keep_own(Mail& mail) {
    ++traffic.rounds;
    std::swap(mail.out[rank()], mail.in[rank()]);
  }

  /// MPI counts in 31 bits, so a large box goes in pieces of whole messages.
  template <class Call>
  static void start(Call call, const Box& box, std::size_t message_bytes, Index other, int tag,
                    std::vector<MPI_Request>& requests) {
    const std::size_t piece = (std::size_t{1} << 20U) / message_bytes * message_bytes;
    for (std::size_t at = 0; at < box.size(); at += piece) {
      call(box.data() + at, static_cast<int>(std::min(piece, box.size() - at)), MPI_BYTE,
           static_cast<int>(other), tag, MPI_COMM_WORLD, &requests.emplace_back());
    }
  }

  static bool receive_one(Mail& mail) {
    int has_arrived = 0;
    MPI_Message message = MPI_MESSAGE_NULL;
    MPI_Status status{};
    MPI_Improbe(MPI_ANY_SOURCE, at_any_time, MPI_COMM_WORLD, &has_arrived, &message, &status);
    if (has_arrived == 0) return false;
    int bytes = 0;
    MPI_Get_count(&status, MPI_BYTE, &bytes);
    Box& box = mail.in[static_cast<std::size_t>(status.MPI_SOURCE)];
    MPI_Mrecv(box.extend(static_cast<std::size_t>(bytes)), bytes, MPI_BYTE, &message,
              MPI_STATUS_IGNORE);
    return true;
  }

  static bool is_done(std::vector<MPI_Request>& requests) {
    int all = 0;
    MPI_Testall(static_cast<int>(requests.size()), requests.data(), &all, MPI_STATUSES_IGNORE);
    return all != 0;
  }

  static void wait_for(std::vector<MPI_Request>& requests) {
    MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
  }

  int rank_ = 0;
  int ranks_ = 1;
  std::vector<std::uint64_t> sizes_out_;
  std::vector<std::uint64_t> sizes_in_;
  std::deque<Batch> under_way_;
};

}  // namespace

MpiTransport* pulsegraph_join_mpi_job() {
  static Mpi job;
  return &job;
}

}  // namespace pulsegraph::distributed
