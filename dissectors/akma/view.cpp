// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/akma/view.h"

#include "dissectors/akma/findings.h"
#include "dissectors/epan/tree.h"

namespace cellkey::akma {

namespace {

using epan::Tree;

std::string expecting(ByteView value) {
  return epan::KeyField::hidden ? "" : "; expected " + to_hex(value);
}

class View {
 public:
  View(const epan::Frame& frame, const Fields& fields, const Record& record)
      : frame_(frame),
        field_(fields),
        record_(record),
        tree_(frame, fields.protocol, frame.span_at(record.at.message)) {}

  void show() const {
    if (tree_.visible() || frame_.has_columns()) {
      const std::string summary = summary_of(record_);
      tree_.sum_up(summary);
      frame_.note_in_info("AKMA ", summary);
    }
    show_heading();
    show_keys();
    if (record_.key_check) show(*record_.key_check);
    if (record_.a_tid_check) show(*record_.a_tid_check);
    if (record_.proof_check) show(*record_.proof_check);
    if (record_.lifetime) show(*record_.lifetime);
    show_warnings();
  }

 private:
  /// Looking a place up costs time, so it is done only for an item that will be added.
  epan::Span span(const epan::Field& field, Place place) const {
    return tree_.wants(field) ? frame_.span_at(place) : epan::Span();
  }

  void add_text(const epan::TextField& field, std::string_view text, Place place = {}) const {
    if (!text.empty() && tree_.wants(field)) tree_.add(field, text, frame_.span_at(place));
  }

  Tree add_verdict(const epan::StatusField& field, Verdict verdict, Place place) const {
    const Tree item = tree_.add(field, verdict.status, span(field, place));
    if (verdict.gap != Gap::none) item.add(field_.reason, describe(verdict.gap));
    return item;
  }

  void show_heading() const {
    add_text(field_.operation, name_of(record_.operation));
    add_text(field_.message, record_.carrier != Carrier::sbi ? name_of(record_.carrier)
                             : record_.is_response           ? "response"
                                                             : "request");
    add_text(field_.sender, sender_of(record_));
    add_text(field_.a_kid, record_.a_kid, record_.at.a_kid);
    add_text(field_.af_id, record_.af_id, record_.at.af_id);
    add_text(field_.supi, record_.supi, record_.at.supi);
    if (record_.anonymous) tree_.add(field_.anonymous, true);
    tree_.add(field_.response_to, record_.response_to);
    tree_.add(field_.response_in, record_.response_in);
    if (record_.http_status != 0) tree_.add(field_.http_status, record_.http_status);
    add_text(field_.cause, record_.cause, record_.at.cause);
    add_text(field_.reason, describe(record_.unread));
  }

  // Only one of the two keys is ever in the message, and it has no origin.
  void show_keys() const {
    const auto show_key = [&](const epan::KeyField& field, const auto& sourced) {
      if (!sourced) return;
      const Place place = sourced->origin.known() ? Place() : record_.at.key;
      tree_.add(field, sourced->key, span(field, place)).add(field_.origin, sourced->origin);
    };
    show_key(field_.k_akma, record_.k_akma);
    show_key(field_.k_af, record_.k_af);
  }

  void show(const KeyCheck& check) const {
    const bool of_k_af = record_.is_response;
    const Tree item = add_verdict(of_k_af ? field_.k_af_status : field_.k_akma_status,
                                  check.verdict, record_.at.key);
    if (!of_k_af) item.add(field_.origin, check.basis);  // K_AF's basis is the K_AKMA above
    if (!check.expected) return;
    item.add(field_.expected, *check.expected);
    if (check.deviation != Deviation::none) item.add(field_.deviation, name_of(check.deviation));
    item.flag(of_k_af ? field_.bad_k_af : field_.bad_k_akma,
              fmt::format("Bad {}: {}{}", of_k_af ? "K_AF" : "K_AKMA", describe_bad_key(record_),
                          expecting(check.expected->reveal())));
  }

  void show(const ATidCheck& check) const {
    const Tree item = add_verdict(field_.a_tid_status, check.verdict, record_.at.a_kid);
    if (!check.expected) return;
    if (!epan::KeyField::hidden) item.add(field_.a_tid_expected, *check.expected);
    item.flag(field_.bad_a_tid, "Bad A-TID: the AUSF's does not follow from the current K_AUSF" +
                                    expecting(*check.expected));
  }

  void show(const ProofCheck& check) const {
    const Tree item = add_verdict(field_.ua_status, check.verdict, record_.at.proof);
    if (check.verdict.status != Status::bad) return;
    item.flag(field_.bad_proof, fmt::format("Bad proof: {}", describe(check.misfit)));
  }

  void show(const Lifetime& lifetime) const {
    const nstime_t expiry{lifetime.expiry.seconds.count(),
                          static_cast<int>(lifetime.expiry.fraction.count())};
    tree_.add(field_.expiry, expiry, span(field_.expiry, record_.at.expiry));
    const Tree item = tree_.add(field_.lifetime, lifetime.left.count());
    item.append(" s");
    if (!lifetime.has_expired()) return;
    item.flag(field_.expired,
              fmt::format("K_AF expired {} s before it was {}", -lifetime.left.count(),
                          record_.is_response ? "handed out" : "used"));
  }

  void show_warnings() const {
    if (record_.stale) tree_.flag(field_.stale, describe(*record_.stale));
    if (record_.leaks_identity) {
      tree_.flag(field_.identity_leak,
                 fmt::format("The {} names the subscriber {}", sender_of(record_),
                             record_.anonymous ? "despite anonInd" : "to an outside AF"));
    }
    if (!record_.malformed.empty()) {
      tree_.flag(field_.malformed, fmt::format("Malformed: {}", record_.malformed));
    }
    if (record_.obstacle != Obstacle::none) {
      tree_.flag(field_.not_deciphered, fmt::format("K_AF does not open this TLS session: {}",
                                                    describe(record_.obstacle)));
    }
  }

  const epan::Frame& frame_;
  const Fields& field_;
  const Record& record_;
  Tree tree_;
};

}  // namespace

void show(const epan::Frame& frame, const Fields& fields, const Record& record) {
  View(frame, fields, record).show();
}

}  // namespace cellkey::akma
