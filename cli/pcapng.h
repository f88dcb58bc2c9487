// SPDX-License-Identifier: GPL-2.0-or-later
// Checks the pcapng that tshark wrote.
#pragma once

#include <cstddef>
#include <iosfwd>

namespace cellkey::cli {

/// In a file written on this machine. Throws if its last block is not whole.
std::size_t count_packets(std::istream& pcapng);

}  // namespace cellkey::cli
