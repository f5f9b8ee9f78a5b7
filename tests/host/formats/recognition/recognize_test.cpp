// Files that must not pass for an edge list, and edge lists that only resemble them.
#include "tests/host/formats/reader_test.hpp"

namespace pulsegraph::testing {
namespace {

using Recognize = ReaderTest;
using namespace std::string_literals;

TEST_F(Recognize, ForeignFormatsAreRefusedByName) {
  for (const auto& [text, name] : Cases{
           {"*Vertices 3\n1 \"x\"\n2 \"y\"\n3 \"z\"\n*Edges\n1 2\n2 3\n", "Pajek"},
           {"% by hand\r\n*Network roads\r\n*vertices   3\r\n*arcs\r\n1 2 4\r\n2 3 5\r\n", "Pajek"},
           {"# hub\nred 4\nblue 7\n# red\nblue 2\n", "LGL"},
           {"# 0\n1 2.0\n2 3.0\n# 1\n2 4.0\n", "LGL"},
           {"# a\nb\nc\n", "LGL"},
           {"DL n=3\nformat = edgelist1\ndata:\n1 2\n2 3\n", "UCINET"},
           {"dl\nN=3\nDATA:\n0 1 1\n1 0 1\n1 1 0\n", "UCINET"},
           {"Creator \"x\"\ngraph\n[\n  node\n  [\n    id 1\n  ]\n]\n", "GML"},
           {"graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", "GML"},
           {"<?xml version='1.0'?>\n<graphml xmlns=\"x\">\n<node id=\"a\"/>\n", "GraphML"},
           {"<?xml version='1.0'?><gexf version=\"1.2\"></gexf>\n", "GEXF"},
           {"<?xml version='1.0'?>\n<Workbook>\n", "XML"},
           {"/* made */\ngraph {\n  graph [\n    name=g\n  ];\n  0 -- 1;\n}\n", "DOT"},
           {"digraph G\n{\n1 -> 2\n}\n", "DOT"},
           {"strict graph \"\" { a -- b }\n", "DOT"},
           {"@nodes\nlabel\n0\n1\n@arcs\n\t\tcapacity\n0\t1\t5\n", "LGF"},
           {"13\np edge 3 2\n\0\x80\x40"s, "binary DIMACS"},
           {"NAME: pit\nTYPE: UPIT\nNBLOCKS: 2\nOBJECTIVE_FUNCTION:\n0 -5\n1 9\nEOF\n", "MineLib"},
           {"0 0\n1 0\n2 2 0 1\n", "MineLib"},
           {"0 0 0 1 5.5 0.2\n1 0 1 1 5.5 0.3\n2 1 0 1 5.5 0\n", "MineLib"},
           {"NAME : t\nTYPE : TSP\nNODE_COORD_SECTION\n1 5 7\n2 3 4\n", "TSPLIB"},
           {"LEDA.GRAPH\nvoid\nvoid\n-2\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|\n", "LEDA"},
           {"1 first\n2 second\n#\n1 2\n", "TGF"},
           {"{\"nodes\": [{\"id\": 0}, {\"id\": 1}]}", "JSON"},
           {"#x.py\n# GMT Thu Jan  1 00:00:00 1970\n# \n0 1\n1 {}\n1 0\n", "adjacency list"},
           {"1 2 4\n2 1 3\n3 2 4\n4 1 3\n", "adjacency list"},
           {"1: 2 3\n2: 3\n", "adjacency list"},
           {"t # 0\nv 0 1\nv 1 1\ne 0 1 1\n", "DIMACS"},
           {"p,3,2\ne,1,2\ne,2,3\n", "DIMACS"},
           {"PK\3\4...", "xlsx or ods"},
           {"\xD0\xCF\x11\xE0...", "xls"},
           {"\x93NUMPY\1", "NumPy"},
       }) {
    const std::string path = write("in", text);
    EXPECT_TRUE(holds(graph_refusal(text), name));
    EXPECT_TRUE(holds(message_of<InputError>([&] { read_max_flow(path); }), name));
    EXPECT_TRUE(holds(message_of<InputError>([&] { read_min_cost(path); }), name));
  }
  write("in", "*Vertices 2\n*Edges\n1 2\n");
  for (const std::string command : {"mis in", "match in", "verify in sol"})
    expect_failure("pulsegraph " + command, 2, "in:1: this looks like a Pajek file");
}

TEST_F(Recognize, RowsThatLeaveSomethingUnexplainedAreRefused) {
  for (const auto& [text, message] : Cases{
           {"1 -> 2\n2 -> 3\n", "in:1: \"->\" looks like part of an unknown format"},
           {"(1, 2)\n(2, 3)\n", "in:1: \"2)\" looks like part"},
           {"'New York' 1\n'San Jose' 2\n", "in:1: \"'New\" looks like part"},
           {"a,b,c\nb,c,d\n", "in:1: found a third name, \"c\""},
           {"a\tpp\tb\nb\tpp\tc\n", "in:1: found a third name, \"b\""},
           {"x 1 2 3\ny 1\n", "in:1: the rows differ in length"},
           {"0,0,1\n1,0,2\n2,1,2\n3,2,3\n", "in:1: the first column seems only to number the rows"},
           {"0,5,6,9\n1,5,7,9\n2,6,7,9\n3,7,8,9\n4,8,5,9\n", "in:1: the first column seems only"},
           {"[nodes]\n1 ann\n2 bob\n[edges]\n1 2\n", "in:4: \"[edges]\" looks like a heading"},
           {"5 2\n1 2\n2 3\n", "in:1: is this line an edge, or the header"},
       }) {
    EXPECT_TRUE(holds(graph_refusal(text), message));
  }
  EXPECT_EQ(edges_of("a,b,c\nb,c,d\n", {.table{.from_column = "1", .to_column = "2"}}), "a-b b-c ");
  EXPECT_EQ(edges_of("5 2\n1 2\n2 3\n", {FileFormat::edge_list}), "5-2 1-2 2-3 ");
  EXPECT_EQ(edges_of("# people\nann 1\nbob 2\n", {FileFormat::csv}), "ann-1 bob-2 ");
}

TEST_F(Recognize, EdgeListsThatOnlyResembleSomethingElseAreRead) {
  for (const auto& [text, edges] : Cases{
           {"# train\n1 2\n# test\n3 4\n", "1-2 3-4 "},
           {"# 1\n1 2\n1 3\n# 2\n2 3\n", "1-2 1-3 2-3 "},
           {"graph theory {}\ntheory proof {}\n", "graph-theory theory-proof "},
           {"@ann @bob\n@bob @cy\n", "@ann-@bob @bob-@cy "},
           {"p 1 5\nq 2 3\n", "p-1 q-2 "},
           {"from to w\np 1 5\na 2 3\nb 1 4\n", "p-1 a-2 b-1 "},
           {"Edges\nx end\nend\nx y\n", "x-end x-y "},
           {"# source target weight\n0 1 1\n1 0 1\n1 2 0\n", "0-1 1-0 1-2 "},
           {"s t 1\n1 2 5\nt 2 1\n", "s-t 1-2 t-2 "},
           {"# edges\ns 1\nt 2\n1 2\n", "s-1 t-2 1-2 "},
           {"a,b,friend\nb,c,colleague\n", "a-b b-c "},
           {"1 2 3\n2 3 4\n3 4 5\n", "1-2 2-3 3-4 "},
           {"1 2 3\n2 3 1\n3 1 2\n", "1-2 2-3 3-1 "},
           {"0 1 5 7\n1 2 5 7\n2 3 5 7\n3 4 5 7\n4 5 5 7\n", "0-1 1-2 2-3 3-4 4-5 "},
           {",0,1\n0,1,2\n1,2,3\n", "1-2 2-3 "},
           {"from to\n1 2 5\n2 3 4\n", "1-2 2-3 "},
       }) {
    EXPECT_EQ(edges_of(text), edges) << text;
  }
}

TEST_F(Recognize, ADimacsGraphMayLackItsType) {
  for (const char* const text : {"p 3 2\ne 1 2\ne 2 3\n", "A path\np 3 2\nc edges\n1 2\n2 3\n",
                                 "p clq 3 2\ne 1 2\ne 2 3\n"}) {
    EXPECT_EQ(edges_of(text), "1-2 2-3 ") << text;
  }
  EXPECT_TRUE(holds(outcome("maxflow", "c\np 2 1\nn 1 s\nn 2 t\na 1 2 4\n"),
                    "in:2: this DIMACS header lacks the problem's type"));
}

}  // namespace
}  // namespace pulsegraph::testing
