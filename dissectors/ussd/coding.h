// SPDX-License-Identifier: GPL-2.0-or-later
// Decodes USSD strings and subscriber numbers.
#pragma once

#include <optional>
#include <string>

#include "crypto/bytes.h"
#include "dissectors/common/arena.h"

namespace cellkey::ussd {

/// Its text lies in the arena that it was decoded into.
struct String {
  /// UTF-8, or the octets themselves if the coding is not text.
  std::string_view content;
  std::string_view language;
  bool is_text = true;
  /// The data coding scheme, which phase 1 and SIP lack.
  std::optional<std::uint8_t> coding;
};

/// By the cell broadcast table of TS 23.038, clause 5.
String decode_string(std::uint8_t coding, ByteView octets, Arena& texts);

String decode_ia5(ByteView octets, Arena& texts);

/// The digits up to the first half-octet that is none.
std::string decode_tbcd(ByteView octets);

}  // namespace cellkey::ussd
