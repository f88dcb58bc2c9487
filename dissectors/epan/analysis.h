// SPDX-License-Identifier: GPL-2.0-or-later
// What the plugin runs on each frame, after stock's dissectors.
#pragma once

#include "dissectors/epan/frame.h"
#include "dissectors/epan/protocol.h"

namespace cellkey::epan {

/// Made once, during protocol registration, when all of stock's fields exist.
class Analysis : Pinned {
 public:
  virtual ~Analysis() = default;

  /// While the user has this protocol disabled, the analysis does not run and wants no fields.
  virtual const Protocol& protocol() const = 0;
  /// Stock's dissector tables are now filled.
  virtual void handoff() {}
  /// Whether it has stock dissect payloads, in which the later analyses may find their triggers.
  virtual bool hands_up_payloads() const { return false; }
  /// A capture begins or ends: nothing learnt from one may reach the next.
  virtual void forget_capture() = 0;
  /// Reads, decides and stores on the first pass; shows what was stored on every pass. On the
  /// first pass it may be left out for a frame that has none of the protocol's triggers.
  virtual void dissect(const Frame& frame) = 0;
};

}  // namespace cellkey::epan
