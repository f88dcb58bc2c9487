// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/dtap.h"

#include "dissectors/ussd/components.h"
#include "dissectors/ussd/octet_cursor.h"

namespace cellkey::ussd {

namespace {

// Protocol discriminators.
constexpr std::uint8_t kMobilityManagement = 0x05;
constexpr std::uint8_t kRadioResources = 0x06;
constexpr std::uint8_t kSupplementaryServices = 0x0b;

// Message types. Except in radio resources, the top two bits are a sequence number.
constexpr std::uint8_t kTypeMask = 0x3f;
constexpr std::uint8_t kIdentityResponse = 0x19;
constexpr std::uint8_t kCmServiceRequest = 0x24;
constexpr std::uint8_t kPagingResponse = 0x27;
constexpr std::uint8_t kReleaseComplete = 0x2a;
constexpr std::uint8_t kFacility = 0x3a;
constexpr std::uint8_t kRegister = 0x3b;

/// TS 24.008, 10.5.4.11: the value follows one octet, or two if the first is extended.
Cause cause_of(ByteView element) {
  OctetCursor cursor(element);
  if (cursor.octet() < 0x80) cursor.octet();
  const int value = cursor.octet() & 0x7f;
  return cursor.overrun() ? Cause() : Cause{Cause::Source::dtap, value};
}

void parse_elements(OctetCursor& cursor, ByteView whole, Message& message, Arena& texts) {
  constexpr std::uint8_t kCauseElement = 0x08;
  constexpr std::uint8_t kFacilityElement = 0x1c;
  while (!cursor.at_end()) {
    const std::uint8_t tag = cursor.octet();
    if (tag >= 0x80) continue;  // an element of one octet (TS 24.007, 11.2.4)
    const ByteView value = cursor.length_and_value();
    if (tag == kCauseElement) message.cause = cause_of(value);
    if (tag == kFacilityElement) return parse_components(value, whole, message, texts);
  }
}

/// TS 24.008, 10.5.1.4: the first digit shares an octet with the type of identity.
std::string imsi_of(ByteView identity) {
  constexpr int kImsi = 1;
  if (identity.empty() || (identity[0] & 0x07) != kImsi || identity[0] >> 4 > 9) return {};
  return static_cast<char>('0' + (identity[0] >> 4)) + decode_tbcd(identity.subspan(1));
}

}  // namespace

std::optional<SsMessage> parse_ss(ByteView octets, Arena& texts) {
  constexpr std::uint8_t kExtendedId = 7;
  OctetCursor cursor(octets);
  const std::uint8_t first = cursor.octet();
  if ((first & 0x0f) != kSupplementaryServices) return std::nullopt;
  SsMessage ss{static_cast<std::uint8_t>(first >> 4 & 0x07), first < 0x80};
  if (ss.transaction_id == kExtendedId) ss.transaction_id = cursor.octet() & 0x7f;
  const std::uint8_t type = cursor.octet() & kTypeMask;
  if (type == kFacility) {
    parse_components(cursor.length_and_value(), octets, ss.message, texts);
  } else if (type == kRegister || type == kReleaseComplete) {
    ss.message.role = type == kRegister ? Role::opening : Role::ending;
    parse_elements(cursor, octets, ss.message, texts);
  } else {
    return std::nullopt;
  }
  ss.message.incomplete |= cursor.overrun();
  return ss;
}

std::optional<IdentityMessage> parse_identity(ByteView octets) {
  OctetCursor cursor(octets);
  const std::uint8_t protocol = cursor.octet();
  const std::uint8_t type = cursor.octet();
  const auto is_mobility = [&](std::uint8_t wanted) {
    return protocol == kMobilityManagement && (type & kTypeMask) == wanted;
  };
  const bool is_initial =
      is_mobility(kCmServiceRequest) || (protocol == kRadioResources && type == kPagingResponse);
  if (is_initial) {
    cursor.octet();             // key sequence number
    cursor.length_and_value();  // classmark 2
  } else if (!is_mobility(kIdentityResponse)) {
    return std::nullopt;
  }
  const ByteView identity = cursor.length_and_value();
  return IdentityMessage{is_initial, cursor.overrun() ? "" : imsi_of(identity)};
}

}  // namespace cellkey::ussd
