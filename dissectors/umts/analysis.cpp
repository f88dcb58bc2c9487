// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/analysis.h"

#include <algorithm>
#include <utility>

#include "dissectors/aka/fields.h"
#include "dissectors/common/frame_store.h"
#include "dissectors/epan/statistics.h"
#include "dissectors/umts/connection_table.h"
#include "dissectors/umts/core_reader.h"
#include "dissectors/umts/radio_reader.h"
#include "dissectors/umts/rlc_takeover.h"
#include "dissectors/umts/rrc_reader.h"
#include "dissectors/umts/tracker.h"
#include "dissectors/umts/udp_framing.h"
#include "dissectors/umts/upper_layers.h"
#include "dissectors/umts/view.h"

namespace cellkey::umts {

namespace {

bool hands_up(const Message& message) {
  return !message.shown_by_stock && message.damage == Damage::none;
}

/// Whether there is anything to say about a unit whose data is left to stock.
bool adds_to_stock(const Unit& unit) {
  return (unit.outcome != Outcome::clear && unit.security) ||
         std::any_of(unit.messages.begin(), unit.messages.end(),
                     [](const Message& message) { return message.mac || message.findings.any(); });
}

class Analysis : public epan::Analysis, RlcTakeover {
 public:
  Analysis(const CurrentKeys& keys, const epan::Protocol& plugin) : keys_(keys), plugin_(plugin) {
    aka::fields();
    epan::register_table<ConnectionRow>(tap_, "umts_sec,connections", "UMTS Security Connections");
  }

  const epan::Protocol& protocol() const override { return fields_.protocol; }

  bool hands_up_payloads() const override { return true; }

  void handoff() override {
    upper_layers_.find_dissectors();
    wrap_link_layers();
  }

  void forget_capture() override {
    units_.clear();
    authentications_.clear();
    taken_from_.reset();
    KeystreamPool::shared().limit_to(std::size_t{fields_.keystream_memory.value()} << 20);
    tracker_.emplace(keys_, Options{static_cast<bool>(fields_.recovers_counters),
                                    static_cast<bool>(fields_.always_steps_tm_hfn)});
  }

  void dissect(const epan::Frame& frame) override {
    if (!std::exchange(ran_early_, false)) run(frame);
  }

 private:
  /// The frame's RRC messages that stock has shown and no unit has claimed. Most frames hold none,
  /// so the tree is not searched until a unit does.
  using StockMessages = std::optional<std::vector<RrcReader::Dissected>>;

  bool takes(const epan::Frame& frame) override {
    ran_early_ = false;
    if (!plugin_.enabled() || !protocol().enabled()) return false;
    if (frame.first_pass() && !taken_from_ && needs_payloads_in(frame))
      taken_from_ = frame.number();
    return is_taken(frame);
  }

  void taken(const epan::Frame& frame) override {
    ran_early_ = true;
    run(frame);
  }

  bool is_taken(const epan::Frame& frame) const {
    return taken_from_ && frame.number() >= *taken_from_;
  }

  // The RLC framing can be read before stock sees it, so even the first PDU of a call joined midway
  // is spared being shown as noise.
  bool needs_payloads_in(const epan::Frame& frame) {
    if (tracker_->needs_payloads()) return true;
    if (!tracker_->may_recover()) return false;
    const auto pdu = read_udp_framing(epan::Span::whole(frame.buffer()).octets());
    return pdu && tracker_->would_need_payload_of(*pdu);
  }

  void run(const epan::Frame& frame) {
    View view(fields_, frame);
    if (frame.first_pass()) {
      units_.begin_frame(frame.number());
      authentications_.begin_frame(frame.number());
      if (!read_radio(frame, view)) read_core(frame);
    } else {
      for (Unit& unit : units_.at(frame.number()))
        present(frame, view, unit, [](Message&, proto_node*) {});
    }
    for (const AuthenticationResult& result : authentications_.at(frame.number()))
      view.show(result);
  }

  void read_core(const epan::Frame& frame) {
    const CoreReader::Events events = core_reader_.read(frame);
    for (const Vector& vector : events.vectors) tracker_->authentications().learn(vector);
    for (const CoreMessage& message : events.messages) {
      if (const auto result = tracker_->core_network().follow(message))
        authentications_.add(frame.number(), *result);
    }
  }

  bool read_radio(const epan::Frame& frame, View& view) {
    const auto events = radio_reader_.read(frame, [&](std::uint32_t ue_id, const Route& route) {
      return tracker_->mode_alone_on(ue_id, route);
    });
    if (events.empty()) return false;
    StockMessages shown;
    for (const RadioReader::Event& event : events) {
      std::optional<Unit> unit =
          std::visit([&](const auto& each) { return std::optional(tracker_->read(each)); }, event);
      if (unit) decide(frame, view, std::move(*unit), shown);
    }
    return true;
  }

  /// Marks the RRC messages that stock has shown, and gives the content of each in turn.
  std::vector<RrcContent> claim_shown(const epan::Frame& frame, Unit& unit, StockMessages& shown) {
    std::vector<RrcContent> contents;
    for (Message& message : unit.messages) {
      if (!message.is_rrc()) continue;
      if (!shown) shown = rrc_reader_.read(frame, frame.tree()->first_child);
      const auto span_of = [&](const RrcReader::Dissected& each) {
        return each.span.part(0, message.octets.size());
      };
      const auto stock = std::ranges::find_if(*shown, [&](const RrcReader::Dissected& each) {
        return std::ranges::equal(span_of(each).octets(), message.octets);
      });
      if (stock != shown->end()) {
        message.shown_by_stock = true;
        message.place = frame.place_of(span_of(*stock));
        contents.push_back(std::move(stock->content));
        shown->erase(stock);
      } else if (unit.mode == RlcMode::tm) {
        // Stock shows whatever is not in AM or UM, even if its RRC dissector then fails or is off.
        message.shown_by_stock = true;
        contents.emplace_back();
      }
    }
    return contents;
  }

  /// What the RRC message under a top-level item says; nothing if stock could not read it.
  RrcContent content_from(const epan::Frame& frame, proto_node* first) {
    auto dissected = rrc_reader_.read(frame, first);
    return dissected.empty() ? RrcContent{} : std::move(dissected.front().content);
  }

  /// Stores and presents the unit, and follows each RRC message once stock has dissected it.
  void decide(const epan::Frame& frame, View& view, Unit unit, StockMessages& shown) {
    if (!is_taken(frame) && unit.outcome != Outcome::deciphered)
      std::erase_if(unit.messages, [](const Message& message) { return !message.is_rrc(); });
    if (unit.messages.empty() && !replaces_stock(frame, unit) && !adds_to_stock(unit)) return;

    std::vector<RrcContent> contents = claim_shown(frame, unit, shown);
    auto next_shown = contents.begin();
    Unit& stored = units_.add(frame.number(), std::move(unit));
    present(frame, view, stored, [&](Message& message, proto_node* first_new) {
      if (!message.is_rrc()) return;
      const RrcContent content =
          message.shown_by_stock ? std::move(*next_shown++) : content_from(frame, first_new);
      if (auto result = tracker_->follow(stored, message, content, frame.moment()))
        authentications_.add(frame.number(), std::move(*result));
    });
  }

  bool replaces_stock(const epan::Frame& frame, const Unit& unit) const {
    return unit.outcome == Outcome::deciphered ||
           (is_taken(frame) && (unit.mode != RlcMode::tm || unit.outcome == Outcome::unread));
  }

  /// `dissected` is told of each message, with the first item that stock's dissector added for it.
  template <class Dissected>
  void present(const epan::Frame& frame, View& view, Unit& unit, const Dissected& dissected) {
    std::optional<epan::Tree> item;
    if (replaces_stock(frame, unit) || std::ranges::any_of(unit.messages, hands_up)) {
      item = view.open(unit);
      view.describe_in_info(unit);
    }

    std::vector<epan::Span> sdus;
    for (Message& message : unit.messages) {
      proto_node* const last = frame.tree() != nullptr ? frame.tree()->last_child : nullptr;
      if (message.damage == Damage::none) upper_layers_.offer_for_export(frame, unit, message);
      sdus.push_back(hands_up(message) ? upper_layers_.dissect(frame, unit, message)
                                       : frame.span_at(message.place));
      dissected(message, last != nullptr ? last->next : nullptr);
    }
    // Only now, on the first pass, do the messages have their verdicts.
    if (!item && adds_to_stock(unit)) item = view.open(unit);
    if (item) view.show(*item, unit, sdus);
    tap_.send(frame, unit);
  }

  const CurrentKeys& keys_;
  const epan::Protocol& plugin_;
  Fields fields_;
  RadioReader radio_reader_{fields_.protocol};
  RrcReader rrc_reader_{fields_.protocol};
  CoreReader core_reader_{fields_.protocol};
  UpperLayers upper_layers_;
  epan::Tap<Unit> tap_{"umts_sec"};

  std::optional<Tracker> tracker_{std::in_place, keys_, Options{}};
  FrameStore<Unit> units_;
  FrameStore<AuthenticationResult> authentications_;
  std::optional<std::uint32_t> taken_from_;  // every frame from this one on
  bool ran_early_ = false;
};

}  // namespace

std::unique_ptr<epan::Analysis> make_analysis(const CurrentKeys& keys,
                                              const epan::Protocol& plugin) {
  return std::make_unique<Analysis>(keys, plugin);
}

}  // namespace cellkey::umts
