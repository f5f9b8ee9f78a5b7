// Digits and letters, whatever the locale.
#pragma once

#include <algorithm>
#include <string_view>

namespace pulsegraph {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// The lower-case letter of a one-letter word, or 0.
inline char letter_of(std::string_view word) {
  if (word.size() != 1) return 0;
  return word[0] >= 'A' && word[0] <= 'Z' ? static_cast<char>(word[0] - 'A' + 'a') : word[0];
}

/// Whether a word is `lower`, in any letter case.
inline bool spells(std::string_view word, std::string_view lower) {
  return std::equal(word.begin(), word.end(), lower.begin(), lower.end(), [](char c, char wanted) {
    return letter_of({&c, 1}) == wanted;
  });
}

}  // namespace pulsegraph
