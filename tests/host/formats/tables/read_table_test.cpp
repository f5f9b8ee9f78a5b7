// Tables and matrices, and every format as people save it.
#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "tests/host/formats/reader_test.hpp"

namespace pulsegraph::testing {
namespace {

using namespace std::string_literals;

class ReadTable : public ReaderTest {
 protected:
  static std::string arcs_of(const std::string& text, const TableOptions& table = {}) {
    return ReaderTest::arcs_of(text, {.table = table});
  }

  static std::string refusal(const std::string& text, const TableOptions& table = {}) {
    return message_of<InputError>([&] { arcs_of(text, table); });
  }

  static MinCostFile costs_of(const std::string& arcs, const std::string& supplies,
                              TableOptions table = {}) {
    table.supplies = write("supplies", supplies);
    return read_min_cost(write("in", arcs), {.table = table});
  }
};

std::string widened(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(is_big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(is_big_endian ? unit : unit >> 8U);
  }
  return bytes;
}

TEST_F(ReadTable, EveryWayToSaveItGivesTheSameArcs) {
  for (
      const std::string& text : {
          "from,to,capacity\ns,Köln,1234.5\nKöln,t,7\n"s,
          "s,Köln,1234.5\nKöln,t,7"s,
          "s Köln   1234.5\n# a remark\nKöln\tt 7\n"s,
          "\xEF\xBB\xBF\"From\",\"To\",\"Capacity\"\r\n\"s\",\"Köln\",\"1,234.50\"\r\n\"Köln\",\"t\",\"7\"\r\n"s,
          "SOURCE;TARGET;WEIGHT\rs;K\xF6ln;1.234,5 \x80\rK\xF6ln;t;7\r"s,
          "sep=|\nu|v|cap\ns|Köln|1 234,5 €\nKöln|t|7,0\n"s,
          "Flows from A to B,,\nExported,2025-01-31\n,,\n\nfrom, to, capacity,\ns, Köln\u00A0, 1234.5,\n,,\nKöln,t,7,\n"s,
          "\tnote\tMax capacity (t/h)\ttoNode\tFrom city\n0\t\"a\nb\"\t1.2345e3\tKöln\ts\n1\t\t7\tt\tKöln\n"s,
          "# source,target,weight\ns,Köln,1234.5\nKöln,t,7\n"s,
          "from,to,capacity l/min\ns,Köln,1234.5\nKöln,t,7\n"s,
          "0,1,2\ns,Köln,1234.5\nKöln,t,7\n"s,
          ",0,1,2\n0,s,Köln,1234.5\n1,Köln,t,7\n"s,
          "from,to,\"capacity\n(t/h)\"\ns,Köln,1234.5\nKöln,t,7\n"s,
          "Von,Nach,Kapazität\ns,Köln,1234.5\nKöln,t,7\n"s,
          "from,to,capacity\ns,Köln,1234.5\nfrom,to,capacity\nKöln,t,7\n"s,
          widened(u"\uFEFFfrom\tto\tcapacity\r\ns\tKöln\t1234.5\r\nKöln\tt\t7\r\n", false),
          widened(u"from,to,capacity\ns,Köln,1234.5\nKöln,t,7\n", true),
      }) {
    EXPECT_EQ(arcs_of(text), "s>Köln=1234.5 Köln>t=7 ") << text;
  }
  EXPECT_EQ(arcs_of(widened(u"\uFEFFs,東京😀,1\n東京😀,t,inf\n", false)), "s>東京😀=1 東京😀>t=inf ");
}

TEST_F(ReadTable, TheOtherFormatsMayHaveTitlesAndSeparatorsToo) {
  EXPECT_EQ(arcs_of("My network\n\nP;MAX;2;1\nn;1;s;\nn;2;t;\n;;;\na;1;2;4\n"), "1>2=4 ");
  EXPECT_EQ(arcs_of("\"p max 2 1\"\n\"n 1 s\"\n\"n 2 t\"\n\"a 1 2 4\"\n"), "1>2=4 ");
  for (const char* const text :
       {"A path\np,edge,3,2\ne,1,2,\ne,2,3,\n", "A path of mine\n\n1 2\n2 3\n",
        "source target\n1 2\n2 3\n", "1,2\n2,3\n", "weight to from\n9 2 1\n9 3 2\n",
        "id\tfrom_id\tto_id\n7\t1\t2\n8\t2\t3\n",
        "Title\n%%MatrixMarket matrix coordinate pattern general\n3,3,2\n1,2,\n2,3,\n"}) {
    EXPECT_EQ(edges_of(text), "1-2 2-3 ") << text;
  }
  EXPECT_EQ(edges_of("A path\n3 2\n2\n1 3\n2\n"), "1-2 2-3 ");
  EXPECT_EQ(edges_of("3,2\n2,\n1,3\n2,\n", {FileFormat::metis}), "1-2 2-3 ");
  EXPECT_EQ(edges_of("a b {'x': 1, 'y': 2}\nb c {'x': 1, 'y': 3}\n"), "a-b b-c ");
  EXPECT_EQ(edges_of("chicago,denver\ndenver,c\n"), "chicago-denver denver-c ");
}

TEST_F(ReadTable, WhatIsInDoubtIsRefusedWithTheWayOut) {
  const std::string header = "from,to,capacity\n";
  for (const auto& [text, message] : std::initializer_list<std::pair<std::string, std::string>>{
           {header + "s,t,\"1,234\"\n",
            "in:2: \"1,234\" may be 1234 or 1.234; give --decimal-mark"},
           {"from;to;capacity\ns;t;1.234\n", "in:2: \"1.234\" may be 1.234 or 1234"},
           {header + "s,t,1.5\ns,t,\"2,5\"\n",
            "in:3: \"2,5\" does not fit the table's decimal mark"},
           {header + "s,t,1,5\n", "in:2: 4 cells, where line 1 has 3"},
           {header + "s,Oslo,1\nOSLO,t,1\n",
            "in:3: is \"OSLO\" the \"Oslo\" of line 2? Give --names"},
           {header + "s,7,1\n7.0,t,1\n", "in:3: is \"7.0\" the \"7\" of line 2?"},
           {header + "s,t,\n",
            "in:2: expected a capacity such as 7, 0.25 or inf, but the cell in column \"capacity\" "
            "is empty"},
           {header + "s,t,5%\n", "in:2: expected a capacity"},
           {header + "s,t,1\ns,,1\n", "in:3: expected a vertex's name, but found an empty cell"},
           {header + "s,t,1\nTotal,,1\n", "in:3: this looks like a row of totals"},
           {header + "# 1,t,3\ns,# 1,5\n", "in:2: is this a row or a comment?"},
           {header + "s,John’s–Bay,1\nJohn's-Bay,t,1\n", "in:3: is \"John's-Bay\" the"},
           {"s\tt\t1.000\ns\tt\t250\n", "in:1: \"1.000\" may be"},
           {header + "s,#N/A,1\n", "in:2: expected a vertex's name"},
           {header + "s,t,1\n#s,t,1\n", "in:3: is \"#s,t,1\" a row or a comment?"},
           {header + "s,\"t,1\ns,t,1\n", "in:2: a quote opens on this line"},
           {header + "a,b,1\n", "in: name the source with --source"},
           {header, "in:1: the table has a header, but no rows"},
           {"from,to,cost\ns,t,1\n", "in:1: found no \"capacity\" column"},
           {"from,to,x,y\ns,t,1,2\n", "in:1: found no \"capacity\" column among \"x\", \"y\""},
           {"from,source,to,capacity\ns,s,t,1\n", "in:1: the columns \"from\" and \"source\" both"},
           {"s,a,l0\na,t,10\n", "in:1: cannot tell whether this row is a header"},
           {"PK\3\4...", "in:1: this is a workbook"},
           {"hello\n", "in:1: found neither"},
       }) {
    EXPECT_TRUE(holds(refusal(text), message));
  }
  EXPECT_TRUE(holds(refusal(header + "s,t,1\n", {.capacity_column = "size"}), "\"size\": none of"));
  EXPECT_TRUE(
      holds(message_of<InputError>([] { edges_of("person,friend\nann,bob\n"); }), "--header"));
  EXPECT_TRUE(holds(message_of<InputError>([] { edges_of("x y z\ny z w\n"); }), "a third name"));
}

TEST_F(ReadTable, WhatMayNotBeMeantGetsANote) {
  for (const auto& [text, note] : std::initializer_list<std::pair<std::string, std::string>>{
           {"s,t,1\n# s,t,2\n", "in:2: passed over this row"},
           {"0,1,2\n1,s,5\ns,t,9\n", "in:1: read this row as data"},
           {"s,t,1\nGrand Total,All,1\n", "in:2: read \"Grand Total\" as a vertex"},
           {"Source,Target,Type,Weight\ns,t,Undirected,1\n",
            "in:2: read each row as one direction"},
       }) {
    EXPECT_TRUE(
        holds(fmt::to_string(fmt::join(read_max_flow(write("in", text)).notes, "\n")), note));
  }
  EXPECT_TRUE(holds(read_graph(write("in", "a,b,x\nb,c,y\n")).notes.at(0), "ignored the column 3"));
}

TEST_F(ReadTable, OptionsSettleTheDoubts) {
  EXPECT_EQ(arcs_of("s;t;1.234\n", {.decimal_mark = ','}), "s>t=1234 ");
  EXPECT_EQ(arcs_of("s,Oslo,1\nOSLO,t,1\n", {.names = Names::loose}), "s>Oslo=1 Oslo>t=1 ");
  EXPECT_EQ(arcs_of("s,Huế,1\nHUE\u0302\u0301,t,1\n", {.names = Names::loose}), "s>Huế=1 Huế>t=1 ");
  EXPECT_EQ(arcs_of("s,Երևան,1\nերևան,t,1\n", {.names = Names::loose}), "s>Երևան=1 Երևան>t=1 ");
  EXPECT_EQ(arcs_of("s,ΟΔΟΣ,1\nοδος,t,1\n", {.names = Names::loose}), "s>ΟΔΟΣ=1 ΟΔΟΣ>t=1 ");
  EXPECT_EQ(arcs_of("s,İzmir,1\nI\u0307ZMIR,t,1\n", {.names = Names::loose}),
            "s>İzmir=1 İzmir>t=1 ");
  EXPECT_EQ(arcs_of("s,가\u11A7,1\n가,t,1\n"), "s>가\u11A7=1 가>t=1 ");
  EXPECT_EQ(arcs_of("s,m²,1\nm2,t,1\n"), "s>m²=1 m2>t=1 ");
  EXPECT_EQ(arcs_of("s,Liège,1\nＬIE\u0300GE,t,1\n", {.names = Names::loose}),
            "s>Liège=1 Liège>t=1 ");
  EXPECT_EQ(arcs_of("s,Oslo,1\nOSLO,t,1\n", {.names = Names::exact}), "s>Oslo=1 OSLO>t=1 ");
  EXPECT_EQ(arcs_of("x,2024,2025,y\nt,1,2,s\n",
                    {.from_column = "Y", .to_column = "1", .capacity_column = "2025"}),
            "s>t=2 ");
  EXPECT_EQ(edges_of("person,friend\nann,bob\n", {.table{.header = Header::yes}}), "ann-bob ");
  EXPECT_EQ(arcs_of("s,a,5\na,t,3\n", {.capacity_column = "3"}), "s>a=5 a>t=3 ");
  EXPECT_EQ(edges_of("u,v\nx,y\n", {.table{.header = Header::no}}), "u-v x-y ");
}

TEST_F(ReadTable, HeadersMayBeInCamelCase) {
  for (const std::string header :
       {"EndNode,Owner,StartNode,Capacity", "ToNodeID,Owner,FromNodeID,MaxCap",
        "IDTo,Owner,IDFrom,EdgeWeight", "endStation,StartTime,startStation,linkCapacity",
        "Node2ID,Owner,Node1ID,UpperBound"}) {
    EXPECT_EQ(arcs_of(header + "\nt,x,s,4\n"), "s>t=4 ") << header;
  }
}

TEST_F(ReadTable, AnUnnamedIndexHoldsTheVerticesOnlyIfNoOtherColumnDoes) {
  for (const char* const text : {",,capacity\ns,t,4\n", "Unnamed: 0,a,b,c\n0,s,t,4\n",
                                 "\"a\" \"b\" \"c\"\n\"1\" \"s\" \"t\" 4\n",
                                 "  source target  weight\n0      s      t       4\n"}) {
    EXPECT_EQ(arcs_of(text), "s>t=4 ") << text;
  }
  EXPECT_TRUE(holds(refusal(",to,capacity\n0,t,4\n"), "found no \"from\" column"));
  for (const char* const supplies :
       {",demand\n0,-2\n1,2\n", ",supply,demand\n1,,2\n0,2,\n", ",town,supply\n0,1,-2\n1,0,2\n",
        "Unnamed: 0,NetSupply\n0,2\n1,-2\n", "\"\",\"supply\"\n\"0\",2\n\"1\",-2\n"}) {
    EXPECT_EQ(costs_of(",source,target,cost\n0,0,1,3\n", supplies).network.supply,
              (std::vector<Amount>{2, -2}))
        << supplies;
  }
}

TEST_F(ReadTable, BlanksInsideQuotesArePartOfAName) {
  const std::string text = "from,to,capacity\ns,\"a \" ,\" 1 \"\n\"a\",t,1\n";
  EXPECT_TRUE(holds(refusal(text), "in:3: is \"a\" the \"a \" of line 2? Give --names"));
  EXPECT_EQ(arcs_of(text, {.names = Names::exact}), "s>a =1 a>t=1 ");
  EXPECT_EQ(arcs_of(text, {.names = Names::loose}), "s>a =1 a >t=1 ");
  EXPECT_TRUE(
      holds(outcome("maxflow --names exact -o - --output-format csv", text), "\ns,\"a \",1,"));
  EXPECT_EQ(edges_of("\"Doe, J\" \"Roe, K\"\n\"Roe, K\" \"Poe, E\"\n"),
            "Doe, J-Roe, K Roe, K-Poe, E ");
}

TEST_F(ReadTable, SuppliesComeFromASecondTable) {
  const std::string arcs =
      "from,to,min capacity,max capacity,unit cost\na,b,,2.5,3\nb,c,1,inf,-1\n";
  const CostNetwork wanted{3, {20, 0, -20}, {{0, 1, 0, 25, 3}, {1, 2, 10, infinite, -1}}};
  for (const char* const supplies :
       {"node,supply\na,2\nc,-2\n", "c;-2\nA;2\nelsewhere;0\n", "Demand\tCity\n-2\ta\n2\tc\n",
        "id,supply,demand\na,3,1\nc,,2\n"}) {
    EXPECT_EQ(costs_of(arcs, supplies).network, wanted) << supplies;
  }
  const auto refused = [](const std::string& arc_table, const std::string& supplies) {
    return message_of<InputError>([&] { costs_of(arc_table, supplies); });
  };
  EXPECT_TRUE(holds(refused(arcs, "a,2\nz,-2\n"), "supplies:2: \"z\" has a supply, but no arc"));
  EXPECT_TRUE(holds(refused(arcs, "a,2\na,2\n"), "supplies:2: a second row for \"a\""));
  EXPECT_TRUE(holds(refused("a,b,1,2\n", "a,0\n"), "found no \"cost\" column"));
  EXPECT_TRUE(holds(costs_of(arcs, "node,supply\n").notes.back(), "supplies: no row has a supply"));
  const std::string trucks = "from,to,cost,trucks\na,b,1,\na,b,1,2\n";
  EXPECT_TRUE(holds(refused(trucks, "a,0\n"), "is the column \"trucks\" the capacity?"));
  EXPECT_EQ(costs_of(trucks, "a,0\n", {.capacity_column = "none"}).network.arcs[0].upper, infinite);
}

TEST_F(ReadTable, AMatrixHoldsCapacitiesOrCosts) {
  const std::string banner = "%%MatrixMarket matrix coordinate ";
  const auto read = [](const std::string& text) {
    return read_max_flow(write("in", text), {"1", "2"}).network.arcs;
  };
  EXPECT_EQ(read(banner + "real symmetric\n2 2 2\n2 1 0.5\n2 2 1\n"),
            (std::vector<Arc>{{1, 0, 5}, {0, 1, 5}, {1, 1, 10}}));
  EXPECT_EQ(read(banner + "pattern general\n2 2 1\n1 2\n"), (std::vector<Arc>{{0, 1, 1}}));
  EXPECT_EQ(costs_of(banner + "integer general\n2 2 1\n1 2 -4\n", "1 3\n2 -3\n").network,
            (CostNetwork{2, {3, -3}, {{0, 1, 0, infinite, -4}}}));
  EXPECT_TRUE(holds(refusal(banner + "real general\n2 2 1\n1 2 -4\n"),
                    "in:3: the capacity \"-4\" is negative"));
  EXPECT_TRUE(
      holds(refusal(banner + "complex general\n"), "in:1: expected a real, integer or pattern"));
  EXPECT_TRUE(holds(refusal(banner + "real general\n2 2 2\n1 2 4\n"), "ends after 1 entries"));
  EXPECT_TRUE(
      holds(refusal("%%MatrixMarket\u00A0 matrix\u00A0 coordinate\n2 2 1\n1 2 4\n"),
            "in:1: expected \"%%MatrixMarket matrix coordinate\", but found \"matrix\\xC2"));
}

TEST_F(ReadTable, NamesStayTextInResultsAndComeBack) {
  const std::vector<std::pair<std::string, std::string>> cells{{"=1+1", "'=1+1"},
                                                               {"@x", "'@x"},
                                                               {"-5", "'-5"},
                                                               {"007", "'007"},
                                                               {"1E5", "'1E5"},
                                                               {"MARCH1", "'MARCH1"},
                                                               {"3/4", "'3/4"},
                                                               {"True", "'True"},
                                                               {"123456789012", "'123456789012"},
                                                               {"'=2", "''=2"},
                                                               {"17", "17"},
                                                               {"A1", "A1"},
                                                               {"'s-Gravenhage", "'s-Gravenhage"},
                                                               {"a, \"b\"", "\"a, \"\"b\"\"\""},
                                                               {"#1", "'#1"}};
  GraphFile file{{static_cast<Vertex>(cells.size() + 1)}};
  file.notation.labels = {"hub"};
  std::string wanted = "from,to\n";
  Matching star;
  for (const auto& [name, cell] : cells) {
    star.edges.push_back({static_cast<Vertex>(file.notation.labels.size()), 0});
    file.notation.labels.push_back(name);
    wanted += cell + ",hub\n";
  }
  write_solution("out.csv", file, star);
  EXPECT_EQ(contents("out.csv"), wanted);
  EXPECT_TRUE(
      std::ranges::is_permutation(read_graph("out.csv").notation.labels, file.notation.labels));
  write_solution("out.sol", file, star);
  EXPECT_EQ(std::get<Matching>(read_solution("out.sol", file)), star);
}

TEST_F(ReadTable, GzipThatExpandsWithoutEndIsRefused) {
  expect_failure("yes c | gzip -1 | pulsegraph maxflow -", 2, "expands more than 100 times");
  write("a", "p max 2 1\nn 1 s\n");
  write("b", "n 2 t\na 1 2 4\n");
  EXPECT_EQ(output_of("gzip -c a b | pulsegraph maxflow - -o - --cut-only"), "s 4\nv 1\n");
}

}  // namespace
}  // namespace pulsegraph::testing
