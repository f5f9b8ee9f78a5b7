#include "host/certificates/matrix.hpp"

#include <gtest/gtest.h>

#include <array>
#include <random>

#include "host/certificates/small_assignment.hpp"
#include "host/dense/cpu/host_matrix.hpp"

namespace pulsegraph::certificates {
namespace {

using numbers::Dyadic;

/// Why the checker rejects a solution for the costs 4 1 3 and 2 0 inf.
std::string fault_of_assignment(const dense::ExactAssignment& solution) {
  const std::array<double, 6> costs{4, 1, 3, 2, 0, dense::forbidden};
  const kernels::Hooks hooks;
  dense::cpu::HostMatrix matrix({costs.data(), dense::EntryType::float64, 2, 3, 3, 1, 1}, 1, hooks);
  matrix.open(1);
  return verify_assignment(matrix, solution).fault;
}

TEST(MatrixChecker, RejectsEachFaultOfAnAssignment) {
  const dense::ExactAssignment right{Status::optimal, 3, {1, 0}, {3, 2}, {0, -2, 0}};
  const auto fault_after = [&](auto spoil) {
    dense::ExactAssignment solution = right;
    spoil(solution);
    return fault_of_assignment(solution);
  };
  EXPECT_EQ(fault_of_assignment(right), "");
  EXPECT_EQ(fault_after([](auto& s) { s.value = 2; }), "the pairs add up to 3, and not to 2");
  EXPECT_EQ(fault_after([](auto& s) { s.column_of[1] = 1; }), "column 1 is assigned twice");
  EXPECT_EQ(fault_after([](auto& s) { s.column_of[1] = 2; }),
            "row 1 with column 2 is a forbidden pair");
  EXPECT_EQ(fault_after([](auto& s) { s.column_prices[2] = -1; }),
            "column 2 has the price -1, which must be 0");
  EXPECT_EQ(fault_after([](auto& s) { s.row_prices.pop_back(); }),
            "the solution is not for 2 rows and 3 columns");
  EXPECT_EQ(fault_of_assignment({Status::optimal, 1, {1, dense::unassigned}, {1, 0}, {0, 0, 0}}),
            "row 1 is not assigned");
  EXPECT_EQ(fault_of_assignment({Status::optimal, 5, {2, 0}, {3, 2}, {0, 0, 0}}),
            "row 0 with column 1 has the entry 1, but their prices add up to 3");
  EXPECT_EQ(fault_of_assignment({.status = Status::infeasible, .shortage = {0, {0, 1}, {1}}}),
            "row 0 with column 0 is an allowed pair, which leads out of the shortage");
}

TEST(MatrixChecker, SeesAPriceThatIsTooHighByLessThanDoublesCanTell) {
  const kernels::Hooks hooks;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    std::mt19937_64 random(seed);
    const auto any_double = [&] {
      return std::ldexp(std::uniform_real_distribution<>(-1, 1)(random),
                        static_cast<int>(random() % 120) - 60);
    };
    const double cost = seed % 10 == 0 ? 0 : any_double();
    dense::cpu::HostMatrix matrix({&cost, dense::EntryType::float64, 1, 1, 1, 1, 1}, 1, hooks);
    matrix.open(1);
    const std::array row_price{Dyadic::of_double(any_double())};
    std::array column_price{Dyadic::of_double(cost) - row_price[0]};
    EXPECT_TRUE(check_prices(matrix, row_price, column_price).valid());
    column_price[0] += Dyadic::power_of_two(-static_cast<int>(random() % 200));
    EXPECT_FALSE(check_prices(matrix, row_price, column_price).valid());
  }
}

TEST(MatrixChecker, PassesNoFaultOfASmallAssignment) {
  const auto passes = [](std::array<sim::Index, 2> column_of, std::array<Amount, 2> row_prices,
                         std::array<Amount, 3> tolls, Amount value) {
    const std::array<double, 6> costs{4, 1, 3, 2, 0, dense::forbidden};
    std::array<double, 10> room{};
    return is_surely_optimal(
        SmallClaim<Amount>{costs.data(), 0, column_of, row_prices, tolls, value}, room.data());
  };
  EXPECT_TRUE(passes({1, 0}, {3, 2}, {0, 2, 0}, 3));
  EXPECT_FALSE(passes({1, 0}, {3, 2}, {0, 2, 0}, 2));
  EXPECT_FALSE(passes({1, 1}, {3, 2}, {0, 2, 0}, 3));
  EXPECT_FALSE(passes({0, 1}, {3, 2}, {0, 2, 0}, 3));
  EXPECT_FALSE(passes({1, 0}, {3, 2}, {0, 2, 1}, 2));
  EXPECT_FALSE(passes({2, 0}, {3, 2}, {0, 0, 0}, 5));
}

}  // namespace
}  // namespace pulsegraph::certificates
