// SPDX-License-Identifier: GPL-2.0-or-later
// Learns keys from the Iu and Iuh connections between the radio network and the core.
#pragma once

#include "dissectors/common/recent_map.h"
#include "dissectors/umts/authentications.h"

namespace cellkey::umts {

/// One end of a signalling connection: a node and its reference for it. Never 0.
using LinkEnd = std::uint64_t;

struct CoreMessage {
  enum class Step : std::uint8_t { none, opens, confirms, releases };

  std::uint32_t frame = 0;
  Step step = Step::none;
  LinkEnd source = 0;          // 0 unless the message names it
  LinkEnd destination = 0;     // likewise
  std::string permanent_imsi;  // from COMMON ID or RELOCATION REQUEST
  bool relocates = false;
  std::optional<CipherKey> ck;
  std::optional<IntegrityKey> ik;
  NasContent nas;
};

class CoreNetwork {
 public:
  static constexpr std::size_t kMostLinkEnds = 500'000;

  CoreNetwork(SessionKeys& keys, Authentications& authentications)
      : keys_(keys), authentications_(authentications) {}

  /// Nothing unless the message is a challenge or an answer with a verdict to show.
  std::optional<AuthenticationResult> follow(const CoreMessage& message);

 private:
  struct Link {
    std::string permanent_imsi;
    std::string imsi;  // or from NAS
    SessionKeys::Key key;
    std::optional<Challenge> challenge;
  };

  std::shared_ptr<Link> link_of(const CoreMessage& message);

  SessionKeys& keys_;
  Authentications& authentications_;
  RecentMap<LinkEnd, std::shared_ptr<Link>> links_{kMostLinkEnds};
};

}  // namespace cellkey::umts
