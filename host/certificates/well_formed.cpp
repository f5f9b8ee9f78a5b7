#include "host/certificates/well_formed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "pulsegraph/errors.hpp"

namespace pulsegraph::certificates {

void require_well_formed(const FlowNetwork& network) {
  if (network.vertices > most_vertices || network.arcs.size() > most_arcs) {
    throw InputError(
        fmt::format("the network has {} vertices and {} arcs; the limits are {} and {}",
                    network.vertices, network.arcs.size(), most_vertices, most_arcs));
  }
  if (std::max(network.source, network.sink) >= network.vertices) {
    throw InputError(fmt::format("the source {} and the sink {} must be below {}, the vertex count",
                                 network.source, network.sink, network.vertices));
  }
  if (network.source == network.sink) {
    throw InputError(fmt::format("vertex {} is both the source and the sink", network.source));
  }
  for (std::size_t index = 0; index < network.arcs.size(); ++index) {
    const Arc& arc = network.arcs[index];
    if (std::max(arc.tail, arc.head) >= network.vertices) {
      throw InputError(fmt::format("arcs[{}] joins {} to {}, but the last vertex is {}", index,
                                   arc.tail, arc.head, network.vertices - 1));
    }
    if (arc.capacity < 0 && arc.capacity != infinite) {
      throw InputError(fmt::format("arcs[{}] has the negative capacity {}", index, arc.capacity));
    }
  }
}

}  // namespace pulsegraph::certificates
