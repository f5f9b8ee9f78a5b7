// Dense matrices, as tables and as Matrix Market arrays.
#include "tests/host/formats/reader_test.hpp"

namespace pulsegraph::testing {
namespace {

class ReadMatrix : public ReaderTest {
 protected:
  const std::string array_ = "%%MatrixMarket matrix array ";
  const std::string jobs_ = ",Job1,Job2,Job3\nAnn,4,1,3\nBob,2,0,5\nCy,3,2,2\n";
};

TEST_F(ReadMatrix, EveryWayToLabelItGivesTheSameArcs) {
  for (const char* const text : {
           ",s,u,v,t\ns,0,4.5,0,0\nu,0,0,2,0\nv,0,0,0,inf\nt,0,0,0,0\n",
           "from/to;s;u;v;t\r\ns;;4,5;;\r\nu;;;2;\r\nv;;;;inf\r\nt;;;;",
           "Pipes,,,,,\n,,,,,\n,,s,u,v,t\n,s,-,4.5,-,-\n,u,-,-,2,-\n,v,-,-,-,∞\n,t,-,-,-,-\n",
           "\"s\" \"u\" \"v\" \"t\"\ns 0 4.5 NA NA\nu NA 0 2 NA\nv NA NA 0 Inf\nt NA NA NA 0\n",
           "s,0,4.5,0,0\nu,0,0,2,0\nv,0,0,0,inf\nt,0,0,0,0\n",
           ",0,1,2,3\ns,0,4.5,0,0\nu,0,0,2,0\nv,0,0,0,inf\nt,0,0,0,0\n",
           ",t,v,u,s\ns,0,0,4.5,0\nu,0,2,0,0\nv,inf,0,0,0\nt,0,0,0,0\n",
       }) {
    EXPECT_EQ(arcs_of(text), "s>u=4.5 u>v=2 v>t=inf ") << text;
  }
  EXPECT_EQ(arcs_of(",a,t\ns,4,1\na,,2\n"), "s>a=4 s>t=1 a>t=2 ") << "a pivot table";
  EXPECT_EQ(edges_of("a,b,c,d\n0,1,0,0\n0,0,1,0\n0,0,0,0\n0,0,0,0\n"), "a-b b-c ");
  EXPECT_EQ(edges_of("\"\",\"New.York\",\"X7\"\n\"New York\",FALSE,TRUE\n\"7\",FALSE,FALSE\n"),
            "New York-7 ");
}

TEST_F(ReadMatrix, WithoutLabelsItsVerticesAreNumberedFromOne) {
  for (const std::string& text : std::vector<std::string>{
           "0,5,0,0\n0,0,0,7\n0,0,0,0\n0,0,0,0",
           "4\n0.0e+00 5.0e+00 0 0\n0 0 0 7\n0 0 0 0\n0 0 0 0\n",
           "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",0,5,0,0\n\"2\",0,0,0,7\n\"3\",0,0,0,0\n\"4\",0,"
           "0,0,0\n",
           array_ + "real general\n%\n4 4\n0\n0\n0\n0\n5\n0\n0\n0\n0\n0\n0\n0\n0\n7\n0\n0\n",
       }) {
    EXPECT_EQ(arcs_of(text, {"1", "4"}), "1>2=5 2>4=7 ") << text;
    EXPECT_EQ(read_graph("in").graph.vertices, 4U) << text;
  }
  EXPECT_EQ(arcs_of(",5,\n,,7\n,,\n", {"1", "3", 0, FileFormat::matrix}), "1>2=5 2>3=7 ");
  EXPECT_EQ(edges_of("0,1,2,3\n0,0,0,1\n0,0,0,0\n0,0,0,0\n0,0,0,0\n"), "0-3 ") << "pandas' header";
}

TEST_F(ReadMatrix, AnArrayMayStoreOneTriangle) {
  EXPECT_EQ(arcs_of(array_ + "integer symmetric\n3 3\n0\n5\n0\n0\n7\n0\n", {"1", "3"}),
            "2>1=5 1>2=5 3>2=7 2>3=7 ");
  EXPECT_EQ(edges_of(array_ + "real skew-symmetric\n3 3\n0\n-1\n0\n"), "3-1 1-3 ");
}

TEST_F(ReadMatrix, OneThatIsLargerThanTheSampleIsRecognizedToo) {
  constexpr Vertex order = 300;
  std::string text;
  for (Vertex row = 0; row < order; ++row) {
    for (Vertex column = 0; column < order; ++column) text += column == row + 1 ? "1.0 " : "0.0 ";
    text += '\n';
  }
  const Graph graph = read_graph(write("in", text)).graph;
  EXPECT_EQ(graph.vertices, order);
  ASSERT_EQ(graph.edges.size(), order - 1);
  EXPECT_EQ(graph.edges.back(), Edge(order - 2, order - 1));
}

TEST_F(ReadMatrix, WhatCouldBeArcsAsWellIsRefused) {
  for (const auto& [command, text] : Cases{
           {"color", "0 1 1\n1 0 1\n1 1 0\n"},
           {"color", "1,0,1,1\n0,1,1,0\n1,1,0,0\n"},
           {"color", "1,2,3,4\n5,6,7,8\n9,1,2,3\n4,5,6,7\n"},
           {"color", "99,2,3\n2,99,4\n3,4,99\n"},
           {"maxflow --source 1 --sink 3", "0,5,2\n0,0,4\n0,0,0\n"},
           {"mincost", "4,1,3\n2,0,5\n3,2,2\n"},
           {"mincost", "1,2,3\n2,1,5\n2,2,2\n"},
           {"mincost", "Job1,Job2,Job3\n4,1,3\n2,0,-5\n3,2,2\n"},
           {"mincost", ",Job1,Job2,Job3\nAnn,4,x,3\nBob,2,0,5\nCy,3,2,2\n"},
           {"mincost", ",Job1,Job2,Job3\nAnn,4,1,3\nAnn,2,0,5\nCy,3,2,2\n"},
           {"mincost", ",Start,Middle,End\nAnn,4,1,3\nBob,2,0,5\n"},
           {"mincost", "Plant,Time,Price\nA,4,1\nB,2,0\n"},
           {"color", "0,1,1,1\n1,0,1,x\n1,1,0,1\n1,1,1,0\n"},
           {"color", "0,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0\nEOF\n"},
           {"color", "0 5 3 1\n5 0 2 2\n3 2 0 9\n"},
           {"mincost", "4 1 3\n2 0 5\n"},
           {"mincost", "Worker,Job1,Job2\nAnn,4,1\nBob,2,0\n"},
           {"mincost --format csv", "Worker,Job1,Job2\nAnn,4,-1\nBob,2,0\n"},
           {"mincost", "Worker,Job1,Job2\n1,4,1\n2,2,0\n"},
           {"mincost", ",u,v,w\nAnn,4,1,3\nBob,2,0,5\n"},
           {"mincost", ",0,1,2\n0,4,1,3\n1,2,0,5\n2,3,2,2\n"},
       }) {
    EXPECT_TRUE(holds(outcome(command, text), "in:1: is this a matrix, or is each row an arc?"))
        << text;
  }
  const std::string either = "0 1 1\n1 0 1\n1 2 0\n";
  EXPECT_EQ(edges_of(either, {FileFormat::matrix}), "1-2 1-3 2-1 2-3 3-1 3-2 ");
  EXPECT_EQ(edges_of(either, {FileFormat::csv}), "0-1 1-0 1-2 ");
  EXPECT_EQ(arcs_of("1,2,5\n2,3,4\n1,3,2\n", {"1", "3"}), "1>2=5 2>3=4 1>3=2 ");
  EXPECT_EQ(arcs_of("My pipes\ns 1 5\n1 2 3\n2 t 4\n"), "s>1=5 1>2=3 2>t=4 ");
  EXPECT_TRUE(holds(outcome("mincost --source s --sink t",
                            "s,1,0,5,2\n1,2,0,5,1\n2,3,0,5,1\n3,4,0,5,1\n4,t,0,1,1\n"),
                    "minimum cost  6,"));
  EXPECT_TRUE(holds(outcome("mincost", "1,2,-1\n2,3,1\n3,1,-2\n"), "unbounded"));
}

TEST_F(ReadMatrix, CostsBetweenTwoSidesAreAnAssignment) {
  EXPECT_TRUE(holds(outcome("mincost -o sol", jobs_), "minimum cost  5,"));
  EXPECT_EQ(output_of("pulsegraph verify in sol"), "verified: the minimum cost is 5\n");
  for (const std::string& text :
       std::vector<std::string>{"4,1,3\n2,0,5\n3,2,2\n", ",0,1,2\n0,4,1,3\n1,2,0,5\n2,3,2,2\n",
                                "Worker" + jobs_, "id,a,b,c\n1,4,1,3\n2,2,0,5\n3,3,2,2\n",
                                array_ + "integer general\n3 3\n4\n2\n3\n1\n0\n2\n3\n5\n2\n"}) {
    EXPECT_TRUE(holds(outcome("mincost --format bipartite-matrix", text), "minimum cost  5,"))
        << text;
  }
  EXPECT_TRUE(holds(outcome("mincost", ",x,y\na,inf,3\nb,5,\n"), "minimum cost  8,"));
  EXPECT_EQ(edges_of("1,0\n0,1\n1,0\n", {FileFormat::bipartite_matrix}),
            "row_1-column_1 row_2-column_2 row_3-column_1 ");
}

TEST_F(ReadMatrix, SuppliesMakeItATransportationProblem) {
  write("supplies", "node,supply\nMill,5\nA,-2\nB,-3\n");
  const std::string costs = ",A,B\nMill,0,4\n";
  EXPECT_TRUE(holds(outcome("mincost --supplies supplies", costs), "minimum cost  12,"));
  EXPECT_TRUE(
      holds(outcome("mincost", costs), "in: this matrix of costs does not say what to ship"));
}

TEST_F(ReadMatrix, ACostOfZeroIsAnArcOnlyWhereThatIsPlain) {
  write("supplies", "a,1\nc,-1\n");
  const std::string command = "mincost --supplies supplies";
  const std::string zeros = ",a,b,c\na,0,2,0\nb,0,0,3\nc,0,0,0\n";
  EXPECT_TRUE(
      holds(outcome(command, zeros), "in:2: is a 0 in this matrix an arc that costs nothing"));
  EXPECT_TRUE(holds(outcome(command + " --zero-cost none", zeros), "minimum cost  5,"));
  EXPECT_TRUE(holds(outcome(command + " --zero-cost arc", zeros), "minimum cost  0,"));
  EXPECT_TRUE(holds(outcome(command, ",a,b,c\na,0,0,inf\nb,,0,3\nc,,,0\n"), "minimum cost  3,"));
  EXPECT_TRUE(holds(outcome(command, ",a,b,c\na,0,2,9\nb,2,0,3\nc,9,3,0\n"), "minimum cost  5,"));
}

TEST_F(ReadMatrix, NamesTheLineAndTheCause) {
  for (const auto& [text, message] : Cases{
           {"0,1,1\n1,0\n1,1,0\n", "in:2: 2 cells, where the matrix's rows have 3"},
           {"0,1,1\n1,0,x\n1,1,0\n", "in:2: expected an entry such as 0 or 1, but found \"x\""},
           {"0,1,1\n1,0,1\n", "the matrix is 2 by 3, but a graph's is square"},
           {",a,b\na,0,1\na,1,0\n", "in:3: the matrix has a second row \"a\""},
           {",A,b\na,0,1\nb,1,0\n", "in:1: is \"A\" the \"a\" of line 2?"},
           {",x,y,Supply\na,1,2,30\nb,3,4,20\n",
            "in:1: the matrix's column \"Supply\" is no vertex"},
           {",x,y\na,1,2\nTotal,1,2\n", "in:3: the matrix's row \"Total\" is no vertex"},
           {",4,7\n4,,2\n7,2,\n", "in:1: cannot tell whether this row labels the matrix"},
           {array_ + "real general\n2 2\n0\n1\n1\n",
            "in:5: the file ends before row 2 of column 2"},
           {array_ + "real general\n1 1\n0\n1\n", "in:4: one entry more than line 2 promises"},
           {array_ + "real general\n2 2\n0 1\n1 0\n",
            "in:3: found \"1\" after the end of \"VALUE\""},
           {array_ + "real general\n9000000000 9000000000\n0\n",
            "in:3: the file ends before row 2"},
           {array_ + "complex general\n", "in:1: expected a real or integer array"},
       }) {
    EXPECT_TRUE(holds(outcome("color --format matrix", text), message));
  }
}

}  // namespace
}  // namespace pulsegraph::testing
