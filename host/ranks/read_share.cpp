// Settles whether the ranks can share a file, and hands it to the DIMACS readers.
#include <zlib.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <system_error>
#include <vector>

#include "host/distributed/transport/collectives.hpp"
#include "host/formats/recognition/recognize.hpp"
#include "host/ranks/dimacs_share.hpp"
#include "host/ranks/shares.hpp"

namespace pulsegraph::distributed {
namespace {

namespace fs = std::filesystem;

template <class T>
bool do_all_agree(Transport& transport, T value) {
  return std::ranges::all_of(gather_all(transport, value), [&](T other) { return other == value; });
}

uLong checksum(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  uLong sum = 0;
  for (std::vector<char> text(1U << 16U); file.read(text.data(), std::ssize(text)).gcount() > 0;)
    sum = crc32(sum, reinterpret_cast<const Bytef*>(text.data()), static_cast<uInt>(file.gcount()));
  return sum;
}

/// Parts of different copies would make a network that nobody meant. A pipe is never opened here,
/// because the bytes read from it would be lost.
bool do_all_see_the_same(Transport& transport, const fs::path& path) {
  std::error_code failure;
  const std::uintmax_t size = path == "-" ? 0 : fs::file_size(path, failure);
  if (!do_all_agree(transport, failure ? 0 : size) || failure || size == 0) return false;
  return do_all_agree(transport, fs::last_write_time(path, failure)) ||
         do_all_agree(transport, checksum(path));
}

template <class File, class Options>
FileShare<File> read_if_shareable(Transport& transport, const fs::path& path,
                                  const Options& options) {
  if (!do_all_see_the_same(transport, path))
    return {.obstacle = "it is a pipe, or not the same on all ranks"};
  std::optional<formats::LineReader> opened;
  formats::LineReader* lines = nullptr;
  File file;
  bool is_plain = false;
  fail_only_once(transport, [&] {
    lines = &opened.emplace(path);
    const formats::Recognition found = formats::recognize(*lines, options.format, options.table);
    is_plain = found.format == FileFormat::dimacs && options.table == TableOptions{} &&
               lines->can_be_parted();
    if (is_plain) formats::tidy(*lines, found, file.notes);
  });
  if (transport.rank() != 0) file.notes.clear();
  if (any_of_all(transport, !is_plain))
    return {.obstacle = "it is compressed, or no DIMACS file in ASCII or UTF-8"};
  if (!read_dimacs_share(transport, *lines, options, file))
    return {.obstacle =
                "its numbers are too long for 64 bits, or most of its vertices have no arcs"};
  return {std::move(file)};
}

}  // namespace

FileShare<MaxFlowFile> read_share(Transport& transport, const std::filesystem::path& path,
                                  const MaxFlowReadOptions& options) {
  return read_if_shareable<MaxFlowFile>(transport, path, options);
}

FileShare<MinCostFile> read_share(Transport& transport, const std::filesystem::path& path,
                                  const MinCostReadOptions& options) {
  return read_if_shareable<MinCostFile>(transport, path, options);
}

}  // namespace pulsegraph::distributed
