// SPDX-License-Identifier: GPL-2.0-or-later
// Hands the messages that stock found in a frame, each with its addresses, to their carriers.
#pragma once

#include "dissectors/epan/stock_fields.h"
#include "dissectors/ussd/dialogues.h"

namespace cellkey::ussd {

/// One walk serves all carriers, because a frame may bundle several and their order counts.
class Reader {
 public:
  enum class Id {
    // Messages.
    tcap,
    dtap,
    gsup,
    sip,
    // MTP3, SCCP and SUA.
    origin_code,
    destination_code,
    sccp_type,
    sua_class,
    sua_type,
    source_reference,
    destination_reference,
    calling_title,
    calling_code,
    calling_subsystem,
    called_title,
    called_code,
    called_subsystem,
    ranap,
    imsi,
    // Iuh.
    rua_procedure,
    rua_domain,
    rua_context,
    // Radio.
    arfcn,
    timeslot,
    sub_slot,
    gsmtap_uplink,
    ue_id,
    rrc_uplink,
    rrc_downlink,
    ue_imsi,
    rrc_setup_complete,
  };
  using Item = epan::StockFields<Id>::Found;

  explicit Reader(epan::Protocol& protocol);

  void read(const epan::Frame& frame, Dialogues& dialogues);

 private:
  epan::StockFields<Id> fields_;
};

}  // namespace cellkey::ussd
