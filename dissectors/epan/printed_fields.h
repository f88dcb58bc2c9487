// SPDX-License-Identifier: GPL-2.0-or-later
// Which fields tshark will print, in the release where the tree does not tell.
#pragma once

#include <string_view>

namespace cellkey::epan {

/// Given -e, tshark 4.0 builds the whole tree with its labels and then picks the fields out, while
/// later releases mark the fields and leave the rest unbuilt. These let cellkey do the same there.
/// In any doubt, such as where the command line cannot be read, everything counts as printed.

/// Whether a visible tree's items and labels of this protocol may all be printed.
bool is_printed_whole(std::string_view protocol);
/// Whether the field may be printed although its protocol is not.
bool is_picked_out(std::string_view field);

}  // namespace cellkey::epan
