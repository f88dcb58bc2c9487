// SPDX-License-Identifier: GPL-2.0-or-later
// Parses the DTAP messages that carry USSD (TS 24.080) or name its subscriber (TS 24.008, 44.018).
#pragma once

#include "dissectors/ussd/message.h"

namespace cellkey::ussd {

struct SsMessage {
  std::uint8_t transaction_id = 0;
  /// The TI flag is 0 (TS 24.007, 11.2.3.1.3).
  bool sender_chose_id = false;
  Message message;
};

/// Nothing unless it is a call-independent REGISTER, FACILITY or RELEASE COMPLETE.
std::optional<SsMessage> parse_ss(ByteView octets, Arena& texts);

struct IdentityMessage {
  /// It is the first that a mobile sends on a radio channel.
  bool is_initial = false;
  /// Empty if the mobile gave another identity.
  std::string imsi;
};

/// Nothing unless it is a CM Service Request, Paging Response or Identity Response.
std::optional<IdentityMessage> parse_identity(ByteView octets);

}  // namespace cellkey::ussd
