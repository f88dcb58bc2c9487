// SPDX-License-Identifier: GPL-2.0-or-later
// The tracker's rules at their edges, and the words that it is shown in.
#include "dissectors/ussd/tracker.h"

#include <gtest/gtest.h>

#include "dissectors/ussd/limits.h"
#include "dissectors/ussd/wording.h"

namespace cellkey::ussd {
namespace {

using namespace std::chrono_literals;
using Kind = Component::Kind;

constexpr End kMobile = 0;
constexpr End kNetwork = 1;

Component invoke(Operation operation, const char* text, std::int32_t id = 1) {
  return {.kind = Kind::invoke, .operation = operation, .invoke_id = id, .string = String{text}};
}

Component result(const char* text, std::int32_t id = 1) {
  return {.kind = Kind::result, .invoke_id = id, .string = String{text}};
}

class Tracking : public testing::Test {
 protected:
  const Record& send(Transaction& transaction, End sender, Message message,
                     std::string_view hop = "first") {
    tracker_.add(transaction, sender, {Carrier::gsup, "a", "b", hop}, {.moment = {++frame_, now_}},
                 std::move(message));
    return tracker_.records().back();
  }

  const Record& dial(Transaction& transaction, const char* text, std::string_view hop = "first") {
    transaction = {};
    return send(transaction, kMobile,
                {.role = Role::opening,
                 .subscriber = {"001010000000001"},
                 .components = {invoke(Operation::process_request, text)}},
                hop);
  }

  Tracker tracker_;
  Transaction one_, two_, three_;
  std::uint32_t frame_ = 0;
  Timestamp now_{};
};

TEST_F(Tracking, HopsAreTiedForThirtySeconds) {
  dial(one_, "*1#");
  now_ += 30s;
  EXPECT_EQ(dial(two_, "*1#", "second").stream->session, 0U);
  now_ += 30s + 1ns;
  EXPECT_EQ(dial(three_, "*1#", "third").stream->session, 1U);
}

TEST_F(Tracking, AStreamThatWentOnIsNotForwardedAnyMore) {
  dial(one_, "*1#");
  send(one_, kNetwork, {});
  EXPECT_EQ(dial(two_, "*1#", "second").stream->session, 1U);
}

TEST_F(Tracking, AmongSeveralCandidatesTheEqualTextWins) {
  dial(one_, "*1#");
  dial(two_, "*2#");
  EXPECT_EQ(dial(three_, "*1#", "second").stream->session, 0U);
}

TEST_F(Tracking, ASessionHasALimitedNumberOfHops) {
  for (std::size_t hop = 0; hop < kMaxHops; ++hop) {
    ASSERT_EQ(dial(one_, "*1#", std::to_string(hop)).stream->session, 0U);
  }
  EXPECT_EQ(dial(one_, "*1#", "one more").stream->session, 1U);
}

TEST_F(Tracking, AnOpenStreamCountsAsParallelForTenMinutes) {
  dial(one_, "*1#");
  now_ += 600s;
  EXPECT_TRUE(dial(two_, "*1#").findings.has(Finding::parallel));
  send(two_, kNetwork, {.role = Role::abort});
  now_ += 1ns;
  EXPECT_FALSE(dial(three_, "*1#").findings.has(Finding::parallel));
}

TEST_F(Tracking, AnEarlierRecordLearnsNothingLaterButItsLink) {
  const Record& first = dial(one_, "*1#");
  const Record& second =
      send(one_, kNetwork, {.subscriber = {.msisdn = "123"}, .components = {result("Hi")}});
  EXPECT_EQ(first.msisdn(), "");
  EXPECT_EQ(second.msisdn(), "123");
  EXPECT_EQ(first.steps.front().partner_frame, second.moment.frame);
}

TEST_F(Tracking, OtherOperationsAndTheirAnswersArePassedOver) {
  dial(one_, "*1#");
  send(one_, kMobile, {.components = {{.other_operation = true, .invoke_id = 2}}});
  const Record& end =
      send(one_, kNetwork, {.role = Role::ending, .components = {result("Hi"), result("", 2)}});
  EXPECT_EQ(end.steps.size(), 1U);
  EXPECT_EQ(end.outcome, Outcome::completed);
}

TEST_F(Tracking, WhatDamageHidIsNoBreach) {
  dial(one_, "*1#");
  send(one_, kNetwork, {.incomplete = true});
  EXPECT_FALSE(send(one_, kMobile, {.components = {result("1")}}).steps.front().findings.any());
  EXPECT_EQ(send(one_, kNetwork, {.role = Role::ending, .incomplete = true}).outcome, std::nullopt);
}

TEST_F(Tracking, TheOldestOfTooManyInvokesIsForgotten) {
  dial(one_, "*1#");
  for (std::int32_t id = 0; id < static_cast<std::int32_t>(kMaxUnansweredInvokes); ++id) {
    send(one_, kNetwork, {.components = {invoke(Operation::request, "?", id)}});
  }
  EXPECT_NE(send(one_, kMobile, {.components = {result("1", 0)}}).steps.front().partner_frame, 0U);
  EXPECT_EQ(send(one_, kNetwork, {.components = {result("Hi")}}).steps.front().partner_frame, 0U);
}

TEST_F(Tracking, MaskingLeavesTheServiceCodeAndNoMore) {
  const auto shown = [&](const char* text) {
    const Record& record = dial(one_, text);
    return shown_string(record, record.steps.front(), Masking::on);
  };
  EXPECT_EQ(shown("*123#"), "*123#");
  EXPECT_EQ(shown("*123"), "*123");
  EXPECT_EQ(shown("42"), "42");
  EXPECT_EQ(shown("*123*4*99#"), "*123[masked]");
  EXPECT_EQ(shown("*123#4711"), "*123[masked]");
  EXPECT_EQ(shown("PIN 4711"), "[masked]");
  const Record& again =
      send(one_, kMobile, {.components = {invoke(Operation::process_request, "4711", 2)}});
  EXPECT_EQ(summary(again, Masking::on), "dial \"[masked]\"");
}

TEST_F(Tracking, TheScreenHasLinesAndNoOtherControlCharacter) {
  dial(one_, "*1#");
  const Record& reply = send(one_, kNetwork, {.components = {result("a\r\nb\rc\n\x1b[2J")}});
  EXPECT_EQ(screen_text(reply, Masking::on), "a\nb\nc\n\\x1b[2J\n");
}

}  // namespace
}  // namespace cellkey::ussd
