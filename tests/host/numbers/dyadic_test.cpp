// The exact arithmetic, on both sides of the length at which it goes over to GMP.
#include "host/numbers/dyadic.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <random>
#include <string>

#include "host/numbers/double_sum.hpp"

namespace pulsegraph::testing {
namespace {

using numbers::Dyadic;

class DyadicNumbers : public ::testing::Test {
 protected:
  /// Of any sign and size, with the subnormal ones too.
  double any_double() {
    for (;;) {
      const auto value = std::bit_cast<double>(random_());
      if (std::isfinite(value))
        return random_() % 2 == 0 ? value : std::ldexp(value, -std::ilogb(value));
    }
  }

  Dyadic any_number() {
    Dyadic number = static_cast<Amount>(random_()) >> random_() % 64;
    for (auto more = random_() % 3; more > 0; --more)
      number = number * static_cast<Amount>(random_() / 2) + 1;
    return number.times_two_to(static_cast<int>(random_() % 140) - 70);
  }

 private:
  std::mt19937_64 random_{1};  // NOLINT(bugprone-random-generator-seed)
};

TEST_F(DyadicNumbers, RoundAsTheProcessorDoes) {
  for (int trial = 0; trial < 20'000; ++trial) {
    const double x = any_double();
    const double y = any_double();
    const Dyadic one = Dyadic::of_double(x);
    const Dyadic other = Dyadic::of_double(y);
    ASSERT_EQ(nearest_double(one + other, 1), x + y);
    ASSERT_EQ(nearest_double(one - other, 1), x - y);
    ASSERT_EQ(nearest_double(one * other, 1), x * y);
    ASSERT_EQ(nearest_double(one, abs(other)), x / std::abs(y));
    ASSERT_EQ(nearest_double(one * other, abs(other) * abs(other)), x / y);
    ASSERT_EQ(one < other, x < y);
    ASSERT_EQ(one.approximate(), x);
  }
}

TEST_F(DyadicNumbers, KeepTheLawsOfArithmetic) {
  for (int trial = 0; trial < 20'000; ++trial) {
    const Dyadic a = any_number();
    const Dyadic b = any_number();
    const Dyadic c = abs(any_number()) + Dyadic::power_of_two(-3);
    ASSERT_TRUE(a + b - a == b && (a + b) * c == a * c + b * c);
    ASSERT_EQ(a<b, (b - a).sign()> 0);
    const Dyadic rest = a - floor_quotient(a, c) * c;
    ASSERT_TRUE(rest >= 0 && rest < c);
    ASSERT_TRUE(common_divisor(a * c, (2 * a + a.times_two_to(70)) * c) == abs(a * c));
  }
}

TEST_F(DyadicNumbers, AddUpManyDoubles) {
  numbers::DoubleSum quick;
  Dyadic plain;
  for (int trial = 0; trial < 5000; ++trial) {
    const double value = trial == 0 ? std::numeric_limits<double>::denorm_min() : any_double();
    quick.add(value);
    plain += Dyadic::of_double(value);
  }
  EXPECT_TRUE(quick.take() == plain);
}

TEST_F(DyadicNumbers, ConvertAtTheLimits) {
  const Total largest = std::numeric_limits<Total>::max();
  EXPECT_TRUE(Dyadic::of_total(largest).to_total() == largest);
  EXPECT_FALSE((Dyadic::of_total(largest) + 1).to_total());
  EXPECT_FALSE(Dyadic::power_of_two(-1).to_total());
  EXPECT_FALSE(Dyadic(infinite).to_amount());
  EXPECT_EQ(Dyadic::power_of_ten(30).clamped(7), 7);
  EXPECT_EQ(to_string(-Dyadic::power_of_ten(60) - 50, 2), "-1" + std::string(58, '0') + ".5");
  EXPECT_TRUE(Dyadic::infinity() - Dyadic::power_of_ten(400) == Dyadic::infinity());
  EXPECT_EQ(numbers::double_above(1, 3), std::nextafter(1.0 / 3, 1));
  EXPECT_EQ(numbers::double_above(1, Dyadic::power_of_ten(400)),
            std::numeric_limits<double>::denorm_min());
}

}  // namespace
}  // namespace pulsegraph::testing
