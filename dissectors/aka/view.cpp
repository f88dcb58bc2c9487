// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/aka/view.h"

namespace cellkey::aka {

namespace {

std::string complaint(const Check& check) {
  std::string text = fmt::format("Bad {}", check.name);
  if (!check.cause.empty()) text.append(": ").append(check.cause);
  if (!check.expected.empty() && !epan::KeyField::hidden) {
    text.append("; expected ").append(to_hex(check.expected));
  }
  return text;
}

}  // namespace

MessageView::MessageView(const epan::Frame& frame, const Heading& heading)
    : frame_(frame), tree_(frame, fields().protocol, frame.span_at(heading.at)) {
  const Fields& field = fields();
  tree_.add(field.message, heading.message);
  if (!heading.method.empty()) tree_.add(field.method, heading.method);
  tree_.add(field.sender, heading.sender);
  if (!heading.supi.empty()) tree_.add(field.supi, heading.supi);
  if (!tree_.visible() && !frame.has_columns()) return;
  constexpr std::size_t kUsualLength = 96;
  summary_.reserve(kUsualLength);
  summary_.append(heading.method.empty() ? "AKA" : heading.method);
  summary_.append(" ").append(heading.message);
  if (!heading.supi.empty()) summary_.append(" ").append(heading.supi);
}

MessageView::~MessageView() {
  tree_.sum_up(summary_);
  frame_.note_in_info("", summary_);
}

void MessageView::note(std::string_view words, std::string_view verdict) {
  if (summary_.empty()) return;
  summary_.append(", ").append(words);
  if (!verdict.empty()) summary_.append(" ").append(verdict);
}

epan::Tree MessageView::show(const Check& check) {
  const Fields& field = fields();
  const Status status = check.verdict.status;
  const epan::Tree item = tree_.add(check.field, status, frame_.span_at(check.at));
  if (check.verdict.gap != Gap::none) item.add(field.reason, describe(check.verdict.gap));
  if (status == Status::bad) {
    if (!check.expected.empty() && !epan::KeyField::hidden)
      item.add(field.expected, check.expected);
    item.flag(check.expert, complaint(check));
  }
  if (status != Status::unverified) item.add(field.origin, check.key);
  note(check.name, name_of(status));
  return item;
}

void MessageView::show(const ChallengeVerdict& challenge) {
  const Fields& field = fields();
  if (challenge.rand) tree_.add(field.rand, *challenge.rand, frame_.span_at(challenge.rand_at));
  const epan::Tree item =
      show(Check{field.autn_status, field.bad_autn, "AUTN", challenge.autn, challenge.expected_mac,
                 challenge.key, challenge.autn_at,
                 challenge.op_swapped
                     ? "its MAC-A fits if OP and OPc are swapped, in the network or the key file"
                     : "its MAC-A was made with another K, OP or algorithm than the key file's"});
  if (challenge.op_swapped) item.add(field.deviation, "op-opc-swap");
}

void MessageView::show(const AnswerVerdict& answer) {
  const Fields& field = fields();
  tree_.add(field.challenge_in, answer.challenge_frame);
  show(Check{field.res_status, field.bad_res, "RES", answer.res, answer.expected, answer.key,
             answer.res_at, "the UE used other keys or other inputs"});
}

void show(const epan::Frame& frame, std::string_view method, const ChallengeVerdict& challenge) {
  if (!fields().protocol.enabled()) return;
  MessageView(frame, {method, "challenge", "network", challenge.supi, challenge.rand_at})
      .show(challenge);
}

void show(const epan::Frame& frame, std::string_view method, const AnswerVerdict& answer) {
  if (!fields().protocol.enabled()) return;
  MessageView(frame, {method, "answer", "UE", answer.supi, answer.res_at}).show(answer);
}

}  // namespace cellkey::aka
