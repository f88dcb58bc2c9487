// SPDX-License-Identifier: GPL-2.0-or-later
// The bearers of DTAP on which one name stands for a connection: GSMTAP, RLC and Iuh.
#include <fmt/core.h>

#include "dissectors/ussd/bearers.h"

namespace cellkey::ussd {

namespace {

using Id = Reader::Id;

constexpr End kMobileEnd = 0;
constexpr End kNetworkEnd = 1;

/// A connection that is named after its mobile's end.
class Radio : public Bearer {
 public:
  Radio(const FrameContext& context, Carrier carrier, const char* network)
      : context_(context), carrier_(carrier), network_(network) {}

  void note(const Reader::Item& item) override {
    if (item.id == Id::rrc_setup_complete) *link(mobile()).connection = {};
  }

 protected:
  virtual std::string mobile() const = 0;

  Link link(const std::string& mobile) const {
    return context_.dialogues.dtap.named(mobile, is_uplink_ ? kMobileEnd : kNetworkEnd);
  }

  void read(const Captured& dtap, std::string_view hop, std::string_view imsi) const {
    const std::string name = mobile();
    const Link sender = link(name);
    if (!imsi.empty()) sender.connection->imsi = imsi;
    Route route{carrier_, name, network_, hop};
    if (!is_uplink_) std::swap(route.source, route.destination);
    context_.dialogues.dtap.read(sender, route, dtap);
  }

  const FrameContext& context_;
  bool is_uplink_ = false;

 private:
  Carrier carrier_;
  const char* network_;
};

class Gsmtap : public Radio {
 public:
  Gsmtap(const FrameContext& context, std::uint64_t timeslot)
      : Radio(context, Carrier::gsmtap, "BTS"), timeslot_(timeslot) {}

  void note(const Reader::Item& item) override {
    switch (item.id) {
      case Id::arfcn: arfcn_ = item.number(); break;
      case Id::sub_slot: sub_slot_ = item.number(); break;
      case Id::gsmtap_uplink: is_uplink_ = item.number() != 0; break;
      default: Radio::note(item);
    }
  }

  void carry_dtap(const Captured& dtap) override {
    const IpEnds ends = context_.ip_addresses();
    read(dtap, hop_between(ends.source, ends.destination), {});
  }

 private:
  std::string mobile() const override {
    return fmt::format("MS {}/{}/{}", arfcn_, timeslot_, sub_slot_);
  }

  std::uint64_t timeslot_;
  std::uint64_t arfcn_ = 0;
  std::uint64_t sub_slot_ = 0;
};

class Rlc : public Radio {
 public:
  Rlc(const FrameContext& context, std::uint64_t ue_id)
      : Radio(context, Carrier::rrc, "RNC"), ue_id_(ue_id) {}

  void note(const Reader::Item& item) override {
    switch (item.id) {
      case Id::rrc_uplink: is_uplink_ = true; break;
      case Id::rrc_downlink: is_uplink_ = false; break;
      default: Radio::note(item);
    }
  }

  void carry_dtap(const Captured& dtap) override { read(dtap, {}, imsi()); }

 private:
  std::string mobile() const override { return fmt::format("UE {}", ue_id_); }

  /// The UMTS analysis names the subscriber before what it deciphers, but after what was clear.
  std::string_view imsi() const {
    bool is_ours = false;
    for (const Reader::Item& item : context_.items) {
      if (item.id == Id::ue_id) is_ours = item.number() == ue_id_;
      if (item.id == Id::ue_imsi && is_ours) return item.text();
    }
    return {};
  }

  std::uint64_t ue_id_;
};

/// RUA (TS 25.468), which carries RANAP between a home NodeB and its gateway.
class Iuh : public Bearer {
 public:
  Iuh(const FrameContext& context, const Reader::Item& procedure)
      : context_(context), procedure_(procedure) {}

  void note(const Reader::Item& item) override {
    if (item.id == Id::rua_domain) is_circuit_switched_ = item.number() == 0;
    if (item.id == Id::rua_context && is_circuit_switched_) find_link(big_endian(item.octets()));
    if (item.id == Id::imsi && link_ && !has_dtap_) link_->connection->imsi = item.text();
  }

  void carry_dtap(const Captured& dtap) override {
    has_dtap_ = true;
    if (!link_) return;
    context_.dialogues.dtap.read(*link_, {Carrier::iuh, ends_.source, ends_.destination}, dtap);
  }

  void finish() override {
    if (link_ && procedure_.number() == kDisconnect) {
      context_.dialogues.dtap.release(*link_, context_.captured(procedure_));
    }
  }

 private:
  static constexpr std::uint64_t kConnect = 1;
  static constexpr std::uint64_t kDisconnect = 3;

  void find_link(std::uint64_t context_id) {
    ends_ = context_.ip_ends();
    link_ = context_.dialogues.dtap.named(
        fmt::format("{}|{}", hop_between(ends_.source, ends_.destination), context_id),
        ends_.source < ends_.destination ? 0 : 1);
    if (procedure_.number() == kConnect) *link_->connection = {};
  }

  const FrameContext& context_;
  const Reader::Item& procedure_;
  bool is_circuit_switched_ = false;
  bool has_dtap_ = false;
  IpEnds ends_;
  std::optional<Link> link_;
};

}  // namespace

std::unique_ptr<Bearer> gsmtap_bearer(const FrameContext& context, const Reader::Item& timeslot) {
  return std::make_unique<Gsmtap>(context, timeslot.number());
}

std::unique_ptr<Bearer> rlc_bearer(const FrameContext& context, const Reader::Item& ue_id) {
  return std::make_unique<Rlc>(context, ue_id.number());
}

std::unique_ptr<Bearer> iuh_bearer(const FrameContext& context, const Reader::Item& procedure) {
  return std::make_unique<Iuh>(context, procedure);
}

}  // namespace cellkey::ussd
