// SPDX-License-Identifier: GPL-2.0-or-later
// Keeps text from a capture harmless.
#pragma once

#include <string>
#include <string_view>

namespace cellkey {

/// Valid UTF-8 with no NUL: anything else becomes U+FFFD. Other characters are kept.
std::string valid_utf8(std::string_view text);
void append_valid_utf8(std::string& to, std::string_view text);

/// One line that cannot disturb a terminal or a column. Control characters, line separators and
/// the marks that reorder text are written as \n, \x1b, \u202e and so on.
std::string printable(std::string_view text);
void append_printable(std::string& to, std::string_view text);

}  // namespace cellkey
