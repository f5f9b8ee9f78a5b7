#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "pulsegraph/graph_files.hpp"
#include "tests/host/formats/reader_test.hpp"
#include "tests/support/graphs.hpp"

namespace pulsegraph::testing {
namespace {

class ReadGraph : public ScratchTest {
 protected:
  static GraphFile read(const std::string& text, FileFormat format = FileFormat::automatic) {
    return read_graph(write("in", text), {format});
  }

  /// Each vertex with its higher neighbours, by name.
  static std::string drawn(const GraphFile& file) {
    std::string text;
    const auto neighbours = neighbours_in(file.graph);
    for (Vertex v = 0; v < file.graph.vertices; ++v) {
      text += fmt::format("{}{}", v > 0 ? " " : "", file.notation.name(v));
      for (const Vertex w : neighbours[v])
        text += w > v ? fmt::format(">{}", file.notation.name(w)) : "";
    }
    return text;
  }
};

TEST_F(ReadGraph, TellsEachFormatFromItsContent) {
  for (const char* const text : {
           "c coloring\np edge 4 2\ne 1 2\ne 4 2\n",
           "P COL 4 2\r\nE 1 2\r\nE 2 1\r\nE 2 4\r\nE 4 2\r\n",
           "p edge 4 4\nn 3 7\ne 1 2 10\ne 2 4 -1.5\n",
           "p sp 4 3\na 1 2 5\na 2 1 5\na 4 2 9\n",
           "p tw 4 2\n1 2\n2 4\n",
           "% METIS\n4 2\n2\n1 4\n\n% between\n2\n",
           "4 2 1\n2 7\n1 7 4 9\n\n2 9\n\n\n",
           "4 2 011 2\n5 5 2 7\n5 5 1 7 4 9\n5 5\n5 5 2 9\n",
           "4 2 100\n1 2\n1 1 4\n1\n1 2\n",
           "4 2\n2\n4\n\n\n",
           "%%MatrixMarket matrix coordinate real symmetric\n%\n4 4 3\n2 1 .5\n3 3 1\n4 2 0\n",
           "\uFEFF%%matrixmarket MATRIX coordinate pattern general\n\n4 4 2\n1 2\n2 4\n",
           "% first\n%MatrixMarket matrix coordinate real general\n4 4 2\n1 2 7\n2 4 7\n",
           "4 2\n1 2 1\n2 4 -1\n",
           "# edges\n1\t2\n4\t2\n3\t3\n",
           "% weights\n1 2 7\n2 4 1\n3 3 1\n",
           "1 2 {}\n2 4 {'weight': 3}\n3 3 0.5 # a loop\n",
       }) {
    EXPECT_EQ(drawn(read(text)), "1>2 2>4 3 4") << text;
  }
}

TEST_F(ReadGraph, TakesAnyIntegersAsNames) {
  EXPECT_EQ(drawn(read("0 18446744073709551615\n7 0\n")),
            "0>7>18446744073709551615 7 18446744073709551615");
  EXPECT_EQ(drawn(read("-9223372036854775808 9223372036854775807\n-1 +5\n")),
            "-9223372036854775808>9223372036854775807 -1>5 5 9223372036854775807");
  EXPECT_EQ(drawn(read("1.000000000000000000e+00 2.0\n")), "1>2 2");
  EXPECT_EQ(drawn(read("5 9\n7\n", FileFormat::edge_list)), "5>9 7 9");
}

TEST_F(ReadGraph, FindsEveryNameWhetherTheyAreDenseOrSparse) {
  for (const std::uint64_t gap : {1UL, 3UL, 50UL, 1UL << 40U}) {
    const Graph graph = band(500, 2);
    std::string text;
    for (const auto [v, w] : graph.edges) text += fmt::format("{} {}\n", gap * v * v, gap * w * w);
    EXPECT_TRUE(read(text).graph == graph) << gap;
  }
}

TEST_F(ReadGraph, SettlesWhatCouldBeMetisOrAnEdgeList) {
  const std::string triangle = "3 3\n2 3\n1 3\n1 2\n";
  EXPECT_TRUE(holds(read(triangle).notes.at(0), "read as METIS"));
  EXPECT_TRUE(holds(read("3 3\n1 2\n2 3\n3 1\n", FileFormat::edge_list).notes.at(0),
                    "in:1: read as an edge; if it is a header"));
  EXPECT_TRUE(holds(read("1 2 3\n2 3\n", FileFormat::edge_list).notes.at(0), "in:2: lines differ"));
  EXPECT_EQ(read(triangle, FileFormat::edge_list).notes.back(), "in: dropped 1 self-loop");
  EXPECT_EQ(drawn(read("5 0\n")), "0>5 5");
  EXPECT_EQ(drawn(read("2 1\n1 2\n")), "1>2 2");
  EXPECT_EQ(drawn(read("2 0\n\n\n")), "1 2");
  EXPECT_EQ(drawn(read("3 1\n2\n1\n")), "1>2 2 3") << "the last blank line was trimmed";
}

TEST_F(ReadGraph, NamesTheFileTheLineAndTheCause) {
  for (const auto& [text, message] : Cases{
           {"", "in:1: the file holds no graph"},
           {"% only\n", "in:1: the file holds no graph"},
           {"e 1 2\n", "in:1: expected \"p edge VERTICES EDGES\" first"},
           {"p max 2 0\n", "in:1: the type \"max\" is that of a flow problem"},
           {"p edge 3 5\ne 1 2\n", "in:2: the file ends after 1 edges, but line 1 promises 5"},
           {"p edge 3 1\ne 1 4\n", "in:2: there is no vertex 4: line 1 numbers them from 1 to 3"},
           {"p edge 3 1\ne 0 1\n", "in:2: there is no vertex 0"},
           {"p edge 3 1\ne 1\n", "in:2: expected a second vertex number, but the line ends"},
           {"p edge 3 0\nq 1\n", "in:2: expected a line that starts with e, a, n or c"},
           {"p edge 2000000000 1\ne 1 2\n", "in:1: 2000000000 vertices are too many for 1 edges"},
           {"p edge 3 9000000000\n", "in:1: 3 vertices and 9000000000 edges are too many"},
           {"%%MatrixMarket matrix dense real general\n",
            "in:1: expected a coordinate or array matrix"},
           {"%%MatrixMarket matrix coordinate real general\n2 3 0\n", "in:2: the matrix is 2 by 3"},
           {"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n",
            "in:3: the file ends after 1 entries"},
           {"4 3\n2\n1 3\n", "as METIS: in:3: the file ends after 2 of the 4 vertices"},
           {"3 5\n2\n1 3\n2\n",
            "as METIS: in:4: the vertices list 4 neighbours, but line 1 promises 5"},
           {"3 2\n2\n1 3\n\n2\n", "as METIS: in:5: more lines than the 3 vertices"},
           {"2 1 1\n2\n", "as METIS: in:2: a weight is missing"},
           {"1 2\n3 4\n5\n", "as an edge list: in:3: expected a second vertex"},
           {"p cnf 3 1\n1 2 0\n", "in:1: expected one of the DIMACS problem types edge, "},
           {"% bip unweighted\n1 1\n", "in:1: this KONECT file numbers each side"},
           {"9 2\n1 2 1\n", "in:1: this line is shorter than the rest"},
           {"1 2\n2 3\n3 4 5\n", "as an edge list: in:3: 3 numbers, where earlier lines have 2"},
           {"1 2\nbob 3\n", "in:2: expected a vertex, as an integer of 64 bits, but found \"bob\""},
           {"1 4.000\n", "but found \"4.000\""},
           {"p edge 4.000 0\n", "but found \"4.000\""},
           {"#N/A 2\n1 2\n", "but found \"#N/A\""},
           {"1 2\n#REF! 2\n", "but found \"#REF!\""},
           {"1 2.5\n", "but found \"2.5\""},
           {"1 18446744073709551616\n", "but found \"18446744073709551616\""},
           {"-1 18446744073709551615\n", "fit no one 64-bit type"},
       }) {
    EXPECT_TRUE(holds(message_of<InputError>([&, &text = text] { read(text); }), message));
  }
}

TEST_F(ReadGraph, TakesAHubsLineOfSeveralMebibytes) {
  constexpr int leaves = 400'000;
  std::string text = fmt::format("{} {}\n", leaves + 1, leaves);
  for (int leaf = 2; leaf <= leaves + 1; ++leaf) text += fmt::format("{} ", leaf);
  for (int leaf = 0; leaf < leaves; ++leaf) text += "\r\n1";
  const Graph graph = read(text).graph;
  EXPECT_TRUE(graph.edges.size() == leaves && graph.edges.back() == Edge(0, leaves));
}

TEST_F(ReadGraph, ReadsWhatWasWritten) {
  const Graph graph = planar_graph(3, 500);
  write_graph("in.gz", graph, "two\nlines");
  EXPECT_TRUE(read_graph("in.gz").graph == graph);
}

TEST_F(ReadGraph, SolutionsAreInTheUsersNamesAndComeBack) {
  const GraphFile file = read("-4 10\n10 70\n");
  const auto expect = [&](const auto& solution, const std::string& text) {
    write_solution("out", file, solution);
    EXPECT_EQ(contents("out"), text);
    EXPECT_TRUE(read_solution("out", file) == GraphSolution(solution));
  };
  expect(Coloring{.value = 2, .color = {1, 0, 1}}, "s 2\nl -4 2\nl 10 1\nl 70 2\n");
  expect(IndependentSet{.value = 2, .vertices = {0, 2}}, "s 2\nv -4\nv 70\n");
  expect(Matching{.value = 1, .edges = {{0, 1}}}, "s 1\ne -4 10\n");
  expect(Matching{}, "s 0\n");
  EXPECT_THROW(write_solution("out", file, Coloring{}), InputError);
  EXPECT_THROW(write_solution("out", file, Matching{.status = Status::stopped}), InputError);

  for (const auto& [text, message] :
       Cases{{"s 1\nv 5\n", "out:2: the graph has no vertex 5"},
             {"s 1\nl 10 0\n", "out:2: colors run from 1"},
             {"s 1\nl 10 1\nl 10 1\n", "out:3: a second color for vertex 10"},
             {"s 1\nv 10\ne 10 70\n", "out:3: expected another \"v VERTEX\""},
             {"s 1\nf 10 70 1\n", "out:2: expected a line that starts with l, v, e"}}) {
    write("out", text);
    EXPECT_TRUE(holds(message_of<InputError>([&] { read_solution("out", file); }), message));
  }
}

}  // namespace
}  // namespace pulsegraph::testing
