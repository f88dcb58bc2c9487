// SPDX-License-Identifier: GPL-2.0-or-later
// Wireshark's RLC-over-UDP framing. Stock reads it, but shows no field for the channel type.
#pragma once

#include "dissectors/umts/radio.h"

namespace cellkey::umts {

struct FramedPdu : Pdu {
  std::size_t header_size = 0;  // from the start of the UDP payload
};

/// The PDU behind the first framing header near the start of `octets`, with all that the header
/// says about it. Nothing if there is none, or it is for a channel that is never protected.
std::optional<FramedPdu> read_udp_framing(ByteView octets);

}  // namespace cellkey::umts
