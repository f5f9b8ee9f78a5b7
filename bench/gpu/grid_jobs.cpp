#include "bench/gpu/grid_jobs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "sim/random.hpp"

namespace pulsegraph::bench::gpu {
namespace {

using Greys = std::vector<double>;
using Weights = std::vector<std::int32_t>;

constexpr int white = 255;

std::int32_t whole(double weight) { return static_cast<std::int32_t>(std::lround(weight)); }

double bell_shaped(sim::Random& random) {
  constexpr int resolution = 10'000;
  return static_cast<double>(random.noise(resolution)) / resolution;
}

std::size_t next_number(std::istream& header) {
  while ((header >> std::ws).peek() == '#')
    header.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
  std::size_t number = 0;
  header >> number;
  return number;
}

Greys read_photo(const std::string& path, std::size_t side) {
  constexpr std::size_t longest_side = 1U << 14U;
  std::ifstream file(path, std::ios::binary);
  const bool is_pgm = file.get() == 'P' && file.get() == '5';
  const std::size_t width = next_number(file);
  const std::size_t height = next_number(file);
  const bool is_usable = is_pgm && next_number(file) == white && std::min(width, height) > 1 &&
                         std::max(width, height) <= longest_side;
  std::string pixels(is_usable ? width * height : 0, '\0');
  if (!is_usable || !file.ignore().read(pixels.data(), std::ssize(pixels)))
    throw InputError("--photo: " + path + " is not a binary PGM file with 256 greys");

  const auto along_row = [&](std::size_t y, double x) {
    const std::size_t left = y * width + static_cast<std::size_t>(x);
    return std::lerp(static_cast<unsigned char>(pixels[left]),
                     static_cast<unsigned char>(pixels[left + 1]), x - std::floor(x));
  };
  const auto stretched = [=](std::size_t index, std::size_t length) {
    return static_cast<double>(index * (length - 1)) / static_cast<double>(side);
  };
  Greys greys;
  for (std::size_t cell = 0; cell < side * side; ++cell) {
    const double x = stretched(cell % side, width);
    const double y = stretched(cell / side, height);
    const auto top = static_cast<std::size_t>(y);
    greys.push_back(std::lerp(along_row(top, x), along_row(top + 1, x), y - std::floor(y)));
  }
  return greys;
}

/// A sum of random waves, a few of which fit along a side.
Greys blobs(std::size_t cells, std::size_t side) {
  constexpr int waves = 24;
  constexpr double radians_along_a_side = 17;
  constexpr double amplitude = 10;
  sim::Random random(1);
  Greys greys(cells, white / 2.0);
  for (int wave = 0; wave < waves; ++wave) {
    std::array<double, 4> draws{};
    for (double& draw : draws) draw = radians_along_a_side * bell_shaped(random);
    const auto [phase, along_x, along_y, along_z] = draws;
    const auto share = [=](std::size_t index) {
      return static_cast<double>(index % side) / static_cast<double>(side);
    };
    for (std::size_t cell = 0; cell < cells; ++cell) {
      greys[cell] +=
          amplitude * std::sin(phase + along_x * share(cell) + along_y * share(cell / side) +
                               along_z * share(cell / side / side));
    }
  }
  return greys;
}

/// Neighbours of a like grey are dear to part (Boykov and Jolly, 2001).
std::vector<Neighbours> contrast(const Greys& greys, std::size_t side) {
  constexpr double strength = 100;
  const auto square = [&](std::size_t cell, std::size_t step) {
    return std::pow(greys[(cell + step) % greys.size()] - greys[cell], 2);
  };
  double sum = std::numeric_limits<double>::min();
  for (std::size_t cell = 0; cell < greys.size(); ++cell)
    sum += square(cell, 1) + square(cell, side);
  const double twice_the_mean = sum / static_cast<double>(greys.size());
  const auto weights = [&](std::size_t step) {
    Weights all;
    for (std::size_t cell = 0; cell < greys.size(); ++cell)
      all.push_back(whole(1 + strength * std::exp(-square(cell, step) / twice_the_mean)));
    return Array(std::move(all), {side, side});
  };
  return {{{1, 0}, weights(side)}, {{0, 1}, weights(1)}};
}

/// What each pixel pays for how rare its grey is under these seeds.
Weights rarity(const Greys& greys, const Weights& seeds) {
  constexpr int greys_in_a_bin = 32;
  constexpr double strength = 10;
  const auto bin = [](double grey) {
    return static_cast<std::size_t>(std::clamp<double>(grey, 0, white) / greys_in_a_bin);
  };
  std::vector<double> counts(bin(white) + 1, 1);
  for (std::size_t cell = 0; cell < greys.size(); ++cell)
    counts[bin(greys[cell])] += seeds[cell] > 0 ? 1 : 0;
  const double all = std::accumulate(counts.begin(), counts.end(), 0.0);
  Weights costs;
  for (const double grey : greys)
    costs.push_back(whole(-strength * std::log(counts[bin(grey)] / all)));
  return costs;
}

/// A cross in the middle marks the object, and a frame near the border marks the background.
Grid seeded(const Greys& greys, std::size_t side, bool has_histograms) {
  constexpr std::int32_t more_than_all_links = 10'000;
  const auto from_middle = [=](std::size_t index) {
    return std::abs(static_cast<double>(index) / static_cast<double>(side) - 0.5);
  };
  Weights source;
  Weights sink;
  for (std::size_t cell = 0; cell < greys.size(); ++cell) {
    const auto [near, far] = std::minmax({from_middle(cell % side), from_middle(cell / side)});
    source.push_back(near < 0.01 && far < 0.15 ? more_than_all_links : 0);
    sink.push_back(far > 0.46 && far < 0.48 ? more_than_all_links : 0);
  }
  if (has_histograms) {
    const Weights as_background = rarity(greys, sink);
    const Weights as_object = rarity(greys, source);
    std::ranges::transform(source, as_background, source.begin(), std::plus());
    std::ranges::transform(sink, as_object, sink.begin(), std::plus());
  }
  const Shape shape{side, side};
  return {shape, {std::move(source), shape}, {std::move(sink), shape}, contrast(greys, side)};
}

/// Parts light from dark under heavy noise.
Grid denoising(const Greys& greys, const Shape& shape, std::int32_t link) {
  constexpr double noise = 0.7;
  constexpr double strength = 50;
  Greys sorted = greys;
  std::ranges::sort(sorted);
  const double dark = sorted[sorted.size() / 4];
  const double span = std::max(sorted[sorted.size() * 3 / 4] - dark, 1.0);
  sim::Random random(2);
  Weights source;
  Weights sink;
  for (const double grey : greys) {
    const double noisy = (grey - dark) / span + noise * bell_shaped(random);
    source.push_back(whole(strength * noisy * noisy));
    sink.push_back(whole(strength * (noisy - 1) * (noisy - 1)));
  }
  Grid grid{shape, {std::move(source), shape}, {std::move(sink), shape}};
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    grid.neighbours.push_back({Offset(shape.size()), {Weights(greys.size(), link), shape}});
    grid.neighbours.back().offset[axis] = 1;
  }
  return grid;
}

}  // namespace

Grid grid_job(const std::string& job, std::size_t side, const std::string& photo) {
  constexpr std::int32_t link_in_a_picture = 40;
  constexpr std::int32_t link_in_a_volume = 20;
  if (job == "volume")
    return denoising(blobs(side * side * side, side), {side, side, side}, link_in_a_volume);
  const Greys greys = photo.empty() ? blobs(side * side, side) : read_photo(photo, side);
  if (job == "noisy") return denoising(greys, {side, side}, link_in_a_picture);
  return seeded(greys, side, job == "histograms");
}

}  // namespace pulsegraph::bench::gpu
