// SPDX-License-Identifier: GPL-2.0-or-later
// Follows challenges and their answers, judges them, and learns the keys that they give.
#pragma once

#include <deque>

#include "dissectors/aka/sims.h"
#include "dissectors/common/recent_map.h"
#include "dissectors/umts/results.h"
#include "dissectors/umts/rrc_content.h"

namespace cellkey::umts {

/// A quintuplet or triplet on its way from the HLR.
struct Vector {
  Origin origin;
  std::string imsi;
  std::optional<Rand> rand;
  Bytes xres;
  Bytes sres;
  std::optional<CipherKey> ck;
  std::optional<IntegrityKey> ik;
  std::optional<GsmKey> kc;
};

/// A challenge that awaits its answer.
struct Challenge {
  Rand rand{};
  std::uint32_t frame = 0;
  bool gsm = false;
  bool for_test_sim = false;
  std::string supi;
  Bytes expected;  // empty if unknown
  Origin key;
};

class Authentications {
 public:
  static constexpr std::size_t kMostVectors = 250'000;
  static constexpr std::size_t kMostOpenGsmChallenges = 8;

  Authentications(const CurrentKeys& user_keys, SessionKeys& session_keys)
      : user_keys_(user_keys), session_keys_(session_keys), sims_(user_keys) {}

  void learn(const Vector& vector);

  /// `imsi` and `open` belong to the connection that carried the message, and are kept up to date.
  /// Nothing unless it is a challenge or an answer, and the user's keys or a vector bear on it.
  std::optional<AuthenticationResult> follow(const NasContent& nas, std::uint32_t frame,
                                             std::string& imsi, std::optional<Challenge>& open);

  /// A challenge without AUTN names no subscriber until its answer, which may be lost. This tries
  /// the keys that such challenges give to each subscriber row.
  SessionKeys::Found find_gsm_key(std::string_view imsi, const std::optional<Challenge>& own,
                                  const SessionKeys::Test& test);

 private:
  struct KnownVector {
    Origin origin;
    Bytes xres;
    Bytes sres;
    SessionKeys::Key key;
  };

  aka::ChallengeVerdict put_to_sims(std::string_view imsi, const Autn& autn, Challenge& challenge);
  void expect_from_vector(Challenge& challenge);
  void expect_gsm_answer(std::string_view imsi, ByteView sres, Challenge& challenge);
  SessionKeys::Key learn_gsm_key(const Subscriber& subscriber, const Challenge& challenge);
  SearchResult find_subscriber(std::string_view imsi,
                               const std::function<bool(const Subscriber&)>& passes);

  const CurrentKeys& user_keys_;
  SessionKeys& session_keys_;
  aka::Sims sims_;
  RecentMap<Rand, KnownVector> vectors_{kMostVectors};
  std::deque<Challenge> open_gsm_challenges_;  // newest first
};

}  // namespace cellkey::umts
