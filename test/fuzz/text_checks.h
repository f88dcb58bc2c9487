// SPDX-License-Identifier: GPL-2.0-or-later
// What "text stays text" means in each of the command's formats. Each aborts if it does not hold.
#pragma once

#include <string_view>

namespace cellkey::fuzz {

void check_terminal(std::string_view text);
void check_json_lines(std::string_view text, std::size_t lines);
void check_csv(std::string_view text, std::size_t rows);
void check_html(std::string_view text);

}  // namespace cellkey::fuzz
