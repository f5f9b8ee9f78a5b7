// Minimum-cost solution files. docs/solutions.md lists the lines that each status has.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "host/formats/solutions/flow_solution_reader.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph {
namespace formats {
namespace {

template <class File, class Solution>
class MinCostSolutionReader : FlowSolutionReader<File> {
  using Base = FlowSolutionReader<File>;
  using Sum = Base::Sum;
  using Base::amounts, Base::finish, Base::lines, Base::misfit, Base::problem,
      Base::read_cut_vertex, Base::read_ends, Base::read_flow, Base::read_vertex;

 public:
  MinCostSolutionReader(const std::filesystem::path& path, const File& file, Misfit rule)
      : Base(path, file, "bounds and supplies", rule) {}

  Solution read() && {
    read_status();
    for (std::string_view tag; !(tag = next_tag(lines())).empty();) {
      if (letter_of(tag) == 'o')
        lines().fail("this is a solution of assign, which only verify --problem assign reads");
      if (solution_.status == Status::optimal) read_optimal_line(tag);
      if (solution_.status == Status::infeasible) read_infeasible_line(tag);
      if (solution_.status == Status::unbounded) read_unbounded_line(tag);
    }
    finish(flow_, solution_.cut);
    // Which vertices are left out can differ between two versions of a problem.
    if (misfit() == Misfit::refuse || problem().omitted_vertices == 0) require_all_prices();
    if (solution_.status == Status::optimal && !has_sum_) infer_flow_value();
    solution_.flow = decltype(solution_.flow)(std::move(flow_));
    return std::move(solution_);
  }

 private:
  void read_status() {
    const Notation& notation = problem().notation;
    const std::string_view word = lines().word();
    if (spells(word, "infeasible")) {
      solution_.status = Status::infeasible;
    } else if (spells(word, "unbounded")) {
      solution_.status = Status::unbounded;
    } else if (!numbers::parse_decimal(word) && !numbers::is_mantissa(word)) {
      lines().fail_expecting("a total cost, \"infeasible\" or \"unbounded\"", word);
    } else {
      solution_.value = this->template to_number<Sum>(
          word, {notation.decimals + notation.cost_decimals, "costs and amounts together"});
    }
    lines().end_line("s VALUE");
  }

  void read_optimal_line(std::string_view tag) {
    const char letter = letter_of(tag);
    const bool needs_terminals = letter == 'm' || letter == 'v';
    if (needs_terminals && !problem().network.terminals && misfit() == Misfit::refuse) {
      lines().fail("this solution is a maximum flow; give the --source and --sink that it is for");
    }
    switch (letter) {
      case 'f': return read_flow(flow_);
      case 'd': return read_price();
      case 'v': return read_cut_vertex(solution_.cut);
      case 'm': return read_sums("m FLOW_VALUE", {&solution_.flow_value});
      default: lines().fail_expecting("a line that starts with f, d, m, v or c", tag);
    }
  }

  void read_infeasible_line(std::string_view tag) {
    switch (letter_of(tag)) {
      case 'v': return read_cut_vertex(solution_.cut);
      case 't':
        return read_sums("t SUPPLY DEMAND", {&solution_.total_supply, &solution_.total_demand});
      default: lines().fail_expecting("a line that starts with v, t or c", tag);
    }
  }

  void read_unbounded_line(std::string_view tag) {
    switch (letter_of(tag)) {
      case 'f': return read_flow(flow_);
      case 'u': return read_unbounded_arc();
      default: lines().fail_expecting("a line that starts with f, u or c", tag);
    }
  }

  void read_sums(std::string_view form, std::initializer_list<Sum*> sums) {
    if (std::exchange(has_sum_, true)) lines().fail(fmt::format("a second \"{}\" line", form));
    for (Sum* const sum : sums) *sum = this->template read_number<Sum>(amounts());
    lines().end_line(form);
  }

  void read_price() {
    const std::optional<Vertex> v = read_vertex();
    const auto price = this->template read_number<Sum>({problem().notation.cost_decimals, "costs"});
    lines().end_line("d VERTEX PRICE");
    if (!v) return;
    solution_.price.resize(problem().network.vertices);
    is_priced_.resize(problem().network.vertices);
    if (is_priced_[*v]) {
      lines().fail(fmt::format("a second price for vertex {}", problem().notation.label(*v)));
    }
    is_priced_[*v] = true;
    solution_.price[*v] = price;
  }

  void require_all_prices() {
    const auto missing = std::find(is_priced_.begin(), is_priced_.end(), false);
    // A vertex that is new since a warm start was saved may as well have the price 0.
    if (missing == is_priced_.end() || misfit() == Misfit::round) return;
    lines().fail(
        fmt::format("the file ends without a price for vertex {}",
                    problem().notation.label(static_cast<Vertex>(missing - is_priced_.begin()))));
  }

  void read_unbounded_arc() {
    const auto& arcs = problem().network.arcs;
    const auto [tail, head] = read_ends();
    const std::uint64_t number = lines().natural("the arc's number");
    lines().end_line("u TAIL HEAD ARC");
    if (number - 1 >= arcs.size() || arcs[number - 1].tail != tail || arcs[number - 1].head != head)
      lines().fail(fmt::format("the problem has no arc {} between these vertices", number));
    solution_.unbounded_arcs.push_back(number - 1);
  }

  // Other solvers write no "m" line.
  void infer_flow_value() {
    const auto& network = problem().network;
    if (!network.terminals) return;
    const Vertex sink = network.terminals->sink;
    for (std::size_t index = 0; index < flow_.size(); ++index) {
      if (network.arcs[index].head == sink) solution_.flow_value += flow_[index];
      if (network.arcs[index].tail == sink) solution_.flow_value -= flow_[index];
    }
  }

  Solution solution_;
  std::vector<typename Base::ArcFlow> flow_;
  std::vector<bool> is_priced_;
  /// Whether the status's "m" or "t" line has come.
  bool has_sum_ = false;
};

template <class File, class Solution>
std::optional<Solution> read_hint(const std::filesystem::path& path, const File& problem) {
  Solution hint = MinCostSolutionReader<File, Solution>(path, problem, Misfit::round).read();
  if (hint.status != Status::optimal || hint.flow.size() != problem.network.arcs.size() ||
      hint.price.size() != problem.network.vertices) {
    return std::nullopt;
  }
  return hint;
}

}  // namespace

exact::Solution read_exact_min_cost(const std::filesystem::path& path, const ExactFile& problem) {
  return MinCostSolutionReader<ExactFile, exact::Solution>(path, problem, Misfit::refuse).read();
}

std::optional<exact::WarmStart> read_exact_warm_start(const std::filesystem::path& path,
                                                      const ExactFile& problem) {
  std::optional<exact::Solution> hint = read_hint<ExactFile, exact::Solution>(path, problem);
  if (!hint) return std::nullopt;
  return exact::WarmStart{hint->flow, exact::Column(std::move(hint->price))};
}

}  // namespace formats

MinCostSolution read_solution(const std::filesystem::path& path, const MinCostFile& problem) {
  return formats::MinCostSolutionReader<MinCostFile, MinCostSolution>(path, problem,
                                                                      formats::Misfit::refuse)
      .read();
}

std::optional<MinCostSolution> read_warm_start(const std::filesystem::path& path,
                                               const MinCostFile& problem) {
  return formats::read_hint<MinCostFile, MinCostSolution>(path, problem);
}

}  // namespace pulsegraph
