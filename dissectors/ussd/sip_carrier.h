// SPDX-License-Identifier: GPL-2.0-or-later
// Follows USSD in SIP (TS 24.390), where a body stands for one component.
#pragma once

#include "dissectors/common/recent_map.h"
#include "dissectors/ussd/limits.h"
#include "dissectors/ussd/tracker.h"

namespace cellkey::ussd {

class SipCarrier {
 public:
  explicit SipCarrier(Tracker& tracker) : tracker_(tracker) {}

  void read(std::string_view source, std::string_view destination, const Captured& captured);

 private:
  struct Call : Transaction {
    /// The CSeq of an INVITE within the call, whose failure ends nothing.
    std::optional<std::size_t> refresh;
  };

  Tracker& tracker_;
  /// Only calls that have a stream.
  RecentMap<std::string, Call> calls_{kRememberedKeys};
};

}  // namespace cellkey::ussd
