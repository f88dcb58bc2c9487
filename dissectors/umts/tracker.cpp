// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/tracker.h"

namespace cellkey::umts {

namespace {

using namespace std::chrono_literals;

/// The first PDU of a connection is not sent again after this long.
constexpr Duration kRetransmissionEndsWithin = 30s;

bool opens_connection(RrcType type) {
  return type == RrcType::connection_setup_complete || type == RrcType::handover_complete;
}

/// The first PDU on uplink RB2, if read in the clear it begins the first message of a connection.
std::optional<DataPdu> opening_pdu(const Pdu& pdu) {
  if (pdu.route.direction != Direction::uplink || pdu.route.channel != 2 ||
      pdu.damage == Damage::crc) {
    return std::nullopt;
  }
  auto data = data_of(pdu, {pdu.mode, pdu.wide_indicators.value_or(pdu.length > 126)});
  if (!data || pdu.mode != RlcMode::am || data->header.sn != 0) return std::nullopt;
  const auto segments = read_segments(data->format, data->header, data->payload);
  if (!segments || read_check_info(segments->data)) return std::nullopt;
  return opens_connection(read_kind(segments->data, Direction::uplink, false).type) ? data
                                                                                    : std::nullopt;
}

/// Whether what looks like an opening PDU is after all one of the connection's own.
bool belongs_to(Connection& connection, const DataPdu& opening, Timestamp time) {
  if (connection.released || connection.release_seen) return false;
  RlcChannel& channel = connection.bearer(2).channel(Direction::uplink);
  if (channel.has_seen(opening)) return time - connection.last_heard < kRetransmissionEndsWithin;
  const Epoch& epoch = channel.epoch_for(0);
  // Its first PDUs came out of order; or it is ciphertext, which looks like this once in 32 times.
  return (!connection.latest && !connection.carried_nas && !channel.has_delivered()) ||
         (channel.continues_with(0) && (epoch.ciphers() || epoch.doubt != Reason::none));
}

Message whole_message(const Pdu& pdu) {
  return {.payload = pdu.kind == LogicalChannel::ccch ? Payload::ccch : Payload::dcch,
          .octets = Bytes(pdu.octets.begin(), pdu.octets.end()),
          .damage = pdu.damage,
          .after_loss = true};  // nothing would show a loss
}

}  // namespace

Tracker::Tracker(const CurrentKeys& keys, Options options)
    : keys_(keys),
      authentications_(keys, keys_),
      core_network_(keys_, authentications_),
      recovery_(keys_, options.recovers_counters, options.hfn_trials),
      data_path_(recovery_),
      signalling_(keys_, authentications_, recovery_, options.always_steps_tm_hfn) {}

// In soft handover each Node B has its own name for the phone, but both deliver the same
// ciphertext.
Connection* Tracker::same_phone_on_another_link(const Pdu& pdu) {
  constexpr std::size_t kDistinctiveLength = 16;
  const bool data = pdu.mode == RlcMode::um || (!pdu.octets.empty() && (pdu.octets[0] & 0x80) != 0);
  if (pdu.route.transport == Transport::framed || pdu.route.direction != Direction::uplink ||
      !data || pdu.octets.size() < kDistinctiveLength) {
    return nullptr;
  }
  const std::size_t hash = std::hash<std::string_view>{}(as_text(pdu.octets));
  const Connection* own = connections_.find(pdu.ue_id);
  if (own == nullptr || (!own->setup_seen && !own->latest)) {
    for (const RecentPdu& recent : recent_uplink_) {
      Connection* other = recent.hash == hash ? connections_.find(recent.ue_id) : nullptr;
      if (other != nullptr && other != own) return other;
    }
  } else if (own->ever_ciphered) {
    recent_uplink_[recent_uplink_count_++ % recent_uplink_.size()] = {hash, pdu.ue_id};
  }
  return nullptr;
}

Connection& Tracker::connection_for(const Pdu& pdu) {
  if (Connection* other = same_phone_on_another_link(pdu))
    connections_.add_identity(*other, pdu.ue_id);
  Connection* known = connections_.find(pdu.ue_id);
  if (known != nullptr && known->released &&
      pdu.at.time - known->last_heard > Connections::kLingers) {
    known = nullptr;
  }
  bool opens = false;
  if (pdu.route.transport == Transport::handset) {
    opens = opens_connection(read_kind(pdu.octets, pdu.route.direction, false).type) &&
            !read_check_info(pdu.octets);
    if (opens) known = nullptr;
  } else if (const auto opening = opening_pdu(pdu)) {
    if (known != nullptr && !belongs_to(*known, *opening, pdu.at.time)) known = nullptr;
    opens = known == nullptr;
    if (known != nullptr && !known->latest && !known->looks_ciphered) known->looks_clear = true;
  }
  Connection& connection = known != nullptr ? *known : connections_.open(pdu.ue_id);
  connection.setup_seen |= opens;
  connections_.touch(connection, pdu.at.time);
  return connection;
}

void Tracker::read_common(const Pdu& pdu, Unit& unit) {
  const auto data = data_of(pdu, {RlcMode::um, pdu.wide_indicators.value_or(pdu.length > 125)});
  if (!data) return;
  std::optional<RlcChannel>& channel = common_channels_[{pdu.ue_id, pdu.kind}];
  if (!channel) channel.emplace(0, Direction::downlink, RlcMode::um, Epoch{}, data->header.sn == 0);
  unit.sn = data->header.sn;
  for (Sdu& sdu : channel->read(
           *data, [](ByteView) { return false; }, unit)) {
    unit.messages.push_back(
        {.payload = pdu.kind == LogicalChannel::ccch ? Payload::ccch : Payload::cell_broadcast,
         .octets = std::move(sdu.octets),
         .damage = sdu.damage,
         .after_loss = true});
  }
}

std::optional<Unit> Tracker::read(const Pdu& pdu) {
  Unit unit{.frame = pdu.at.frame,
            .ue_id = pdu.ue_id,
            .route = pdu.route,
            .mode = pdu.mode,
            .place = pdu.place};
  if (pdu.kind == LogicalChannel::ccch || pdu.kind == LogicalChannel::ctch) {
    if (pdu.mode == RlcMode::um) {
      read_common(pdu, unit);
    } else if (pdu.kind == LogicalChannel::ccch) {
      unit.messages.push_back(whole_message(pdu));
    }
    return unit;
  }
  // An acknowledgement alone is no sign of a connection worth following.
  const bool is_control = pdu.mode == RlcMode::am && !read_header(RlcMode::am, pdu.octets);
  if (is_control && connections_.find(pdu.ue_id) == nullptr) return std::nullopt;

  Connection& connection = connection_for(pdu);
  unit.connection = connection.number;
  if (pdu.route.transport == Transport::handset) {
    unit.messages.push_back(whole_message(pdu));
    return unit;
  }
  if (!data_path_.read(connection, pdu, unit)) return std::nullopt;
  needs_payloads_ |=
      connection.ever_ciphered || (unit.reason == Reason::command_missed && may_recover());
  return unit;
}

Unit Tracker::read(const BlockSet& blocks) {
  Unit unit{.frame = blocks.at.frame,
            .ue_id = blocks.ue_id,
            .route = blocks.route,
            .place = blocks.place};
  if (Connection* connection = connections_.find(blocks.ue_id)) {
    connections_.touch(*connection, blocks.at.time);
    unit.connection = connection->number;
    data_path_.read(*connection, blocks, unit);
  }
  return unit;
}

Connection* Tracker::connection_for_ccch(const Unit& unit, const Message& message,
                                         const RrcContent& content) {
  Connection* named = content.u_rnti ? connections_.find(*content.u_rnti) : nullptr;
  if (named != nullptr && (named->setup_seen || named->latest)) return named;
  if (unit.route.transport == Transport::framed || unit.route.transport == Transport::handset) {
    if (Connection* own = connections_.find(unit.ue_id)) return own;
  }
  // On a DCH the phone may have gone by NBAP's name for it. Its MAC-I tells which it is.
  const auto info = read_check_info(message.octets);
  if (!info || !content.u_rnti) return named;
  const ProtectedMessage covered{message.octets, *info, 0, unit.route.direction};
  Connection* proven = connections_.find_recent(
      kMostTriedForCcch, [&](const Connection& each) { return each.integrity.verifies(covered); });
  if (proven == nullptr) return named;
  connections_.add_identity(*proven, *content.u_rnti);
  return proven;
}

std::optional<AuthenticationResult> Tracker::follow(Unit& unit, Message& message,
                                                    const RrcContent& content, Moment at) {
  const bool on_ccch = message.payload == Payload::ccch;
  const RrcKind kind = read_kind(message.octets, unit.route.direction, on_ccch);
  message.name = kind.name;
  const bool is_protected = !message.octets.empty() && (message.octets[0] & 0x80) != 0;
  if (message.damage != Damage::none) {
    if (is_protected)
      message.mac = MacCheck{.reason = reason_for(message.damage), .rb = unit.rb.value_or(0)};
    return std::nullopt;
  }
  if (on_ccch && (kind.type == RrcType::connection_setup || kind.type == RrcType::exempt))
    return std::nullopt;

  Connection* connection =
      on_ccch ? connection_for_ccch(unit, message, content) : connections_.find(unit.ue_id);
  if (connection == nullptr) {
    if (const auto info = read_check_info(message.octets)) {
      message.mac = MacCheck{.reason = Reason::command_missed, .carried = info->mac_i};
    }
    return std::nullopt;
  }
  unit.connection = connection->number;
  auto verdict = signalling_.follow(*connection, unit, message, kind.type, content, at);
  if (content.new_u_rnti) connections_.add_identity(*connection, *content.new_u_rnti);
  needs_payloads_ |= connection->ever_ciphered && unit.route.transport != Transport::handset;
  return verdict;
}

std::optional<RlcMode> Tracker::mode_alone_on(std::uint32_t ue_id, const Route& route) {
  const Connection* connection = connections_.find(ue_id);
  const Bearer* bearer = connection != nullptr ? connection->bearers.alone_on(route) : nullptr;
  return bearer != nullptr ? bearer->setting().mode[route.direction] : std::nullopt;
}

bool Tracker::would_need_payload_of(const Pdu& pdu) {
  const bool dedicated = pdu.kind == LogicalChannel::dcch || pdu.kind == LogicalChannel::dtch;
  return may_recover() && dedicated && data_of(pdu, {pdu.mode}) &&
         connections_.find(pdu.ue_id) == nullptr && !opening_pdu(pdu);
}

}  // namespace cellkey::umts
