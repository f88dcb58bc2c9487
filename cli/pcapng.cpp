// SPDX-License-Identifier: GPL-2.0-or-later
#include "cli/pcapng.h"

#include <cstdint>
#include <istream>
#include <stdexcept>

namespace cellkey::cli {

std::size_t count_packets(std::istream& pcapng) {
  constexpr std::uint32_t kEnhancedPacketBlock = 6;
  struct {
    std::uint32_t type;
    std::uint32_t length;
  } block{};
  std::size_t packets = 0;
  while (pcapng.peek() != std::istream::traits_type::eof()) {
    pcapng.read(reinterpret_cast<char*>(&block), sizeof block);
    const std::streamsize rest = std::streamsize{block.length} - std::streamsize{sizeof block};
    if (!pcapng || rest <= 0 || pcapng.ignore(rest).gcount() != rest) {
      throw std::runtime_error("the output was cut short");
    }
    packets += block.type == kEnhancedPacketBlock ? 1 : 0;
  }
  return packets;
}

}  // namespace cellkey::cli
