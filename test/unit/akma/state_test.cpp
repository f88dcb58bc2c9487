// SPDX-License-Identifier: GPL-2.0-or-later
// The limits on what is remembered, and that damage gives no false verdict.
#include <gtest/gtest.h>

#include "dissectors/akma/chain.h"

namespace cellkey::akma {
namespace {

// The third party's vector of parsers_test.cpp.
constexpr std::string_view kRegistration =
    R"({"supi":"imsi-208930000000001",)"
    R"("aKId":"rid0.atid8b3d4537c0e4306cb1c2d7d3558b0a52c5a7cce25d04e2e540489094ada01cd0@r",)"
    R"("kAkma":"84ea5c330a41f071642fe603a4b9254bb7ef42e86aaa11a15f459ba0b705074a"})";
constexpr std::string_view kKAusf =
    "141ef548f86e3a2a1ad949331caa9e6bb12401afa321bde4f9f23b84870dd654";

sbi::Head post(const std::string& path) { return {"POST", path}; }
const sbi::Head kRegister = post("/naanf-akma/v1/register-anchorkey");
const sbi::Head kOk{.status = 200};

class Traffic : public testing::Test, public Results {
 protected:
  void add(aka::Record /*record*/) override {}
  void add(Record record) override { records_.push_back(std::move(record)); }

  void send(const sbi::Head& head, std::string_view body) {
    chain_.begin_frame({++frame_});
    chain_.http().on_http1(1, head, {body});
  }

  void authenticate(std::string_view k_ausf, bool succeeds) {
    const std::string rand = std::string(24, '0') + std::to_string(10'000'000 + frame_);
    const std::string values = R"({"rand":")" + rand + R"(","autn":")" + rand + '"';
    send(post("/nudm-ueau/v1/208930000000001/security-information/generate-auth-data"), "{}");
    send(kOk,
         R"({"authenticationVector":)" + values + R"(,"kausf":")" + std::string(k_ausf) + "\"}}");
    send(post("/nausf-auth/v1/ue-authentications"), "{}");
    send(kOk,
         R"({"5gAuthData":)" + values + R"(},"_links":{"a":{"href":"/ue-authentications/1/a"}}})");
    send(post("/ue-authentications/1/a"), "{}");
    send(kOk, succeeds ? R"({"authResult":true})" : R"({"authResult":false})");
  }

  Verdict k_akma_verdict() const { return records_.back().key_check.value().verdict; }

  CurrentKeys keys_;
  Chain chain_{keys_, *this};
  std::uint32_t frame_ = 0;
  std::vector<Record> records_;
};

TEST_F(Traffic, NoRunOfFailuresPushesTheCurrentKeyOut) {
  authenticate(kKAusf, true);
  for (std::size_t i = 0; i < 2 * aka::kMaxKeysOfSubscriber; ++i) {
    authenticate(std::string(64, '1'), false);
  }
  send(kRegister, kRegistration);
  EXPECT_EQ(k_akma_verdict().status, Status::good);
}

TEST_F(Traffic, NoFlippedBitInAKeyIsGood) {
  authenticate(kKAusf, true);
  const std::size_t key = kRegistration.find("84ea");
  for (std::size_t at = key; at < key + 64; ++at) {
    for (unsigned bit = 0; bit < 8; ++bit) {
      std::string body(kRegistration);
      body[at] = static_cast<char>(body[at] ^ 1 << bit);
      if (hex_digit(body[at]) == hex_digit(kRegistration[at])) continue;  // the other case
      send(kRegister, body);
      EXPECT_TRUE(!records_.back().malformed.empty() || k_akma_verdict().status == Status::bad);
    }
  }
}

TEST_F(Traffic, KeysAddedDuringACaptureAreUsed) {
  const auto retrieve = [&] {
    send(post("/naanf-akma/v1/retrieve-applicationkey"), R"({"afId":"af","aKId":"opaque"})");
    send(kOk, "{}");
    return records_.back().supi;
  };
  EXPECT_EQ(retrieve(), "");
  keys_.replace(KeySet({.anchor_keys = {{.a_kid = "opaque", .supi = "7"}}}));
  EXPECT_EQ(retrieve(), "7");
}

TEST_F(Traffic, ABodyOverTheLimitIsRefusedWhetherWholeOrInFrames) {
  const std::string blanks(sbi::kMaxBodySize - kRegistration.size(), ' ');
  send(kRegister, blanks + std::string(kRegistration));
  EXPECT_EQ(k_akma_verdict().gap, Gap::no_k_ausf);
  send(kRegister, blanks + ' ' + std::string(kRegistration));
  EXPECT_EQ(k_akma_verdict().gap, Gap::over_limit);

  using Frame = sbi::Http2Frame;
  records_.clear();
  chain_.http().on_http2({}, {Frame::kHeaders, Frame::kEndHeaders, 1, kRegister});
  for (int i = 0; i < 3; ++i) chain_.http().on_http2({}, {Frame::kData, 0, 1, {}, {blanks}});
  chain_.http().on_http2({}, {Frame::kData, Frame::kEndStream, 1, {}, {kRegistration}});
  ASSERT_EQ(records_.size(), 1U);
  EXPECT_EQ(k_akma_verdict().gap, Gap::over_limit);
}

TEST_F(Traffic, APipelineOverTheLimitPairsNothingWrongly) {
  const std::uint32_t count = sbi::kMaxPipelined + 2;
  for (std::uint32_t i = 0; i < count; ++i) send(kRegister, "");
  records_.clear();
  for (std::uint32_t i = 0; i < count; ++i) send(kOk, "");
  ASSERT_EQ(records_.size(), sbi::kMaxPipelined);
  EXPECT_EQ(records_.front().response_to, 1U);
  EXPECT_EQ(records_.back().response_to, sbi::kMaxPipelined);
  send(kRegister, "");
  send(kOk, "");
  EXPECT_EQ(records_.back().response_to, frame_ - 1);
}

}  // namespace
}  // namespace cellkey::akma
