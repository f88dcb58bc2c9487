// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/dtap_carrier.h"

#include <fmt/core.h>

#include <algorithm>

#include "dissectors/ussd/dtap.h"

namespace cellkey::ussd {

namespace {

std::string key_of(std::string_view node, std::optional<std::uint32_t> reference) {
  return reference ? fmt::format("{}|{}", node, *reference) : "";
}

Link new_link() { return {std::make_shared<Connection>()}; }

Link peer_of(const Link& link) { return {link.connection, other(link.end)}; }

}  // namespace

std::optional<Link> DtapCarrier::read_sccp(const SccpHeader& header, const Captured& captured) {
  const std::string own_key = key_of(header.source, header.source_reference);
  const std::string peer_key = key_of(header.destination, header.destination_reference);
  if (header.type == SccpHeader::Type::request) {
    if (own_key.empty()) return std::nullopt;
    return links_[own_key] = new_link();
  }
  if (peer_key.empty()) return std::nullopt;
  if (header.type == SccpHeader::Type::release) {
    // If the capture lacks the set-up, each direction has had a connection of its own.
    release_sccp(peer_key, false, captured);
    release_sccp(own_key, true, captured);
    return std::nullopt;
  }
  Link& peer = links_[peer_key];
  if (!peer.connection) peer = new_link();
  const Link sender = peer_of(peer);
  if (header.type == SccpHeader::Type::confirm && !own_key.empty()) links_[own_key] = sender;
  return sender;
}

void DtapCarrier::release_sccp(const std::string& key, bool is_senders, const Captured& captured) {
  const Link* link = links_.find(key);
  if (link == nullptr) return;
  release(is_senders ? *link : peer_of(*link), captured);
  // A stream keeps its keys after its end.
  const bool has_stream = std::ranges::any_of(
      link->connection->transactions, [](const auto& entry) { return entry.second.stream; });
  if (!has_stream) links_.erase(key);
}

Link DtapCarrier::named(const std::string& name, End sender) {
  Link& link = links_[name];
  if (!link.connection) link = new_link();
  return {link.connection, sender};
}

void DtapCarrier::release(const Link& sender, const Captured& captured) {
  std::vector<Transaction*> open;
  for (auto& entry : sender.connection->transactions) {
    if (entry.second.is_open()) open.push_back(&entry.second);
  }
  std::ranges::sort(open, {}, [](const Transaction* one) { return one->stream->number; });
  for (Transaction* transaction : open) {
    tracker_.add(*transaction, sender.end, {transaction->stream->carrier}, captured,
                 {.role = Role::abort,
                  .cause = {Cause::Source::connection_release},
                  .subscriber = {.imsi = sender.connection->imsi}});
  }
}

void DtapCarrier::read(const Link& sender, const Route& route, const Captured& dtap) {
  Connection& connection = *sender.connection;
  if (const auto identity = parse_identity(dtap.octets)) {
    // GSMTAP shows no other sign that a channel has passed to another mobile.
    if (identity->is_initial && route.carrier == Carrier::gsmtap) connection = {};
    if (!identity->imsi.empty()) connection.imsi = identity->imsi;
  } else if (auto ss = parse_ss(dtap.octets, tracker_.texts())) {
    const End chooser = ss->sender_chose_id ? sender.end : other(sender.end);
    Transaction& transaction = connection.transactions[{chooser, ss->transaction_id}];
    const bool ends = ss->message.role == Role::ending;
    if (ss->message.role == Role::opening) transaction = {};
    ss->message.subscriber.learn({.imsi = connection.imsi});
    tracker_.add(transaction, sender.end, route, dtap, std::move(ss->message));
    if (ends && transaction.stream == nullptr) {
      connection.transactions.erase({chooser, ss->transaction_id});
    }
  }
}

}  // namespace cellkey::ussd
