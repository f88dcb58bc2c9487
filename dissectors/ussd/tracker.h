// SPDX-License-Identifier: GPL-2.0-or-later
// Turns the messages of every carrier into streams, and records what each one means.
#pragma once

#include "dissectors/ussd/sessions.h"

namespace cellkey::ussd {

/// A message as it was captured.
struct Captured {
  ByteView octets;
  Moment moment;
  Place place;
  /// The snap length took its end.
  bool cut = false;
};

/// The way that a message took.
struct Route {
  Carrier carrier = Carrier::map;
  std::string_view source, destination;
  /// Names the hop where the two ends do not.
  std::string_view hop;
};

/// The same for both directions.
std::string hop_between(std::string_view first, std::string_view second);

/// What a carrier keeps under its keys. It has a stream once it has shown itself to be USSD.
struct Transaction {
  Stream* stream = nullptr;
  std::optional<End> opener;
  /// As revealed before the stream began.
  Subscriber subscriber;

  bool is_open() const { return stream != nullptr && !stream->ended; }
  /// Whether the octets equal the stream's previous message.
  bool repeats(ByteView octets) const;
};

using Records = std::pmr::deque<Record>;

class Tracker {
 public:
  /// For an opening message, pass a new transaction.
  void add(Transaction& transaction, End sender, const Route& route, const Captured& captured,
           Message message);
  /// For a message that the transaction repeats.
  void add_duplicate(const Transaction& transaction, End sender, const Captured& captured,
                     Role role);

  /// Where the strings of the messages that it is given must lie.
  Arena& texts() { return arena_; }
  /// In order of arrival. They never move.
  const Records& records() const { return records_; }
  std::uint32_t stream_count() const { return static_cast<std::uint32_t>(streams_.size()); }

 private:
  Stream& start_stream(const Transaction& transaction, End sender, const Route& route,
                       Timestamp time);
  Record& start_record(const Stream& stream, End sender, const Captured& captured, Role role);
  void remember(Stream& stream, const Route& route, const Captured& captured, const Record& record);
  void end_stream(Stream& stream, const Message& message, Record& record);

  Arena arena_;
  std::pmr::deque<Stream> streams_{&arena_};
  Records records_{&arena_};
  Sessions sessions_{arena_};
};

}  // namespace cellkey::ussd
