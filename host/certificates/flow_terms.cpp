#include "host/certificates/flow_terms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "host/certificates/flow_checker.hpp"

namespace pulsegraph::certificates {
namespace {

using numbers::Column;
using numbers::Dyadic;

class TermsChecker : FlowChecker<floating::Given> {
 public:
  TermsChecker(const terms::Task& task, const terms::Answer& answer, const Notation& names)
      : FlowChecker{task.given, names},
        task_(task),
        answer_(answer),
        role_(network.vertices),
        sent_(network.vertices) {
    for (const Vertex v : task.sources) role_[v] = 1;
    for (const Vertex v : task.sinks) role_[v] = -1;
    for (Vertex v = 0; task.partial && v < network.vertices; ++v) role_[v] = supply(v).sign();
  }

  std::string check_maximum() {
    const std::string fault = answer_.flow.empty() ? "" : check_flow(answer_.value);
    return fault.empty() ? check_cut(answer_.value) : fault;
  }

  std::string check_cheapest() {
    std::string fault = check_flow(answer_.flow_value);
    if (fault.empty() && cost_ != answer_.value) {
      const int places = notation.decimals + notation.cost_decimals;
      return fmt::format("the flow costs {}, not the stated {}", to_string(cost_, places),
                         to_string(answer_.value, places));
    }
    if (fault.empty() && has_ends()) fault = check_cut(answer_.flow_value);
    if (fault.empty()) fault = check_prices_of_arcs();
    if (fault.empty()) fault = check_prices_of_ends(1);
    return fault.empty() ? check_prices_of_ends(-1) : fault;
  }

 private:
  bool has_ends() const { return task_.has_terminals() || task_.partial; }
  Dyadic supply(Vertex v) const { return network.supply.numerators[v]; }
  Dyadic lower(std::size_t a) const { return network.lower.numerators[a]; }
  bool is_forbidden(std::size_t a) const { return network.cost.numerators[a].is_infinite(); }
  Dyadic upper(std::size_t a) const { return is_forbidden(a) ? 0 : network.upper.numerators[a]; }
  Dyadic cost(std::size_t a) const { return is_forbidden(a) ? 0 : network.cost.numerators[a]; }

  /// The most that a source may send, or that a sink may keep.
  Dyadic limit_of(Vertex v) const { return task_.partial ? abs(supply(v)) : Dyadic::infinity(); }

  std::string check_flow(const Dyadic& stated) {
    if (std::string fault = check_flow_count(answer_.flow.size()); !fault.empty()) return fault;
    std::vector<Dyadic> entering(network.vertices);
    for (std::size_t a = 0; a < network.arcs.size(); ++a) {
      const Dyadic flow = answer_.flow[a];
      const Dyadic carried = task_.undirected ? abs(flow) : flow;
      if (carried < lower(a) || carried > upper(a)) {
        return fmt::format("{} carries {}, which is not between its bounds of {} and {}",
                           arc_name(a), amount(carried), amount(lower(a)), amount(upper(a)));
      }
      if (flow.is_zero()) continue;
      const auto [tail, head] = network.arcs[a];
      sent_[tail] += flow;
      sent_[head] -= flow;
      entering[flow.sign() > 0 ? head : tail] += abs(flow);
      cost_ += cost(a) * carried;
    }
    Dyadic shipped;
    for (Vertex v = 0; v < network.vertices; ++v) {
      if (std::string fault = check_vertex(v, entering[v]); !fault.empty()) return fault;
      if (role_[v] > 0) shipped += sent_[v];
    }
    if (!has_ends() || shipped == stated) return {};
    return fmt::format("the flow ships {}, not the stated {}", amount(shipped), amount(stated));
  }

  std::string check_vertex(Vertex v, const Dyadic& entering) const {
    const Column& limits = task_.vertex_capacity.numerators;
    if (const Dyadic passing = std::max(entering, entering + sent_[v]);
        !limits.empty() && passing > limits[v]) {
      return fmt::format("vertex {} passes {}, more than its capacity of {}", notation.label(v),
                         amount(passing), amount(limits[v]));
    }
    if (!answer_.left.empty() && answer_.left[v] != supply(v) - sent_[v])
      return fmt::format("vertex {} has not the stated amount left", notation.label(v));
    const Dyadic served = sent_[v] * role_[v];
    if (role_[v] == 0 ? sent_[v] == supply(v) : served >= 0 && served <= limit_of(v)) return {};
    if (role_[v] != 0 && !task_.partial) {
      return fmt::format("the {} {} has a net outflow of {}", role_[v] > 0 ? "source" : "sink",
                         notation.label(v), amount(sent_[v]));
    }
    return fmt::format("vertex {} has a net outflow of {}, but a supply of {}", notation.label(v),
                       amount(sent_[v]), amount(supply(v)));
  }

  /// Flow gets into a cut vertex from the source side, and leaves it on the other.
  std::string check_cut(const Dyadic& stated) const {
    if (std::string fault = check_vertices(answer_.cut); !fault.empty()) return fault;
    std::vector<bool> is_entered = members(answer_.cut);
    std::vector<bool> is_left = is_entered;
    Dyadic capacity;
    for (const Vertex v : answer_.cut_vertices) {
      is_entered[v] = true;
      is_left[v] = false;
      capacity += task_.vertex_capacity.numerators[v];
    }
    for (Vertex v = 0; v < network.vertices; ++v) {
      if (role_[v] == 0 || (role_[v] > 0 ? is_entered[v] : !is_left[v])) continue;
      if (!task_.partial) {
        return fmt::format("the cut's source side {} {}",
                           role_[v] > 0 ? "lacks the source" : "holds the sink", notation.label(v));
      }
      capacity += limit_of(v);
    }
    return check_capacity(capacity + capacity_between(is_left, is_entered), stated);
  }

  Dyadic capacity_between(const std::vector<bool>& is_left,
                          const std::vector<bool>& is_entered) const {
    Dyadic capacity;
    for (std::size_t a = 0; a < network.arcs.size(); ++a) {
      const auto [tail, head] = network.arcs[a];
      if (is_left[tail] && !is_entered[head]) capacity += upper(a);
      if (is_left[head] && !is_entered[tail]) capacity += task_.undirected ? upper(a) : -lower(a);
    }
    return capacity;
  }

  std::string check_prices_of_arcs() const {
    const std::vector<Dyadic>& price = answer_.price;
    if (price.size() != network.vertices) {
      return fmt::format("there are prices for {} vertices, but the network has {}", price.size(),
                         network.vertices);
    }
    for (std::size_t a = 0; a < network.arcs.size(); ++a) {
      const auto agrees = [&](const Dyadic& gain, const Dyadic& flow) {
        const Dyadic carried = task_.undirected ? std::max(flow, Dyadic()) : flow;
        return gain == cost(a) || carried == (gain > cost(a) ? upper(a) : lower(a));
      };
      const Dyadic gain = price[network.arcs[a].tail] - price[network.arcs[a].head];
      const Dyadic flow = answer_.flow[a];
      if (agrees(gain, flow) && (!task_.undirected || agrees(-gain, -flow))) continue;
      return fmt::format("{} carries {}, which the prices do not justify", arc_name(a),
                         amount(flow));
    }
    return {};
  }

  /// No source in use is dearer than one that could send more, and the same holds for the sinks.
  std::string check_prices_of_ends(int role) const {
    const auto dearness = [&](Vertex v) { return answer_.price[v] * role; };
    std::optional<Vertex> used;
    std::optional<Vertex> spare;
    for (Vertex v = 0; v < network.vertices; ++v) {
      if (role_[v] != role) continue;
      if (!sent_[v].is_zero() && (!used || dearness(v) > dearness(*used))) used = v;
      if (abs(sent_[v]) < limit_of(v) && (!spare || dearness(v) < dearness(*spare))) spare = v;
    }
    if (!used || !spare || dearness(*used) <= dearness(*spare)) return {};
    return fmt::format("by the prices, vertex {} should {} in the place of vertex {}",
                       notation.label(*spare), role > 0 ? "send" : "receive",
                       notation.label(*used));
  }

  const terms::Task& task_;
  const terms::Answer& answer_;
  /// It is 1 for a source, -1 for a sink, and otherwise 0.
  std::vector<int> role_;
  /// These two are found by check_flow().
  std::vector<Dyadic> sent_;
  Dyadic cost_;
};

}  // namespace

Verdict verify_max_flow_on_terms(const terms::Task& task, const terms::Answer& answer,
                                 const Notation& notation) {
  return {TermsChecker(task, answer, notation).check_maximum()};
}

Verdict verify_min_cost_on_terms(const terms::Task& task, const terms::Answer& answer,
                                 const Notation& notation) {
  return {TermsChecker(task, answer, notation).check_cheapest()};
}

}  // namespace pulsegraph::certificates
