// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/wording.h"

#include <fmt/core.h>

#include <algorithm>

#include "dissectors/common/text.h"
#include "dissectors/ussd/names.h"

namespace cellkey::ussd {

namespace {

using Kind = Component::Kind;

constexpr std::string_view kMask = "[masked]";

/// How much of a masked string may be shown: the service code, short of its closing '#'.
std::size_t clear_length(const Record& record, const Step& step) {
  if (!step.holds_code) return 0;
  return record.code().size() - (record.code().ends_with('#') ? 1 : 0);
}

std::string with_cause(std::string_view what, Cause cause) {
  return cause ? fmt::format("{} ({})", what, describe(cause)) : std::string(what);
}

/// Empty if the message does not end the stream, or one of its steps has said it all.
std::string ending_of(const Record& record) {
  if (!record.outcome) return record.findings.has(Finding::incomplete) ? "incomplete" : "";
  const bool failed = record.outcome == Outcome::error || record.outcome == Outcome::rejected;
  if (failed && !record.steps.empty()) return {};
  return with_cause(name_in(kOutcomeNames, *record.outcome), record.cause);
}

void append_string(std::string& text, const Record& record, const Step& step, Masking masking) {
  const std::string_view content = step.string->content;
  if (is_masked(record, step, masking)) {
    text.append(content.substr(0, clear_length(record, step))).append(kMask);
  } else if (step.string->is_text) {
    text.append(content);
  } else {
    text.append(to_hex(as_octets(content)));
  }
}

/// Calls `visit` with each line. Handsets break a line at CR, LF or the two together.
template <class Visit>
void for_each_line(std::string_view text, const Visit& visit) {
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    visit(text.substr(0, end));
    text.remove_prefix(end);
    text.remove_prefix(std::min<std::size_t>(text.starts_with("\r\n") ? 2 : 1, text.size()));
  }
}

}  // namespace

bool is_masked(const Record& record, const Step& step, Masking masking) {
  if (masking == Masking::off || !step.string || record.sender == Side::network) return false;
  const std::string_view rest = step.string->content.substr(clear_length(record, step));
  return !step.holds_code || !(rest.empty() || rest == "#");
}

std::string shown_string(const Record& record, const Step& step, Masking masking) {
  std::string text;
  if (step.string) append_string(text, record, step, masking);
  return text;
}

std::string_view action_of(const Step& step) {
  switch (step.kind) {
    case Kind::invoke:
      if (is_dialled(step.operation)) return "dial";
      return step.operation == Operation::notify ? "notify" : "prompt";
    case Kind::result:
      if (is_dialled(step.operation)) return "reply";
      if (step.operation == Operation::request) return "input";
      return step.operation ? "acknowledge" : "result";
    case Kind::error: return "error";
    default: return "reject";
  }
}

std::string summary(const Record& record, Masking masking) {
  if (record.findings.has(Finding::duplicate)) return "duplicate";
  constexpr std::size_t kUsualLength = 96;
  std::string text;
  text.reserve(kUsualLength);
  const auto add = [&](std::string_view part) {
    if (!part.empty()) text.append(text.empty() ? "" : ", ").append(part);
  };
  for (const Step& step : record.steps) {
    add(with_cause(action_of(step), step.cause));
    if (!step.string) continue;
    text.append(step.string->is_text ? " \"" : " data ");
    append_string(text, record, step, masking);
    if (step.string->is_text) text += '"';
  }
  add(ending_of(record));
  if (text.empty()) text = name_in(kRoleNames, record.role);
  return text;
}

std::string screen_text(const Record& record, Masking masking) {
  std::string text;
  const auto add_note = [&](std::string_view note) {
    if (!note.empty()) text += fmt::format("[{}]\n", note);
  };
  for (const Step& step : record.steps) {
    if (step.kind == Kind::error || step.kind == Kind::reject || !step.string) {
      add_note(with_cause(action_of(step), step.cause));
    }
    if (!step.string) continue;
    const std::string string = shown_string(record, step, masking);
    if (step.string->is_text) {
      for_each_line(string, [&](std::string_view line) { text += printable(line) + '\n'; });
    } else {
      add_note("data " + string);
    }
  }
  add_note(ending_of(record));
  return text;
}

void Transcript::add(const Record& record, Masking masking) {
  if (empty()) start_ = record.moment.time;
  last_ = &record;
  const std::chrono::duration<double> time = record.moment.time - start_;
  std::string margin = fmt::format("{:>7} {:>8.3f}  {:<7}", record.moment.frame, time.count(),
                                   record.sender ? name_in(kSideNames, *record.sender) : "");
  for_each_line(screen_text(record, masking), [&](std::string_view line) {
    lines_ += fmt::format("{}  {}\n", margin, line);
    margin.assign(margin.size(), ' ');
  });
}

std::string Transcript::text() const {
  if (empty()) return {};
  const StreamLabel& stream = *last_->stream;
  std::string heading = fmt::format(
      "Stream {} of session {}, on {} between {} and {}", stream.number, stream.session,
      name_in(kCarrierNames, stream.carrier), printable(stream.ends[0]), printable(stream.ends[1]));
  if (!last_->imsi().empty()) heading += fmt::format("\nIMSI: {}", last_->imsi());
  if (!last_->msisdn().empty()) heading += fmt::format("\nMSISDN: {}", last_->msisdn());
  return fmt::format("{}\n\n  Frame     Time  From     Text\n{}", heading, lines_);
}

}  // namespace cellkey::ussd
