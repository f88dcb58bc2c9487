// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/common/text.h"

#include <fmt/core.h>
#include <glib.h>

#include <memory>

#include "crypto/words.h"

namespace cellkey {

namespace {

/// How many characters at the start are printable ASCII, which nearly all are.
std::size_t plain_length(std::string_view text) {
  constexpr std::uint64_t kEach = 0x0101010101010101;
  std::size_t length = 0;
  for (; length + 8 <= text.size(); length += 8) {
    // The top bit of some octet gets set exactly if one is below ' ' or above '~'.
    const std::uint64_t eight = load_native(as_octets(text).data() + length);
    if (((eight | (eight - ' ' * kEach) | (eight + kEach)) & 0x80 * kEach) != 0) break;
  }
  while (length < text.size() && text[length] >= ' ' && text[length] <= '~') ++length;
  return length;
}

bool is_valid_utf8(std::string_view text) {
  text.remove_prefix(plain_length(text));
  return text.empty() || g_utf8_validate_len(text.data(), text.size(), nullptr);
}

// Unicode's bidirectional embeddings, overrides and isolates, and its line and paragraph
// separators.
bool disturbs_layout(gunichar c) {
  return (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
}

/// `character` is one, in valid UTF-8.
void append_escaped(std::string& to, std::string_view character) {
  const gunichar c = g_utf8_get_char(character.data());
  if (c == '\n') {
    to += "\\n";
  } else if (c == '\r') {
    to += "\\r";
  } else if (c == '\t') {
    to += "\\t";
  } else if (g_unichar_iscntrl(c)) {
    to += fmt::format("\\x{:02x}", c);
  } else if (disturbs_layout(c)) {
    to += fmt::format("\\u{:04x}", c);
  } else {
    to += character;
  }
}

}  // namespace

void append_valid_utf8(std::string& to, std::string_view text) {
  if (is_valid_utf8(text)) {
    to += text;
    return;
  }
  const std::unique_ptr<gchar, decltype(&g_free)> valid(
      g_utf8_make_valid(text.data(), static_cast<gssize>(text.size())), g_free);
  to += valid.get();
}

void append_printable(std::string& to, std::string_view text) {
  const auto take_plain = [&] {
    const std::size_t length = plain_length(text);
    to += text.substr(0, length);
    text.remove_prefix(length);
  };
  take_plain();
  std::string mended;
  if (!is_valid_utf8(text)) text = mended = valid_utf8(text);
  for (take_plain(); !text.empty(); take_plain()) {
    const std::size_t length = g_utf8_next_char(text.data()) - text.data();
    append_escaped(to, text.substr(0, length));
    text.remove_prefix(length);
  }
}

std::string valid_utf8(std::string_view text) {
  std::string valid;
  append_valid_utf8(valid, text);
  return valid;
}

std::string printable(std::string_view text) {
  std::string line;
  append_printable(line, text);
  return line;
}

}  // namespace cellkey
