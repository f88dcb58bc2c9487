// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/tracker.h"

#include <algorithm>

namespace cellkey::ussd {

namespace {

bool shows_ussd(const Message& message) {
  return message.announces_ussd ||
         std::ranges::any_of(message.components,
                             [](const Component& part) { return part.operation.has_value(); });
}

std::string hop_of(const Route& route) {
  return route.hop.empty() ? hop_between(route.source, route.destination) : std::string(route.hop);
}

/// Only TCAP messages and SIP requests count as duplicates.
bool can_repeat(Carrier carrier, Role role) {
  return carrier == Carrier::map || (carrier == Carrier::sip && role != Role::abort);
}

void set_parties(Stream& stream, Record& record) {
  record.sender = stream.exchange.side_of(record.sending_end);
  record.initiator = stream.initiator();
  stream.code = stream.exchange.code();
  stream.imsi = stream.shared->subscriber.imsi;
  stream.msisdn = stream.shared->subscriber.msisdn;
  record.knows_code = !stream.code.empty();
  record.knows_imsi = !stream.imsi.empty();
  record.knows_msisdn = !stream.msisdn.empty();
}

void take_turn(Stream& stream, Record& record) {
  if (record.steps.empty()) return;
  if (stream.last_turn != nullptr && stream.last_turn->sending_end != record.sending_end) {
    record.turn_time = record.moment.time - stream.last_turn->moment.time;
  }
  stream.last_turn = &record;
}

}  // namespace

std::string hop_between(std::string_view first, std::string_view second) {
  if (second < first) std::swap(first, second);
  std::string hop;
  hop.reserve(first.size() + 1 + second.size());
  return std::move(hop.append(first).append(1, '|').append(second));
}

bool Transaction::repeats(ByteView octets) const {
  return stream != nullptr && std::ranges::equal(stream->last_message, octets);
}

void Tracker::add(Transaction& transaction, End sender, const Route& route,
                  const Captured& captured, Message message) {
  if (message.role == Role::opening) transaction.opener = sender;
  message.incomplete |= captured.cut;
  const bool is_first = transaction.stream == nullptr;
  if (is_first) {
    transaction.subscriber.learn(message.subscriber);
    if (!shows_ussd(message)) return;
    message.subscriber = std::move(transaction.subscriber);
    transaction.stream = &start_stream(transaction, sender, route, captured.moment.time);
  }
  Stream& stream = *transaction.stream;
  Record& record = start_record(stream, sender, captured, message.role);
  stream.exchange.add(message.components, record);
  if (is_first) sessions_.admit(stream, message.subscriber, record);
  sessions_.learn(*stream.shared, message.subscriber);
  set_parties(stream, record);
  Sessions::compare_strings(stream, record);
  take_turn(stream, record);

  record.findings.set(Finding::no_begin, is_first && !stream.opener);
  record.findings.set(Finding::parallel,
                      message.role == Role::opening && sessions_.has_parallel(stream));
  record.findings.set(Finding::late, stream.ended);
  if (message.incomplete) {
    record.findings.set(Finding::incomplete);
    stream.exchange.note_gap();
  }
  if (!stream.ended && (message.role == Role::ending || message.role == Role::abort)) {
    end_stream(stream, message, record);
  }
  remember(stream, route, captured, record);
}

void Tracker::add_duplicate(const Transaction& transaction, End sender, const Captured& captured,
                            Role role) {
  Record& record = start_record(*transaction.stream, sender, captured, role);
  set_parties(*transaction.stream, record);
  record.findings.set(Finding::duplicate);
}

Stream& Tracker::start_stream(const Transaction& transaction, End sender, const Route& route,
                              Timestamp time) {
  const std::uint32_t number = stream_count();
  Stream& stream = streams_.emplace_back(
      Exchange(route.carrier != Carrier::sip, transaction.opener.has_value(), arena_), arena_);
  stream.number = number;
  stream.carrier = route.carrier;
  stream.ends[sender] = arena_.keep(route.source);
  stream.ends[other(sender)] = arena_.keep(route.destination);
  stream.hop = arena_.keep(hop_of(route));
  stream.opener = transaction.opener;
  stream.started = time;
  return stream;
}

Record& Tracker::start_record(const Stream& stream, End sender, const Captured& captured,
                              Role role) {
  return records_.emplace_back(Record{.stream = &stream,
                                      .moment = captured.moment,
                                      .place = captured.place,
                                      .role = role,
                                      .sending_end = sender});
}

void Tracker::remember(Stream& stream, const Route& route, const Captured& captured,
                       const Record& record) {
  stream.only_opened = record.role == Role::opening;
  stream.last_seen = captured.moment.time;
  if (stream.carrier == Carrier::map && stream.answered_hop.empty() &&
      route.source != record.source()) {
    stream.answered_hop = arena_.keep(hop_of(route));
  }
  const ByteView kept = can_repeat(stream.carrier, record.role) ? captured.octets : ByteView();
  stream.last_message.assign(kept.begin(), kept.end());
}

void Tracker::end_stream(Stream& stream, const Message& message, Record& record) {
  stream.ended = true;
  sessions_.retire(stream);
  if (stream.opener) record.duration = record.moment.time - stream.started;
  if (message.role == Role::abort) {
    record.outcome = Outcome::aborted;
    record.cause = message.cause;
    return;
  }
  // The last component decides, and that may be one which could not be read.
  if (stream.exchange.ends_in_gap()) return;
  record.outcome = stream.exchange.outcome();
  if (record.outcome != Outcome::completed) {
    record.cause = stream.exchange.cause() ? stream.exchange.cause() : message.cause;
  }
}

}  // namespace cellkey::ussd
