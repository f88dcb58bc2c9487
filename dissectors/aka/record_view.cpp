// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/aka/record_view.h"

#include "dissectors/aka/view.h"

namespace cellkey::aka {

namespace {

Heading heading_of(const Record& record) {
  const auto heading = [&](std::string_view message, std::string_view sender) {
    return Heading{name_of(record.method), message, sender, record.supi, record.at};
  };
  switch (record.kind) {
    case Record::Kind::vector: return heading("vector", "UDM");
    case Record::Kind::challenge: return heading("challenge", "AUSF");
    case Record::Kind::answer: return heading("answer", "AMF");
    default: return heading("result", "AUSF");
  }
}

Check check_of(const Comparison& comparison) {
  const Fields& field = fields();
  const auto check = [&](const epan::StatusField& status, const epan::Expert& expert,
                         std::string_view name, std::string_view cause) {
    return Check{status,         expert,        name, comparison.verdict, comparison.expected,
                 comparison.key, comparison.at, cause};
  };
  switch (comparison.value) {
    case Comparison::Of::k_ausf:
      return check(field.k_ausf_status, field.bad_k_ausf, "K_AUSF",
                   "the UDM's does not follow from K and the serving network name");
    case Comparison::Of::xres:
      return check(field.xres_status, field.bad_xres, "XRES",
                   "the UDM's does not follow from K and the serving network name");
    case Comparison::Of::hxres:
      return check(field.hxres_status, field.bad_hxres, "HXRES*",
                   comparison.wrong_half
                       ? "the AUSF sent the first half of the hash, not the second"
                       : "the AUSF's is not the hash of the RES* that the UE will send");
    default:
      return check(field.k_seaf_status, field.bad_k_seaf, "K_SEAF",
                   "the AUSF's does not follow from K_AUSF and the serving network name");
  }
}

}  // namespace

void show(const epan::Frame& frame, const Record& record) {
  const Fields& field = fields();
  if (!field.protocol.enabled()) return;
  MessageView view(frame, heading_of(record));
  const epan::Tree& tree = view.tree();
  tree.add(field.response_to, record.response_to);
  tree.add(field.vector_in, record.vector_frame);
  tree.add(field.challenge_in, record.challenge_frame);
  if (!record.network_name.empty()) tree.add(field.network_name, record.network_name);
  if (record.challenge) view.show(*record.challenge);
  if (record.answer) view.show(*record.answer);
  if (record.succeeded) {
    const epan::Tree item = tree.add(field.succeeded, *record.succeeded);
    if (!*record.succeeded) item.flag(field.failed);
    view.note(*record.succeeded ? "success" : "failure");
  }
  if (record.unread != Gap::none) tree.add(field.reason, describe(record.unread));
  tree.add(field.k_ausf, record.k_ausf, frame.span_at(record.k_ausf_at))
      .add(field.origin, record.k_ausf_origin);
  for (const Comparison& comparison : record.comparisons) view.show(check_of(comparison));
}

}  // namespace cellkey::aka
