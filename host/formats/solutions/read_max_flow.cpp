// Maximum-flow solution files: "s VALUE", then "f TAIL HEAD FLOW", "v VERTEX" or "u VERTEX" lines.
#include <utility>

#include "host/formats/solutions/flow_solution_reader.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph {
namespace formats {
namespace {

template <class File, class Solution>
class MaxFlowSolutionReader : FlowSolutionReader<File> {
  using Base = FlowSolutionReader<File>;
  using Sum = Base::Sum;
  using Base::amounts, Base::finish, Base::lines, Base::read_cut_vertex, Base::read_flow,
      Base::read_vertex;

 public:
  MaxFlowSolutionReader(const std::filesystem::path& path, const File& problem)
      : Base(path, problem, "capacities") {}

  Solution read() && {
    read_value();
    const bool unbounded = solution_.status == Status::unbounded;
    for (std::string_view tag; !(tag = next_tag(lines())).empty();) {
      const char letter = letter_of(tag);
      if (unbounded && letter == 'u') {
        read_path_vertex();
      } else if (!unbounded && letter == 'f') {
        read_flow(flow_);
      } else if (!unbounded && letter == 'v') {
        read_cut_vertex(source_side_of(solution_));
      } else {
        lines().fail_expecting(
            unbounded ? "a line that starts with u or c" : "a line that starts with f, v or c",
            tag);
      }
    }
    finish(flow_, source_side_of(solution_));
    solution_.flow = decltype(solution_.flow)(std::move(flow_));
    return std::move(solution_);
  }

 private:
  void read_value() {
    if (const std::string_view word = lines().word(); numbers::is_infinity(word)) {
      solution_.status = Status::unbounded;
    } else {
      solution_.value = this->template to_number<Sum>(word, amounts());
    }
    lines().end_line("s VALUE");
  }

  void read_path_vertex() {
    if (const std::optional<Vertex> v = read_vertex(/*may_be_omitted=*/false))
      solution_.unbounded_path.push_back(*v);
    lines().end_line("u VERTEX");
  }

  Solution solution_;
  std::vector<typename Base::ArcFlow> flow_;
};

}  // namespace

exact::Solution read_exact_max_flow(const std::filesystem::path& path, const ExactFile& problem) {
  return MaxFlowSolutionReader<ExactFile, exact::Solution>(path, problem).read();
}

}  // namespace formats

MaxFlowSolution read_solution(const std::filesystem::path& path, const MaxFlowFile& problem) {
  return formats::MaxFlowSolutionReader<MaxFlowFile, MaxFlowSolution>(path, problem).read();
}

}  // namespace pulsegraph
