#include "host/formats/text/input_file.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "host/formats/text/text.hpp"

namespace pulsegraph::formats {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  std::size_t unit;
  bool is_big_endian;
};

constexpr auto encodings = std::to_array<Encoding>({{"\xEF\xBB\xBF", 1, false},
                                                    {"\xFF\xFE\0\0"sv, 4, false},
                                                    {"\0\0\xFE\xFF"sv, 4, true},
                                                    {"\xFF\xFE", 2, false},
                                                    {"\xFE\xFF", 2, true}});

constexpr auto not_text = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"PK\3\4",
      "this is a workbook such as xlsx or ods, or another zip archive; save the sheet as CSV, or "
      "unpack it"},
     {"\xD0\xCF\x11\xE0", "this is a workbook in the xls format; save the sheet as CSV"},
     {"\x93NUMPY", "this is a NumPy npy file; save the array as text, with numpy.savetxt"},
     {"PAR1\x15", "this is a Parquet file; save the table as CSV"},
     {"ARROW1\0"sv, "this is an Arrow or Feather file; save the table as CSV"},
     {"SQLite format 3", "this is an SQLite database; save the table as CSV"},
     {"\x89HDF", "this is an HDF5 file; save the data as CSV or Matrix Market"},
     {"MATLAB 5.0 MAT", "this is a MATLAB file; save the matrix as CSV or Matrix Market"},
     {"MATLAB 7.3 MAT", "this is a MATLAB file; save the matrix as CSV or Matrix Market"},
     {"BZh91AY", "this is bzip2 data; pipe it in through bzcat"},
     {"\xFD\x37zXZ", "this is xz data; pipe it in through xzcat"},
     {"\x28\xB5\x2F\xFD", "this is zstd data; pipe it in through zstdcat"}});

}  // namespace

std::size_t InputFile::read(std::span<char> buffer) {
  if (!failure_.empty()) return 0;
  if (unit_ == 1) return bytes_.read(buffer);
  // Two bytes of UTF-16 may take three of UTF-8.
  std::string_view read(buffer.data(), bytes_.read(buffer.first(buffer.size() / 2)));
  if (unit_ == 0) read = recognize(read);
  const std::string text = unit_ == 1 ? std::string(read) : to_utf8(read);
  std::ranges::copy(text, buffer.begin());
  return text.size();
}

std::string_view InputFile::recognize(std::string_view start) {
  unit_ = 1;
  for (const auto& [mark, cause] : not_text) {
    if (start.starts_with(mark)) failure_ = cause;
  }
  if (!failure_.empty()) return {};
  for (const Encoding& encoding : encodings) {
    if (!start.starts_with(encoding.mark)) continue;
    unit_ = encoding.unit;
    is_big_endian_ = encoding.is_big_endian;
    return start.substr(encoding.mark.size());
  }
  // Without a mark, UTF-16 shows by the zero in each ASCII character.
  const auto is_zero = [&](std::size_t at) { return start[at] == 0; };
  const bool zeros_alternate = start.size() >= 4 && is_zero(0) != is_zero(1) &&
                               is_zero(0) == is_zero(2) && is_zero(1) == is_zero(3);
  if (zeros_alternate) {
    unit_ = 2;
    is_big_endian_ = start[0] == 0;
  }
  return start;
}

std::string InputFile::to_utf8(std::string_view units) {
  std::string text;
  for (; units.size() >= unit_; units.remove_prefix(unit_)) {
    char32_t code = 0;
    for (std::size_t nth = 0; nth < unit_; ++nth)
      code = code << 8U | static_cast<unsigned char>(units[is_big_endian_ ? nth : unit_ - 1 - nth]);
    const char32_t high = std::exchange(high_surrogate_, code >> 10U == 0x36 ? code : 0);
    if (high != 0 && code >> 10U == 0x37)
      code = 0x10000 + ((high & 0x3FFU) << 10U) + (code & 0x3FFU);
    if (high_surrogate_ == 0) append_utf8(text, code);
  }
  return text;
}

}  // namespace pulsegraph::formats
