// SPDX-License-Identifier: GPL-2.0-or-later
// Parses the components that TCAP, DTAP and GSUP all carry (Q.773; TS 24.080, 3.6).
#pragma once

#include "dissectors/ussd/message.h"

namespace cellkey::ussd {

/// Adds the components, and the subscriber they reveal, to `message`. `components` is a part of
/// `whole`, from whose start extents are counted.
void parse_components(ByteView components, ByteView whole, Message& message, Arena& texts);

/// The digits of an AddressString (TS 29.002, 17.7.8), which follow its type octet.
std::string address_digits(ByteView address);

}  // namespace cellkey::ussd
