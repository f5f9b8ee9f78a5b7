// The everyday shapes, at small sizes.
#include <gtest/gtest.h>

#include <set>

#include "bench/shapes/catalog.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::testing {
namespace {

using bench::shapes::Shape;

constexpr double small_scale = 0.01;

template <class Solution>
void expect_its_status(const Shape& shape, const Solution& solution) {
  const bool is_infeasible = shape.summary.starts_with("Infeasible");
  EXPECT_EQ(solution.status, is_infeasible ? Status::infeasible : Status::optimal);
  EXPECT_EQ(solution.value == 0, is_infeasible);
}

TEST(Shapes, HaveDifferentNamesAndSomeAreUnseen) {
  std::set<std::string> names;
  std::size_t unseen = 0;
  for (const Shape& shape : bench::shapes::catalog()) {
    EXPECT_TRUE(names.insert(shape.name).second) << shape.name;
    if (shape.is_unseen) ++unseen;
  }
  EXPECT_GE(unseen, 16U);
}

TEST(Shapes, DependOnTheSeedAlone) {
  for (const Shape& shape : bench::shapes::catalog()) {
    const bench::shapes::Network smallest = shape.make(0, 5);
    EXPECT_TRUE(smallest == shape.make(0, 5)) << shape.name;
    EXPECT_FALSE(smallest == shape.make(0, 6)) << shape.name;
  }
}

// The solvers refuse a malformed network, and check their proofs.
TEST(Shapes, AreSolvedWithAProof) {
  for (const Shape& shape : bench::shapes::catalog()) {
    SCOPED_TRACE(shape.name);
    const bench::shapes::Network network = shape.make(small_scale);
    if (shape.has_costs()) {
      expect_its_status(shape, min_cost_flow(std::get<CostNetwork>(network)).solution);
    } else {
      expect_its_status(shape, max_flow(std::get<FlowNetwork>(network)).solution);
    }
  }
}

}  // namespace
}  // namespace pulsegraph::testing
