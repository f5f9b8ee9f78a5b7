// Each file of shapes adds its own to the catalog.
#pragma once

#include "bench/shapes/catalog.hpp"

namespace pulsegraph::bench::shapes {

void add_allocation(std::vector<Shape>& all);
void add_computing(std::vector<Shape>& all);
void add_energy(std::vector<Shape>& all);
void add_production(std::vector<Shape>& all);
void add_scheduling(std::vector<Shape>& all);
void add_selection(std::vector<Shape>& all);
void add_statistics(std::vector<Shape>& all);
void add_transport(std::vector<Shape>& all);
void add_utilities(std::vector<Shape>& all);
void add_vision(std::vector<Shape>& all);
void add_unseen_max_flow(std::vector<Shape>& all);
void add_unseen_min_cost(std::vector<Shape>& all);

}  // namespace pulsegraph::bench::shapes
