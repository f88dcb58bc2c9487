// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/tcap.h"

#include <algorithm>

#include "dissectors/ussd/ber.h"
#include "dissectors/ussd/components.h"

namespace cellkey::ussd {

namespace {

constexpr std::uint8_t kOtid = 0x48;
constexpr std::uint8_t kDtid = 0x49;
constexpr std::uint8_t kProviderAbortCause = 0x4a;
constexpr std::uint8_t kDialoguePortion = 0x6b;
constexpr std::uint8_t kComponentPortion = 0x6c;
constexpr std::uint8_t kDialogueRequest = 0x60;
constexpr std::uint8_t kDialogueResponse = 0x61;
constexpr std::uint8_t kSingleType = ber::constructed(0);  // of an EXTERNAL
constexpr std::uint8_t kContextName = ber::constructed(1);
constexpr std::uint8_t kDiagnostic = ber::constructed(3);
constexpr std::uint8_t kFromServiceUser = ber::constructed(1);
constexpr std::uint8_t kUserInformation = ber::constructed(30);
constexpr std::uint8_t kMapOpen = ber::constructed(0);

std::optional<Role> role_of(std::uint8_t tag) {
  switch (tag) {
    case 0x62: return Role::opening;
    case 0x64: return Role::ending;
    case 0x65: return Role::continuation;
    case 0x67: return Role::abort;
    default: return std::nullopt;
  }
}

/// networkUnstructuredSsContext, 0.4.0.0.1.0.19, in any version.
bool is_ussd_context(ByteView name) {
  constexpr Octets<6> kPrefix{0x04, 0x00, 0x00, 0x01, 0x00, 0x13};
  return name.size() > kPrefix.size() && std::equal(kPrefix.begin(), kPrefix.end(), name.begin());
}

Subscriber subscriber_of(ByteView map_open) {
  constexpr std::uint8_t kInternationalE212 = 0x96;
  constexpr std::uint8_t kInternationalE164 = 0x91;
  const auto field = [&](std::uint8_t number) {
    const auto found = ber::find(map_open, {ber::primitive(number)});
    return found && !found->cut ? found->content : ByteView();
  };
  const ByteView destination = field(0);
  const ByteView ericsson_msisdn = field(2);
  Subscriber subscriber{.msisdn = address_digits(ericsson_msisdn)};
  if (destination.empty()) return subscriber;
  if (destination[0] == kInternationalE212) {
    subscriber.imsi = address_digits(destination);
  } else if (destination[0] == kInternationalE164) {
    subscriber.learn({.msisdn = address_digits(destination)});
  } else if (!ericsson_msisdn.empty()) {
    subscriber.imsi = decode_tbcd(destination);
  }
  return subscriber;
}

void parse_dialogue(ByteView portion, Message& message) {
  const auto dialogue = ber::find(portion, {ber::kExternal, kSingleType});
  if (!dialogue) return;
  if (message.role == Role::abort) {
    const auto diagnostic = ber::find(
        dialogue->content, {kDialogueResponse, kDiagnostic, kFromServiceUser, ber::kInteger});
    if (diagnostic) message.cause = {Cause::Source::refusal, diagnostic->integer().value_or(0)};
  }
  const auto request = ber::find(dialogue->content, {kDialogueRequest});
  if (!request || message.role != Role::opening) return;
  const auto context = ber::find(request->content, {kContextName, ber::kObjectIdentifier});
  message.announces_ussd = context && is_ussd_context(context->content);
  const auto open =
      ber::find(request->content, {kUserInformation, ber::kExternal, kSingleType, kMapOpen});
  if (open) message.subscriber = subscriber_of(open->content);
}

ByteView transaction_id(const ber::Element& element) {
  constexpr std::size_t kLongest = 4;
  return element.cut || element.content.size() > kLongest ? ByteView() : element.content;
}

}  // namespace

std::optional<TcapMessage> parse_tcap(ByteView octets, Arena& texts) {
  const auto outer = ber::Reader(octets).next();
  const auto role = outer ? role_of(outer->tag) : std::nullopt;
  if (!role) return std::nullopt;
  TcapMessage tcap{.message = {.role = *role}};
  Message& message = tcap.message;
  if (role == Role::abort) message.cause = {Cause::Source::user_abort};
  ber::Reader portions(outer->content);
  while (const auto portion = portions.next()) {
    switch (portion->tag) {
      case kOtid: tcap.otid = transaction_id(*portion); break;
      case kDtid: tcap.dtid = transaction_id(*portion); break;
      case kProviderAbortCause:
        message.cause = {Cause::Source::provider_abort, portion->integer().value_or(-1)};
        break;
      case kDialoguePortion: parse_dialogue(portion->content, message); break;
      case kComponentPortion: parse_components(portion->content, octets, message, texts); break;
      default: message.incomplete = true;
    }
  }
  message.incomplete |= outer->cut || portions.damaged();
  const bool needs_otid = role == Role::opening || role == Role::continuation;
  if ((needs_otid && tcap.otid.empty()) || (role != Role::opening && tcap.dtid.empty())) {
    return std::nullopt;
  }
  return tcap;
}

}  // namespace cellkey::ussd
