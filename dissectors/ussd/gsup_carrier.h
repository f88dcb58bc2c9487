// SPDX-License-Identifier: GPL-2.0-or-later
// Follows the supplementary service sessions of Osmocom's GSUP.
#pragma once

#include "dissectors/common/recent_map.h"
#include "dissectors/ussd/limits.h"
#include "dissectors/ussd/tracker.h"

namespace cellkey::ussd {

class GsupCarrier {
 public:
  explicit GsupCarrier(Tracker& tracker) : tracker_(tracker) {}

  void read(std::string_view source, std::string_view destination, const Captured& gsup);

 private:
  Tracker& tracker_;
  RecentMap<std::string, Transaction> transactions_{kRememberedKeys};
};

}  // namespace cellkey::ussd
