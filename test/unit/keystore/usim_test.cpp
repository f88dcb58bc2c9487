// SPDX-License-Identifier: GPL-2.0-or-later
// What a SIM computes, and the search for the subscriber that a challenge is for.
#include "keystore/usim.h"

#include <gtest/gtest.h>

#include <random>

extern "C" {
#include <osmocom/crypt/auth.h>
}

#include "keystore/subscriber_search.h"
#include "test/unit/keystore/support.h"

namespace cellkey::test {
namespace {

Octets<16> block(std::string_view hex) { return to_octets<16>(from_hex(hex).value()).value(); }

Subscriber subscriber(const std::string& header, const std::string& keys) {
  return load_text("imsi," + header + "\n" + kImsi + "," + keys).keys.subscribers().front();
}

// TS 35.208, set 1.
const std::string kKAndOp = kK + "," + kOp;
const std::string kKAndOpc = kK + "," + kOpc;
const Rand kRand = block("23553cbe9637a89d218ae64dae47bf35");
const Autn kAutn = block("55f328b43577b9b94a9ffac354dfafb3");

TEST(Usim, MilenageGivesTheSpecificationsAnswerFromOpOrOpc) {
  for (const Subscriber& sim : {subscriber("k,op", kKAndOp), subscriber("k,opc", kKAndOpc)}) {
    const UsimAnswer answer = authenticate(sim, kRand, kAutn);
    EXPECT_TRUE(answer.mac_verifies);
    EXPECT_EQ(to_hex(answer.sqn), "ff9bb4d0b607");
    EXPECT_EQ(to_hex(answer.res), "a54211d5e3ba50bf");
    EXPECT_EQ(to_hex(answer.ck.reveal()), "b40ba9a3c58b2a05bbf0d987b21bf8cb");
    EXPECT_EQ(to_hex(answer.ik.reveal()), "f769bcd751044604127672711c6d3441");
    EXPECT_FALSE(autn_verifies_with_op_swapped(sim, kRand, kAutn));
    for (std::size_t i = 0; i < kAutn.size(); ++i) {
      Autn damaged = kAutn;
      damaged[i] ^= 1;
      EXPECT_FALSE(autn_verifies(sim, kRand, damaged)) << i;
    }
  }
}

TEST(Usim, OpEnteredAsOpcIsDiagnosedAndSoIsTheReverse) {
  for (const Subscriber& sim : {subscriber("k,opc", kKAndOp), subscriber("k,op", kKAndOpc)}) {
    EXPECT_FALSE(autn_verifies(sim, kRand, kAutn));
    EXPECT_TRUE(autn_verifies_with_op_swapped(sim, kRand, kAutn));
  }
}

// TS 35.232, set 1, whose RES has 32 bits.
TEST(Usim, TuakTakesTheSizeOfResFromTheRowOrFromAutn) {
  const Rand rand = block(repeat("42", 16));
  const Autn autn = block("608e0f8a8145fffff9a54e6aeaa8618d");
  const std::string keys = repeat("ab", 16) + "," + repeat("55", 32);
  for (const char* size : {",32", ","}) {
    const UsimAnswer answer = authenticate(subscriber("k,top,res_bits", keys + size), rand, autn);
    EXPECT_TRUE(answer.mac_verifies);
    EXPECT_EQ(to_hex(answer.res), "657acd64");
    EXPECT_EQ(to_hex(answer.ck.reveal()), "d71a1e5c6caffe986a26f783e5c78be1");
    EXPECT_EQ(to_hex(answer.ik.reveal()), "be849fa2564f869aecee6f62d4337e72");
  }
  EXPECT_FALSE(autn_verifies(subscriber("k,top,res_bits", keys + ",64"), rand, autn));
  EXPECT_FALSE(autn_verifies(subscriber("k,top,iterations", keys + ",2"), rand, autn));
  EXPECT_TRUE(autn_verifies_with_op_swapped(subscriber("k,topc", keys), rand, autn));
}

// Subscribers with random keys, challenged by libosmocore.
class Network : public testing::Test {
 protected:
  static constexpr std::size_t kSubscribers = 100;

  Network() {
    KeyRows rows;
    for (std::size_t i = 0; i < kSubscribers; ++i) {
      rows.subscribers.push_back(
          {.supi = std::to_string(i),
           .algorithm = i % 2 == 0 ? SimAlgorithm::milenage : SimAlgorithm::xor_sim,
           .k = SubscriberKey(random_block()),
           .op = Opc(random_block())});
    }
    keys_ = KeySet(std::move(rows));
  }

  Octets<16> random_block() {
    Octets<16> octets;
    for (std::uint8_t& octet : octets) octet = static_cast<std::uint8_t>(random_());
    return octets;
  }

  osmo_auth_vector challenge(const Subscriber& sim) {
    osmo_sub_auth_data data{};
    data.type = OSMO_AUTH_TYPE_UMTS;
    data.algo =
        sim.algorithm == SimAlgorithm::milenage ? OSMO_AUTH_ALG_MILENAGE : OSMO_AUTH_ALG_XOR;
    std::ranges::copy(sim.k.reveal(), data.u.umts.k);
    std::ranges::copy(std::get<Opc>(sim.op).reveal(), data.u.umts.opc);
    data.u.umts.sqn = random_();
    osmo_auth_vector vector{};
    EXPECT_EQ(osmo_auth_gen_vec(&vector, &data, random_block().data()), 0);
    return vector;
  }

  SearchResult find(SubscriberSearch& search, std::size_t row) {
    const osmo_auth_vector vector = challenge(keys_.subscribers()[row]);
    return search.find(std::to_array(vector.rand), std::to_array(vector.autn));
  }

  std::mt19937 random_{11};
  KeySet keys_;
};

TEST_F(Network, AnswersAgreeWithLibosmocore) {
  for (const Subscriber& sim : keys_.subscribers()) {
    const osmo_auth_vector vector = challenge(sim);
    const UsimAnswer answer =
        authenticate(sim, std::to_array(vector.rand), std::to_array(vector.autn));
    EXPECT_TRUE(answer.mac_verifies);
    EXPECT_EQ(to_hex(answer.res), to_hex({vector.res, vector.res_len}));
    EXPECT_EQ(to_hex(answer.ck.reveal()), to_hex(vector.ck));
    EXPECT_EQ(to_hex(answer.ik.reveal()), to_hex(vector.ik));
    const GsmAnswer gsm = authenticate_gsm(sim, std::to_array(vector.rand));
    EXPECT_EQ(to_hex(gsm.sres), to_hex(vector.sres));
    EXPECT_EQ(to_hex(gsm.kc.reveal()), to_hex(vector.kc));
  }
}

TEST_F(Network, TheSearchTriesRecentSubscribersFirstAndNoRowTwice) {
  SubscriberSearch search(keys_);
  const SearchResult first = find(search, 80);
  EXPECT_EQ(first.subscriber, &keys_.subscribers()[80]);
  EXPECT_EQ(first.rows_tried, 81U);
  EXPECT_EQ(find(search, 80).rows_tried, 1U);
  EXPECT_EQ(find(search, 99).rows_tried, 100U);
  EXPECT_EQ(find(search, 80).rows_tried, 2U);
  const SearchResult stranger = search.find(kRand, kAutn);
  EXPECT_EQ(stranger.subscriber, nullptr);
  EXPECT_FALSE(stranger.budget_spent);
  EXPECT_EQ(stranger.rows_tried, kSubscribers);
}

TEST_F(Network, StrangersSpendTheReserveAndRecentSubscribersAreStillFound) {
  SubscriberSearch search(keys_, {.per_challenge = 90, .reserve = 200, .refill = 5});
  for (std::size_t row = 70; row < 75; ++row) EXPECT_NE(find(search, row).subscriber, nullptr);
  std::vector<std::size_t> tried;
  for (int i = 0; i < 5; ++i) {
    const SearchResult stranger = search.find(random_block(), kAutn);
    EXPECT_TRUE(stranger.budget_spent);
    tried.push_back(stranger.rows_tried);
  }
  EXPECT_EQ(tried, (std::vector<std::size_t>{90, 90, 30, 5, 5}));
  EXPECT_EQ(find(search, 70).subscriber, &keys_.subscribers()[70]);
  EXPECT_TRUE(find(search, 60).budget_spent);
}

TEST_F(Network, AChallengeSeenAgainCostsNothing) {
  SubscriberSearch search(keys_, {.per_challenge = 100, .reserve = 200, .refill = 0});
  for (int hop = 0; hop < 5; ++hop) EXPECT_FALSE(search.find(kRand, kAutn).budget_spent);
  EXPECT_EQ(find(search, 99).subscriber, &keys_.subscribers()[99]);
}

}  // namespace
}  // namespace cellkey::test
