// The lines of a solution reach rank 0 in order and in batches, so it never holds the whole.
#include <memory>

#include "host/distributed/transport/collectives.hpp"
#include "host/formats/solutions/flow_solution_writer.hpp"
#include "host/ranks/shares.hpp"

namespace pulsegraph::distributed {
namespace {

class ShareWriter {
 public:
  ShareWriter(Transport& transport, const std::filesystem::path& path, const Notation& notation)
      : transport_(transport),
        notation_(notation),
        out_(transport.rank() == 0 ? std::make_unique<formats::LineWriter>(path) : nullptr) {}

  template <class... Rest>
  void line(char tag, const Rest&... rest) {
    if (out_) out_->line(tag, notation_, {}, rest...);
  }

  template <class Arcs>
  void flows(const Arcs& arcs, const std::vector<Amount>& flow) {
    struct Line {
      Vertex tail;
      Vertex head;
      Amount flow;
    };
    stream_to_first(
        transport_, flow.size(),
        [&](sim::Index a) {
          return Line{arcs[a].tail, arcs[a].head, flow[a]};
        },
        [&](const Line& arc) { formats::write_flow(*out_, notation_, arc, arc.flow); });
  }

  void prices(const std::vector<Total>& price) {
    Vertex next = 0;
    stream_to_first(
        transport_, price.size(), [&](sim::Index v) { return price[v]; },
        [&](Total vertex_price) {
          out_->line('d', notation_, {next++}, to_string(vertex_price, notation_.cost_decimals));
        });
  }

  void cut(const std::vector<Vertex>& vertices) {
    stream_to_first(
        transport_, vertices.size(), [&](sim::Index at) { return vertices[at]; },
        [&](Vertex v) { out_->line('v', notation_, {v}); });
  }

  void commit() {
    if (out_) out_->commit();
  }

 private:
  Transport& transport_;
  const Notation& notation_;
  std::unique_ptr<formats::LineWriter> out_;
};

}  // namespace

void write_shares(Transport& transport, const std::filesystem::path& path, const MaxFlowFile& share,
                  const MaxFlowSolution& solution) {
  ShareWriter out(transport, path, share.notation);
  out.line('s', to_string(solution.value, share.notation.decimals));
  out.flows(share.network.arcs, solution.flow);
  out.cut(solution.source_side);
  out.commit();
}

void write_shares(Transport& transport, const std::filesystem::path& path, const MinCostFile& share,
                  const MinCostSolution& solution) {
  const int decimals = share.notation.decimals;
  ShareWriter out(transport, path, share.notation);
  out.line('s', solution.status == Status::optimal
                    ? to_string(solution.value, decimals + share.notation.cost_decimals)
                    : "infeasible");
  out.flows(share.network.arcs, solution.flow);
  out.prices(solution.price);
  out.cut(solution.cut);
  if (solution.total_supply != solution.total_demand) {
    out.line('t', to_string(solution.total_supply, decimals),
             to_string(solution.total_demand, decimals));
  }
  out.commit();
}

}  // namespace pulsegraph::distributed
