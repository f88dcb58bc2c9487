// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/tables.h"

#include <algorithm>

#include "dissectors/ussd/names.h"

namespace cellkey::ussd {

namespace {

std::string code_or_kind(const Record& record) {
  if (!record.code().empty()) return std::string(record.code());
  return record.initiator == Side::network ? "(network)" : "(unknown)";
}

std::uint32_t invokes_in(const Record& record) {
  return static_cast<std::uint32_t>(
      std::ranges::count(record.steps, Component::Kind::invoke, &Step::kind));
}

double seconds(Duration duration) { return std::chrono::duration<double>(duration).count(); }

}  // namespace

bool FirstHops::admit(const Record& record) {
  const StreamLabel& stream = *record.stream;
  return streams_.try_emplace(stream.session, stream.number).first->second == stream.number;
}

std::optional<std::string> CodeRow::key(const Record& record) {
  // After an empty Begin the code is yet to come.
  if ((!record.sender && !record.outcome) || record.findings.has(Finding::late)) {
    return std::nullopt;
  }
  return code_or_kind(record);
}

void CodeRow::add(const Record& record) {
  if (code_.empty()) code_ = code_or_kind(record);
  if (!hops_.admit(record)) return;
  if (const std::uint32_t invokes = invokes_in(record); invokes > 0) {
    steps_ += invokes;
    most_steps_ = std::max(most_steps_, steps_by_stream_[record.stream->number] += invokes);
  }
  if (record.turn_time && record.sender) {
    Times& times = turn_times_[static_cast<std::size_t>(*record.sender)];
    ++times.count;
    times.total += seconds(*record.turn_time);
    times.longest = std::max(times.longest, seconds(*record.turn_time));
  }
  if (record.outcome) {
    ++outcomes_[static_cast<std::size_t>(*record.outcome)];
    steps_by_stream_.erase(record.stream->number);
  }
}

Cells CodeRow::cells() const {
  Cells cells{code_, hops_.dialogues()};
  std::uint32_t open = hops_.dialogues();
  for (const std::uint32_t count : outcomes_) {
    cells.emplace_back(count);
    open -= count;
  }
  cells.insert(cells.end(), {open, steps_, most_steps_});
  for (const Side side : {Side::network, Side::mobile}) {
    const Times& times = turn_times_[static_cast<std::size_t>(side)];
    cells.push_back(times.count > 0 ? Cell(times.total / times.count) : Cell());
    cells.push_back(times.count > 0 ? Cell(times.longest) : Cell());
  }
  return cells;
}

std::optional<ErrorRow::Key> ErrorRow::key(const Record& record) {
  if (!record.outcome || record.outcome == Outcome::completed) return std::nullopt;
  return Key{code_or_kind(record), name_in(kOutcomeNames, *record.outcome),
             record.sender ? name_in(kSideNames, *record.sender) : "", describe(record.cause)};
}

void ErrorRow::add(const Record& record) {
  if (first_frame_ == 0) {
    key_ = key(record).value_or(Key());
    first_frame_ = record.moment.frame;
  }
  hops_.admit(record);
}

Cells ErrorRow::cells() const {
  return {key_[0], key_[1], key_[2], key_[3], hops_.dialogues(), first_frame_};
}

void DialogueRow::add(const Record& record) {
  if (first_.frame == 0) first_ = record.moment;
  stream_ = record.stream->number;
  session_ = record.stream->session;
  carrier_ = record.stream->carrier;
  imsi_ = record.imsi();
  msisdn_ = record.msisdn();
  code_ = code_or_kind(record);
  if (ended_) return;
  steps_ += invokes_in(record);
  duration_ = record.duration.value_or(record.moment.time - first_.time);
  ended_ = record.role == Role::ending || record.role == Role::abort;
  outcome_ = record.outcome;
  cause_ = record.cause;
}

Cells DialogueRow::cells() const {
  const char* const without_outcome = ended_ ? "unknown" : "open";
  return {stream_,
          session_,
          first_.frame,
          name_in(kCarrierNames, carrier_),
          imsi_,
          msisdn_,
          code_,
          steps_,
          seconds(duration_),
          outcome_ ? name_in(kOutcomeNames, *outcome_) : without_outcome,
          describe(cause_)};
}

}  // namespace cellkey::ussd
