// The supplies and the demands of a batch of transports.
#pragma once

#include <optional>

#include "host/numbers/column.hpp"
#include "pulsegraph/array.hpp"

namespace pulsegraph::dense {

class Amounts {
 public:
  /// `of_costs` is the batch of the matrices. `precision` is that of floats which had a narrower
  /// type before. Throws InputError.
  Amounts(const Array& supply, const Array& demand, const Shape& of_costs, Vertex rows,
          Vertex columns, std::optional<int> precision);

  /// What the three batches are broadcast to.
  const Shape& batch() const { return batch_; }
  bool holds_floats() const { return precision_ > 0; }

  /// The supplies of one problem's rows, and then minus the demands of its columns.
  numbers::Column of(std::size_t problem, bool is_transposed) const;

 private:
  template <class Number>
  std::vector<Number> joined(std::size_t problem, bool is_transposed) const;

  Array supply_;
  Array demand_;
  Shape batch_;
  int precision_;
};

}  // namespace pulsegraph::dense
