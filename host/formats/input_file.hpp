// The bytes of a text file or of standard input, decompressed if gzip and narrowed if UTF-16.
#pragma once

#include <zlib.h>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>

namespace pulsegraph::formats {

/// How messages name the file at `path`.
std::string input_name(const std::filesystem::path& path);

class InputFile {
 public:
  /// Throws InputError.
  explicit InputFile(const std::filesystem::path& path);

  /// The file's size as stored, or 0 if that is unknown.
  std::uint64_t stored_bytes() const { return stored_bytes_; }

  /// Fills some of `buffer`, which holds at least 4 bytes, and returns how much: 0 at the end.
  std::size_t read(std::span<char> buffer);

  /// Why the file ended early, or empty.
  const std::string& failure() const { return failure_; }

 private:
  enum class Encoding : std::uint8_t { unknown, bytes, utf16_little, utf16_big };

  struct Close {
    void operator()(gzFile file) const { gzclose(file); }
  };

  /// Sets the encoding from a byte order mark, and overwrites the mark with blanks.
  void recognize(std::span<char> start);
  std::size_t narrow(std::span<char> text) const;

  std::unique_ptr<gzFile_s, Close> file_;
  std::uint64_t stored_bytes_ = 0;
  Encoding encoding_ = Encoding::unknown;
  std::string failure_;
};

}  // namespace pulsegraph::formats
