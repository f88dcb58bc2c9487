// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/view.h"

#include <algorithm>

#include "dissectors/aka/view.h"

namespace cellkey::umts {

namespace {

std::string_view name_of(Direction direction) {
  return direction == Direction::uplink ? "uplink" : "downlink";
}
const char* name_of(RlcMode mode) { return kModeNames[static_cast<int>(mode)].strptr; }

/// The bearer of a handset's message is known only from its MAC-I.
std::optional<std::uint8_t> bearer_of(const Unit& unit) {
  if (unit.rb || unit.messages.empty()) return unit.rb;
  const Message& message = unit.messages.front();
  if (message.payload == Payload::ccch) return 0;
  return message.mac && message.mac->status == Status::good ? std::optional(message.mac->rb)
                                                            : std::nullopt;
}

std::string explain(Reason reason) {
  return fmt::format("{}; {}", name_of(reason), advice_for(reason));
}

}  // namespace

epan::Tree View::open(const Unit& unit) const {
  return {frame_, fields_.protocol, frame_.span_at(unit.place)};
}

void View::describe_in_info(const Unit& unit) {
  if (!frame_.has_columns()) return;
  const bool hands_up =
      std::any_of(unit.messages.begin(), unit.messages.end(),
                  [](const Message& message) { return message.damage == Damage::none; });
  // What earlier SDUs wrote is behind a fence; a mere fragment's note gives way to anything after
  // it.
  col_clear(frame_.info()->cinfo, COL_INFO);
  if (hands_up || info_replaced_) {
    info_replaced_ = true;
    return;
  }
  const std::string sn = unit.sn ? fmt::format(" SN={}", *unit.sn) : "";
  if (unit.outcome == Outcome::unread) {
    frame_.append_info(
        fmt::format("[RLC {} not read: {}]{}", name_of(unit.mode), name_of(unit.reason), sn));
  } else {
    frame_.append_info(
        fmt::format("[{}RLC {} {}]{}{}", unit.outcome == Outcome::deciphered ? "Deciphered " : "",
                    name_of(unit.mode), unit.mode == RlcMode::tm ? "Data" : "Fragment",
                    unit.repeated ? " [Duplicate]" : "", sn));
  }
}

void View::show_imsi(const epan::Tree& item, const Security& security) {
  const std::string_view imsi = security.key->imsi_at(frame_.number());
  if (imsi.empty() || !item.wants(fields_.imsi) ||
      std::find(imsis_shown_.begin(), imsis_shown_.end(), imsi) != imsis_shown_.end()) {
    return;
  }
  imsis_shown_.push_back(imsi);
  item.add(fields_.imsi, imsi);
}

void View::show_key_origin(const epan::Tree& branch, const Security& security) const {
  branch.add(fields_.origin, security.key->origin);
  branch.add(fields_.challenge_frame, security.key->challenge_frame);
  branch.add(fields_.domain, security.domain);
  if (security.command_frame != 0 || security.key->start)
    branch.add(fields_.start, security.start.value);
  branch.add(fields_.start_frame, security.start.frame);
  branch.add(fields_.command_frame, security.command_frame);
}

void View::show_ciphering(const epan::Tree& item, const Unit& unit) {
  const Security& security = *unit.security;
  show_imsi(item, security);
  const epan::Tree branch = item.branch(fields_.ciphering_branch, "Ciphering");
  branch.append(": UEA{}, COUNT-C 0x{:08x}", static_cast<int>(security.uea), unit.count_c);
  branch.add(fields_.uea, security.uea);
  branch.add(fields_.rb, unit.rb).append(" (BEARER {})", unit.rb.value_or(1) - 1);
  const epan::Tree count = branch.add(fields_.count_c, unit.count_c);
  if (unit.reused_from != 0) {
    count.flag(fields_.count_reused, fmt::format("COUNT-C 0x{:08x} was used before under this key, "
                                                 "in or after frame {}: the keystream repeats",
                                                 unit.count_c, unit.reused_from));
  }
  branch.add(fields_.hfn_frame, unit.hfn_frame);
  if (unit.recovered) branch.add(fields_.recovered, true);
  branch.add(fields_.ck, security.key->ck);
  show_key_origin(branch, security);
  item.add(fields_.plaintext, unit.plaintext,
           frame_.add_tab(unit.plaintext, "Deciphered RLC data"));
}

void View::show_check(const epan::Tree& branch, const Message& message, epan::Span octets) const {
  const MacCheck& check = *message.mac;
  const epan::Span mac_i = octets.part(0, 5);
  branch.append(": MAC-I {}", name_of(check.status));
  if (message.damage == Damage::none) branch.add(fields_.mac_i, check.carried, mac_i);
  const epan::Tree status = branch.add(fields_.mac_i_status, check.status, mac_i);
  if (check.status == Status::unverified) {
    branch.add(fields_.reason, check.reason);
    if (message.is_command)
      status.flag(fields_.no_key, "Security mode command not verified: " + explain(check.reason));
    return;
  }
  const Security& security = *check.security;
  if (check.status == Status::bad) {
    const bool hidden = epan::KeyField::hidden;
    if (!hidden) branch.add(fields_.mac_i_expected, check.expected);
    status.flag(fields_.bad_mac_i,
                fmt::format("Bad MAC-I{}. The key is proven, so the message was changed or "
                            "replayed, or its sender's COUNT-I is not 0x{:08x}",
                            hidden ? "" : fmt::format(", should be 0x{:08x}", check.expected),
                            check.count_i));
    frame_.append_info("[Bad MAC-I] ");
  }
  branch.add(fields_.uia, security.uia);
  branch.add(fields_.count_i, check.count_i);
  branch.add(fields_.fresh, security.fresh);
  branch.add(fields_.fresh_frame, security.fresh_frame);
  branch.add(fields_.ik, security.key->ik);
  show_key_origin(branch, security);
}

void View::show_message(const epan::Tree& item, const Message& message, epan::Span octets) {
  if (message.payload == Payload::compressed) {
    item.flag(fields_.unsupported,
              "PDCP header compression is not undone, so this SDU is shown as data");
  }
  if (!message.is_rrc()) return;
  const epan::Tree name = item.add(fields_.message, message.name);
  if (message.findings.never_ciphered) name.flag(fields_.never_ciphered);
  if (message.findings.weak_key) name.flag(fields_.weak_key);
  if (message.findings.unprotected) name.flag(fields_.unprotected);
  if (!message.mac) return;
  item.append(", MAC-I {}", name_of(message.mac->status));
  if (message.mac->status != Status::unverified) show_imsi(item, *message.mac->security);
  show_check(item.branch(fields_.integrity_branch, "Integrity"), message, octets);
}

void View::show(const epan::Tree& item, const Unit& unit, std::span<const epan::Span> sdus) {
  // USSD finds here whose NAS messages it is reading. Asking on every frame would slow traffic.
  if (frame_.first_pass() && !item.visible() &&
      std::ranges::any_of(unit.messages, &Message::is_rrc)) {
    fields_.ue_id.reference();
    fields_.imsi.reference();
  }
  const auto bearer = bearer_of(unit);
  if (bearer) item.append(", RB{}", *bearer);
  item.append("{} {}", bearer ? "" : ",", name_of(unit.route.direction));
  item.add(fields_.connection, unit.connection);
  const bool has_rlc = unit.route.transport != Transport::handset;
  if (has_rlc) item.add(fields_.ue_id, unit.ue_id);
  item.add(fields_.bearer, bearer);
  item.add(fields_.direction, unit.route.direction);
  if (has_rlc) {
    item.add(fields_.mode, unit.mode);
    const epan::Tree payload = item.add(fields_.payload, unit.outcome);
    if (unit.missing != 0) {
      payload.flag(fields_.lost_pdu,
                   fmt::format("{} PDU{} before this one {} missing, or yet to come", unit.missing,
                               unit.missing == 1 ? "" : "s", unit.missing == 1 ? "is" : "are"));
    }
  }
  if (unit.repeated) item.add(fields_.repeated, true);

  if (unit.outcome == Outcome::deciphered) {
    item.append(", deciphered");
    show_ciphering(item, unit);
  } else if (unit.outcome == Outcome::unread) {
    item.append(", not read");
    item.add(fields_.reason, unit.reason)
        .flag(unit.reason == Reason::no_cfn ? fields_.unsupported : fields_.unread,
              "Not read: " + explain(unit.reason));
    if (unit.security) item.add(fields_.command_frame, unit.security->command_frame);
  }
  for (std::size_t i = 0; i < unit.messages.size(); ++i)
    show_message(item, unit.messages[i], sdus[i]);
}

void View::show(const AuthenticationResult& result) const {
  if (!aka::fields().protocol.enabled()) return;
  const std::string_view method = result.gsm ? "GSM" : "UMTS AKA";
  if (result.challenge) aka::show(frame_, method, *result.challenge);
  if (result.answer) aka::show(frame_, method, *result.answer);
}

}  // namespace cellkey::umts
