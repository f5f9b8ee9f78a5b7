// Settles whether the ranks can share a file, and hands it to the DIMACS readers.
#include <algorithm>
#include <system_error>

#include "host/formats/readers.hpp"
#include "host/formats/recognize.hpp"
#include "host/formats/shares.hpp"
#include "sim/transport/collectives.hpp"

namespace pulsegraph::formats {
namespace {

/// Without opening it, which would take bytes from a pipe.
bool do_all_see(sim::Transport& transport, const std::filesystem::path& path) {
  std::error_code failure;
  const std::uintmax_t size = path == "-" ? 0 : std::filesystem::file_size(path, failure);
  const std::vector<std::uintmax_t> sizes = sim::gather_all(transport, failure ? 0 : size);
  return std::ranges::all_of(sizes, [&](std::uintmax_t own) { return own > 0 && own == size; });
}

template <class File, class Options>
std::optional<File> read_if_shareable(sim::Transport& transport, const std::filesystem::path& path,
                                      const Options& options) {
  if (options.table != TableOptions{} || !do_all_see(transport, path)) return {};
  std::optional<LineReader> lines;
  File file;
  bool is_shareable = false;
  sim::fail_only_once(transport, [&] {
    const Recognition found = recognize(lines.emplace(path), options.format, options.table);
    is_shareable = found.format == FileFormat::dimacs && lines->can_be_parted();
    if (is_shareable) tidy(*lines, found, file.notes);
  });
  if (transport.rank() != 0) file.notes.clear();
  if (sim::any_of_all(transport, !is_shareable)) return {};
  // NOLINTNEXTLINE(bugprone-unchecked-optional-access): it was opened above
  if (!read_dimacs_share(transport, *lines, options, file)) return {};
  return file;
}

}  // namespace

std::optional<MaxFlowFile> read_share(sim::Transport& transport, const std::filesystem::path& path,
                                      const MaxFlowReadOptions& options) {
  return read_if_shareable<MaxFlowFile>(transport, path, options);
}

std::optional<MinCostFile> read_share(sim::Transport& transport, const std::filesystem::path& path,
                                      const MinCostReadOptions& options) {
  return read_if_shareable<MinCostFile>(transport, path, options);
}

}  // namespace pulsegraph::formats
