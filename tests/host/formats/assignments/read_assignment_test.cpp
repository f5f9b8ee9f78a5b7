// The files of assignments: matrices, tables of pairs, "p asn" and Matrix Market.
#include "host/formats/assignments/assignment_file.hpp"
#include "tests/host/formats/reader_test.hpp"

namespace pulsegraph::testing {
namespace {

class ReadAssignment : public ReaderTest {
 protected:
  static formats::AssignmentFile read(const std::string& text,
                                      const formats::AssignmentReadOptions& options = {}) {
    formats::LineReader lines(write("in", text));
    return read_assignment(lines, options);
  }

  /// The size, and each allowed pair as "row>column=cost".
  static std::string pairs_of(const std::string& text,
                              const formats::AssignmentReadOptions& options = {}) {
    const formats::AssignmentFile file = read(text, options);
    const dense::ListedCosts& costs = file.costs;
    std::string pairs = fmt::format("{}x{}", costs.rows, costs.columns);
    for (Vertex row = 0; row < costs.rows; ++row) {
      for (std::size_t at = costs.starts[row]; at < costs.starts[row + 1]; ++at) {
        pairs += fmt::format(" {}>{}={}", file.rows.label(row),
                             file.columns.label(costs.indices[at]), file.text(costs.values[at]));
      }
    }
    return pairs;
  }

  static void expect_refusals(const Cases& cases) {
    for (const auto& refused : cases) {
      EXPECT_TRUE(holds(message_of<InputError>([&] { read(refused.first); }), refused.second))
          << refused.first;
    }
  }

  const std::string market_ = "%%MatrixMarket matrix ";
};

TEST_F(ReadAssignment, RowsAndColumnsAreDifferentThingsWhateverTheirNames) {
  for (const char* const text : {
           ",a,b,c\na,0,1.5,\nb,inf,0,-2\n",
           "Worker;a;b;c\r\na;0;1,5;NA\r\nb;-;0;−2",
           "Costs,,,,\n,,,,\n,,a,b,c\n,a,0,$1.50,\n,b,∞,0,-2\n",
           "\"a\" \"b\" \"c\"\n\"a\" 0 1.5 NA\n\"b\" Inf 0 -2\n",
           "worker,job,cost\na,a,0\na,b,1.5\nb,c,-2\nb,a,\nb,b,0\n",
           ",score,task,note,person\n0,0,a,,a\n1,1.5,b,,a\n2,0,b,new,b\n3,-2,c,,b\n",
           "a a 0\nb b 0\nb c -2\na b 1.5\n",
       }) {
    EXPECT_EQ(pairs_of(text), "2x3 a>a=0 a>b=1.5 b>b=0 b>c=-2") << text;
  }
}

TEST_F(ReadAssignment, ASideWithoutLabelsIsNumberedFromOne) {
  for (const auto& [text, pairs] : Cases{
           {"4,1,3\n2,0,\n", "2x3 1>1=4 1>2=1 1>3=3 2>1=2 2>2=0"},
           {"4,1,\n2,0,\n5,6,\n", "3x2 1>1=4 1>2=1 2>1=2 2>2=0 3>1=5 3>2=6"},
           {"7\n", "1x1 1>1=7"},
           {"Ann,4,1\nBob,2,0\n", "2x2 Ann>1=4 Ann>2=1 Bob>1=2 Bob>2=0"},
           {"Job1,Job2\n1,4\n2,0\n", "2x2 1>Job1=1 1>Job2=4 2>Job1=2 2>Job2=0"},
           {market_ + "array real general\n1 2\n0\n2.5\n", "1x2 1>1=0 1>2=2.5"},
           {market_ + "coordinate real general\n2 3 3\n2 3 0\n1 2 4.5\n2 1 1\n",
            "2x3 1>2=4.5 2>1=1 2>3=0"},
           {market_ + "coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n", "2x2 1>2=1 2>1=1 2>2=1"},
       }) {
    EXPECT_EQ(pairs_of(text), pairs);
  }
}

TEST_F(ReadAssignment, NumbersMayBeNames) {
  for (const char* const text : {",7,9\n3,4,\n5,2,0\n", "Driver ID,7,9\n3,4,\n5,2,0\n",
                                 "worker,job,cost\n3,7,4\n5,7,2\n5,9,0\n"}) {
    EXPECT_EQ(
        pairs_of(text, {.table = {.header = text[0] == ',' ? Header::yes : Header::automatic}}),
        "2x2 3>7=4 5>7=2 5>9=0")
        << text;
  }
  EXPECT_EQ(pairs_of(",0,1\n0,4,1\n"), "1x2 0>0=4 0>1=1") << "as pandas writes it";
  EXPECT_EQ(pairs_of("id,x\n205,4\n101,2\n"), "2x1 205>x=4 101>x=2");
  EXPECT_EQ(pairs_of("p asn 5 3\nn 4\na 4 5 1.5\na 2 1 5\na 4 3 inf\nn 2\n"), "2x3 2>1=5 4>5=1.5");
}

TEST_F(ReadAssignment, KeepsEveryDigit) {
  EXPECT_EQ(pairs_of("1e20,-0.00000000000000000001\n"),
            "1x2 1>1=100000000000000000000 1>2=-0.00000000000000000001");
}

TEST_F(ReadAssignment, AMaximumIsForbiddenAPairByMinusInfinity) {
  EXPECT_EQ(pairs_of("1,-inf\n−∞,4\n", {.maximize = true}), "2x2 1>1=1 2>2=4");
  EXPECT_TRUE(holds(message_of<InputError>([] { read("1,inf\n", {.maximize = true}); }),
                    "in:1: with --maximize, inf would be an endless gain"));
}

TEST_F(ReadAssignment, RowsMayBeLongerThanABlockOfTheFile) {
  constexpr int columns = 300;
  std::string text;
  for (int column = 0; column < columns; ++column) text += fmt::format(",{:x>500}", column);
  for (const char* const row : {"\nAnn", "\nBob"}) {
    text += row;
    for (int column = 0; column < columns; ++column) text += fmt::format(",{:>500}", column);
  }
  const formats::AssignmentFile file = read(text);
  EXPECT_EQ(file.rows.labels, (std::vector<std::string>{"Ann", "Bob"}));
  EXPECT_EQ(file.cost(1, columns - 1), columns - 1);
}

TEST_F(ReadAssignment, AsksWhatItCannotTell) {
  const std::string header = "in:1: cannot tell whether this row labels the matrix";
  const std::string labels = "cannot tell whether the first column labels the rows";
  const std::string shape = "in:1: is this a matrix, or is each row a pair?";
  const std::string counted = "Cook,Drive\n1,5\n2,3\n";
  const std::string numbers = "1,1,4\n1,2,1\n2,1,3\n";
  expect_refusals(
      {{",5,3\n2,0,5\n3,2,2\n", header},
       {"Ann,1,2\nBob,2,4\n", header},
       {"Ann,4,x,3\nBob,2,4,6\n", header},
       {"Worker,101,102\nAnn,4,1\nBob,2,0\n", header},
       {"0,1\n1,0\n", header},
       {"0\n1\n", header},
       {counted, labels},
       {"1,4,1,3\n2,2,0,5\n3,3,2,2\n", labels},
       {numbers, shape},
       {"Plant,Time,Size\nA,4,1\nB,2,0\n", shape},
       {"Truck,A,B,C\n17,40,10,30\n4,20,25,50\n", "give --row-labels yes or --row-labels no"},
       {"Worker,A,B\nAnn,x,2\nBob,x,4\n", shape}});
  EXPECT_EQ(pairs_of("Ann,1,2\n", {.table = {.header = Header::no}}), "1x2 Ann>1=1 Ann>2=2");
  EXPECT_EQ(pairs_of(counted, {.row_labels = Header::yes}), "2x1 1>Drive=5 2>Drive=3");
  EXPECT_EQ(read(counted, {.row_labels = Header::no}).costs.columns, 2U);
  EXPECT_EQ(pairs_of(numbers, {.format = FileFormat::csv}), "2x2 1>1=4 1>2=1 2>1=3");
  EXPECT_EQ(read(numbers, {.format = FileFormat::matrix}).costs.indices.size(), 9U);
}

TEST_F(ReadAssignment, NamesTheLineAndTheCause) {
  expect_refusals({
      {"", "in:1: the matrix has no entries"},
      {",A,B\nx,1,2\nx,3,4\n", "in:3: the matrix has a second row \"x\""},
      {",A,A\nx,1,2\n", "in:1: the matrix has a second column \"A\""},
      {",A,B\nx,1,2\n,3,4\n", "in:3: row 2 of the matrix has no label"},
      {",A,B\nx,1,2\ny,3,4,5\n", "in:3: 4 cells, where the matrix's rows have 3"},
      {",A,B,C\nx,1,2,3\ny,3,4\n", "in:3: 3 cells, where line 1 has 4"},
      {"Team,A,B,C\nx,7,2,3\ny,3,4\n", "in:3: 3 cells, where line 1 has 4"},
      {"Worker,A,B\nx,1,2,3\ny,3,4,5\n", "in:2: 4 cells, where line 1 has 3"},
      {"Team,A,B\nx,1,2,\ny,3,4,\n", "in:2: 4 cells, where line 1 has 3"},
      {"1,2\n,\n3,4\n", "in:2: is this a gap, or a row without an allowed pair?"},
      {",A,B\nx,1,2\nTotal,1,2\n", "in:3: the matrix's row \"Total\" holds no costs of pairs"},
      {",A,B\nx,no,2\n", "in:2: expected a cost such as 7 or 0.25, or NA for a forbidden pair"},
      {",A,B\nx,-inf,2\n", "in:2: the cost -inf would be an endless gain"},
      {"worker,job,cost\n", "in:1: the assignment has no rows"},
      {"worker,job,cost\na,x,4\nTotal,,4\n", "in:3: this looks like a row of totals"},
      {"worker,job,cost\na,x,4\nb,x,1\na,x,\n",
       "in:4: a second cost for row \"a\" and column \"x\"; the first is on line 2"},
      {"p asn 3 2\nn 2\na 2 3 5\na 2 3 1\n", "in:4: a second cost for row 2 and column 3"},
      {"p asn 3 2\nn 2\na 1 2 5\na 2 3 1\n", "in:3: the arc from 1 to 2 does not lead from"},
      {"p asn 2 1\nn 1\na 1 2\n", "in:3: expected a cost"},
      {"p asn 2000000000 1\nn 1\na 1 9 5\n", "a matrix of 1 by 1999999999 is too large"},
      {"p min 2 0\n", "use the mincost command"},
      {market_ + "coordinate real general\n3 2 1\n1 3 5\n", "in:3: there is no column 3"},
      {market_ + "coordinate real symmetric\n3 2 0\n", "in:2: a 3 by 2 matrix cannot be symmetric"},
  });
}

}  // namespace
}  // namespace pulsegraph::testing
