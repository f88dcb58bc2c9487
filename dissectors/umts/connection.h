// SPDX-License-Identifier: GPL-2.0-or-later
// The working state of one RRC connection.
#pragma once

#include "dissectors/umts/authentications.h"
#include "dissectors/umts/bearers.h"
#include "dissectors/umts/integrity.h"
#include "dissectors/umts/tm_counter.h"

namespace cellkey::umts {

inline constexpr Domain kDomains[] = {Domain::ps, Domain::cs};

struct DomainState {
  SecurityPtr security;
  Start last_sent;
  Start current;  // the same, but 0 once new keys are in use
  TmCounter tm;
  std::optional<Challenge> challenge;

  bool ciphers() const { return security && security->ciphers(); }
};

/// A SECURITY MODE COMMAND that awaits its answer.
struct OpenCommand {
  std::shared_ptr<Security> security;
  Bytes octets;
  ProtectedMessage header;  // its `octets` are not kept
  bool keeps_counting = false;
  bool sets_ciphering = false;
  bool assumed_complete = false;
  std::vector<Activation> downlink;
  Position answer_from = 0;  // on uplink RB2
};

/// A reconfiguration that awaits its answer.
struct OpenReconfiguration {
  RrcContent content;
  Timestamp time{};
  std::optional<RadioFrame> activation;
  std::vector<std::uint8_t> set_up;
  std::optional<Domain> domain;  // of those bearers
  bool is_hard_handover = false;
  Pair<Domain, bool> awaits_tm_hfn;
};

struct Connection {
  std::uint32_t number = 0;
  std::vector<std::uint32_t> ue_ids;
  std::string imsi;  // only to try that subscriber's keys first
  Timestamp last_heard{};
  bool released = false;  // the release was answered, or needs no answer

  bool setup_seen = false;
  // Without the set-up, only the PDUs can tell whether ciphering has begun.
  bool looks_clear = false;
  bool looks_ciphered = false;
  unsigned mid_call_attempts = 0;
  SecurityPtr recovered;
  std::uint32_t recovered_count = 0;

  bool on_dedicated_channel = false;
  bool carried_nas = false;
  bool ever_ciphered = false;
  bool release_seen = false;
  bool cell_update_open = false;
  std::optional<Timestamp> protected_since;

  Pair<Domain, DomainState> domains;
  SecurityPtr latest;             // the last to be put in force
  SecurityPtr signalling_cipher;  // the same, unless that left ciphering as it was
  SecurityPtr former_cipher;
  std::optional<OpenCommand> command;
  std::optional<OpenReconfiguration> reconfiguration;
  Integrity integrity;
  Bearers bearers;
  CfnClock clock;

  /// A bearer whose set-up was not seen gets whatever state can be inferred.
  Bearer& bearer(std::uint8_t rb);
  /// The domain whose keys and START the bearer uses.
  Domain domain_of(const Bearer& bearer) const;
  bool ciphering_is_unknown() const { return !setup_seen && !latest && !looks_clear; }
  bool ciphers() const { return domains[Domain::cs].ciphers() || domains[Domain::ps].ciphers(); }
};

}  // namespace cellkey::umts
