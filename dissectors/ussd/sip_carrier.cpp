// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/sip_carrier.h"

#include "dissectors/ussd/sip.h"
#include "dissectors/ussd/ussd_xml.h"

namespace cellkey::ussd {

namespace {

using Kind = Component::Kind;
using Type = SipMessage::Type;

Role role_of(Type type) {
  switch (type) {
    case Type::invite: return Role::opening;
    case Type::info: return Role::continuation;
    case Type::bye: return Role::ending;
    default: return Role::abort;
  }
}

/// systemFailure, unknownAlphabet, unexpectedDataValue and ussd-Busy.
Cause map_error_for(std::string_view error_code) {
  constexpr std::pair<std::string_view, std::int32_t> kErrors[] = {
      {"1", 34}, {"2", 71}, {"3", 36}, {"4", 72}};
  for (const auto& [code, error] : kErrors) {
    if (code == error_code) return {Cause::Source::map_error, error};
  }
  return {};
}

std::optional<Component> component_for(Type type, Side sender, const UssdXml& xml) {
  if (type == Type::invite) {
    return Component{Kind::invoke, xml.marked.value_or(Operation::process_request)};
  }
  if (xml.error_code) {
    return Component{.kind = Kind::error, .cause = map_error_for(*xml.error_code)};
  }
  if (type == Type::info && sender == Side::network) {
    return Component{Kind::invoke, xml.marked.value_or(Operation::request)};
  }
  if (type == Type::bye && sender == Side::mobile) return std::nullopt;
  return Component{Kind::result};
}

/// With the INVITE not captured, only the dial string in From or To tells who is who.
std::optional<Side> side_by_dial_string(const SipMessage& sip) {
  if (is_dial_string(sip.to)) return Side::mobile;
  if (is_dial_string(sip.from)) return Side::network;
  return std::nullopt;
}

void read_body(const SipMessage& sip, ByteView whole, const Transaction& call, End sender,
               Message& message, Arena& texts) {
  const UssdXml xml = parse_ussd_xml(*sip.ussd_body);
  message.incomplete |= xml.damaged;
  const bool is_midway = sip.type != Type::invite && call.stream == nullptr;
  std::optional<Side> side;
  if (sip.type == Type::invite) {
    side = xml.marked ? Side::network : Side::mobile;
    message.subscriber.msisdn = telephone_number(xml.marked ? sip.to : sip.from);
  } else {
    side = is_midway ? side_by_dial_string(sip) : call.stream->exchange.side_of(sender);
  }
  auto component = side ? component_for(sip.type, *side, xml) : std::nullopt;
  if (!component) return;
  if (is_midway && component->kind == Kind::result) {
    component->operation = side == Side::mobile ? Operation::request : Operation::process_request;
  }
  component->cut = message.incomplete;
  component->extent = Extent::of(as_octets(*sip.ussd_body), whole);
  if (!xml.string.empty()) {
    component->string = String{texts.keep(xml.string), texts.keep(xml.language)};
    component->string_extent = component->extent;
  }
  message.components.push_back(*component);
}

}  // namespace

void SipCarrier::read(std::string_view source, std::string_view destination,
                      const Captured& captured) {
  const auto sip = parse_sip(as_text(captured.octets));
  if (!sip) return;
  const std::string key = hop_between(source, destination).append(1, '|').append(sip->call_id);
  Call* const known = calls_.find(key);
  if (!sip->ussd_body && sip->type == Type::info) return;
  if (!sip->ussd_body && sip->type == Type::invite) {
    if (!has_tag(sip->to)) return calls_.erase(key);  // a new call takes the key over
    if (known != nullptr) known->refresh = sip->sequence_number;
    return;
  }
  if (sip->type == Type::invite_failure && known != nullptr && known->refresh &&
      known->refresh == sip->sequence_number) {
    return;
  }
  const End sender = source < destination ? 0 : 1;
  Message message{.role = role_of(sip->type), .incomplete = sip->cut};
  if (known != nullptr && known->repeats(captured.octets)) {
    return tracker_.add_duplicate(*known, sender, captured, message.role);
  }
  Call call = known != nullptr && sip->type != Type::invite ? *known : Call();
  if (sip->type == Type::invite_failure) message.cause = {Cause::Source::sip, sip->status};
  if (sip->ussd_body) read_body(*sip, captured.octets, call, sender, message, tracker_.texts());
  tracker_.add(call, sender, {Carrier::sip, source, destination}, captured, std::move(message));
  if (call.stream != nullptr) calls_[key] = std::move(call);
}

}  // namespace cellkey::ussd
