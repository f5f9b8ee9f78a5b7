#include "host/grids/pulse/tiled_grid.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

#include "host/arrays/arrays.hpp"
#include "sim/cuda/memory.hpp"

namespace pulsegraph::grids::pulse {
namespace {

using kernels::grids::ArrayView;
using kernels::grids::Axis;
using kernels::grids::Direction;
using kernels::grids::Encoding;
using kernels::grids::inner_axes;
using kernels::grids::Move;
using kernels::grids::Port;

/// Lays out several fields in one allocation, because each call to a GPU is dear.
class Parcel {
 public:
  /// Returns where the field starts.
  std::size_t add(std::size_t bytes) {
    constexpr std::size_t cache_line = 128;
    return std::exchange(bytes_, bytes_ + sim::divide_up(bytes, cache_line) * cache_line);
  }

  Array allocate(std::optional<int> gpu) const {
    return arrays::allocate(Array::Type::uint8, {bytes_}, gpu);
  }

 private:
  std::size_t bytes_ = 0;
};

template <class T>
T* field_at(const Array& parcel, std::size_t start) {
  return reinterpret_cast<T*>(arrays::writable<std::byte>(parcel) + start);
}

template <class T>
void copy_into(std::vector<std::byte>& bytes, std::size_t start, std::span<const T> values) {
  std::ranges::copy(std::as_bytes(values), bytes.data() + start);
}

template <class Number>
std::int64_t widened_bits(const void* entry) {
  const Number number = *static_cast<const Number*>(entry);
  if constexpr (std::is_integral_v<Number>) {
    return number;
  } else {
    return std::bit_cast<std::int64_t>(double{number});
  }
}

}  // namespace

TiledGrid::TiledGrid(const Problem& problem, std::optional<int> gpu) : gpu_(gpu) {
  std::vector<Index> lengths;
  for (std::size_t axis = problem.shape.size(); axis-- > 0;) {
    if (problem.shape[axis] == 1) continue;
    axes_.push_back(axis);
    lengths.push_back(static_cast<Index>(problem.shape[axis]));
  }
  if (lengths.size() < inner_axes) lengths.resize(inner_axes, 1);
  for (const Link& link : problem.links) {
    moves_.push_back(move_of(problem, link, 1));
    moves_.push_back(move_of(problem, link, -1));
  }
  const kernels::grids::Tiling tiling = kernels::grids::cut_into_tiles(lengths, moves_);
  const std::span<const Axis> outer = std::span(tiling.axes).subspan(inner_axes);

  Parcel parcel;
  const std::size_t heads = parcel.add(tiling.heads.size() * sizeof(Index));
  const std::size_t ports = parcel.add(tiling.ports.size() * sizeof(Port));
  const std::size_t axes = parcel.add(outer.size_bytes());
  const std::size_t directions = parcel.add((moves_.size() + 1) * sizeof(Direction));
  tables_ = parcel.allocate(gpu_);
  std::vector<std::byte> bytes(directions);
  copy_into(bytes, heads, std::span(tiling.heads));
  copy_into(bytes, ports, std::span(tiling.ports));
  copy_into(bytes, axes, outer);
  write(field_at<void>(tables_, 0), bytes.data(), bytes.size());

  directions_ = field_at<Direction>(tables_, directions);
  cells_.count = problem.cells;
  std::copy_n(tiling.axes.begin(), inner_axes, cells_.inner);
  cells_.outer_axes = static_cast<Index>(outer.size());
  cells_.outer = field_at<Axis>(tables_, axes);
  flow_.tiled.tiles = tiling.tiles;
  flow_.tiled.span = tiling.span;
  flow_.tiled.degree = tiling.degree;
  flow_.tiled.port_count = static_cast<Index>(tiling.ports.size());
  flow_.tiled.heads = field_at<Index>(tables_, heads);
  flow_.tiled.ports = field_at<Port>(tables_, ports);
}

Move TiledGrid::move_of(const Problem& problem, const Link& link, int sign) const {
  Move move{};
  move.step = static_cast<Index>(sign * link.step);
  for (std::size_t nth = axes_.size(); nth-- > 0;) {
    move.along[nth] = static_cast<std::int32_t>(sign * link.offset[axes_[nth]]);
    if (nth < inner_axes) continue;
    move.outer_step = move.outer_step * static_cast<Index>(problem.shape[axes_[nth]]) +
                      static_cast<Index>(move.along[nth]);
  }
  return move;
}

void TiledGrid::make_room(bool is_wide) {
  if (state_.data != nullptr && flow_.is_wide == is_wide) return;
  state_ = {};
  flow_.is_wide = is_wide;
  kernels::grids::TiledFlow<void>& tiled = flow_.tiled;
  const std::size_t tiles = tiled.tiles;
  const std::size_t places = tiles * sim::tile_size;
  Parcel parcel;
  const std::size_t room = parcel.add(places * tiled.degree * flow_.word_bytes());
  const std::size_t mail = parcel.add(tiles * 2 * tiled.port_count * flow_.word_bytes());
  const std::size_t excess = parcel.add(places * sizeof(kernels::grids::Steps));
  const std::size_t labels = parcel.add(places * 2 * sizeof(Index));
  const std::size_t editions = parcel.add(tiles * sizeof(Index));
  const std::size_t side = parcel.add(cells_.count);
  state_ = parcel.allocate(gpu_);
  tiled.room = field_at<void>(state_, room);
  tiled.mail = field_at<void>(state_, mail);
  tiled.excess = field_at<kernels::grids::Steps>(state_, excess);
  tiled.labels = field_at<Index>(state_, labels);
  tiled.editions = field_at<Index>(state_, editions);
  side_ = field_at<std::uint8_t>(state_, side);
}

kernels::grids::WeightedGrid TiledGrid::weights(const Problem& problem,
                                                const kernels::grids::Scale& scale) {
  std::vector<Direction> directions;
  for (const Link& link : problem.links) {
    directions.push_back(
        {view_of(link.forth), view_of(link.back), moves_[directions.size()], link.is_symmetric});
    directions.push_back({view_of(link.back, link.offset), view_of(link.forth, link.offset),
                          moves_[directions.size()], link.is_symmetric});
  }
  directions.push_back({view_of(problem.sink), view_of(problem.source), {}, false});
  if (directions != written_) {
    written_.clear();
    write(directions_, directions.data(), directions.size() * sizeof(Direction));
    written_ = std::move(directions);
  }
  return {cells_, static_cast<Index>(moves_.size()), directions_, problem.has_floats, scale};
}

ArrayView TiledGrid::view_of(const Weights& weights, const Offset& against) {
  ArrayView view{};
  Encoding& encoding = view.encoding;
  const bool is_inline = weights.is_single_number() && !weights.array.gpu;
  const Array array = is_inline ? weights.array : on_device(weights.array);
  encoding.is_negated = weights.is_negated;
  arrays::with_type(array.type, [&]<class Number>(Number /*type*/) {
    encoding.is_float = std::is_floating_point_v<Number>;
    encoding.is_signed = std::is_signed_v<Number>;
    encoding.bytes = is_inline ? 0 : sizeof(Number);
    encoding.origin =
        is_inline ? widened_bits<Number>(array.data) : reinterpret_cast<std::intptr_t>(array.data);
  });
  encoding.origin += weights.shift * encoding.bytes;
  for (std::size_t nth = 0; nth < axes_.size(); ++nth) {
    view.strides[nth] = array.strides[axes_[nth]] * encoding.bytes;
    if (!against.empty()) encoding.origin -= view.strides[nth] * against[axes_[nth]];
  }
  return view;
}

Array TiledGrid::on_device(const Array& array) {
  if (array.gpu == gpu_) return array;
  const auto is_of_array = [&](const Copy& copy) {
    const Array& original = copy.original;
    return original.data == array.data && original.type == array.type &&
           original.shape == array.shape && original.strides == array.strides;
  };
  const auto found = std::ranges::find_if(copies_, is_of_array);
  if (found != copies_.end()) return found->on_device;
  copies_.push_back({array, arrays::moved_to(gpu_, array)});
  return copies_.back().on_device;
}

void TiledGrid::write(void* to, const void* from, std::size_t bytes) const {
  if (gpu_) {
    sim::cuda::copy_to_gpu(to, from, bytes, *gpu_);
  } else {
    std::memcpy(to, from, bytes);
  }
}

}  // namespace pulsegraph::grids::pulse
