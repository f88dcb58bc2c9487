// SPDX-License-Identifier: GPL-2.0-or-later
#include "crypto/bytes.h"

namespace cellkey {

std::string to_hex(ByteView octets) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text;
  text.reserve(octets.size() * 2);
  for (const std::uint8_t octet : octets) {
    text += kDigits[octet >> 4];
    text += kDigits[octet & 15];
  }
  return text;
}

std::optional<Bytes> from_hex(std::string_view text) {
  if (text.size() % 2 != 0) return std::nullopt;
  // A table, since the branches of hex_digit cannot be predicted on a key.
  static constexpr auto kDigits = [] {
    std::array<std::int16_t, 256> digits{};
    for (std::size_t c = 0; c < digits.size(); ++c) {
      digits[c] = static_cast<std::int16_t>(hex_digit(static_cast<char>(c)));
    }
    return digits;
  }();
  const ByteView characters = as_octets(text);
  Bytes octets(text.size() / 2);
  for (std::size_t i = 0; i < octets.size(); ++i) {
    const int high = kDigits[characters[2 * i]];
    const int low = kDigits[characters[2 * i + 1]];
    if (high < 0 || low < 0) return std::nullopt;
    octets[i] = static_cast<std::uint8_t>(high << 4 | low);
  }
  return octets;
}

}  // namespace cellkey
