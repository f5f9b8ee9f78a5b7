// Collects a shape's vertices and arcs. An arc is given in braces, because C++ evaluates those from
// left to right, so that one arc may draw several random numbers.
#pragma once

#include "bench/shapes/catalog.hpp"

namespace pulsegraph::bench::shapes {

class FlowBuilder {
 public:
  struct Link {
    Number tail;
    Number head;
    Amount capacity;
  };

  static constexpr Number source = 0;
  static constexpr Number sink = 1;

  /// Adds vertices with consecutive numbers, and returns the first.
  Number vertices(Number count);
  void arc(const Link& link);
  /// An arc in each direction.
  void edge(const Link& link);
  /// Ties v to the source if its weight is positive, and to the sink if negative.
  void weigh(Number v, Amount weight);

  /// Turns every arc around, and swaps the terminals.
  void flip();
  /// Renumbers the vertices and reorders the arcs at random.
  void shuffle(Random& random);
  FlowNetwork finish();

 private:
  FlowNetwork network_{.vertices = 2, .source = source, .sink = sink};
};

class CostBuilder {
 public:
  struct Link {
    Number tail;
    Number head;
    Amount capacity;
    Amount cost;
    Amount lower = 0;
  };

  /// Adds vertices with consecutive numbers, and returns the first.
  Number vertices(Number count);
  void arc(const Link& link);
  /// An arc in each direction.
  void edge(const Link& link);
  /// Adds to what v supplies. A demand is negative.
  void supply(Number v, Amount amount);
  /// Lets v supply or take whatever the others leave over.
  void balance_at(Number v);

  /// Turns every arc around, and swaps supplies with demands.
  void flip();
  /// Renumbers the vertices and reorders the arcs at random.
  void shuffle(Random& random);
  CostNetwork finish();

 private:
  CostNetwork network_;
};

}  // namespace pulsegraph::bench::shapes
