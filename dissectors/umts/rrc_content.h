// SPDX-License-Identifier: GPL-2.0-or-later
// What an RRC message says that bears on security, in whichever release's form it came.
#pragma once

#include <string>

#include "crypto/umts_cipher.h"
#include "dissectors/umts/radio.h"

namespace cellkey::umts {

/// A way by which a bearer's PDUs may travel. Here Route::channel is the logical channel.
using Mapping = Route;

/// What a message says about one radio bearer. Whatever is unset stays as it was.
struct BearerSetting {
  std::uint8_t rb = 0;
  bool sets_up = false;
  std::optional<Domain> domain;
  std::uint8_t same_rlc_as = 0;
  Pair<Direction, std::optional<RlcMode>> mode;
  Pair<Direction, std::optional<bool>> wide_indicators;
  bool alternative_e_bit = false;
  std::optional<bool> pdcp_header;
  bool header_compression = false;
  std::vector<Mapping> mappings;

  bool has_rlc_info() const { return mode[Direction::uplink] || mode[Direction::downlink]; }
};

struct Activation {
  std::uint8_t rb = 0;
  std::uint16_t sn = 0;
};

/// From the NAS message inside.
struct NasContent {
  std::string imsi;
  std::optional<Octets<16>> rand;
  std::optional<Octets<16>> autn;
  Bytes res;
  Place rand_at, autn_at, res_at;
};

struct RrcContent {
  std::optional<Domain> domain;
  Pair<Domain, std::optional<std::uint32_t>> starts;
  /// RADIO BEARER SETUP COMPLETE gives a START without saying whose it is.
  std::optional<std::uint32_t> bare_start;

  std::optional<Uea> uea;
  std::vector<Activation> cipher_activations;
  std::optional<std::uint8_t> dpch_activation;     // activationTimeForDPCH
  std::optional<std::uint8_t> count_c_activation;  // count-C-ActivationTime
  std::optional<std::uint8_t> activation;          // of the reconfiguration itself

  std::optional<Uia> uia;
  std::optional<std::uint32_t> fresh;
  std::vector<std::uint8_t> integrity_activations;  // from RB0

  std::vector<BearerSetting> bearers;
  std::vector<std::uint8_t> released;
  bool reestablishes_signalling = false;
  bool reestablishes_user_plane = false;
  bool relocates = false;  // to another controller, which re-establishes every bearer
  bool reinitialises_cfn = false;
  std::optional<std::uint32_t> mac_d_hfn;

  std::optional<std::uint32_t> u_rnti;
  std::optional<std::uint32_t> new_u_rnti;
  NasContent nas;
};

}  // namespace cellkey::umts
