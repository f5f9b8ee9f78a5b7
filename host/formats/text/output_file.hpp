// A file that appears whole or not at all: it is written beside its destination, then renamed.
// Standard output ("-"), devices and pipes are written directly. All failures are WriteErrors.
#pragma once

#include <zlib.h>

#include <filesystem>
#include <string>
#include <string_view>

namespace pulsegraph::formats {

inline bool is_standard_output(const std::filesystem::path& path) {
  return path == "-" || path == "/dev/stdout";
}

/// Finds a hopeless destination before the work that is to be saved there.
void require_writable(const std::filesystem::path& path);

void write_file(const std::filesystem::path& path, std::string_view text);

/// For a process that writes one file, and that another thread is about to end. Removes what there
/// is of that file, and keeps it from appearing. Returns false if it is complete already.
bool abandon_output();

class OutputFile {
 public:
  /// Compresses if the name ends in ".gz".
  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Discards a file that was not committed.
  ~OutputFile() { discard(); }

  void write(std::string_view text);
  void commit();

 private:
  void open_temporary();
  /// Calls create(name) with unused names beside the destination until it succeeds.
  template <class Create>
  void name_temporary(Create create);
  void replace_destination();
  void discard() noexcept;
  [[noreturn]] void fail();

  std::filesystem::path path_;
  /// Where symbolic links lead. Empty when writing directly.
  std::filesystem::path destination_;
  /// Empty while the temporary file has no name, so that even a killed process leaves nothing.
  std::string temporary_;
  int descriptor_ = -1;
  gzFile stream_ = nullptr;
};

}  // namespace pulsegraph::formats
