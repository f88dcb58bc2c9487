// SPDX-License-Identifier: GPL-2.0-or-later
// Follows MAP dialogues by SCCP address and TCAP transaction id.
#pragma once

#include <memory>

#include "dissectors/common/recent_map.h"
#include "dissectors/ussd/limits.h"
#include "dissectors/ussd/tcap.h"
#include "dissectors/ussd/tracker.h"

namespace cellkey::ussd {

class MapCarrier {
 public:
  explicit MapCarrier(Tracker& tracker) : tracker_(tracker) {}

  void read(std::string_view calling, std::string_view called, const Captured& tcap);

 private:
  /// An address and a transaction id in one number; 0 is none.
  using Key = std::uint64_t;

  struct Dialogue : Transaction {
    /// The key of each end; 0 until that end has sent its id.
    std::array<Key, 2> keys{};
  };
  struct Party {
    std::shared_ptr<Dialogue> dialogue;
    End end = 0;
  };

  Key key_of(std::string_view address, ByteView transaction_id);
  Party new_dialogue();
  Party find_sender(Key own_key, Key peer_key, Role role, ByteView octets);
  void bind(Key key, const Party& party);
  void forget(const Dialogue& dialogue);

  Tracker& tracker_;
  RecentMap<std::string, std::uint32_t> address_numbers_{kRememberedKeys};
  std::uint32_t addresses_seen_ = 0;
  Arena arena_;
  std::pmr::unsynchronized_pool_resource dialogue_pool_{&arena_};
  RecentMap<Key, Party> parties_{kRememberedKeys};
};

}  // namespace cellkey::ussd
