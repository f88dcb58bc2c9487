// SPDX-License-Identifier: GPL-2.0-or-later
// The kinds of row that a key file holds, whatever its format.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "crypto/keys.h"
#include "keystore/operator_key.h"
#include "keystore/origin.h"

namespace cellkey {

enum class SimAlgorithm : std::uint8_t { milenage, xor_sim, tuak };

inline constexpr std::array<unsigned, 4> kTuakResSizes = {32, 64, 128, 256};

/// A TUAK SIM's keys and the sizes that its operator chose (TS 35.231). AUTN fixes MAC at 64 bits.
struct TuakKeys {
  std::variant<SubscriberKey, SubscriberKey256> k;
  std::variant<Top, Topc> top;
  std::optional<unsigned> res_bits;  // if not given, the size under which AUTN verifies
  unsigned iterations = 1;
};

/// A SIM. keystore/usim.h computes with one, whatever its algorithm.
struct Subscriber {
  Origin origin;
  std::string supi;  // an IMSI's digits or a NAI, without "imsi-" or "nai-"; never empty
  SimAlgorithm algorithm = SimAlgorithm::milenage;
  SubscriberKey k;                       // MILENAGE and XOR
  OperatorKey op;                        // MILENAGE
  std::shared_ptr<const TuakKeys> tuak;  // TUAK; held apart to keep a million other rows small
};

struct UmtsKeyRow {
  Origin origin;
  std::string imsi;  // empty if not given
  CipherKey ck;
  std::optional<IntegrityKey> ik;
  bool from_kc = false;                // made from a 64-bit Kc by c4 and c5
  std::optional<std::uint32_t> start;  // 20 bits
  std::optional<std::uint32_t> fresh;
};

struct AusfRow {
  Origin origin;
  std::string supi;
  KAusf k_ausf;
};

struct AnchorRow {
  Origin origin;
  std::string a_kid;  // as written
  KAkma k_akma;
  std::string supi;  // empty if not given
};

struct GroupRow {
  Origin origin;
  std::string group_id;    // 1 to 8 digits, as written
  std::uint8_t vk_id = 0;  // 0 or 1
  GroupKey v_ki;
  OperatorKey op;
};

struct RowCounts {
  std::size_t subscribers = 0;
  std::size_t umts_keys = 0;
  std::size_t ausf_keys = 0;
  std::size_t anchor_keys = 0;
  std::size_t group_keys = 0;

  std::size_t total() const {
    return subscribers + umts_keys + ausf_keys + anchor_keys + group_keys;
  }
  bool operator==(const RowCounts&) const = default;
};

/// Rows in the order read, not yet indexed.
struct KeyRows {
  std::vector<Subscriber> subscribers;
  std::vector<UmtsKeyRow> umts_keys;
  std::vector<AusfRow> ausf_keys;
  std::vector<AnchorRow> anchor_keys;
  std::vector<GroupRow> group_keys;

  RowCounts counts() const {
    return {subscribers.size(), umts_keys.size(), ausf_keys.size(), anchor_keys.size(),
            group_keys.size()};
  }
};

}  // namespace cellkey
