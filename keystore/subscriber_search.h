// SPDX-License-Identifier: GPL-2.0-or-later
// Finds which of the user's subscribers a challenge is for, when the capture does not say.
#pragma once

#include <functional>
#include <list>
#include <unordered_map>

#include "crypto/table_hash.h"
#include "keystore/key_set.h"
#include "keystore/usim.h"

namespace cellkey {

/// In trials of one MILENAGE row. It is counted in challenges and not in time, so that every run
/// over a capture gives the same result.
struct SearchBudget {
  std::size_t per_challenge = 1'000'000;
  std::size_t reserve = 20'000'000;  // for all of a capture's searches that find nobody
  std::size_t refill = 2'000;        // what each challenge adds to the reserve
};

struct SearchResult {
  const Subscriber* subscriber = nullptr;
  bool budget_spent = false;  // none was found, and some rows were not tried
  std::size_t rows_tried = 0;
};

/// Tries only the rows that the user supplied, those found most recently first. Make one for each
/// capture; the key set must outlive it.
class SubscriberSearch {
 public:
  explicit SubscriberSearch(const KeySet& keys, SearchBudget budget = {});

  /// The subscriber under whose K the AUTN verifies. A challenge seen again, as at the next hop,
  /// gets its earlier result at no cost.
  SearchResult find(const Rand& rand, const Autn& autn);

  /// The first subscriber that passes another test, such as the SRES of a GSM challenge.
  SearchResult find_if(const std::function<bool(const Subscriber&)>& passes);

 private:
  static constexpr std::size_t kChallengesRemembered = 4096;

  void remember(const Subscriber& subscriber);

  std::span<const Subscriber> subscribers_;
  SearchBudget budget_;
  std::size_t reserve_;
  std::list<const Subscriber*> recent_;
  std::unordered_map<const Subscriber*, std::list<const Subscriber*>::iterator> place_in_recent_;
  std::vector<bool> is_recent_;                                        // by row
  std::unordered_map<std::string, SearchResult, TableHash> answered_;  // by RAND and AUTN
};

}  // namespace cellkey
