// color_columns and its checker against comparing all pairs in each row, and its files.
#include <algorithm>
#include <numeric>

#include "pulsegraph/column_coloring.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

using RowLists = std::vector<std::vector<std::int64_t>>;

SparseMatrix pattern_of(const RowLists& rows, std::int64_t columns) {
  std::vector<std::int64_t> starts{0};
  std::vector<std::int64_t> indices;
  for (const auto& row : rows) {
    indices.insert(indices.end(), row.begin(), row.end());
    starts.push_back(std::ssize(indices));
  }
  return {rows.size(), static_cast<std::size_t>(columns), std::move(starts), std::move(indices)};
}

bool has_a_clash(const RowLists& rows, const std::vector<Color>& color) {
  for (const auto& row : rows) {
    for (const std::int64_t one : row) {
      for (const std::int64_t other : row) {
        if (one != other && color.begin()[one] == color.begin()[other]) return true;
      }
    }
  }
  return false;
}

RowLists five_point_rows(std::int64_t width, std::int64_t height) {
  RowLists rows;
  for (std::int64_t point = 0; point < width * height; ++point) {
    auto& row = rows.emplace_back(1, point);
    if (point % width > 0) row.push_back(point - 1);
    if (point % width + 1 < width) row.push_back(point + 1);
    if (point >= width) row.push_back(point - width);
    if (point + width < width * height) row.push_back(point + width);
  }
  return rows;
}

TEST(Columns, NeverClashAndIgnoreTheOrderAndRepeatsOfEntries) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    // Some need several palettes.
    const std::int64_t columns = random.between(1, seed % 10 == 0 ? 400 : 30);
    RowLists rows(static_cast<std::size_t>(random.below(40)));
    for (auto& row : rows) {
      row.resize(static_cast<std::size_t>(random.below(2 + columns / random.between(2, 20))));
      for (std::int64_t& column : row) column = random.below(columns);
    }
    RowLists tidy = rows;
    for (auto& row : tidy) {
      const std::set distinct(row.begin(), row.end());
      row.assign(distinct.begin(), distinct.end());
    }
    const SparseMatrix matrix = pattern_of(rows, columns);
    for (const auto algorithm :
         {ColorAlgorithm::automatic, ColorAlgorithm::greedy, ColorAlgorithm::dsatur}) {
      Coloring found = color_columns(matrix, {.algorithm = algorithm, .verify = false}).solution;
      EXPECT_FALSE(has_a_clash(rows, found.color));
      EXPECT_EQ(std::ranges::max(found.color) + 1, found.value);
      EXPECT_TRUE(color_columns(pattern_of(tidy, columns), {algorithm}).solution == found);

      found.color.begin()[random.below(columns)] = static_cast<Color>(random.below(3));
      for (Color& color : found.color) color *= seed % 2 == 0 ? 1 : 1'000'000;
      found.value = std::set(found.color.begin(), found.color.end()).size();
      EXPECT_NE(verify_columns(matrix, found).valid(), has_a_clash(rows, found.color));
    }
  }
}

TEST(Columns, OfStencilsGetFewColors) {
  EXPECT_EQ(color_columns(pattern_of(five_point_rows(5000, 1), 5000)).solution.value, 3U);
  for (std::int64_t width = 2; width < 25; ++width) {
    for (std::int64_t height = 2; height < 25; ++height) {
      const SparseMatrix matrix = pattern_of(five_point_rows(width, height), width * height);
      EXPECT_LE(color_columns(matrix).solution.value, 6U) << width << " by " << height;
    }
  }
  const SparseMatrix large = pattern_of(five_point_rows(300, 200), 60'000);
  const Coloring alone = color_columns(large, {.threads = 1}).solution;
  EXPECT_EQ(alone.value, 5U);
  EXPECT_TRUE(color_columns(large, {.threads = 3}).solution == alone);
}

// Visiting the pairs in these rows would take minutes.
TEST(Columns, OfDenseRowsTakeNoQuadraticTime) {
  constexpr std::int64_t columns = 200'000;
  RowLists rows = five_point_rows(columns, 1);
  auto& dense = rows.emplace_back(columns);
  std::iota(dense.begin(), dense.end(), 0);
  EXPECT_EQ(color_columns(pattern_of(rows, columns)).solution.value, columns);

  // Any two columns share one of three rows, each of which leaves gaps in its colors.
  RowLists overlapping(3);
  for (std::int64_t column = 0; column < columns / 4; ++column) {
    for (const std::int64_t row : {column % 3, (column + 1) % 3})
      overlapping.begin()[row].push_back(column);
  }
  EXPECT_EQ(color_columns(pattern_of(overlapping, columns / 4)).solution.value, columns / 4);
}

TEST(Columns, RefuseAMalformedMatrixOrSolution) {
  EXPECT_TRUE(holds(message_of<InputError>([] {
                      color_columns(pattern_of({{0, 2}}, 2));
                    }),
                    "an entry is in column 2, but the matrix has 2 columns"));
  const SparseMatrix matrix = pattern_of({{0, 1}}, 2);
  EXPECT_THROW(color_columns(matrix, {.six_colors = true}), InputError);
  EXPECT_TRUE(holds(verify_columns(matrix, {.value = 1, .color = {0}}).fault, "the matrix has 2"));
  EXPECT_EQ(verify_columns(matrix, {.value = 1, .color = {0, no_color}}).fault,
            "column 1 has no color");
  EXPECT_TRUE(
      holds(verify_columns(matrix, {.value = 3, .color = {0, 1}}).fault, "not the stated 3"));
}

class PatternFiles : public ScratchTest {
 protected:
  static PatternFile read(const std::string& text) {
    return read_pattern(write("in", "%%MatrixMarket matrix " + text));
  }
};

TEST_F(PatternFiles, MirrorATriangleAndDropTheZerosOfAnArray) {
  const auto columns_in = [](const std::string& text) {
    const PatternFile file = read(text);
    const auto indices = file.matrix.indices.entries<std::int32_t>();
    return std::vector(indices.begin(), indices.end());
  };
  EXPECT_EQ(columns_in("coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n"), std::vector({1, 0, 1}));
  EXPECT_EQ(columns_in("coordinate real skew-symmetric\n2 2 1\n2 1 4\n"), std::vector({1, 0}));
  EXPECT_EQ(columns_in("coordinate complex hermitian\n2 2 1\n2 1 4 -1\n"), std::vector({1, 0}));
  EXPECT_EQ(columns_in("array real general\n1 4\n1e-300\n0.0\n-2\nnan\n"), std::vector({0, 2, 3}));
}

TEST_F(PatternFiles, NameTheLineAndTheCauseOfAFault) {
  const auto fault_in = [](const std::string& text) {
    return message_of<InputError>([&] { read("coordinate real general\n" + text); });
  };
  EXPECT_TRUE(holds(fault_in("2 3 1\n3 1 1\n"), "in:3: there is no row 3"));
  EXPECT_TRUE(holds(fault_in("2 3 1\n1 4 1\n"), "in:3: there is no column 4"));
  EXPECT_TRUE(holds(fault_in("2 3 1\n1 1\n"), "in:3: expected the entry's value"));
  EXPECT_TRUE(holds(fault_in("2 3 1\n1 1 x\n"), "in:3: expected a number"));
  EXPECT_TRUE(holds(fault_in("2 3 2\n1 1 1\n"), "the file ends after 1 entries"));
  EXPECT_TRUE(holds(fault_in("2 0 0\n"), "in:2: the matrix has no columns"));
  EXPECT_TRUE(holds(fault_in("2 1000000000 0\n"), "in:2: 2 by 1000000000 is too large"));
}

}  // namespace
}  // namespace pulsegraph::testing
