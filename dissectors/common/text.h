// SPDX-License-Identifier: GPL-2.0-or-later
// Keeps text from a capture harmless.
#pragma once

#include <string>
#include <string_view>

namespace cellkey {

/// Whether every octet is a printable character of ASCII, which the two below leave alone.
bool is_plain_ascii(std::string_view text);

/// Valid UTF-8 with no NUL: anything else becomes U+FFFD. Other characters are kept.
std::string valid_utf8(std::string_view text);

/// One line that cannot disturb a terminal or a column. Control characters, line separators and
/// the marks that reorder text are written as \n, \x1b, \u202e and so on.
std::string printable(std::string_view text);

}  // namespace cellkey
