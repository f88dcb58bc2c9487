// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/udp_framing.h"

#include <algorithm>

namespace cellkey::umts {

namespace {

constexpr std::string_view kSignature = "umts-rlc";
constexpr std::size_t kLongestLeadIn = 256;  // link, IP and UDP headers, with tunnels

enum Tag : std::uint8_t {
  payload = 1,
  channel_type,
  mode,
  direction,
  u_rnti,
  bearer,
  indicator_size
};
enum ChannelType : std::uint8_t { unspecified, pcch, ccch, dcch, dtch, ctch };

/// False for a channel that is none of these.
bool set_channel(Pdu& pdu, std::uint8_t type) {
  const bool uplink = pdu.route.direction == Direction::uplink;
  switch (type) {
    case unspecified:
      pdu.kind =
          pdu.route.channel <= kLastSignallingBearer ? LogicalChannel::dcch : LogicalChannel::dtch;
      return true;
    case ccch:
      pdu.kind = LogicalChannel::ccch;
      pdu.mode = uplink ? RlcMode::tm : RlcMode::um;
      return true;
    case dcch: pdu.kind = LogicalChannel::dcch; return true;
    case dtch: pdu.kind = LogicalChannel::dtch; return true;
    case ctch:
      pdu.kind = LogicalChannel::ctch;
      pdu.mode = RlcMode::um;
      return true;
    default: return false;
  }
}

}  // namespace

std::optional<FramedPdu> read_udp_framing(ByteView octets) {
  const std::size_t start = as_text(octets).substr(0, kLongestLeadIn).find(kSignature);
  if (start == std::string_view::npos) return std::nullopt;
  ByteView rest = octets.subspan(start + kSignature.size());
  // The defaults are stock's.
  Pdu pdu{.ue_id = 1, .route = {.direction = Direction::downlink}, .mode = RlcMode::tm};
  std::uint8_t type = unspecified;
  while (!rest.empty() && rest[0] != payload) {
    const std::size_t size = rest[0] == u_rnti ? 4 : 1;
    if (rest.size() <= size) return std::nullopt;
    const std::uint8_t value = rest[1];
    switch (rest[0]) {
      case channel_type: type = value; break;
      case mode:
        if (value > static_cast<int>(RlcMode::am)) return std::nullopt;
        pdu.mode = static_cast<RlcMode>(value);
        break;
      case direction:
        pdu.route.direction = value == 0 ? Direction::uplink : Direction::downlink;
        break;
      case u_rnti: pdu.ue_id = static_cast<std::uint32_t>(big_endian(rest.subspan(1, size))); break;
      case bearer: pdu.route.channel = value; break;
      case indicator_size:
        if (value != 0) pdu.wide_indicators = value == 2;
        break;
      default: return std::nullopt;
    }
    rest = rest.subspan(1 + size);
  }
  if (rest.empty() || !set_channel(pdu, type)) return std::nullopt;
  pdu.octets = rest.subspan(1);
  pdu.length = pdu.octets.size();
  return FramedPdu{pdu, octets.size() - start - pdu.length};
}

}  // namespace cellkey::umts
