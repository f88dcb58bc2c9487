// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/fields.h"

#include "dissectors/umts/reason.h"

namespace cellkey::umts {

using epan::named;

const value_string kDirectionNames[] = {{0, "Uplink"}, {1, "Downlink"}, {}};
const value_string kModeNames[] = {{0, "TM"}, {1, "UM"}, {2, "AM"}, {}};
const value_string kDomainNames[] = {{0, "CS"}, {1, "PS"}, {}};
const value_string kOutcomeNames[] = {{0, "In the clear"}, {1, "Deciphered"}, {2, "Not read"}, {}};
const value_string kUeaNames[] = {{0, "UEA0, none"}, {1, "UEA1, KASUMI"}, {2, "UEA2, SNOW 3G"}, {}};
const value_string kUiaNames[] = {{1, "UIA1, KASUMI"}, {2, "UIA2, SNOW 3G"}, {}};
const value_string kReasonNames[] = {named(Reason::no_key),
                                     named(Reason::key_budget_spent),
                                     named(Reason::no_cipher_key),
                                     named(Reason::command_missed),
                                     named(Reason::counter_unknown),
                                     named(Reason::search_budget_spent),
                                     named(Reason::implausible),
                                     named(Reason::bearer_unknown),
                                     named(Reason::no_cfn),
                                     named(Reason::cut),
                                     named(Reason::crc),
                                     {}};

}  // namespace cellkey::umts
