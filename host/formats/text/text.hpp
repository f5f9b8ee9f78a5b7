// Text as people save it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "host/structures/ascii.hpp"

namespace pulsegraph::formats {

inline bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

/// A code that is not a valid character becomes U+FFFD.
void append_utf8(std::string& text, char32_t code);

bool is_utf8(std::string_view text);
std::string from_windows_1252(std::string_view text);

/// Without the blanks at both ends, be they no-break or zero-width ones.
std::string_view trimmed(std::string_view text);

/// In lower case, with accents joined to their letters. Full-width letters, typographic dashes and
/// quotes become plain ones, and each run of blanks one plain blank.
std::string folded(std::string_view text);

/// Quotes a word from a file for a message. It is shortened, and invisible bytes are escaped.
std::string quote(std::string_view word);

/// In double quotes, with those inside doubled.
std::string enclosed(std::string_view text);

}  // namespace pulsegraph::formats
