// SPDX-License-Identifier: GPL-2.0-or-later
// Small operations on the text of key files.
#pragma once

#include <string>
#include <string_view>

namespace cellkey {

/// `lower_case` is ASCII.
bool equals_ignoring_case(std::string_view text, std::string_view lower_case);
bool starts_ignoring_case(std::string_view text, std::string_view lower_case);

/// Not empty, and nothing but decimal digits.
bool is_digits(std::string_view text);

/// The length of the blank that the text starts with, or 0. Text pasted from a web page or a PDF
/// brings no-break and zero-width spaces, which count as blanks too.
std::size_t leading_blank(std::string_view text);
std::string_view trim(std::string_view text);

/// Removes and returns what precedes the separator, and removes that too.
std::string_view take_until(std::string_view& text, char separator);

/// Without a leading "imsi-" or "nai-".
std::string_view bare_supi(std::string_view supi);

/// The text itself if it is UTF-8; otherwise it is taken to be Windows-1252.
std::string to_utf8(std::string_view text);

/// UTF-8 with '?' for each control character, for a file's name in a message.
std::string printable_name(std::string_view text);

}  // namespace cellkey
