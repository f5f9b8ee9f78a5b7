// Cuts a text file into blocks of whole lines, which may end in LF, CR LF or CR.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/text/input_file.hpp"

namespace pulsegraph::formats {

// Ctrl-Z ends files that come from DOS.
inline bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\x1A'; }
inline bool ends_line(char c) { return c == '\n' || c == '\r'; }
inline bool ends_word(char c) { return is_blank(c) || ends_line(c); }

struct LineBlock {
  /// This many bytes past the end may be read too. The first is no LF.
  static constexpr std::size_t slack = 16;

  std::vector<char> buffer;
  std::size_t size = 0;
  /// The file's last line had no line end, and was given one.
  bool ends_abruptly = false;
  /// What is wrong with the next line, in place of any lines.
  std::string failure;

  const char* begin() const { return buffer.data(); }
  const char* end() const { return begin() + size; }
};

class LineBlocks {
 public:
  /// Throws InputError.
  explicit LineBlocks(const std::filesystem::path& path) : file_(path) {}

  /// Gives at least one line or a failure, unless the file has ended. A small file is one block.
  bool next(LineBlock& block);

  bool has_ended() const { return has_ended_; }

  void allow_long_lines() { longest_line_ = std::size_t{1} << 28U; }
  /// From `block` on.
  void read_as_blanks(std::string_view separators, LineBlock& block);
  std::uint64_t stored_bytes() const { return file_.stored_bytes(); }

  bool can_be_parted() const { return file_.can_be_parted(); }

  void take_part(std::uint32_t part, std::uint32_t parts) {
    file_.take_part(part, parts);
    started_.clear();
    has_ended_ = false;
  }

 private:
  void blank_out(LineBlock& block) const;
  bool fail(LineBlock& block, std::string cause);

  InputFile file_;
  /// What has been read of the next line.
  std::vector<char> started_;
  std::string separators_;
  bool has_begun_ = false;
  bool has_ended_ = false;
  std::size_t longest_line_ = std::size_t{1} << 20U;
};

}  // namespace pulsegraph::formats
