// Networks on the cells of a box, each tied to the source or the sink: images and mines.
#include <algorithm>
#include <cstddef>
#include <vector>

#include "host/generators/families.hpp"

namespace pulsegraph::generators {
namespace {

struct Cell {
  Number x;
  Number y;
  Number z;
};

struct Box {
  Number side;
  Number depth;

  Number cells() const { return side * side * depth; }
  Cell cell(Number v) const { return {v % side, v / side % side, v / side / side}; }
};

/// A smooth random function from -amplitude to amplitude, with hills about `spacing` cells apart.
class Landscape {
 public:
  static constexpr Number amplitude = 1000;

  Landscape(Number spacing, Random& random) : spacing_(spacing), seed_(random.next()) {}

  Number at(Cell cell) const {
    Number sum = 0;
    for (Number corner = 0; corner < 8; ++corner) {
      const Cell step{corner % 2, corner / 2 % 2, corner / 4};
      sum += weight(cell.x, step.x) * weight(cell.y, step.y) * weight(cell.z, step.z) *
             knot({cell.x / spacing_ + step.x, cell.y / spacing_ + step.y,
                   cell.z / spacing_ + step.z});
    }
    return sum / (spacing_ * spacing_ * spacing_);
  }

 private:
  Number weight(Number position, Number step) const {
    return step == 1 ? position % spacing_ : spacing_ - position % spacing_;
  }

  Number knot(Cell place) const {
    const auto key = static_cast<std::uint64_t>(place.x + 1024 * (place.y + 1024 * place.z));
    return Random(seed_ + key).between(-amplitude, amplitude);
  }

  Number spacing_;
  std::uint64_t seed_;
};

}  // namespace

// Boykov and Jolly's energy for light shapes on a dark ground: each cell leans to the side that its
// brightness suggests, and neighbours hold together the more alike they are.
FlowNetwork segmentation(Number side, Number slices, Number noise, Number smoothness,
                         Random random) {
  constexpr Number contrast = 20;
  const Box box{side, slices};
  const Total cells = Total{side} * side * slices;
  Builder network(cells, cells * (slices > 1 ? 7 : 5));

  const Landscape shapes(std::max<Number>(side / 8, 2), random);
  std::vector<Number> image(static_cast<std::size_t>(box.cells()));
  const auto brightness = [&](Number v) -> Number& { return image[static_cast<std::size_t>(v)]; };
  for (Number v = 0; v < box.cells(); ++v) {
    brightness(v) = (shapes.at(box.cell(v)) > 0 ? contrast : -contrast) + random.noise(noise);
  }

  const Number usual = 2 * noise * noise + 1;
  const auto join = [&](Number v, Number w) {
    const Number difference = brightness(v) - brightness(w);
    network.edge(v, w, 1 + smoothness * usual / (usual + difference * difference));
  };
  for (Number v = 0; v < box.cells(); ++v) {
    const Cell cell = box.cell(v);
    network.terminal_arc(v, brightness(v));
    if (cell.x + 1 < side) join(v, v + 1);
    if (cell.y + 1 < side) join(v, v + side);
    if (cell.z + 1 < slices) join(v, v + side * side);
  }
  return network.finish();
}

// Picard's network for the most valuable open pit: a block can be dug only after the nine above it.
FlowNetwork pit(Number side, Number depth, Random random) {
  constexpr Number cost_of_digging = 100;
  constexpr Number cutoff = Landscape::amplitude / 4;
  const Box box{side, depth};
  const Total cells = Total{side} * side * depth;
  Builder network(cells, 10 * cells);

  const Landscape ore(std::max<Number>(side / 10, 2), random);
  for (Number v = 0; v < box.cells(); ++v) {
    const Cell cell = box.cell(v);
    const Number grade = std::max<Number>(ore.at(cell) + random.noise(cutoff / 2) - cutoff, 0);
    network.terminal_arc(v, 2 * grade - cost_of_digging - cell.z);
    for (Number above = 0; above < 9 && cell.z > 0; ++above) {
      const Number x = cell.x + above % 3 - 1;
      const Number y = cell.y + above / 3 - 1;
      if (std::min(x, y) < 0 || std::max(x, y) >= side) continue;
      network.arc(v, ((cell.z - 1) * side + y) * side + x, infinite);
    }
  }
  return network.finish();
}

}  // namespace pulsegraph::generators
