// Fits y = c x^k by least squares on the logarithms.
#pragma once

#include <cmath>

namespace pulsegraph::bench {

class PowerLaw {
 public:
  void add(double x, double y) {
    count_ += 1;
    x_ += std::log(x);
    y_ += std::log(y);
    xx_ += std::log(x) * std::log(x);
    xy_ += std::log(x) * std::log(y);
  }

  double exponent() const { return (count_ * xy_ - x_ * y_) / (count_ * xx_ - x_ * x_); }

 private:
  double count_ = 0;
  double x_ = 0;
  double y_ = 0;
  double xx_ = 0;
  double xy_ = 0;
};

}  // namespace pulsegraph::bench
