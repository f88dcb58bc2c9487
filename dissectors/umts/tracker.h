// SPDX-License-Identifier: GPL-2.0-or-later
// UMTS security for one capture: events in, results out. It knows nothing of Wireshark.
#pragma once

#include "dissectors/common/recent_map.h"
#include "dissectors/umts/connections.h"
#include "dissectors/umts/core_network.h"
#include "dissectors/umts/data_path.h"
#include "dissectors/umts/signalling.h"

namespace cellkey::umts {

struct Options {
  bool recovers_counters = true;
  bool always_steps_tm_hfn = false;
  std::size_t hfn_trials = CounterSearch::kReserve;  // for the whole capture
};

class Tracker {
 public:
  static constexpr std::size_t kMostCommonChannels = 10'000;
  /// How many connections are tried for a CCCH message whose U-RNTI belongs to none.
  static constexpr std::size_t kMostTriedForCcch = 256;

  Tracker(const CurrentKeys& keys, Options options);

  CoreNetwork& core_network() { return core_network_; }
  Authentications& authentications() { return authentications_; }

  /// Nothing if there is no data in it. Each RRC message in the unit must then go to follow().
  std::optional<Unit> read(const Pdu& pdu);
  Unit read(const BlockSet& blocks);
  /// Gives a verdict if the message is a challenge or an answer.
  std::optional<AuthenticationResult> follow(Unit& unit, Message& message,
                                             const RrcContent& content, Moment at);

  /// The mode of the bearer that has this DCH to itself, if RRC has said so.
  std::optional<RlcMode> mode_alone_on(std::uint32_t ue_id, const Route& route);
  /// Whether stock RLC would, from now on, meet ciphertext that cellkey can do better with.
  bool needs_payloads() const { return needs_payloads_; }
  /// The same, judged from a PDU before stock sees it.
  bool would_need_payload_of(const Pdu& pdu);
  bool may_recover() const { return recovery_.has_keys(); }

 private:
  struct RecentPdu {
    std::size_t hash = 0;
    std::uint32_t ue_id = 0;
  };

  Connection& connection_for(const Pdu& pdu);
  Connection* same_phone_on_another_link(const Pdu& pdu);
  Connection* connection_for_ccch(const Unit& unit, const Message& message,
                                  const RrcContent& content);
  void read_common(const Pdu& pdu, Unit& unit);

  SessionKeys keys_;
  Authentications authentications_;
  CoreNetwork core_network_;
  Recovery recovery_;
  DataPath data_path_;
  Signalling signalling_;
  Connections connections_;
  RecentMap<std::pair<std::uint32_t, LogicalChannel>, std::optional<RlcChannel>> common_channels_{
      kMostCommonChannels};
  std::array<RecentPdu, 64> recent_uplink_{};
  std::size_t recent_uplink_count_ = 0;
  bool needs_payloads_ = false;
};

}  // namespace cellkey::umts
