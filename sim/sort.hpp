// What the machine's sort and group take and give.
#pragma once

#include "sim/portable.hpp"

namespace pulsegraph::sim {

struct SortKey {
  Index major;
  Index minor;
};

/// A key, and the processor it came from. Records are ordered by all three members in turn.
struct Record {
  Index major;
  Index minor;
  Index origin;
};

template <template <class> class Field>
struct Sorted {
  Field<Record> records;
  /// Where each major key's records start, and one more entry for where the last ones end.
  Field<Index> start;
};

template <class Indices>
struct Groups {
  /// The distinct minor keys of each major key, in ascending order.
  Indices members;
  /// Where each major key's members start, and one more entry for where the last ones end.
  Indices start;
};

template <class Machine>
using GroupsOf = Groups<FieldOf<Machine, Index>>;

}  // namespace pulsegraph::sim
