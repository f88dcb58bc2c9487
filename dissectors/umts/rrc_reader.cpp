// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/rrc_reader.h"

#include <utility>

namespace cellkey::umts {

enum class RrcField : std::uint8_t {
  message,
  domain,
  start,
  uea,
  uia,
  fresh,
  integrity_activation,
  rlc_sn,
  dpch_activation,
  count_c_activation,
  activation,
  reestablish_signalling,
  reestablish_user_plane,
  counter_synchronisation,
  bearer_reconfiguration,
  cfn_handling,
  mac_d_hfn,
  u_rnti,
  new_u_rnti,
  release_list,
  listed_rb,
  rb,
  rlc_info_choice,
  same_as_rb,
  uplink_mode,
  downlink_mode,
  downlink_indicator_size,
  uplink_indicator_size,
  alternative_e_bit,
  pdcp_header,
  header_compression,
  uplink_channel_kind,
  uplink_transport,
  uplink_mapping_end,
  downlink_mappings,
  downlink_transport,
  transport_id,
  logical_channel,
  imsi,
  nas_rand,
  nas_autn,
  nas_sres,
  nas_res_rest,
};

namespace {

using RrcItem = epan::StockFields<RrcField>::Found;

/// A bit string of whole octets' length less `spare` bits.
std::uint32_t bits_of(const RrcItem& item, unsigned spare = 0) {
  const ByteView octets = item.octets();
  return octets.size() <= 4 ? static_cast<std::uint32_t>(big_endian(octets) >> spare) : 0;
}

std::uint8_t small(const RrcItem& item) { return static_cast<std::uint8_t>(item.number()); }

/// Both directions' CHOICEs list AM, UM and TM in this order.
std::optional<RlcMode> mode_of(const RrcItem& item) {
  constexpr RlcMode kModes[] = {RlcMode::am, RlcMode::um, RlcMode::tm};
  return item.number() < std::size(kModes) ? std::optional(kModes[item.number()]) : std::nullopt;
}

// Every release's form of a message uses the same names in the same order, so the order of the
// items is enough to tell what each belongs to.
class RrcBuilder {
 public:
  explicit RrcBuilder(RrcContent& content) : content_(content) {}

  void add(const RrcItem& item) {
    add_security(item);
    add_procedure(item);
    add_bearer(item);
    add_mapping(item);
  }

 private:
  BearerSetting& bearer() {
    if (content_.bearers.empty()) content_.bearers.emplace_back();
    return content_.bearers.back();
  }

  void add_security(const RrcItem& item) {
    switch (item.id) {
      case RrcField::domain:
        last_domain_ = item.number() == 0 ? Domain::cs : Domain::ps;
        if (!content_.domain) content_.domain = last_domain_;
        break;
      case RrcField::start:
        (last_domain_ ? content_.starts[*last_domain_] : content_.bare_start) = bits_of(item, 4);
        break;
      case RrcField::uea:
        if (item.number() <= static_cast<unsigned>(Uea::uea2))
          content_.uea = static_cast<Uea>(item.number());
        break;
      case RrcField::uia: content_.uia = item.number() == 0 ? Uia::uia1 : Uia::uia2; break;
      case RrcField::fresh: content_.fresh = bits_of(item); break;
      case RrcField::integrity_activation:
        content_.integrity_activations.push_back(small(item) & 15);
        break;
      case RrcField::rlc_sn:
        // The identity before it named no bearer to change.
        if (bearer().rb != 0)
          content_.cipher_activations.push_back(
              {bearer().rb, static_cast<std::uint16_t>(item.number())});
        content_.bearers.pop_back();
        break;
      case RrcField::dpch_activation: content_.dpch_activation = small(item); break;
      case RrcField::count_c_activation: content_.count_c_activation = small(item); break;
      default: break;
    }
  }

  void add_procedure(const RrcItem& item) {
    switch (item.id) {
      case RrcField::activation:
        if (!content_.activation) content_.activation = small(item);
        break;
      case RrcField::reestablish_signalling:
        content_.reestablishes_signalling = item.number() != 0;
        break;
      case RrcField::reestablish_user_plane:
        content_.reestablishes_user_plane = item.number() != 0;
        break;
      case RrcField::counter_synchronisation: content_.relocates = true; break;
      case RrcField::bearer_reconfiguration: is_bearer_reconfiguration_ = true; break;
      case RrcField::cfn_handling: content_.reinitialises_cfn = item.number() != 0; break;
      case RrcField::mac_d_hfn: content_.mac_d_hfn = bits_of(item); break;
      case RrcField::u_rnti: content_.u_rnti = static_cast<std::uint32_t>(item.number()); break;
      case RrcField::new_u_rnti:
        content_.new_u_rnti = static_cast<std::uint32_t>(item.number());
        // This message alone tells a relocation by the new U-RNTI (TS 25.331, 8.2.2.2).
        content_.relocates |= is_bearer_reconfiguration_;
        break;
      case RrcField::release_list: releases_left_ = item.number(); break;
      case RrcField::listed_rb:
        if (releases_left_ > 0) {
          --releases_left_;
          content_.released.push_back(small(item));
        }
        break;
      default: break;
    }
  }

  void add_bearer(const RrcItem& item) {
    switch (item.id) {
      case RrcField::rb:
        content_.bearers.push_back(
            {.rb = item.number() <= kLastBearer ? small(item) : std::uint8_t{0}});
        mapping_is_open_ = false;
        break;
      case RrcField::rlc_info_choice:
        if (bearer().sets_up)
          content_.bearers.emplace_back();  // a signalling bearer with no identity
        bearer().sets_up = true;
        if (bearer().rb > kLastSignallingBearer) bearer().domain = last_domain_;
        break;
      case RrcField::same_as_rb: bearer().same_rlc_as = small(item); break;
      case RrcField::uplink_mode: bearer().mode[Direction::uplink] = mode_of(item); break;
      case RrcField::downlink_mode: bearer().mode[Direction::downlink] = mode_of(item); break;
      case RrcField::downlink_indicator_size:
        bearer().wide_indicators[Direction::downlink] = item.number() != 0;
        break;
      case RrcField::uplink_indicator_size:
        bearer().wide_indicators[Direction::uplink] = item.number() != 0;
        break;
      case RrcField::alternative_e_bit: bearer().alternative_e_bit = true; break;
      case RrcField::pdcp_header: bearer().pdcp_header = item.number() == 0; break;
      case RrcField::header_compression: bearer().header_compression = true; break;
      default: break;
    }
  }

  // Transport channel lists further on use the same names as mappings do. An uplink mapping is told
  // from them by the priority that ends it, and a downlink one by the count that precedes it.
  void add_mapping(const RrcItem& item) {
    constexpr unsigned kFach = 1, kHsDsch = 4, kDchAndHsDsch = 5, kEdch = 1;
    switch (item.id) {
      case RrcField::uplink_channel_kind:
        if (item.number() == kEdch) uplink_ = Mapping{Transport::shared, Direction::uplink};
        mapping_is_open_ = false;
        break;
      case RrcField::uplink_transport:
        uplink_ =
            Mapping{item.number() == 0 ? Transport::dch : Transport::common, Direction::uplink};
        mapping_is_open_ = false;
        break;
      case RrcField::uplink_mapping_end:
        if (uplink_) bearer().mappings.push_back(*std::exchange(uplink_, std::nullopt));
        break;
      case RrcField::downlink_mappings: downlink_left_ = item.number(); break;
      case RrcField::downlink_transport:
        uplink_.reset();
        mapping_is_open_ = downlink_left_ > 0;
        if (!mapping_is_open_) break;
        --downlink_left_;
        bearer().mappings.push_back({item.number() == kFach ? Transport::common
                                     : item.number() == kHsDsch || item.number() == kDchAndHsDsch
                                         ? Transport::shared
                                         : Transport::dch,
                                     Direction::downlink});
        break;
      case RrcField::transport_id:
        if (Mapping* mapping = open_mapping()) mapping->id = small(item);
        break;
      case RrcField::logical_channel:
        if (Mapping* mapping = open_mapping()) mapping->channel = small(item);
        break;
      default: break;
    }
  }

  Mapping* open_mapping() {
    if (uplink_) return &*uplink_;
    return mapping_is_open_ && !bearer().mappings.empty() ? &bearer().mappings.back() : nullptr;
  }

  RrcContent& content_;
  std::optional<Domain> last_domain_;
  bool is_bearer_reconfiguration_ = false;
  std::uint64_t releases_left_ = 0;
  std::uint64_t downlink_left_ = 0;
  std::optional<Mapping> uplink_;
  bool mapping_is_open_ = false;  // the bearer's last, which is a downlink one
};

}  // namespace

RrcReader::RrcReader(epan::Protocol& protocol)
    : fields_(protocol,
              {{RrcField::message, "rrc.UL_DCCH_Message_element"},
               {RrcField::message, "rrc.DL_DCCH_Message_element"},
               {RrcField::message, "rrc.UL_CCCH_Message_element"},
               {RrcField::message, "rrc.DL_CCCH_Message_element"},
               {RrcField::domain, "rrc.cn_DomainIdentity"},
               {RrcField::start, "rrc.start_Value"},
               {RrcField::uea, "rrc.startRestart"},
               {RrcField::uia, "rrc.integrityProtectionAlgorithm"},
               {RrcField::fresh, "rrc.integrityProtInitNumber"},
               {RrcField::integrity_activation, "rrc.RRC_MessageSequenceNumber"},
               {RrcField::rlc_sn, "rrc.rlc_SequenceNumber"},
               {RrcField::dpch_activation, "rrc.activationTimeForDPCH"},
               {RrcField::count_c_activation, "rrc.count_C_ActivationTime"},
               {RrcField::activation, "rrc.activationTime"},
               {RrcField::reestablish_signalling, "rrc.rlc_Re_establishIndicatorRb2_3or4"},
               {RrcField::reestablish_user_plane, "rrc.rlc_Re_establishIndicatorRb5orAbove"},
               {RrcField::counter_synchronisation, "rrc.dl_CounterSynchronisationInfo_element"},
               {RrcField::bearer_reconfiguration, "rrc.radioBearerReconfiguration"},
               {RrcField::cfn_handling, "rrc.cfnHandling"},
               {RrcField::mac_d_hfn, "rrc.mac_d_HFN_initial_value"},
               {RrcField::u_rnti, "rrc.urnti_current"},
               {RrcField::new_u_rnti, "rrc.urnti_new"},
               {RrcField::release_list, "rrc.rb_InformationReleaseList"},
               {RrcField::listed_rb, "rrc.RB_Identity"},
               {RrcField::rb, "rrc.rb_Identity"},
               {RrcField::rlc_info_choice, "rrc.rlc_InfoChoice"},
               {RrcField::same_as_rb, "rrc.same_as_RB"},
               {RrcField::uplink_mode, "rrc.ul_RLC_Mode"},
               {RrcField::downlink_mode, "rrc.dl_RLC_Mode"},
               {RrcField::downlink_indicator_size, "rrc.dl_UM_RLC_LI_size"},
               {RrcField::downlink_indicator_size, "rrc.flexibleSize"},
               {RrcField::uplink_indicator_size, "rrc.lengthIndicatorSize"},
               {RrcField::alternative_e_bit, "rrc.altE_bitInterpretation"},
               {RrcField::pdcp_header, "rrc.pdcp_PDU_Header"},
               {RrcField::header_compression, "rrc.headerCompressionInfoList"},
               {RrcField::uplink_channel_kind, "rrc.ul_TrCH_Type"},
               {RrcField::uplink_transport, "rrc.ul_TransportChannelType"},
               {RrcField::uplink_mapping_end, "rrc.mac_LogicalChannelPriority"},
               {RrcField::downlink_mappings, "rrc.dl_LogicalChannelMappingList"},
               {RrcField::downlink_transport, "rrc.dl_TransportChannelType"},
               {RrcField::transport_id, "rrc.dch"},
               {RrcField::transport_id, "rrc.hsdsch"},
               {RrcField::transport_id, "rrc.mac_hs"},
               {RrcField::logical_channel, "rrc.logicalChannelIdentity"}}) {
  fields_.add(protocol, nas_fields<RrcField>(epan::Need::detail));
}

std::vector<RrcReader::Dissected> RrcReader::read(const epan::Frame& frame, proto_node* first) {
  std::vector<Dissected> messages;
  std::optional<RrcBuilder> builder;
  for (const RrcItem& item : fields_.from(first)) {
    if (item.id == RrcField::message) {
      builder.emplace(messages.emplace_back(Dissected{item.span()}).content);
    } else if (builder) {
      builder->add(item);
      read_nas_field(frame, item, messages.back().content.nas);
    }
  }
  return messages;
}

}  // namespace cellkey::umts
