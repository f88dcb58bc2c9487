// SPDX-License-Identifier: GPL-2.0-or-later
// Walks BER (X.690). Wireshark's own routines need a tvb, and throw where these carry on.
#pragma once

#include <initializer_list>
#include <optional>

#include "crypto/bytes.h"

namespace cellkey::ussd::ber {

inline constexpr std::uint8_t kInteger = 0x02;
inline constexpr std::uint8_t kOctetString = 0x04;
inline constexpr std::uint8_t kObjectIdentifier = 0x06;
inline constexpr std::uint8_t kIa5String = 0x16;
inline constexpr std::uint8_t kExternal = 0x28;
inline constexpr std::uint8_t kSequence = 0x30;

constexpr std::uint8_t primitive(std::uint8_t context_tag) { return 0x80 | context_tag; }
constexpr std::uint8_t constructed(std::uint8_t context_tag) { return 0xa0 | context_tag; }

struct Element {
  std::uint8_t tag = 0;  // the first identifier octet
  ByteView whole;
  ByteView content;
  /// The octets ran out first; `content` is what there was.
  bool cut = false;

  /// Nothing unless the content is whole and fits.
  std::optional<std::int32_t> integer() const;
};

/// The elements of one level. What a definite length covers is never looked into.
class Reader {
 public:
  explicit Reader(ByteView octets) : rest_(octets) {}

  std::optional<Element> next();
  /// The next element, only if it has this tag.
  std::optional<Element> next_if(std::uint8_t tag);
  /// Whether an element so far was cut or had no readable header.
  bool damaged() const { return damaged_; }

 private:
  std::optional<Element> next_of_any_form();

  ByteView rest_;
  bool damaged_ = false;
};

/// Descends through the first element of each tag in turn.
std::optional<Element> find(ByteView octets, std::initializer_list<std::uint8_t> path);

}  // namespace cellkey::ussd::ber
