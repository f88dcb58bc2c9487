// SPDX-License-Identifier: GPL-2.0-or-later
// The large limits of docs/umts.md, at their real sizes.
#include <gtest/gtest.h>

#include "dissectors/umts/count_usage.h"
#include "dissectors/umts/counter_search.h"

namespace cellkey::umts {
namespace {

IntegrityKey ik_number(std::uint32_t number) {
  Octets<16> octets{};
  for (int i = 0; i < 4; ++i) octets[i] = static_cast<std::uint8_t>(number >> 8 * i);
  return IntegrityKey(octets);
}

SecurityPtr ciphering_with(Uea uea) {
  auto security = std::make_shared<Security>(Security{.uea = uea});
  security->bind(std::make_shared<SessionKey>(SessionKey{.ck = CipherKey()}), {});
  return security;
}

TEST(LargeLimits, TheOldestLearntKeyIsForgotten) {
  const CurrentKeys none;
  SessionKeys keys(none);
  const auto knows = [&](std::uint32_t number) {
    const IntegrityKey wanted = ik_number(number);
    return keys.find("00101", [&](const IntegrityKey& ik, auto) { return ik == wanted; }).key;
  };
  keys.learn({.ik = ik_number(0), .imsi = "00101"});
  for (std::uint32_t number = 1; number < 250'000; ++number) keys.learn({.ik = ik_number(number)});
  EXPECT_TRUE(knows(0));
  keys.learn({.ik = ik_number(250'000)});
  EXPECT_FALSE(knows(0));
  EXPECT_TRUE(knows(1));
}

TEST(LargeLimits, CommandsShareAReserveOfKeysToTry) {
  const CurrentKeys rows(KeySet({.umts_keys = {250'001, UmtsKeyRow{.ik = ik_number(0)}}}));
  SessionKeys keys(rows);
  const auto trials_of_a_command = [&] {
    int trials = 0;
    EXPECT_TRUE(keys.find("", [&](auto&&...) { return ++trials == 0; }).budget_spent);
    return trials;
  };
  for (int command = 0; command < 8; ++command) EXPECT_EQ(trials_of_a_command(), 250'000);
  EXPECT_EQ(trials_of_a_command(), 8 * 100);
  EXPECT_EQ(trials_of_a_command(), 100);
}

TEST(LargeLimits, AllRunsOfCountsAreForgottenTogether) {
  const SecurityPtr security = ciphering_with(Uea::uea1);
  CountUsage usage;
  const auto earlier_use_of = [&](std::uint32_t run) {
    return usage.use(*security, {2 * run, 4}, 2 * run, run);
  };
  for (std::uint32_t run = 1; run <= 1'000'000; ++run) earlier_use_of(run);
  EXPECT_EQ(earlier_use_of(1), 1U);
  earlier_use_of(1'000'001);
  EXPECT_EQ(earlier_use_of(1'000'000), 0U);
  EXPECT_EQ(earlier_use_of(1'000'001), 1'000'001U);
}

/// A PDU that no HFN explains.
class HfnLimits : public testing::Test {
 protected:
  double trials_for(Uea uea, std::uint32_t hfns, std::size_t keys) {
    const std::size_t before = channel_.trials_spent;
    const HeldPdu pdu{0, {.ends_sdu = true}, Bytes(40)};
    EXPECT_FALSE(search_.find({channel_, {}, {&pdu, 1}, true, [](auto&&...) { return 0U; }},
                              std::vector<Hypothesis>(keys, {ciphering_with(uea), 0, hfns})));
    return static_cast<double>(channel_.trials_spent - before);
  }

  static constexpr double kLastBatch = 4096;  // HFNs are tried some hundreds at a time
  RlcChannel channel_{5, Direction::uplink, RlcMode::am, {}, false};
  CounterSearch search_{CounterSearch::kReserve};
};

TEST_F(HfnLimits, TwoPdusSpendAllThatABearerHas) {
  EXPECT_NEAR(trials_for(Uea::uea1, 1 << 20, 64), 1 << 24, kLastBatch);
  EXPECT_FALSE(search_.is_spent_for(channel_));
  EXPECT_NEAR(trials_for(Uea::uea1, 1 << 20, 64), 1 << 24, kLastBatch);
  EXPECT_TRUE(search_.is_spent_for(channel_));
  EXPECT_EQ(trials_for(Uea::uea1, 1 << 20, 64), 0);
  EXPECT_FALSE(search_.is_spent_for({5, Direction::downlink, RlcMode::am, {}, false}));
}

TEST_F(HfnLimits, Snow3gCountsFourfold) {
  EXPECT_NEAR(trials_for(Uea::uea2, 1 << 16, 1), 4 << 16, kLastBatch);
}

}  // namespace
}  // namespace cellkey::umts
