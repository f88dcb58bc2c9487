// SPDX-License-Identifier: GPL-2.0-or-later
// The layers under TCAP and DTAP, each of which names the ends of a message in its own way.
#pragma once

#include <memory>

#include "dissectors/ussd/reader.h"

namespace cellkey::ussd {

struct IpEnds {
  std::string source, destination;
};

struct FrameContext {
  const epan::Frame& frame;
  Dialogues& dialogues;
  std::span<const Reader::Item> items;

  Captured captured(const epan::StockItem& message) const;
  IpEnds ip_addresses() const;
  /// With the ports if the two addresses are equal, as in a network on one machine.
  IpEnds ip_ends() const;
};

/// One header in the frame, and what follows it up to the next.
class Bearer {
 public:
  virtual ~Bearer() = default;

  virtual void note(const Reader::Item& item) = 0;
  virtual void carry_tcap(const Captured&) {}
  virtual void carry_dtap(const Captured& dtap) = 0;
  /// Nothing more follows this header.
  virtual void finish() {}
};

/// MTP3's point codes, whichever adaptation layer brought them.
struct RoutingLabel {
  std::optional<std::uint64_t> origin, destination;
};

// Each is given the first item of its header.
std::unique_ptr<Bearer> sccp_bearer(const FrameContext& context, const Reader::Item& type,
                                    RoutingLabel label);
std::unique_ptr<Bearer> sua_bearer(const FrameContext& context, const Reader::Item& message_class);
std::unique_ptr<Bearer> iuh_bearer(const FrameContext& context, const Reader::Item& procedure);
std::unique_ptr<Bearer> gsmtap_bearer(const FrameContext& context, const Reader::Item& timeslot);
std::unique_ptr<Bearer> rlc_bearer(const FrameContext& context, const Reader::Item& ue_id);

}  // namespace cellkey::ussd
