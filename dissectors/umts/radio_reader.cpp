// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/radio_reader.h"

#include <utility>

#include "dissectors/umts/stock_state.h"
#include "dissectors/umts/udp_framing.h"

namespace cellkey::umts {

enum class RadioField : std::uint8_t {
  cfn,
  block,
  block_failed,
  frame_failed,
  mac,
  logical_channel,
  rlc,
  rlc_bearer,
  rlc_ue_id,
  rlc_am,
  rlc_um,
  logged_type,
};

namespace {

using RadioItem = epan::StockFields<RadioField>::Found;
using Events = std::vector<RadioReader::Event>;

constexpr std::uint8_t kCcchOnHsDsch = 15;  // stock's logical channel for it
/// A handset's log holds one phone, which has no identity there. No U-RNTI is likely to equal this.
constexpr std::uint32_t kHandset = 0xffffffff;

/// An RLC PDU as stock saw it.
struct StockPdu {
  epan::Span span;
  epan::Span block;  // the MAC PDU around it
  std::optional<std::uint64_t> logical_channel;
  std::uint8_t bearer = 0;
  std::uint32_t ue_id = 0;
  RlcMode mode = RlcMode::tm;
};

struct Scan {
  std::optional<std::uint8_t> cfn;
  Damage damage = Damage::none;
  std::vector<epan::Span> blocks;
  std::vector<bool> crc_indicators;
  std::vector<StockPdu> pdus;
};

Scan scan(std::span<const RadioItem> items) {
  Scan found;
  StockPdu next;
  for (const RadioItem& item : items) {
    switch (item.id) {
      case RadioField::cfn: found.cfn = static_cast<std::uint8_t>(item.number()); break;
      case RadioField::block: found.blocks.push_back(item.span()); break;
      case RadioField::block_failed: found.crc_indicators.push_back(item.number() != 0); break;
      case RadioField::frame_failed: found.damage = Damage::crc; break;
      case RadioField::mac: next = {.block = item.span()}; break;
      case RadioField::logical_channel: next.logical_channel = item.number(); break;
      case RadioField::rlc: found.pdus.emplace_back(next).span = item.span(); break;
      default: break;
    }
    if (found.pdus.empty()) continue;
    StockPdu& pdu = found.pdus.back();
    if (item.id == RadioField::rlc_bearer) pdu.bearer = static_cast<std::uint8_t>(item.number());
    if (item.id == RadioField::rlc_ue_id) pdu.ue_id = static_cast<std::uint32_t>(item.number());
    if (item.id == RadioField::rlc_am) pdu.mode = RlcMode::am;
    if (item.id == RadioField::rlc_um) pdu.mode = RlcMode::um;
  }
  return found;
}

/// How much of a UDP datagram whose payload begins at `offset` was sent, captured or not.
std::size_t udp_payload_length(tvbuff_t* buffer, int offset) {
  constexpr std::size_t kUdpHeader = 8;
  const std::size_t length = big_endian(epan::Span{buffer, offset - 4, 2}.octets());
  return length - std::min(length, kUdpHeader);
}

void locate(Pdu& pdu, const epan::Frame& frame, epan::Span span, std::size_t length) {
  span.length = static_cast<int>(length);
  pdu.at = frame.moment();
  pdu.octets = span.octets();
  pdu.length = length;
  pdu.place = frame.place_of(span);
  if (pdu.octets.size() < length) pdu.damage = Damage::cut;
}

void read_framed(const epan::Frame& frame, const StockPdu& stock, Events& events) {
  constexpr int kLongestHeader = 64;
  const int from = std::max(stock.span.offset - kLongestHeader, 0);
  const ByteView before = epan::Span{stock.span.buffer, from, stock.span.offset - from}.octets();
  auto pdu = read_udp_framing(before);
  if (!pdu) return;
  const auto header = static_cast<int>(pdu->header_size);
  const std::size_t sent = udp_payload_length(stock.span.buffer, stock.span.offset - header);
  locate(*pdu, frame, stock.span,
         stock.span.truncated() ? sent - std::min<std::size_t>(sent, header) : stock.span.length);
  events.emplace_back(*pdu);
}

/// GSMTAP's sub-types 0 to 3 are DL-DCCH, UL-DCCH, DL-CCCH and UL-CCCH.
void read_logged(const epan::Frame& frame, const RadioItem& sub_type, Events& events) {
  constexpr int kSubTypeOffset = 12;
  if (sub_type.number() > 3) return;
  const epan::Span header{sub_type.span().buffer, sub_type.span().offset - kSubTypeOffset, 2};
  if (header.octets().size() < 2) return;
  const std::size_t header_size = header.octets()[1] * std::size_t{4};
  const std::size_t sent = udp_payload_length(header.buffer, header.offset);
  if (sent <= header_size) return;
  Pdu pdu{.ue_id = kHandset,
          .route = {Transport::handset,
                    (sub_type.number() & 1) != 0 ? Direction::uplink : Direction::downlink},
          .kind = sub_type.number() < 2 ? LogicalChannel::dcch : LogicalChannel::ccch,
          .mode = RlcMode::tm};
  locate(pdu, frame, header.part(header_size, 0), sent - header_size);
  events.emplace_back(pdu);
}

class IubFrame {
 public:
  IubFrame(const epan::Frame& frame, const fp_info& fp, const Scan& found, Events& events)
      : frame_(frame),
        fp_(fp),
        found_(found),
        events_(events),
        direction_(fp.is_uplink ? Direction::uplink : Direction::downlink) {}

  void read(const RadioReader::ModeOnDch& mode_on_dch) {
    const umts_mac_info* mac =
        fp_.channel == CHANNEL_DCH || fp_.channel == CHANNEL_HSDSCH ? mac_state(frame_) : nullptr;
    const rlc_info* rlc = rlc_state(frame_);
    if (fp_.channel == CHANNEL_DCH && mac != nullptr && rlc != nullptr)
      return read_dchs(*mac, *rlc, mode_on_dch);
    const bool common = fp_.channel == CHANNEL_RACH_FDD || fp_.channel == CHANNEL_FACH_FDD;
    const bool invented = mac != nullptr && mac->fake_chid[0];
    for (const StockPdu& pdu : found_.pdus) {
      add_stock_pdu(pdu, {common ? Transport::common : Transport::shared, direction_,
                          invented ? mac->macdflow_id[0] : std::uint8_t{0},
                          invented ? std::uint8_t{0} : pdu.bearer});
    }
  }

 private:
  void read_dchs(const umts_mac_info& mac, const rlc_info& rlc,
                 const RadioReader::ModeOnDch& mode_on_dch) {
    std::size_t first = 0;
    for (int channel = 0; channel < std::min(fp_.num_chans, MAX_FP_CHANS); ++channel) {
      const auto count = static_cast<std::size_t>(std::max(fp_.chan_num_tbs[channel], 0));
      const std::size_t begin = std::exchange(first, first + count);
      if (count == 0 || fp_.chan_tf_size[channel] <= 0 || begin >= found_.blocks.size()) continue;
      const auto blocks =
          std::span(found_.blocks).subspan(begin, std::min(count, found_.blocks.size() - begin));
      const Bits size{static_cast<std::size_t>(fp_.chan_tf_size[channel])};
      const Route route{Transport::dch, direction_, mac.trchid[channel]};
      const std::uint32_t ue_id = rlc.ueid[channel];

      const auto mode = mode_on_dch(ue_id, route);
      if (mode && mode != RlcMode::tm && size.count % 8 == 0) {
        for (std::size_t i = 0; i < blocks.size(); ++i)
          add_block_as_pdu(blocks[i], size, ue_id, route, *mode, failed(begin + i));
      } else if (mode == RlcMode::tm || !add_stock_pdus_in(blocks, route, mac.ctmux[channel])) {
        if (mode != RlcMode::tm && mac.ctmux[channel]) continue;
        BlockSet set{frame_.moment(), ue_id, route, found_.cfn.value_or(0), size};
        set.damage = blocks.size() < count ? Damage::cut : found_.damage;
        add_block_set(std::move(set), blocks, begin);
      }
    }
  }

  /// The frame's own list of indicators comes after the copies that stock puts beside each block,
  /// which are wrong for all but the first channel.
  bool failed(std::size_t block) const {
    const auto& indicators = found_.crc_indicators;
    const std::size_t count = found_.blocks.size();
    return indicators.size() >= count && indicators[indicators.size() - count + block];
  }

  void add_block_set(BlockSet set, std::span<const epan::Span> blocks, std::size_t first) {
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      set.blocks.push_back(blocks[i].octets());
      if (failed(first + i)) set.damage = Damage::crc;
      if (set.blocks.back().size() < set.block_size.octets()) set.damage = Damage::cut;
    }
    set.place = frame_.place_of(blocks.front().part(0, blocks.size() * set.block_size.octets()));
    if (found_.cfn) events_.emplace_back(std::move(set));
  }

  void add_block_as_pdu(epan::Span block, Bits size, std::uint32_t ue_id, Route route, RlcMode mode,
                        bool failed_crc) {
    Pdu pdu{.ue_id = ue_id,
            .route = route,
            .kind = LogicalChannel::dtch,
            .mode = mode,
            .cfn = found_.cfn,
            .damage = failed_crc ? Damage::crc : found_.damage};
    locate(pdu, frame_, block, size.octets());
    events_.emplace_back(pdu);
  }

  bool add_stock_pdus_in(std::span<const epan::Span> blocks, Route route, bool has_channel_field) {
    bool any = false;
    for (const StockPdu& pdu : found_.pdus) {
      if (pdu.block.offset < blocks.front().offset || pdu.block.offset > blocks.back().offset)
        continue;
      route.channel = has_channel_field ? pdu.bearer : 0;
      add_stock_pdu(pdu, route);
      any = true;
    }
    return any;
  }

  void add_stock_pdu(const StockPdu& stock, Route route) {
    Pdu pdu{.ue_id = stock.ue_id, .route = route, .mode = stock.mode, .damage = found_.damage};
    if (route.transport == Transport::dch) pdu.cfn = found_.cfn;
    // Stock names the logical channel everywhere but on an E-DCH of type 2.
    switch (stock.logical_channel.value_or(stock.bearer <= kLastSignallingBearer ? MAC_DCCH
                                                                                 : MAC_DTCH)) {
      case MAC_CCCH: pdu.kind = LogicalChannel::ccch; break;
      case MAC_CTCH: pdu.kind = LogicalChannel::ctch; break;
      case MAC_DCCH:
        pdu.kind = stock.bearer == kCcchOnHsDsch ? LogicalChannel::ccch : LogicalChannel::dcch;
        break;
      case MAC_DTCH: pdu.kind = LogicalChannel::dtch; break;
      default: return;
    }
    locate(pdu, frame_, stock.span, stock.span.length);
    // Stock's item ends where the capture does, so a PDU that reaches there may have been longer.
    if (stock.span.truncated() && stock.span.offset + stock.span.length >=
                                      static_cast<int>(tvb_captured_length(stock.span.buffer))) {
      pdu.damage = Damage::cut;
    }
    events_.emplace_back(pdu);
  }

  const epan::Frame& frame_;
  const fp_info& fp_;
  const Scan& found_;
  Events& events_;
  Direction direction_;
};

}  // namespace

RadioReader::RadioReader(epan::Protocol& protocol)
    : fields_(protocol, {{RadioField::cfn, "fp.cfn"},
                         {RadioField::block, "fp.tb", epan::Need::trigger},
                         {RadioField::block_failed, "fp.crci"},
                         {RadioField::frame_failed, "fp.payload-crc.bad"},
                         {RadioField::mac, "mac"},
                         {RadioField::logical_channel, "mac.logical_channel"},
                         {RadioField::rlc, "rlc", epan::Need::trigger},
                         {RadioField::rlc_bearer, "rlc.channel.rbid"},
                         {RadioField::rlc_ue_id, "rlc.channel.ueid"},
                         {RadioField::rlc_am, "rlc.dc"},
                         {RadioField::rlc_um, "rlc.ext"},
                         {RadioField::logged_type, "gsmtap.rrc_sub_type", epan::Need::trigger}}) {}

std::vector<RadioReader::Event> RadioReader::read(const epan::Frame& frame,
                                                  const ModeOnDch& mode_on_dch) {
  const auto items = fields_.in(frame);
  Events events;
  // An ICMP error quotes a datagram that was counted when it was sent.
  if (items.empty() || frame.is_quotation()) return events;
  if (items.front().id == RadioField::logged_type) {
    read_logged(frame, items.front(), events);
    return events;
  }
  const Scan found = scan(items);
  const fp_info* fp = fp_state(frame);
  if (fp != nullptr && fp->channel != CHANNEL_UNKNOWN) {
    IubFrame(frame, *fp, found, events).read(mode_on_dch);
  } else {
    for (const StockPdu& pdu : found.pdus) read_framed(frame, pdu, events);
  }
  return events;
}

}  // namespace cellkey::umts
