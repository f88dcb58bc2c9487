// SPDX-License-Identifier: GPL-2.0-or-later
// What was decided about each PDU and message: all that is kept for later passes.
#pragma once

#include "dissectors/aka/verdict.h"
#include "dissectors/common/status.h"
#include "dissectors/umts/security.h"

namespace cellkey::umts {

struct MacCheck {
  Status status = Status::unverified;
  Reason reason = Reason::none;
  std::uint8_t rb = 0;
  std::uint32_t carried = 0;
  std::uint32_t expected = 0;
  std::uint32_t count_i = 0;
  SecurityPtr security;
};

/// What a security tester looks for.
struct Findings {
  bool never_ciphered : 1 = false;
  bool weak_key : 1 = false;
  bool unprotected : 1 = false;

  bool any() const { return never_ciphered || weak_key || unprotected; }
};

/// Which stock dissector an SDU is for.
enum class Payload : std::uint8_t { dcch, ccch, ip, cell_broadcast, compressed, other };

/// The verdict on a challenge, or on the answer to one.
struct AuthenticationResult {
  bool gsm = false;
  std::optional<aka::ChallengeVerdict> challenge;
  std::optional<aka::AnswerVerdict> answer;
};

/// One SDU.
struct Message {
  Payload payload = Payload::other;
  Bytes octets;
  Damage damage = Damage::none;
  bool late = false;        // a later one on its bearer was completed first
  bool after_loss = false;  // PDUs have gone missing on its bearer
  bool shown_by_stock = false;
  bool is_command = false;  // a security mode command
  Findings findings;
  const char* name = "";  // of an RRC message
  std::optional<MacCheck> mac;
  Place place;  // where stock shows it

  bool is_rrc() const { return payload == Payload::dcch || payload == Payload::ccch; }
};

enum class Outcome : std::uint8_t { clear, deciphered, unread };

/// An AM or UM PDU, one TTI of a TM bearer, or a message from a handset's log.
struct Unit {
  std::uint32_t frame = 0;
  std::optional<std::uint32_t> connection;
  std::uint32_t ue_id = 0;
  Route route;
  RlcMode mode = RlcMode::tm;
  std::optional<std::uint8_t> rb;
  std::optional<std::uint16_t> sn;
  Outcome outcome = Outcome::clear;
  Reason reason = Reason::none;
  bool repeated = false;
  bool recovered = false;     // its HFN was found by trial
  std::uint16_t missing = 0;  // how many PDUs before it have not come
  std::uint32_t count_c = 0;
  std::uint32_t hfn_frame = 0;    // the frame that set the HFN
  std::uint32_t reused_from = 0;  // a frame at or before an earlier use of this COUNT-C
  SecurityPtr security;
  Place place;
  Bytes plaintext;
  std::vector<Message> messages;

  void leave_unread(Reason why) {
    outcome = Outcome::unread;
    reason = why;
    plaintext.clear();
  }
};

}  // namespace cellkey::umts
