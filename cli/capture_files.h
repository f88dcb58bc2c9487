// SPDX-License-Identifier: GPL-2.0-or-later
// Which files the user's arguments stand for, and what each is packed with.
#pragma once

#include <string>
#include <vector>

#include "cli/descriptor.h"

namespace cellkey::cli {

inline constexpr std::string_view kStandardInput = "-";

/// A folder gives the captures in and below it, in order of name. Throws if it has none.
std::vector<std::string> list_captures(const std::vector<std::string>& arguments);

/// The program that unpacks the file, or null to leave it to Wireshark. Does not move in the file.
const char* unpacker_for(const Descriptor& file);

}  // namespace cellkey::cli
