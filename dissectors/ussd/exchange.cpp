// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/exchange.h"

#include <algorithm>

#include "dissectors/ussd/limits.h"

namespace cellkey::ussd {

namespace {

using Kind = Component::Kind;

/// maxUSSD-StringLength of TS 29.002, which binds only strings that have a coding octet.
bool is_too_long(const Component& component) {
  constexpr std::uint32_t kLongest = 160;
  return component.string && component.string->coding && component.string_extent.length > kLongest;
}

/// There must be room behind the record's steps.
Step& append(const Component& component, Record& record) {
  const std::size_t count = record.steps.size();
  Step& step = *new (record.steps.data() + count) Step{component};
  record.steps = {record.steps.data(), count + 1};
  step.findings.set(Finding::too_long, is_too_long(step));
  return step;
}

}  // namespace

std::string service_code(std::string_view dialled) {
  const std::size_t marks = std::min(dialled.find_first_not_of("*#"), dialled.size());
  const std::size_t end = std::min(dialled.find_first_not_of("0123456789", marks), dialled.size());
  if (end == marks) return {};
  if (marks > 0) return std::string(dialled.substr(0, end)) + '#';
  return end == dialled.size() ? std::string(dialled) : "";
}

void Exchange::add(std::span<const Component> components, Record& record) {
  static_assert(std::is_trivially_destructible_v<Step>, "the arena runs no destructor");
  record.steps = {unanswered_.get_allocator().allocate_object<Step>(components.size()), 0};
  for (const Component& component : components) {
    const bool is_invoke = component.kind == Kind::invoke;
    if (!mobile_ && component.operation) {
      const bool from_mobile = is_dialled(component.operation) == is_invoke;
      mobile_ = from_mobile ? record.sending_end : other(record.sending_end);
    }
    if (is_invoke) {
      add_invoke(component, record);
    } else {
      add_answer(component, record);
    }
  }
  if (!record.steps.empty()) ends_in_gap_ = false;
}

std::optional<Side> Exchange::side_of(End end) const {
  if (!mobile_) return std::nullopt;
  return end == *mobile_ ? Side::mobile : Side::network;
}

void Exchange::add_invoke(const Component& component, Record& record) {
  Unanswered entry{record.sending_end, component.invoke_id, record.moment, nullptr};
  if (component.operation) {
    entry.invoke = &append(component, record);
    check_invoke(*entry.invoke, entry.end);
    outcome_ = Outcome::released;
    cause_ = {};
  }
  if (has_ids_) take_unanswered(entry.end, entry.id);  // the id now means this invoke
  if (unanswered_.size() == kMaxUnansweredInvokes) {
    unanswered_.erase(unanswered_.begin());
    has_gap_ = true;
  }
  unanswered_.reserve(2);  // what was dialled, and a prompt
  unanswered_.push_back(entry);
}

void Exchange::check_invoke(Step& invoke, End sender) {
  if (!first_invoke_) {
    first_invoke_ = invoke.operation;
    if (is_dialled(invoke.operation) && invoke.string && invoke.string->is_text) {
      code_ = service_code(invoke.string->content);
      // What was cut off may have been more digits of the code.
      if (invoke.cut && code_.size() >= invoke.string->content.size()) code_.clear();
      invoke.holds_code = !code_.empty();
    }
  } else if (is_dialled(invoke.operation) || sender == mobile_ || dialled_has_result_ ||
             first_invoke_ == Operation::process_data) {
    invoke.findings.set(Finding::unexpected_op);
  } else {
    invoke.findings.set(Finding::overlap, !has_gap_ && awaits_answer(Side::network));
  }
}

void Exchange::add_answer(const Component& component, Record& record) {
  const auto asked = take_unanswered(other(record.sending_end), component.invoke_id);
  if (asked ? asked->invoke == nullptr : component.other_operation) return;
  Step& answer = append(component, record);
  if (asked) {
    answer.operation = asked->invoke->operation;
    answer.partner_frame = asked->moment.frame;
    answer.response_time = record.moment.time - asked->moment.time;
    asked->invoke->partner_frame = record.moment.frame;
  } else {
    answer.findings.set(Finding::unmatched,
                        opening_captured_ && !has_gap_ && answer.kind != Kind::reject);
  }
  if (answer.kind == Kind::result) {
    const bool needs_string =
        answer.operation == Operation::process_request || answer.operation == Operation::request;
    answer.findings.set(Finding::no_string, needs_string && !answer.string && !answer.cut);
    dialled_has_result_ |= is_dialled(answer.operation);
  }
  conclude(answer);
}

void Exchange::conclude(const Step& answer) {
  cause_ = answer.cause;
  if (answer.kind == Kind::result) {
    const bool done = is_dialled(answer.operation) || !awaits_answer();
    outcome_ = done ? Outcome::completed : Outcome::released;
  } else {
    outcome_ = answer.kind == Kind::error ? Outcome::error : Outcome::rejected;
  }
}

std::optional<Exchange::Unanswered> Exchange::take_unanswered(End end,
                                                              std::optional<std::int32_t> id) {
  const auto found = std::ranges::find_if(unanswered_, [&](const Unanswered& entry) {
    return entry.end == end && (!has_ids_ || (id && entry.id == id));
  });
  if (found == unanswered_.end()) return std::nullopt;
  const Unanswered taken = *found;
  unanswered_.erase(found);
  return taken;
}

bool Exchange::awaits_answer(std::optional<Side> invoker) const {
  return std::ranges::any_of(unanswered_, [&](const Unanswered& entry) {
    return entry.invoke != nullptr && (!invoker || side_of(entry.end) == invoker);
  });
}

}  // namespace cellkey::ussd
