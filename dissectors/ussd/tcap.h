// SPDX-License-Identifier: GPL-2.0-or-later
// Parses an ITU TCAP message (Q.773) and its MAP dialogue portion (TS 29.002, 17.4).
#pragma once

#include "dissectors/ussd/message.h"

namespace cellkey::ussd {

struct TcapMessage {
  ByteView otid, dtid;
  Message message;
};

/// Nothing unless it is a Begin, Continue, End or Abort with the transaction ids it needs.
std::optional<TcapMessage> parse_tcap(ByteView octets, Arena& texts);

}  // namespace cellkey::ussd
