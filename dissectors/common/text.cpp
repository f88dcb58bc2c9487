// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/common/text.h"

#include <fmt/core.h>
#include <glib.h>

#include <memory>

namespace cellkey {

namespace {

// Unicode's bidirectional embeddings, overrides and isolates, and its line and paragraph
// separators.
bool disturbs_layout(gunichar c) {
  return (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
}

}  // namespace

// With no early exit, so that the compiler can take many octets at a time.
bool is_plain_ascii(std::string_view text) {
  bool other = false;
  for (const char c : text) other |= c < ' ' || c > '~';
  return !other;
}

std::string valid_utf8(std::string_view text) {
  if (text.empty() || g_utf8_validate_len(text.data(), text.size(), nullptr))
    return std::string(text);
  const std::unique_ptr<gchar, decltype(&g_free)> valid(
      g_utf8_make_valid(text.data(), static_cast<gssize>(text.size())), g_free);
  return valid.get();
}

std::string printable(std::string_view text) {
  if (is_plain_ascii(text)) return std::string(text);
  const std::string valid = valid_utf8(text);
  std::string line;
  line.reserve(2 * valid.size());
  for (const char* at = valid.c_str(); *at != '\0';) {
    if (is_plain_ascii({at, 1})) {
      line += *at++;
      continue;
    }
    const char* next = g_utf8_find_next_char(at, nullptr);
    const gunichar c = g_utf8_get_char(at);
    if (c == '\n') {
      line += "\\n";
    } else if (c == '\r') {
      line += "\\r";
    } else if (c == '\t') {
      line += "\\t";
    } else if (g_unichar_iscntrl(c)) {
      line += fmt::format("\\x{:02x}", c);
    } else if (disturbs_layout(c)) {
      line += fmt::format("\\u{:04x}", c);
    } else {
      line.append(at, next);
    }
    at = next;
  }
  return line;
}

}  // namespace cellkey
