// SPDX-License-Identifier: GPL-2.0-or-later
// Asks Wireshark for the stock fields that the analyses read, at the least cost to other traffic.
#pragma once

#include <span>
#include <vector>

#include "dissectors/epan/frame.h"
#include "dissectors/epan/protocol.h"

namespace cellkey::epan {

/// There is one, for the plugin's postdissector.
class WantedFields : Pinned {
 public:
  /// One bit for each of the protocols last given to ask().
  using Protocols = std::uint8_t;

  /// Call before each capture. A null protocol, for one that is disabled, wants nothing.
  void ask(dissector_handle_t postdissector, std::span<const Protocol* const> protocols);

  /// Those that have a trigger in the frame's tree so far. On the first pass only.
  Protocols triggered_in(const Frame& frame) const;
  /// Call once for each frame of the first pass.
  void narrow_after(const Frame& frame);

 private:
  bool is_wanted(int field) const {
    return static_cast<std::size_t>(field) < wanted_.size() && wanted_[field];
  }
  void narrow();

  std::vector<bool> wanted_;         // by field id
  std::vector<Protocols> triggers_;  // by ItemSearch's slot
  GArray* asked_ = nullptr;          // Wireshark owns it
  proto_tree* tree_ = nullptr;
};

}  // namespace cellkey::epan
