// SPDX-License-Identifier: GPL-2.0-or-later
// COUNT-C of the transparent-mode bearers, which counts radio frames (TS 25.331, 8.5.8).
#pragma once

#include "dissectors/umts/security.h"

namespace cellkey::umts {

/// A CFN with its wraps counted.
using RadioFrame = std::int64_t;

/// The CFN wraps every 2.56 s whether or not anything is sent, so the wraps are told by the clock.
class CfnClock {
 public:
  RadioFrame observe(std::uint8_t cfn, Timestamp time);
  /// Whether the CFN is further from what the time suggests than transport delay explains.
  bool is_jump(std::uint8_t cfn, Timestamp time) const;
  /// The next CFN observed starts a new count, later than all before it.
  void reinitialise() { reinitialised_ = true; }

  RadioFrame now(Timestamp time) const;
  /// When the CFN next has this value.
  RadioFrame next(std::uint8_t cfn, Timestamp time) const;

 private:
  RadioFrame nearest(std::uint8_t cfn, Timestamp time) const;

  std::optional<Timestamp> observed_at_;
  RadioFrame observed_ = 0;
  bool reinitialised_ = false;
  bool jumped_ = false;
};

/// Shared by all TM bearers of a domain, in both directions.
class TmCounter {
 public:
  struct Period {
    RadioFrame from = 0;
    SecurityPtr security;
    /// COUNT-C for CFN 0 of the cycle in which the period begins. If unset, that of START.
    std::optional<std::uint32_t> first_count;
    bool frozen = false;  // the HFN does not step
    std::uint32_t frame = 0;

    std::uint32_t count_at(RadioFrame when) const;
  };

  void begin(Period period);
  void withdraw(const SecurityPtr& refused);
  void clear() { periods_.clear(); }
  /// Null if no bearer has been set up.
  const Period* period_at(RadioFrame when) const;

 private:
  std::vector<Period> periods_;
};

}  // namespace cellkey::umts
