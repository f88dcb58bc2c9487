// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/sessions.h"

#include <algorithm>

#include "dissectors/ussd/limits.h"

namespace cellkey::ussd {

namespace {

constexpr std::chrono::seconds kForwardingTime(30);
constexpr std::chrono::seconds kIdleTime(600);

bool opens_with_invoke(const Record& record) {
  return record.role == Role::opening && std::ranges::any_of(record.steps, [](const Step& step) {
           return step.kind == Component::Kind::invoke;
         });
}

bool may_forward(const Stream& earlier, const Stream& stream) {
  const auto& hops = earlier.shared->streams;
  return earlier.only_opened && earlier.initiator() == stream.initiator() &&
         stream.started - earlier.started <= kForwardingTime && hops.size() < kMaxHops &&
         std::ranges::none_of(hops, [&](const Stream* on) { return on->shares_hop_with(stream); });
}

bool same_content(const String& first, const String& second) {
  return first.is_text == second.is_text && first.content == second.content;
}

bool opened_alike(const Stream& earlier, const Record& first) {
  if (earlier.last_turn == nullptr) return false;
  const auto& theirs = earlier.last_turn->steps.front().string;
  const auto& ours = first.steps.front().string;
  return theirs && ours && same_content(*theirs, *ours);
}

}  // namespace

void Sessions::admit(Stream& stream, const Subscriber& subscriber, const Record& first) {
  Session* session = continued_by(stream, subscriber, first);
  if (session == nullptr) {
    session = &sessions_.emplace_back(static_cast<std::uint32_t>(sessions_.size()), arena_);
  }
  stream.shared = session;
  stream.session = session->number;
  session->streams.push_back(&stream);
  by_imsi_.add(session->subscriber.imsi, stream);
  by_msisdn_.add(session->subscriber.msisdn, stream);
}

// Texts need not be equal, but among several candidates an equal text wins, and then the latest.
Session* Sessions::continued_by(const Stream& stream, const Subscriber& subscriber,
                                const Record& first) const {
  if (!opens_with_invoke(first)) return nullptr;
  const auto rank = [&](const Stream* earlier) {
    return std::pair(opened_alike(*earlier, first), earlier->number);
  };
  const Stream* best = nullptr;
  for (const auto streams : open_streams(subscriber)) {
    for (const Stream* earlier : streams) {
      if (may_forward(*earlier, stream) && (best == nullptr || rank(earlier) > rank(best))) {
        best = earlier;
      }
    }
  }
  return best != nullptr ? best->shared : nullptr;
}

void Sessions::learn(Session& session, const Subscriber& subscriber) {
  const auto learn_one = [&](std::string& known, const std::string& revealed, Index& index) {
    if (!known.empty() || revealed.empty()) return;
    known = revealed;
    for (Stream* stream : session.streams) {
      if (!stream->ended) index.add(known, *stream);
    }
  };
  learn_one(session.subscriber.imsi, subscriber.imsi, by_imsi_);
  learn_one(session.subscriber.msisdn, subscriber.msisdn, by_msisdn_);
}

void Sessions::retire(const Stream& stream) {
  by_imsi_.remove(stream.shared->subscriber.imsi, stream);
  by_msisdn_.remove(stream.shared->subscriber.msisdn, stream);
}

bool Sessions::has_parallel(const Stream& stream) const {
  for (const auto streams : open_streams(stream.shared->subscriber)) {
    for (const Stream* earlier : streams) {
      if (earlier != &stream && earlier->shares_hop_with(stream) &&
          stream.started - earlier->last_seen <= kIdleTime) {
        return true;
      }
    }
  }
  return false;
}

void Sessions::compare_strings(Stream& stream, Record& record) {
  // After a gap, the n-th string here need not be the n-th elsewhere.
  if (!record.sender || stream.exchange.has_gap()) return;
  const auto side = static_cast<std::size_t>(*record.sender);
  Session::Strings& latest = stream.shared->strings[side];
  for (Step& step : record.steps) {
    if (!step.string) continue;
    const std::size_t n = stream.string_counts[side]++;
    if (n == latest.size()) latest.push_back(nullptr);
    if (step.cut) continue;
    step.findings.set(Finding::changed,
                      latest[n] != nullptr && !same_content(*latest[n], *step.string));
    latest[n] = &*step.string;
  }
}

std::array<std::span<Stream* const>, 2> Sessions::open_streams(const Subscriber& subscriber) const {
  return {by_imsi_.at(subscriber.imsi), by_msisdn_.at(subscriber.msisdn)};
}

void Sessions::Index::add(const std::string& digits, Stream& stream) {
  if (digits.empty()) return;
  std::vector<Stream*>& streams = streams_[digits];
  if (streams.size() == kMaxOpenStreamsOfSubscriber) streams.erase(streams.begin());
  streams.push_back(&stream);
}

void Sessions::Index::remove(const std::string& digits, const Stream& stream) {
  const auto found = digits.empty() ? streams_.end() : streams_.find(digits);
  if (found == streams_.end()) return;
  std::erase(found.value(), &stream);
  if (found->second.empty()) streams_.erase(found);
}

std::span<Stream* const> Sessions::Index::at(const std::string& digits) const {
  const auto found = digits.empty() ? streams_.end() : streams_.find(digits);
  if (found == streams_.end()) return {};
  return found->second;
}

}  // namespace cellkey::ussd
