// SPDX-License-Identifier: GPL-2.0-or-later
// Puts a challenge to the SIMs of the key file.
#pragma once

#include "dissectors/aka/verdict.h"
#include "keystore/current_keys.h"
#include "keystore/subscriber_search.h"

namespace cellkey::aka {

/// Make one for each capture. It follows a change of keys by itself.
class Sims {
 public:
  struct Outcome {
    ChallengeVerdict verdict;
    std::optional<UsimAnswer> answer;                 // if AUTN is good
    SimAlgorithm algorithm = SimAlgorithm::milenage;  // likewise
  };

  explicit Sims(const CurrentKeys& keys) : keys_(keys) {}

  /// With an empty `supi`, the subscriber is the row under which AUTN verifies, and AUTN is never
  /// bad. SQN is not judged.
  Outcome challenge(std::string_view supi, const Rand& rand, const Autn& autn);

  /// Over the present keys, for other tests than AUTN's. They share one budget with challenge().
  SubscriberSearch& search();

 private:
  const CurrentKeys& keys_;
  std::shared_ptr<const KeySet> searched_;
  std::optional<SubscriberSearch> search_;
};

}  // namespace cellkey::aka
