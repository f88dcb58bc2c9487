// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/vgcs/view.h"

#include "crypto/a8_v.h"
#include "dissectors/epan/tree.h"

namespace cellkey::vgcs {

namespace {

class View {
 public:
  View(const epan::Frame& frame, const Fields& fields, const Record& record)
      : frame_(frame),
        fields_(fields),
        record_(record),
        seen_(record.seen),
        // tshark -T jsonraw prints the octets that an item spans, and a message's include VSTK.
        tree_(frame, fields.protocol,
              epan::KeyField::hidden ? epan::Span{} : frame.span_at(seen_.places.message)) {}

  void show() const {
    if (tree_.visible()) tree_.sum_up(summary(record_));
    show_call();
    show_values();
    show_derivations();
    show_verdict();
  }

 private:
  epan::Span at(Place place) const { return frame_.span_at(place); }

  void show_call() const {
    tree_.add(fields_.message, name_of(seen_.carrier));
    tree_.add(fields_.sender, sender_of(seen_.carrier));
    tree_.add(fields_.command_in, seen_.command_frame);
    if (!seen_.call) return;
    tree_.add(fields_.call_ref, seen_.call->reference, at(seen_.places.reference));
    tree_.add(fields_.service, seen_.call->service);
    if (!record_.group_id.empty()) tree_.add(fields_.group_id, record_.group_id);
  }

  void show_values() const {
    tree_.add(fields_.key_number, seen_.key_number, at(seen_.places.key_number));
    tree_.add(fields_.cell_global_count, seen_.cell_global_count,
              at(seen_.places.cell_global_count));
    const epan::Tree rand =
        tree_.add(fields_.vstk_rand, seen_.vstk_rand, at(seen_.places.vstk_rand));
    if (record_.use.first_use != 0) {
      rand.flag(fields_.rand_reused);
      rand.add(fields_.first_use, record_.use.first_use);
    }
    if (seen_.vstk_rand) tree_.add(fields_.exp_rand, expand_vstk_rand(*seen_.vstk_rand));
    tree_.add(fields_.carried, seen_.vstk, at(seen_.places.vstk));
    const std::string bad_length = bad_length_message(seen_);
    if (!bad_length.empty()) tree_.flag(fields_.bad_length, bad_length);
  }

  void show_derivations() const {
    for (const Derived& derived : record_.derived) {
      const epan::Tree key = tree_.add(fields_.vk_id, derived.vk_id);
      key.append(" (V_Ki with {}{})", derived.from_op ? "OP" : "OPc",
                 record_.status == Status::good ? ", matches" : "");
      if (key.wants(fields_.key_source)) key.add(fields_.key_source, derived.origin.describe());
      key.add(fields_.vstk, derived.vstk);
    }
  }

  void show_verdict() const {
    const epan::Tree status = tree_.add(fields_.status, record_.status);
    if (record_.diagnosis) {
      status.flag(fields_.vstk_mismatch, mismatch_message(record_, epan::KeyField::hidden));
      tree_.add(fields_.cause, record_.diagnosis->cause);
    }
    if (!tree_.wants(fields_.reason)) return;
    const std::string why = reason(record_);
    if (!why.empty()) tree_.add(fields_.reason, why);
  }

  const epan::Frame& frame_;
  const Fields& fields_;
  const Record& record_;
  const Sighting& seen_;
  epan::Tree tree_;
};

}  // namespace

void show(const epan::Frame& frame, const Fields& fields, const Record& record) {
  View(frame, fields, record).show();
  if (record.seen.call && frame.has_columns()) frame.append_info("[" + summary(record) + "] ");
}

}  // namespace cellkey::vgcs
