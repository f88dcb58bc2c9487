// SPDX-License-Identifier: GPL-2.0-or-later
// The parts of UMTS whose corners a capture reaches only with difficulty.
#include <gtest/gtest.h>

#include "dissectors/umts/core_network.h"
#include "dissectors/umts/count_usage.h"
#include "dissectors/umts/ip_packet.h"
#include "dissectors/umts/sequence_window.h"
#include "dissectors/umts/tm_counter.h"
#include "dissectors/umts/udp_framing.h"

namespace cellkey::umts {
namespace {

using namespace std::chrono_literals;

Bytes hex(std::string_view digits) { return from_hex(digits).value(); }

std::optional<Segments> segments_of(RlcFormat format, std::string_view payload) {
  return read_segments(format, {.has_indicators = true}, hex(payload));
}

TEST(RlcFormat, IndicatorsCutSdusAndDropPaddingOrAPiggybackedStatus) {
  for (const char* payload : {"0307feaabbcc0000", "0307fcaabbcc2000"}) {
    const Segments segments = segments_of({RlcMode::am}, payload).value();
    EXPECT_EQ(segments.ends, (std::vector<std::uint16_t>{1, 3}));
    EXPECT_EQ(segments.data, hex("aabbcc"));
  }
}

TEST(RlcFormat, IndicatorsThatCannotBeAreRefused) {
  for (const char* payload : {"08aabb", "0502aabb", "f8aabb", "ff02aabb", "030507"}) {
    EXPECT_FALSE(segments_of({RlcMode::am}, payload)) << payload;
  }
}

TEST(RlcFormat, AWholeSduOneOctetShortLosesItsLastOctet) {
  const Segments segments = segments_of({RlcMode::um, true}, "fff4aabb00").value();
  EXPECT_TRUE(segments.begins_sdu);
  EXPECT_EQ(segments.data, hex("aabb"));
}

TEST(RlcFormat, AnAcknowledgementIsFoundBehindOtherSuperFields) {
  // WINDOW 0x010, a LIST of one pair, a BITMAP of one octet, then ACK 0x123 (TS 25.322, 9.2.2.11).
  EXPECT_EQ(read_acknowledgement(hex("01010310050400087f2123")), 0x123);
  EXPECT_FALSE(read_acknowledgement(hex("0101000000")));
}

class Reassembly : public testing::Test {
 protected:
  std::vector<Bytes> add(Position position, std::string_view data, std::vector<std::uint16_t> ends,
                         bool vouched = false) {
    std::vector<Sdu> sdus;
    reassembler_.add(
        position, {hex(data), std::move(ends), position == 0}, Damage::none,
        [&](ByteView) { return vouched; }, sdus);
    std::vector<Bytes> octets;
    octets.reserve(sdus.size());
    for (Sdu& sdu : sdus) octets.push_back(std::move(sdu.octets));
    return octets;
  }

  Reassembler reassembler_;
};

TEST_F(Reassembly, APduThatFillsAGapCompletesTheSdusOnBothSides) {
  EXPECT_TRUE(add(0, "01", {}).empty());
  EXPECT_TRUE(add(2, "04", {1}).empty());
  EXPECT_EQ(add(1, "0203", {1}), (std::vector<Bytes>{hex("0102"), hex("0304")}));
}

TEST_F(Reassembly, AnSduVouchedForIsNotDeliveredAgainWhenItsPredecessorComes) {
  EXPECT_EQ(add(1, "02", {1}, true), std::vector<Bytes>{hex("02")});
  EXPECT_EQ(add(0, "01", {1}), std::vector<Bytes>{hex("01")});
}

TEST_F(Reassembly, AnSduOverTheLimitIsDroppedAndTheNextIsNot) {
  const std::string half(Reassembler::kLargestSdu, '0');
  add(0, half, {});
  add(1, half, {});
  EXPECT_EQ(add(2, "0102", {1, 2}), std::vector<Bytes>{hex("02")});
}

TEST(SequenceWindow, ALeapIsBelievedOnlyWhenTheNextPduFollowsIt) {
  SequenceWindow window(RlcMode::um, true);
  window.record(window.position_of(0), 1);
  window.record(window.position_of(90), 1);
  EXPECT_EQ(window.position_of(1), 1);
  EXPECT_EQ(window.record(1, 1), 90);

  window.record(window.position_of(90), 1);
  window.record(window.position_of(91), 1);
  EXPECT_EQ(window.position_of(1), 129);
}

TEST(CfnClock, CountsWrapsThroughSilenceAndIgnoresOneStrayCfn) {
  CfnClock clock;
  const RadioFrame first = clock.observe(250, 1s);
  EXPECT_EQ(clock.observe((250 + 1000) % 256, 11s), first + 1000);
  clock.observe((250 + 1000 + 127) % 256, 11s);
  EXPECT_EQ(clock.observe((250 + 1000 - 4) % 256, 11s), first + 996);
}

TEST(IpPacket, ProofGrowsWithEachCheckThatPasses) {
  // An echo request with no data; its checksums follow RFC 1071.
  Bytes packet = hex("4500001c00000000400166df0a0000010a0000020800f7ff00000000");
  EXPECT_EQ(ip_proof_bits(packet), 58U);
  packet.back() ^= 1;
  EXPECT_EQ(ip_proof_bits(packet), 36U);
  packet[8] ^= 1;
  EXPECT_EQ(ip_proof_bits(packet), 0U);
}

TEST(CountUsage, ARepeatNeedsTheSameKeyBearerAndDirection) {
  const auto under = [](std::uint8_t octet) {
    Security security{.uea = Uea::uea1};
    security.bind(std::make_shared<SessionKey>(SessionKey{.ck = CipherKey::from(Bytes(16, octet))}),
                  {});
    return security;
  };
  CountUsage usage;
  EXPECT_EQ(usage.use(under(1), {20, 4}, 10, 7), 0U);
  EXPECT_EQ(usage.use(under(2), {15, 4}, 15, 8), 0U);
  EXPECT_EQ(usage.use(under(1), {15, 5}, 15, 8), 0U);
  EXPECT_EQ(usage.use(under(1), {15, 4, Direction::downlink}, 15, 8), 0U);
  EXPECT_EQ(usage.use(under(1), {15, 4}, 15, 9), 7U);
}

TEST(UdpFraming, EveryCutOfTheHeaderIsRefused) {
  const Bytes frame = hex("756d74732d726c630204030204000512345678060507020180");
  const FramedPdu pdu = read_udp_framing(frame).value();
  EXPECT_EQ(pdu.header_size, 24U);
  EXPECT_EQ(pdu.ue_id, 0x12345678U);
  EXPECT_EQ(pdu.route.channel, 5);
  EXPECT_EQ(pdu.wide_indicators, true);
  for (std::size_t size = 0; size + 1 < frame.size(); ++size) {
    EXPECT_FALSE(read_udp_framing(ByteView(frame).first(size))) << size;
  }
}

SessionKey numbered_key(std::uint32_t number) {
  Octets<16> octets{};
  for (int i = 0; i < 4; ++i) octets[i] = static_cast<std::uint8_t>(number >> 8 * i);
  return {.ik = IntegrityKey(octets)};
}

TEST(SessionKeys, TheNewestKeyOrOneKnownForTheImsiIsTheFirstTried) {
  const CurrentKeys none;
  SessionKeys keys(none);
  keys.name_subscriber(keys.learn(numbered_key(0)), "00101", 1);
  for (std::uint32_t number = 1; number <= 100; ++number) keys.learn(numbered_key(number));
  const auto trials_for = [&](std::uint32_t number, std::string_view imsi) {
    int trials = 0;
    keys.find(imsi, [&](const IntegrityKey& ik, auto) {
      return ++trials, ik == numbered_key(number).ik;
    });
    return trials;
  };
  EXPECT_EQ(trials_for(100, ""), 1);
  EXPECT_EQ(trials_for(0, "00101"), 1);
  EXPECT_EQ(trials_for(0, ""), 101);
}

TEST(SessionKeys, PhonesWithNoKeySpendABudgetThatSaysSo) {
  const CurrentKeys none;
  SessionKeys keys(none);
  constexpr std::size_t kLearnt = 1000;
  for (std::uint32_t number = 0; number < kLearnt; ++number) keys.learn(numbered_key(number));
  const auto fails = [](const IntegrityKey&, auto) { return false; };
  std::size_t phones = 0;
  while (phones < SessionKeys::kReserve && !keys.find("", fails).budget_spent) ++phones;
  EXPECT_NEAR(static_cast<double>(phones),
              SessionKeys::kReserve / double{kLearnt - SessionKeys::kRefill}, 2);
  EXPECT_TRUE(
      keys.find("", [](const IntegrityKey& ik, auto) { return ik == numbered_key(kLearnt - 1).ik; })
          .key);
}

TEST(CoreNetwork, AFullTableKeepsTheConnectionsThatAreInUse) {
  const CurrentKeys none;
  SessionKeys keys(none);
  Authentications authentications(none, keys);
  CoreNetwork core(keys, authentications);
  core.follow({.destination = 1, .permanent_imsi = "00101"});
  for (LinkEnd end = 2; end <= CoreNetwork::kMostLinkEnds + 2; ++end) {
    core.follow({.destination = end});
    if (end == CoreNetwork::kMostLinkEnds / 2) core.follow({.destination = 1});
  }
  core.follow({.destination = 1, .ik = numbered_key(0).ik});
  EXPECT_EQ(keys.find("", [](const IntegrityKey&, auto) { return true; }).key->imsi, "00101");
}

}  // namespace
}  // namespace cellkey::umts
