// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/reader.h"

#include "dissectors/ussd/bearers.h"

namespace cellkey::ussd {

namespace {

using Id = Reader::Id;

/// The state of one walk: the bearer whose header came last carries the messages that follow.
class Walk {
 public:
  Walk(const epan::Frame& frame, Dialogues& dialogues, std::span<const Reader::Item> items)
      : context_{frame, dialogues, items} {}

  void run() {
    for (const Reader::Item& item : context_.items) {
      if (!read_message(item) && !begin_bearer(item) && bearer_) bearer_->note(item);
    }
    replace_bearer(nullptr);
  }

 private:
  bool read_message(const Reader::Item& item) {
    switch (item.id) {
      case Id::tcap:
        if (bearer_) bearer_->carry_tcap(context_.captured(item));
        return true;
      case Id::dtap:
        if (bearer_) bearer_->carry_dtap(context_.captured(item));
        return true;
      case Id::gsup: read_on_ip(context_.dialogues.gsup, item); return true;
      case Id::sip: read_on_ip(context_.dialogues.sip, item); return true;
      default: return false;
    }
  }

  template <class IpCarrier>
  void read_on_ip(IpCarrier& carrier, const Reader::Item& item) {
    const IpEnds ends = context_.ip_ends();
    carrier.read(ends.source, ends.destination, context_.captured(item));
  }

  bool begin_bearer(const Reader::Item& item) {
    switch (item.id) {
      case Id::origin_code: label_.origin = item.number(); return true;
      case Id::destination_code: label_.destination = item.number(); return true;
      case Id::sccp_type: replace_bearer(sccp_bearer(context_, item, label_)); return true;
      case Id::sua_class: replace_bearer(sua_bearer(context_, item)); return true;
      case Id::rua_procedure: replace_bearer(iuh_bearer(context_, item)); return true;
      case Id::timeslot: replace_bearer(gsmtap_bearer(context_, item)); return true;
      case Id::ue_id: replace_bearer(rlc_bearer(context_, item)); return true;
      default: return false;
    }
  }

  void replace_bearer(std::unique_ptr<Bearer> next) {
    if (bearer_) bearer_->finish();
    bearer_ = std::move(next);
  }

  FrameContext context_;
  RoutingLabel label_;
  std::unique_ptr<Bearer> bearer_;
};

}  // namespace

Reader::Reader(epan::Protocol& protocol)
    : fields_(protocol, {
                            {Id::dtap, "gsm_a.dtap", epan::Need::trigger},
                            {Id::gsup, "gsup", epan::Need::trigger},
                            {Id::sip, "sip", epan::Need::trigger},
                            {Id::sccp_type, "sccp.message_type", epan::Need::trigger},
                            {Id::sua_class, "sua.message_class", epan::Need::trigger},
                            {Id::rua_context, "rua.Context_ID", epan::Need::trigger},
                            {Id::rrc_setup_complete, "rrc.rrcConnectionSetupComplete_element",
                             epan::Need::trigger},
                            {Id::tcap, "tcap"},
                            {Id::ranap, "ranap"},
                            {Id::imsi, "e212.imsi"},
                            {Id::origin_code, "mtp3.opc"},
                            {Id::destination_code, "mtp3.dpc"},
                            {Id::source_reference, "sccp.slr"},
                            {Id::destination_reference, "sccp.dlr"},
                            {Id::calling_title, "sccp.calling.digits"},
                            {Id::calling_code, "sccp.calling.pc"},
                            {Id::calling_subsystem, "sccp.calling.ssn"},
                            {Id::called_title, "sccp.called.digits"},
                            {Id::called_code, "sccp.called.pc"},
                            {Id::called_subsystem, "sccp.called.ssn"},
                            {Id::sua_type, "sua.message_type"},
                            {Id::source_reference, "sua.source_reference_number"},
                            {Id::destination_reference, "sua.destination_reference_number"},
                            {Id::calling_title, "sua.source.global_title_digits"},
                            {Id::calling_code, "sua.source.point_code"},
                            {Id::calling_subsystem, "sua.source.ssn"},
                            {Id::called_title, "sua.destination.global_title_digits"},
                            {Id::called_code, "sua.destination.point_code"},
                            {Id::called_subsystem, "sua.destination.ssn"},
                            {Id::rua_procedure, "rua.procedureCode"},
                            {Id::rua_domain, "rua.CN_DomainIndicator"},
                            {Id::timeslot, "gsmtap.ts"},
                            {Id::arfcn, "gsmtap.arfcn"},
                            {Id::sub_slot, "gsmtap.sub_slot"},
                            {Id::gsmtap_uplink, "gsmtap.uplink"},
                            {Id::ue_id, "rlc.channel.ueid"},
                            {Id::ue_id, "umts_sec.ue_id", epan::Need::offered},
                            {Id::ue_imsi, "umts_sec.imsi", epan::Need::offered},
                            {Id::rrc_uplink, "rrc.UL_DCCH_Message_element"},
                            {Id::rrc_downlink, "rrc.DL_DCCH_Message_element"},
                        }) {}

void Reader::read(const epan::Frame& frame, Dialogues& dialogues) {
  const auto items = fields_.in(frame);
  if (!items.empty() && !frame.is_quotation()) Walk(frame, dialogues, items).run();
}

}  // namespace cellkey::ussd
