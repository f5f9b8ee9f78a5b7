#include "host/formats/text/text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>
#include <utility>

namespace pulsegraph::formats {
namespace {

constexpr char32_t replacement = 0xFFFD;

struct Character {
  char32_t code;
  std::size_t bytes;
  /// Otherwise the code is that of one stray byte.
  bool is_valid = true;
};

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

Character first_of(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (is_ascii(text[0])) return {lead, 1};
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t bytes = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
  if (bytes < 0) return {lead, 1, false};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(bytes)};
}

bool is_space(char32_t code) {
  return code == ' ' || code == '\t' || code == 0xA0 || (code >= 0x2000 && code <= 0x200F) ||
         code == 0x202F || code == 0x3000 || code == 0xFEFF;
}

/// ASCII for its wide forms, and for the dashes and quotes that editors put in its place.
char32_t as_typed(char32_t code) {
  if (code >= 0x2010 && code <= 0x2014) return '-';
  if (code == U'‘' || code == U'’') return '\'';
  if (code == U'“' || code == U'”') return '"';
  return code >= 0xFF01 && code <= 0xFF5E ? code - 0xFEE0 : code;
}

utf8proc_int32_t lower_case(utf8proc_int32_t code, void* /*context*/) {
  return code == U'ς' ? U'σ' : utf8proc_tolower(code);
}

/// Valid UTF-8 in a normal form of Unicode, once each character has gone through `change`.
std::string normalized(std::string_view text, utf8proc_option_t form, utf8proc_custom_func change) {
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t bytes =
      utf8proc_map_custom(bytes_of(text), std::ssize(text), &mapped, form, change, nullptr);
  if (bytes < 0) throw std::bad_alloc();
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(mapped, &std::free);
  return {reinterpret_cast<const char*>(mapped), static_cast<std::size_t>(bytes)};
}

/// In the form NFC. The form NFKC would go too far: it turns 10² into 102.
std::string in_lower_case(std::string text) {
  if (std::ranges::all_of(text, is_ascii)) {
    for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return text;
  }
  // Accents come off first, or İ would lose its dot and I with a combining dot would not.
  text = normalized(text, UTF8PROC_DECOMPOSE, nullptr);
  // utf8proc 2.8 drops this vowel after a Hangul syllable, so it composes only up to each one.
  constexpr std::string_view lost_vowel = "\u11A7";
  std::string lowered;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    end = std::min(text.find(lost_vowel, begin + 1), text.size());
    lowered +=
        normalized(std::string_view(text).substr(begin, end - begin), UTF8PROC_COMPOSE, lower_case);
  }
  return lowered;
}

}  // namespace

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  auto point = static_cast<utf8proc_int32_t>(code);
  if (!utf8proc_codepoint_valid(point)) point = replacement;
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(point, bytes.data()));
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const Character next = first_of(text);
    if (!next.is_valid) return false;
    text.remove_prefix(next.bytes);
  }
  return true;
}

std::string from_windows_1252(std::string_view text) {
  // The rest is as in Latin-1.
  constexpr std::u32string_view from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(from_0x80.size() == 32);
  std::string converted;
  for (const char c : text) {
    const char32_t code = static_cast<unsigned char>(c);
    append_utf8(converted, code - 0x80 < from_0x80.size() ? from_0x80[code - 0x80] : code);
  }
  return converted;
}

std::string_view trimmed(std::string_view text) {
  // Only an end beyond ASCII needs the whole text decoded, which is slow for a long row.
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return {};
  text = text.substr(first, text.find_last_not_of(" \t") + 1 - first);
  if (is_ascii(text.front()) && is_ascii(text.back())) return text;

  std::size_t begin = text.size();
  std::size_t end = 0;
  for (std::size_t at = 0; at < text.size();) {
    const Character next = first_of(text.substr(at));
    if (!is_space(next.code)) {
      begin = std::min(begin, at);
      end = at + next.bytes;
    }
    at += next.bytes;
  }
  return begin < end ? text.substr(begin, end - begin) : std::string_view();
}

std::string folded(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const Character next = first_of(text);
    text.remove_prefix(next.bytes);
    if (!is_space(next.code)) {
      append_utf8(plain, as_typed(next.code));
    } else if (!plain.ends_with(' ')) {
      plain += ' ';
    }
  }
  return in_lower_case(std::move(plain));
}

std::string quote(std::string_view word) {
  constexpr std::size_t longest = 48;
  std::string text = "\"";
  for (std::size_t shown = 0; !word.empty() && shown < longest; ++shown) {
    const auto [code, bytes, is_valid] = first_of(word);
    constexpr char32_t last_control = 0x9F;
    const bool is_printable_ascii = code >= ' ' && code <= '~';
    const bool shows = is_printable_ascii || (is_valid && code > last_control && !is_space(code));
    for (const char c : word.substr(0, bytes))
      text += shows ? std::string(1, c) : fmt::format("\\x{:02X}", static_cast<unsigned char>(c));
    word.remove_prefix(bytes);
  }
  return text + (word.empty() ? "\"" : "...\"");
}

std::string enclosed(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) result.append(c == '"' ? 2 : 1, c);
  return result + '"';
}

}  // namespace pulsegraph::formats
