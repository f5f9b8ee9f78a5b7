// TNTP road networks.
#include "tests/host/formats/reader_test.hpp"

namespace pulsegraph::testing {
namespace {

class ReadTntp : public ReaderTest {
 protected:
  static std::string metadata(int nodes, int links, int first_thru_node = 1) {
    return fmt::format(
        "<NUMBER OF ZONES> 3\t\t\n<NUMBER OF NODES>\t{}\n<FIRST THRU NODE> {}\n<NUMBER OF LINKS> "
        "{}\n"
        "<ORIGINAL HEADER>~ \tTail\tHead\t;\n<END OF METADATA>\n\n",
        nodes, first_thru_node, links);
  }

  /// The quick and wide road from 1 to 3 leads through the zone 2, and the other through the
  /// node 4.
  static std::string two_roads(int first_thru_node) {
    return metadata(4, 4, first_thru_node) +
           "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\t;\n"
           "\t1\t2\t900.5\t7\t1\t;\n\t2\t3\t900.5\t7\t1\t;\n\t1\t4\t100\t3\t5\t;"
           "\n\t4\t3\t200\t3\t5.5\t;\n";
  }
};

TEST_F(ReadTntp, EveryWayToWriteItGivesTheSameArcs) {
  for (const char* const links : {
           "~\tinit_node\tterm_node\tcapacity\tlength\t;\n\t1\t2\t1.5\t3\t;\n\t2\t3\t400\t5\t;\n",
           "~ \tTail\tHead\tCapacity (veh/h)\n1\t2\t1.500\t3\t9;\r\n~ x\n2\t3\t4e+002\t\t9;\r\n",
           "~ Init node  Term node  Capacity  Length ;\n  1  2   1.5  3 ;\n  2  3   400  5 ;\n",
           "~ from to length capacity\n1 2 3 1.5\n2 3 5 400\n",
           "1 2 1.5 3 1 0.15 4 0 0 1 ;\n2 3 400 5 1 0.15 4 0 0 1 ;\n",
       }) {
    EXPECT_EQ(arcs_of(metadata(5, 2) + links, {"1", "3"}), "1>2=1.5 2>3=400 ") << links;
    EXPECT_EQ(read_graph("in").graph.vertices, 5U) << links;
  }
  EXPECT_EQ(edges_of(metadata(2, 1) + "75674 2146237932 900 ;\n"), "75674-2146237932 ");
}

TEST_F(ReadTntp, TheCostIsTheFreeFlowTimeUnlessAnotherIsChosen) {
  const std::string command = "mincost --supplies " + write("supplies", "1,10\n3,-10\n");
  EXPECT_TRUE(
      holds(outcome(command, two_roads(1)), "took the column \"free_flow_time\" as the cost"));
  EXPECT_TRUE(holds(outcome(command, two_roads(1)), "minimum cost  20,"));
  for (const char* const length : {" --cost-column length", " --cost-column 4"})
    EXPECT_TRUE(holds(outcome(command + length, two_roads(1)), "minimum cost  60,"));
}

TEST_F(ReadTntp, NoFlowPassesThroughAZone) {
  const std::string ends = " --source 1 --sink 3";
  EXPECT_TRUE(holds(outcome("maxflow" + ends, two_roads(1)), "maximum flow  1000.5,"));
  EXPECT_TRUE(holds(outcome("maxflow -o sol" + ends, two_roads(4)), "maximum flow  100,"));
  EXPECT_EQ(output_of("pulsegraph verify in sol" + ends), "verified: the maximum flow is 100\n");
  EXPECT_TRUE(holds(outcome("mincost" + ends, two_roads(4)), "minimum cost  1050,"));

  // The zone 2 takes or sends its own amount, and nothing more.
  for (const auto& [supplies, result] : Cases{{"1,10\n2,-4\n3,-6\n", "minimum cost  67,"},
                                              {"1,6\n2,4\n3,-10\n", "minimum cost  67,"},
                                              {"1,101\n3,-101\n", "infeasible"}}) {
    const std::string said =
        outcome("mincost --supplies " + write("supplies", supplies), two_roads(4));
    EXPECT_TRUE(holds(said, result));
    EXPECT_TRUE(holds(said, "no flow may pass through the zones below <FIRST THRU NODE>"));
  }
}

TEST_F(ReadTntp, ZonesStayClosedWhenNumbersAreBeyond64Bits) {
  const std::string roads =
      metadata(4, 4, 4) + "1 2 1e30 1 1;\n2 3 1e30 1 1;\n1 4 1e-30 1 1e30;\n4 3 inf 1 0;\n";
  const std::string tiny = "0." + std::string(29, '0') + '1';
  EXPECT_TRUE(holds(outcome("maxflow --source 1 --sink 3", roads), "maximum flow  " + tiny + ','));
  write("supplies", "node,supply,demand\n1,3e-30,2e-30\n3,,1e-30\n");
  EXPECT_TRUE(holds(outcome("mincost --supplies supplies", roads), "minimum cost  1,"));
}

TEST_F(ReadTntp, NamesTheLineAndTheCause) {
  for (const auto& [text, message] : Cases{
           {metadata(3, 2) + "1 2 5 ;\n",
            "in:8: the file ends after 1 links, but <NUMBER OF LINKS> is 2"},
           {metadata(3, 1) + "1 2 5 ;\n2 3 5 ;\n", "in:9: one link more than the 1"},
           {metadata(2, 2) + "1 2 5 ;\n2 3 5 ;\n", "in:9: one node more than the 2"},
           {metadata(3, 2) + "1 2 5 7 ;\n2 3 7 ;\n", "in:9: 3 cells, where the first link has 4"},
           {metadata(3, 1) + "1 b 5 ;\n", "in:8: expected a node's number, but found \"b\""},
           {metadata(1'000'000'000, 1) + "1 2 5 ;\n", "1000000000 nodes are too many for 1 links"},
           {metadata(3, 1), "the TNTP file ends before its first link"},
           {"<NUMBER OF NODES> many\n", "in:1: expected a whole number after the TNTP tag"},
           {"<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n2 : 5.0;\n",
            "and not that of the trips"},
       }) {
    EXPECT_TRUE(holds(graph_refusal(text), message));
  }
}

}  // namespace
}  // namespace pulsegraph::testing
