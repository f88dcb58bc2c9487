// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/gsup_carrier.h"

#include <fmt/core.h>

#include "dissectors/ussd/components.h"
#include "dissectors/ussd/octet_cursor.h"

namespace cellkey::ussd {

namespace {

constexpr std::uint8_t kSsRequest = 0x20;
constexpr std::uint8_t kSsError = 0x21;
constexpr std::uint8_t kSsResult = 0x22;

enum class Element : std::uint8_t {
  imsi = 0x01,
  cause = 0x02,
  session_id = 0x30,
  session_state = 0x31,
  ss_info = 0x35,
};

struct GsupMessage {
  std::optional<std::uint64_t> session_id;
  Message message;
};

Role role_of(std::uint64_t session_state) {
  if (session_state == 1) return Role::opening;
  return session_state == 3 ? Role::ending : Role::continuation;
}

std::optional<GsupMessage> parse_gsup(ByteView octets, Arena& texts) {
  OctetCursor cursor(octets);
  const std::uint8_t type = cursor.octet();
  if (type < kSsRequest || type > kSsResult) return std::nullopt;
  GsupMessage gsup;
  Message& message = gsup.message;
  while (!cursor.at_end()) {
    const auto element = static_cast<Element>(cursor.octet());
    const ByteView value = cursor.length_and_value();
    if (cursor.overrun() && element != Element::ss_info) break;
    switch (element) {
      case Element::imsi: message.subscriber.imsi = decode_tbcd(value); break;
      case Element::cause: message.cause = {Cause::Source::gsup, OctetCursor(value).octet()}; break;
      case Element::session_id: gsup.session_id = big_endian(value); break;
      case Element::session_state: message.role = role_of(big_endian(value)); break;
      case Element::ss_info: parse_components(value, octets, message, texts); break;
    }
  }
  if (type == kSsError) message.role = Role::abort;
  message.incomplete |= cursor.overrun();
  return gsup;
}

}  // namespace

void GsupCarrier::read(std::string_view source, std::string_view destination,
                       const Captured& gsup) {
  auto parsed = parse_gsup(gsup.octets, tracker_.texts());
  if (!parsed || !parsed->session_id) return;
  const std::string key = fmt::format("{}|{}|{}", hop_between(source, destination),
                                      parsed->message.subscriber.imsi, *parsed->session_id);
  const Role role = parsed->message.role;
  Transaction& transaction = transactions_[key];
  if (role == Role::opening) transaction = {};
  tracker_.add(transaction, source < destination ? 0 : 1, {Carrier::gsup, source, destination},
               gsup, std::move(parsed->message));
  const bool is_last = role == Role::ending || role == Role::abort;
  if (is_last && transaction.stream == nullptr) transactions_.erase(key);
}

}  // namespace cellkey::ussd
