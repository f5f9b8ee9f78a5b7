#include "tests/host/formats/fuzz/readers.hpp"

#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>
#include <variant>

#include "host/certificates/exact_flows.hpp"
#include "host/dense/assignment.hpp"
#include "host/exact/solve.hpp"
#include "host/formats/solutions/assignment_solutions.hpp"
#include "host/formats/solutions/exact_solutions.hpp"
#include "pulsegraph/files.hpp"
#include "pulsegraph/graph_files.hpp"

namespace pulsegraph::testing {
namespace {

/// Larger problems are only read, since a few bytes can ask for millions of vertices.
constexpr Vertex most_solved_vertices = 1000;

struct Files {
  std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("pulsegraph-fuzz-" + std::to_string(getpid()));
  std::filesystem::path problem = folder / "problem";
  std::filesystem::path second = folder / "second";
  std::filesystem::path solution = folder / "solution";

  explicit Files(std::string_view bytes) {
    std::filesystem::create_directory(folder);
    const std::string_view first = bytes.substr(0, bytes.find('\f'));
    std::ofstream(problem) << first;
    std::ofstream(second) << bytes.substr(std::min(first.size() + 1, bytes.size()));
  }
  Files(const Files&) = delete;
  Files& operator=(const Files&) = delete;
  ~Files() {
    std::error_code ignored;
    std::filesystem::remove_all(folder, ignored);
  }
};

template <class Action>
bool unless_refused(Action action) {
  try {
    action();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

template <class Solution>
void require_same(const Solution& written, const Solution& read) {
  if (written != read) throw std::logic_error("the solution changed in its file");
}

template <class File, class Solve>
void solve_and_reread(const Files& files, const File& file, Solve solve) {
  unless_refused([&] { verify(file.network, read_solution(files.second, file), file.notation); });
  decltype(solve()) result;
  // A total or a flow may be beyond the limits.
  if (file.network.vertices > most_solved_vertices || !unless_refused([&] { result = solve(); }))
    return;
  write_solution(files.solution, file, result.solution, SolutionFormat::csv);
  write_solution(files.solution, file, result.solution);
  require_same(result.solution, read_solution(files.solution, file));
}

/// The same for numbers beyond 64 bits, whose solution must still be proved once it is read back.
template <class Solve, class Write, class Read, class Verify>
void solve_and_reread_exactly(const Files& files, const ExactFile& file, Solve solve, Write write,
                              Read read, Verify check) {
  unless_refused([&] { check(file.network, read(files.second, file), file.notation); });
  if (file.network.vertices > most_solved_vertices) return;
  const exact::Solution solution = solve(file.network).solution;
  write(files.solution, file, solution, SolutionFormat::csv);
  write(files.solution, file, solution, SolutionFormat::dimacs);
  if (!check(file.network, read(files.solution, file), file.notation).valid())
    throw std::logic_error("the exact solution changed in its file");
}

bool try_max_flow(const Files& files, const MaxFlowReadOptions& options) {
  MaxFlowFile file;
  if (!unless_refused([&] { file = read_max_flow(files.problem, options); })) return false;
  const MaxFlowOptions alone{.device = Device::cpu, .threads = 1};
  solve_and_reread(files, file, [&] { return max_flow(file.network, alone); });
  if (!file.exact) return true;
  solve_and_reread_exactly(
      files, *file.exact,
      [&](const exact::Network& network) { return exact::max_flow(network, alone); },
      formats::write_exact_max_flow, formats::read_exact_max_flow, certificates::verify_max_flow);
  return true;
}

bool try_min_cost(const Files& files, const MinCostReadOptions& options) {
  MinCostFile file;
  if (!unless_refused([&] { file = read_min_cost(files.problem, options); })) return false;
  const MinCostOptions alone{.device = Device::cpu, .threads = 1};
  unless_refused([&] { read_warm_start(files.second, file); });
  solve_and_reread(files, file, [&] { return min_cost_flow(file.network, alone); });
  if (!file.exact) return true;
  solve_and_reread_exactly(
      files, *file.exact,
      [&](const exact::Network& network) { return exact::min_cost_flow(network, alone); },
      formats::write_exact_min_cost, formats::read_exact_min_cost, certificates::verify_min_cost);
  return true;
}

bool try_graph(const Files& files, const GraphReadOptions& options) {
  GraphFile file;
  if (!unless_refused([&] { file = read_graph(files.problem, options); })) return false;
  if (file.graph.vertices > most_solved_vertices) return true;
  unless_refused([&] {
    std::visit([&](const auto& solution) { verify(file.graph, solution, file.notation); },
               read_solution(files.second, file));
  });
  const Coloring coloring = color(file.graph, {.device = Device::cpu, .threads = 1}).solution;
  write_solution(files.solution, file, coloring);
  if (file.graph.vertices > 0)
    require_same(coloring, std::get<Coloring>(read_solution(files.solution, file)));
  return true;
}

bool try_assignment(const Files& files, const formats::AssignmentReadOptions& options) {
  formats::AssignmentFile file;
  const auto read = [&] {
    formats::LineReader lines(files.problem);
    file = read_assignment(lines, options);
  };
  if (!unless_refused(read)) return false;
  const auto is_proved = [&](const std::filesystem::path& path) {
    const dense::ExactAssignment stated = formats::AssignmentSolutionReader(path).read(file);
    return dense::verify(file.costs, options.maximize, stated, file.naming()).valid();
  };
  unless_refused([&] { is_proved(files.second); });
  if (file.costs.rows + file.costs.columns > most_solved_vertices) return true;
  const MatrixOptions alone{.maximize = options.maximize, .device = Device::cpu, .threads = 1};
  const dense::ExactAssignment solution = dense::assign(file.costs, alone).solution;
  for (const SolutionFormat format : {SolutionFormat::csv, SolutionFormat::dimacs})
    write_assignment(files.solution, file, options.maximize, solution, format);
  if (!is_proved(files.solution)) throw std::logic_error("the assignment changed in its file");
  return true;
}

}  // namespace

bool try_readers(std::string_view bytes) {
  if (bytes.empty()) return false;
  const unsigned choice = static_cast<unsigned char>(bytes[0]);
  const Files files(bytes.substr(1));
  constexpr std::array formats{FileFormat::automatic, FileFormat::metis, FileFormat::edge_list,
                               FileFormat::csv};
  constexpr std::array more_formats{FileFormat::matrix, FileFormat::bipartite_matrix,
                                    FileFormat::tntp, FileFormat::automatic};
  const FileFormat format = ((choice & 128U) != 0 ? more_formats : formats)[choice >> 2U & 3U];
  TableOptions table;
  if ((choice & 16U) != 0) table = {.from_column = "2", .to_column = "b", .names = Names::loose};
  if (choice >= 192 && choice % 4 >= 2) table.zero_cost = ZeroCost::none;
  const auto terminal = [&](const char* name) {
    return (choice & 32U) != 0 ? std::optional<std::string>(name) : std::nullopt;
  };

  if (choice % 4 == 0 && (choice & 32U) != 0)
    return try_assignment(files, {(choice & 64U) != 0, format, table});
  if (choice % 4 == 0) return try_graph(files, {format, table});
  if (choice % 4 == 1)
    return try_max_flow(files, {terminal("1"), terminal("2"), 1, format, table, true});
  if (choice % 4 == 3) table.supplies = files.second;
  return try_min_cost(files, {terminal("1"), terminal("2"), 1, format, table, true});
}

}  // namespace pulsegraph::testing
