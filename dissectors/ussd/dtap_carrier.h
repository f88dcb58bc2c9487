// SPDX-License-Identifier: GPL-2.0-or-later
// Follows DTAP transactions on a mobile's connections: SCCP, Iuh, radio channels and RRC.
#pragma once

#include <map>
#include <memory>

#include "dissectors/common/recent_map.h"
#include "dissectors/ussd/limits.h"
#include "dissectors/ussd/tracker.h"

namespace cellkey::ussd {

/// The signalling connection of one mobile.
struct Connection {
  std::string imsi;
  /// By the end that chose the transaction identifier, and its value.
  std::map<std::pair<End, std::uint8_t>, Transaction> transactions;
};

/// A connection, and one of its ends.
struct Link {
  std::shared_ptr<Connection> connection;
  End end = 0;
};

/// A connection-oriented message of SCCP or SUA. Each reference belongs to the node that chose it.
struct SccpHeader {
  enum class Type { request, confirm, data, release };

  Type type = Type::data;
  std::string_view source, destination;
  std::optional<std::uint32_t> source_reference, destination_reference;
};

class DtapCarrier {
 public:
  explicit DtapCarrier(Tracker& tracker) : tracker_(tracker) {}

  /// Opens, pairs or releases the connection. Gives the sender's link, if data can follow.
  std::optional<Link> read_sccp(const SccpHeader& header, const Captured& captured);

  /// A connection that one name stands for in both directions.
  Link named(const std::string& name, End sender);
  /// Aborts the streams that have not ended.
  void release(const Link& sender, const Captured& captured);

  void read(const Link& sender, const Route& route, const Captured& dtap);

 private:
  void release_sccp(const std::string& key, bool is_senders, const Captured& captured);

  Tracker& tracker_;
  RecentMap<std::string, Link> links_{kRememberedKeys};
};

}  // namespace cellkey::ussd
