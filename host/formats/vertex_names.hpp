// Keeps memory in proportion to what a file holds, whatever vertex count its header claims.
#pragma once

#include <cstdint>
#include <optional>

#include "pulsegraph/files.hpp"

namespace pulsegraph::formats {

/// If the vertices that no arc touches far outnumber the arcs, leaves them out and adds a note.
void drop_unused_vertices(MaxFlowFile& file);

/// The vertex that a file calls `name`, unless there is none or it was left out.
std::optional<Vertex> vertex_named(const Notation& notation, Vertex vertices, Total name);

}  // namespace pulsegraph::formats
