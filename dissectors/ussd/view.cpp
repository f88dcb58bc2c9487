// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/view.h"

#include "dissectors/epan/tree.h"

namespace cellkey::ussd {

namespace {

class View {
 public:
  View(const epan::Frame& frame, const Fields& fields, const Record& record, Masking masking)
      : fields_(fields),
        record_(record),
        masking_(masking),
        message_(frame.tree() != nullptr ? frame.span_at(record.place) : epan::Span()),
        tree_(frame, fields.protocol, message_) {}

  const epan::Tree& show() const {
    show_dialogue();
    flag(tree_, record_.findings);
    for (const Step& step : record_.steps) show_step(step);
    tree_.add(fields_.outcome, record_.outcome);
    if (record_.cause) tree_.add(fields_.cause, describe(record_.cause));
    tree_.add(fields_.duration, record_.duration);
    return tree_;
  }

 private:
  void show_dialogue() const {
    tree_.add(fields_.stream, record_.stream->number);
    tree_.add(fields_.session, record_.stream->session);
    tree_.add(fields_.carrier, record_.stream->carrier);
    tree_.add(fields_.source, record_.source());
    tree_.add(fields_.destination, record_.destination());
    tree_.add(fields_.message, record_.role);
    tree_.add(fields_.sender, record_.sender);
    tree_.add(fields_.initiator, record_.initiator);
    if (!record_.code().empty()) tree_.add(fields_.code, record_.code());
    if (!record_.imsi().empty()) tree_.add(fields_.imsi, record_.imsi());
    if (!record_.msisdn().empty()) tree_.add(fields_.msisdn, record_.msisdn());
    tree_.add(fields_.turn_time, record_.turn_time);
  }

  void show_step(const Step& step) const {
    // PDML and JSON print the octets that a field spans, so a masked one spans none.
    const bool masked = is_masked(record_, step, masking_);
    const epan::Tree item =
        tree_.add(fields_.component, step.kind, masked ? epan::Span() : span_of(step.extent));
    const bool is_failure = step.kind >= Component::Kind::error;
    item.add(fields_.invoke_id, step.invoke_id, span_of(step.id_extent));
    item.add(fields_.operation, step.operation,
             is_failure ? epan::Span() : span_of(step.code_extent));
    if (step.cause.source == Cause::Source::map_error) {
      item.add(fields_.error, step.cause.value, span_of(step.code_extent));
    } else if (step.cause) {
      item.add(fields_.problem, describe(step.cause), span_of(step.code_extent));
    }
    if (step.string) show_string(item, step, masked);
    if (step.kind == Component::Kind::invoke) {
      item.add(fields_.response_in, step.partner_frame);
    } else if (step.partner_frame != 0) {
      item.add(fields_.response_to, step.partner_frame);
      item.add(fields_.time, step.response_time);
    }
    flag(item, step.findings);
  }

  void show_string(const epan::Tree& item, const Step& step, bool masked) const {
    const String& string = *step.string;
    item.add(fields_.coding, string.coding);
    if (!string.language.empty()) item.add(fields_.language, string.language);
    if (masked) {
      item.add(fields_.text, shown_string(record_, step, masking_));
    } else if (string.is_text) {
      item.add(fields_.text, string.content, span_of(step.string_extent));
    } else {
      item.add(fields_.data, as_octets(string.content), span_of(step.string_extent));
    }
  }

  void flag(const epan::Tree& item, Findings findings) const {
    for (std::size_t i = 0; findings.any() && i < kFindingCount; ++i) {
      if (findings.has(static_cast<Finding>(i))) item.flag(fields_.experts[i]);
    }
  }

  epan::Span span_of(Extent extent) const { return message_.part(extent.offset, extent.length); }

  const Fields& fields_;
  const Record& record_;
  Masking masking_;
  epan::Span message_;
  epan::Tree tree_;
};

}  // namespace

void show(const epan::Frame& frame, const Fields& fields, const Record& record, Masking masking) {
  const View view(frame, fields, record, masking);
  const epan::Tree& tree = view.show();
  if (!tree.visible() && !frame.has_columns()) return;
  const std::string text = summary(record, masking);
  tree.sum_up(text);
  frame.note_in_info("USSD ", text);
}

}  // namespace cellkey::ussd
