// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/signalling.h"

#include <utility>

#include "dissectors/umts/reconfiguration.h"

namespace cellkey::umts {

namespace {

using namespace std::chrono_literals;

/// A message sent just before protection began can still be on its way for this long.
constexpr Duration kCrossingTime = 2s;

std::uint8_t bearer_of(const Unit& unit, const Message& message) {
  return message.payload == Payload::ccch ? 0 : unit.rb.value_or(2);
}

bool lacks_protection(const Connection& connection, const Unit& unit, const Message& message,
                      RrcType type, Timestamp time) {
  if (!connection.protected_since || message.late) return false;
  const bool exempt = type == RrcType::exempt || type == RrcType::connection_setup ||
                      type == RrcType::connection_setup_complete ||
                      type == RrcType::handover_complete ||
                      (type == RrcType::connection_release && message.payload == Payload::ccch);
  if (exempt) return false;
  const bool begun_here =
      unit.route.transport != Transport::handset &&
      connection.integrity.has_seen_protected(bearer_of(unit, message), unit.route.direction);
  return begun_here || message.payload == Payload::ccch ||
         time - *connection.protected_since > kCrossingTime ||
         (unit.outcome == Outcome::deciphered && unit.route.direction == Direction::downlink);
}

void note_starts(Connection& connection, const RrcContent& content, std::uint32_t frame) {
  for (const Domain domain : kDomains) {
    if (const auto start = content.starts[domain]) {
      connection.domains[domain].current = connection.domains[domain].last_sent = {*start, frame};
    }
  }
}

}  // namespace

// A handset's log does not say which bearer a message took, but MAC-I covers its identity.
std::uint8_t Signalling::find_bearer(Connection& connection, ProtectedMessage message,
                                     RrcType type) {
  for (message.rb = 1; message.rb <= kLastSignallingBearer; ++message.rb) {
    recovery_.join_integrity(connection, message);
    if (connection.integrity.verifies(message)) return message.rb;
  }
  return type == RrcType::direct_transfer ? 3 : 2;
}

void Signalling::check(Connection& connection, const Unit& unit, Message& message, RrcType type,
                       const RrcContent& content, Moment at) {
  const auto info = read_check_info(message.octets);
  if (!info) {
    message.findings.unprotected = lacks_protection(connection, unit, message, type, at.time);
    return;
  }
  ProtectedMessage covered{message.octets,       *info,        bearer_of(unit, message),
                           unit.route.direction, message.late, message.after_loss};
  covered.may_be_refused = connection.command && connection.command->assumed_complete;
  if (content.fresh && type != RrcType::security_mode_command) {
    SecurityMode::relocate(connection, covered, content, at.frame);
  }
  if (type == RrcType::security_mode_command) {
    security_mode_.command(connection, covered, content, at);
  } else if (type == RrcType::security_mode_complete) {
    security_mode_.complete(connection, covered, content, at);
  } else if (unit.route.transport == Transport::handset && message.payload == Payload::dcch) {
    covered.rb = find_bearer(connection, covered, type);
  } else if (!connection.setup_seen) {
    recovery_.join_integrity(connection, covered);
  }
  message.mac = connection.integrity.check(covered);

  message.is_command = type == RrcType::security_mode_command;
  if (message.is_command && message.mac->status == Status::good) {
    message.findings.weak_key = message.mac->security->key->made_from_kc();
  }
}

void Signalling::run_procedure(Connection& connection, Message& message, RrcType type,
                               const RrcContent& content, Moment at) const {
  switch (type) {
    case RrcType::direct_transfer: connection.carried_nas = true; break;
    case RrcType::reconfiguration: reconfiguration::begin(connection, content, at); break;
    case RrcType::reconfiguration_complete:
      reconfiguration::complete(connection, content, at, always_steps_tm_hfn_);
      break;
    case RrcType::reconfiguration_failure: reconfiguration::fail(connection); break;
    case RrcType::cell_update: connection.cell_update_open = true; break;
    case RrcType::cell_update_confirm:
      reconfiguration::confirm_cell_update(connection, content, at);
      break;
    case RrcType::connection_release:
      message.findings.never_ciphered = !std::exchange(connection.release_seen, true) &&
                                        connection.setup_seen && connection.carried_nas &&
                                        !connection.ever_ciphered;
      // On the CCCH it has no answer.
      if (message.payload == Payload::ccch) connection.released = true;
      break;
    case RrcType::connection_release_complete: connection.released = true; break;
    default: break;
  }
}

std::optional<AuthenticationResult> Signalling::follow(Connection& connection, const Unit& unit,
                                                       Message& message, RrcType type,
                                                       const RrcContent& content, Moment at) {
  if (type == RrcType::security_mode_failure) SecurityMode::failure(connection);
  check(connection, unit, message, type, content, at);
  note_starts(connection, content, at.frame);
  if (message.payload == Payload::dcch) {
    connection.on_dedicated_channel = unit.route.transport != Transport::common;
  } else if (type == RrcType::cell_update) {
    connection.on_dedicated_channel = false;
  }
  run_procedure(connection, message, type, content, at);
  if (type != RrcType::direct_transfer) return std::nullopt;
  return authentications_.follow(content.nas, at.frame, connection.imsi,
                                 connection.domains[content.domain.value_or(Domain::cs)].challenge);
}

}  // namespace cellkey::umts
