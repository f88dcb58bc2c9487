// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/core_reader.h"

#include <utility>

#include "dissectors/umts/nas_reader.h"

namespace cellkey::umts {

enum class CoreField : std::uint8_t {
  origin_code,
  destination_code,
  sccp_type,
  source_reference,
  destination_reference,
  rua_procedure,
  rua_domain,
  rua_context,
  ranap_procedure,
  permanent_identity,
  integrity_information,
  encryption_information,
  key,
  relocated_ik,
  relocated_ck,
  gsup_type,
  map_rand,
  gsup_rand,
  xres,
  sres,
  ck,
  ik,
  kc,
  imsi,
  nas_rand,
  nas_autn,
  nas_sres,
  nas_res_rest,
};

namespace {

using CoreItem = epan::StockFields<CoreField>::Found;
using Step = CoreMessage::Step;

constexpr unsigned kRelocationResourceAllocation = 3;  // TS 25.413, 9.3.6

Step sccp_step(std::uint64_t type) {  // Q.713, 2.1
  switch (type) {
    case 1: return Step::opens;
    case 2: return Step::confirms;
    case 4:
    case 5: return Step::releases;
    default: return Step::none;
  }
}

Step rua_step(std::uint64_t procedure) {  // TS 25.468, 9.3.6
  return procedure == 1 ? Step::opens : procedure == 3 ? Step::releases : Step::none;
}

LinkEnd end_of(std::uint64_t node, std::uint64_t reference) {
  return std::uint64_t{1} << 63 | node << 24 | (reference & 0xffffff);
}

/// The same in both directions, as a RUA context is.
std::uint64_t association_of(const packet_info& info) {
  const std::uint32_t hash =
      add_address_to_hash(0, &info.net_src) + add_address_to_hash(0, &info.net_dst);
  return std::uint64_t{1} << 36 | std::uint64_t{hash} << 1;
}

class CoreBuilder {
 public:
  CoreBuilder(const epan::Frame& frame, CoreReader::Events& events)
      : frame_(frame), events_(events) {}

  void add(const CoreItem& item) {
    add_link(item);
    add_ranap(item);
    add_vector(item);
    if (item.id == CoreField::imsi) {
      imsi_ = item.text();
      if (std::exchange(imsi_is_permanent_, false)) message().permanent_imsi = imsi_;
    }
    if (item.id >= CoreField::imsi) read_nas_field(frame_, item, message().nas);
  }

 private:
  CoreMessage& begin_message(Step step) {
    imsi_.clear();
    return events_.messages.emplace_back(CoreMessage{.frame = frame_.number(), .step = step});
  }
  CoreMessage& message() {
    return events_.messages.empty() ? begin_message(Step::none) : events_.messages.back();
  }

  void add_link(const CoreItem& item) {
    switch (item.id) {
      case CoreField::origin_code: origin_ = item.number(); break;
      case CoreField::destination_code: destination_ = item.number(); break;
      case CoreField::sccp_type: begin_message(sccp_step(item.number())); break;
      case CoreField::source_reference: message().source = end_of(origin_, item.number()); break;
      case CoreField::destination_reference:
        message().destination = end_of(destination_, item.number());
        break;
      case CoreField::rua_procedure: begin_message(rua_step(item.number())); break;
      case CoreField::rua_domain: rua_domain_ = item.number() & 1; break;
      case CoreField::rua_context:
        message().source = message().destination =
            end_of(association_of(*frame_.info()) | rua_domain_, big_endian(item.octets()));
        break;
      case CoreField::gsup_type: begin_message(Step::none); break;
      default: break;
    }
  }

  void add_ranap(const CoreItem& item) {
    switch (item.id) {
      case CoreField::ranap_procedure:
        // A carrier that is not followed, such as SUA, has begun no message for this one.
        if (message().ik || message().ck || !message().permanent_imsi.empty())
          begin_message(Step::none);
        message().relocates = item.number() == kRelocationResourceAllocation;
        break;
      case CoreField::permanent_identity: imsi_is_permanent_ = true; break;
      case CoreField::integrity_information: key_is_ik_ = true; break;
      case CoreField::encryption_information: key_is_ik_ = false; break;
      case CoreField::key:
        if (key_is_ik_) {
          message().ik = IntegrityKey::from(item.octets());
        } else {
          message().ck = CipherKey::from(item.octets());
        }
        break;
      case CoreField::relocated_ik: message().ik = IntegrityKey::from(item.octets()); break;
      case CoreField::relocated_ck: message().ck = CipherKey::from(item.octets()); break;
      default: break;
    }
  }

  void add_vector(const CoreItem& item) {
    if (item.id == CoreField::map_rand || item.id == CoreField::gsup_rand) {
      const char* carrier = item.id == CoreField::map_rand ? "MAP authentication vector"
                                                           : "GSUP authentication vector";
      events_.vectors.push_back(
          {Origin::in_frame(frame_.number(), carrier), imsi_, to_octets<16>(item.octets())});
    }
    if (events_.vectors.empty()) return;
    Vector& vector = events_.vectors.back();
    const ByteView octets =
        item.id >= CoreField::xres && item.id <= CoreField::kc ? item.octets() : ByteView();
    switch (item.id) {
      case CoreField::xres: vector.xres.assign(octets.begin(), octets.end()); break;
      case CoreField::sres: vector.sres.assign(octets.begin(), octets.end()); break;
      // MAP may end with the keys in current use, which belong to no vector.
      case CoreField::ck:
        if (!vector.ck) vector.ck = CipherKey::from(octets);
        break;
      case CoreField::ik:
        if (!vector.ik) vector.ik = IntegrityKey::from(octets);
        break;
      case CoreField::kc:
        if (!vector.kc) vector.kc = GsmKey::from(octets);
        break;
      default: break;
    }
  }

  const epan::Frame& frame_;
  CoreReader::Events& events_;
  std::uint64_t origin_ = 0;
  std::uint64_t destination_ = 0;
  std::uint64_t rua_domain_ = 0;
  std::string imsi_;
  bool imsi_is_permanent_ = false;
  bool key_is_ik_ = false;
};

}  // namespace

CoreReader::CoreReader(epan::Protocol& protocol)
    : fields_(protocol,
              {{CoreField::origin_code, "m3ua.protocol_data_opc"},
               {CoreField::origin_code, "mtp3.opc"},
               {CoreField::destination_code, "m3ua.protocol_data_dpc"},
               {CoreField::destination_code, "mtp3.dpc"},
               {CoreField::sccp_type, "sccp.message_type"},
               {CoreField::source_reference, "sccp.slr", epan::Need::trigger},
               {CoreField::destination_reference, "sccp.dlr"},
               {CoreField::rua_procedure, "rua.procedureCode"},
               {CoreField::rua_domain, "rua.CN_DomainIndicator"},
               {CoreField::rua_context, "rua.Context_ID"},
               {CoreField::ranap_procedure, "ranap.procedureCode", epan::Need::trigger},
               {CoreField::permanent_identity, "ranap.PermanentNAS_UE_ID"},
               {CoreField::integrity_information, "ranap.IntegrityProtectionInformation_element"},
               {CoreField::encryption_information, "ranap.EncryptionInformation_element"},
               {CoreField::key, "ranap.key"},
               {CoreField::relocated_ik, "ranap.integrityProtectionKey"},
               {CoreField::relocated_ck, "ranap.cipheringKey"},
               {CoreField::gsup_type, "gsup.msg_type"},
               {CoreField::map_rand, "gsm_map.ms.rand", epan::Need::trigger},
               {CoreField::map_rand, "gsm_old.rand", epan::Need::trigger},
               {CoreField::gsup_rand, "gsup.rand", epan::Need::trigger},
               {CoreField::xres, "gsm_map.ms.xres"},
               {CoreField::xres, "gsup.res"},
               {CoreField::sres, "gsm_map.ms.sres"},
               {CoreField::sres, "gsm_old.sres"},
               {CoreField::sres, "gsup.sres"},
               {CoreField::ck, "gsm_map.ms.ck"},
               {CoreField::ck, "gsup.ck"},
               {CoreField::ik, "gsm_map.ms.ik"},
               {CoreField::ik, "gsup.ik"},
               {CoreField::kc, "gsm_map.ms.kc"},
               {CoreField::kc, "gsm_old.kc"},
               {CoreField::kc, "gsup.kc"}}) {
  fields_.add(protocol, nas_fields<CoreField>(epan::Need::trigger));
}

CoreReader::Events CoreReader::read(const epan::Frame& frame) {
  Events events;
  const auto items = fields_.in(frame);
  if (items.empty() || frame.is_quotation()) return events;
  CoreBuilder builder(frame, events);
  for (const CoreItem& item : items) builder.add(item);
  return events;
}

}  // namespace cellkey::umts
