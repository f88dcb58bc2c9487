// SPDX-License-Identifier: GPL-2.0-or-later
#include "keystore/text.h"

#include <glib.h>

#include <algorithm>
#include <array>
#include <memory>

namespace cellkey {

namespace {

// In UTF-8: no-break space, narrow no-break space, zero-width space, byte-order mark.
constexpr std::array<std::string_view, 4> kWideBlanks = {"\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x8b",
                                                         "\xef\xbb\xbf"};
constexpr char kWindowsNoBreakSpace = '\xa0';

bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

std::size_t trailing_blank(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.back())) return g_ascii_isspace(text.back()) ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.ends_with(blank)) return blank.size();
  }
  // After another high octet, this one may be the end of a UTF-8 character.
  const bool stands_alone = text.size() == 1 || is_ascii(text[text.size() - 2]);
  return text.back() == kWindowsNoBreakSpace && stands_alone ? 1 : 0;
}

}  // namespace

bool equals_ignoring_case(std::string_view text, std::string_view lower_case) {
  return text.size() == lower_case.size() && starts_ignoring_case(text, lower_case);
}

bool starts_ignoring_case(std::string_view text, std::string_view lower_case) {
  return text.size() >= lower_case.size() &&
         std::equal(lower_case.begin(), lower_case.end(), text.begin(),
                    [](char wanted, char c) { return g_ascii_tolower(c) == wanted; });
}

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

std::size_t leading_blank(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.front())) return g_ascii_isspace(text.front()) ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.starts_with(blank)) return blank.size();
  }
  return text.front() == kWindowsNoBreakSpace ? 1 : 0;
}

std::string_view trim(std::string_view text) {
  while (const std::size_t length = leading_blank(text)) text.remove_prefix(length);
  while (const std::size_t length = trailing_blank(text)) text.remove_suffix(length);
  return text;
}

std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

std::string_view bare_supi(std::string_view supi) {
  for (const std::string_view prefix : {"imsi-", "nai-"}) {
    if (starts_ignoring_case(supi, prefix)) return supi.substr(prefix.size());
  }
  return supi;
}

std::string to_utf8(std::string_view text) {
  const auto length = static_cast<gssize>(text.size());
  if (text.empty() || g_utf8_validate(text.data(), length, nullptr)) return std::string(text);
  using Converted = std::unique_ptr<gchar, decltype(&g_free)>;
  Converted utf8(g_convert(text.data(), length, "UTF-8", "WINDOWS-1252", nullptr, nullptr, nullptr),
                 g_free);
  if (!utf8) utf8.reset(g_utf8_make_valid(text.data(), length));
  return utf8.get();
}

std::string printable_name(std::string_view text) {
  const std::string utf8 = to_utf8(text);
  std::string shown;
  for (const char* at = utf8.c_str(); *at != '\0'; at = g_utf8_next_char(at)) {
    if (g_unichar_isprint(g_utf8_get_char(at))) {
      shown.append(at, g_utf8_next_char(at) - at);
    } else {
      shown += '?';
    }
  }
  return shown;
}

}  // namespace cellkey
