// SPDX-License-Identifier: GPL-2.0-or-later
// The large limits of docs/akma.md, at their real sizes.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "dissectors/akma/chain.h"

namespace cellkey::akma {
namespace {

constexpr std::uint32_t kOpen = 250'000;
constexpr std::uint32_t kRemembered = 2'000'000;

/// Adds one more than the limit, numbered from 1. Only the first may be forgotten.
void expect_limit(std::uint32_t limit, const std::function<void(std::uint32_t)>& add,
                  const std::function<bool(std::uint32_t)>& knows) {
  for (std::uint32_t number = 1; number <= limit + 1; ++number) add(number);
  EXPECT_TRUE(knows(2));
  EXPECT_TRUE(knows(limit + 1));
  EXPECT_FALSE(knows(1));
}

class OpenLimits : public testing::Test, public Results {
 protected:
  using Frame = sbi::Http2Frame;

  void add(aka::Record record) override { authentication_ = std::move(record); }
  void add(Record record) override { response_to_ = record.response_to; }

  void over_http1(std::uint32_t connection, const sbi::Head& head, const std::string& body = "") {
    chain_.begin_frame({++frame_});
    chain_.http().on_http1(connection, head, {body});
  }

  void over_http2(std::uint32_t stream, const sbi::Head& head) {
    chain_.begin_frame({++frame_});
    chain_.http().on_http2({1, head.is_request()},
                           {Frame::kHeaders, Frame::kEndHeaders | Frame::kEndStream, stream, head});
  }

  /// Answers the request that was sent in that frame.
  bool pairs(std::uint32_t frame, const std::function<void()>& respond) {
    response_to_ = 0;
    respond();
    return response_to_ == frame;
  }

  const sbi::Head removal_{"POST", "/naanf-akma/v1/remove-context"};
  const sbi::Head success_{.status = 200};
  CurrentKeys keys_;
  Chain chain_{keys_, *this};
  std::uint32_t frame_ = 0;
  std::uint32_t response_to_ = 0;
  aka::Record authentication_{};
};

TEST_F(OpenLimits, Streams) {
  expect_limit(
      kOpen, [&](std::uint32_t stream) { over_http2(stream, removal_); },
      [&](std::uint32_t stream) { return pairs(stream, [&] { over_http2(stream, success_); }); });
}

TEST_F(OpenLimits, RequestsOnConnectionsOfTheirOwn) {
  expect_limit(
      kOpen, [&](std::uint32_t number) { over_http1(number, removal_); },
      [&](std::uint32_t number) { return pairs(number, [&] { over_http1(number, success_); }); });
}

TEST_F(OpenLimits, Authentications) {
  const auto challenge = [&](std::uint32_t number) {
    over_http1(1, success_,
               fmt::format(R"({{"5gAuthData":{{"rand":"{0:032x}","autn":"{0:032x}"}},)"
                           R"("_links":{{"a":{{"href":"/ue-authentications/{0}/a"}}}}}})",
                           number));
  };
  expect_limit(kOpen, challenge, [&](std::uint32_t number) {
    over_http1(1, {"POST", fmt::format("/ue-authentications/{}/a", number)}, "{}");
    return authentication_.answer.value().challenge_frame == number;
  });
}

TEST_F(OpenLimits, TlsSessions) {
  const Bytes server_hello =
      from_hex("020000260303" + std::string(64, '0') + "0000a800").value();  // RFC 5246, 7.4.1.3
  Anchors anchors(keys_);
  TlsTracker tls(anchors);
  expect_limit(
      kOpen, [&](std::uint32_t number) { tls.on_handshake({number}, server_hello, {}, {}); },
      [&](std::uint32_t number) { return tls.suite_of(number) == 0xa8; });
}

class MemoryLimits : public testing::Test {
 protected:
  static std::string name(std::uint32_t number) { return std::to_string(10'000'000 + number); }

  CurrentKeys keys_;
  Anchors anchors_{keys_};
};

TEST_F(MemoryLimits, SubscribersThatAuthenticated) {
  aka::History history({});
  expect_limit(
      kRemembered, [&](std::uint32_t number) { history.note_unread(1, name(number)); },
      [&](std::uint32_t number) { return history.is_overtaken(0, name(number)); });
}

TEST_F(MemoryLimits, SubscribersAtTheAnchorFunction) {
  expect_limit(
      kRemembered, [&](std::uint32_t number) { anchors_.on_removal(name(number), 1); },
      [&](std::uint32_t number) {
        return anchors_.staleness(AKid("a"), {name(number)}).has_value();
      });
}

TEST_F(MemoryLimits, AKids) {
  expect_limit(
      kRemembered,
      [&](std::uint32_t number) { anchors_.on_registration(AKid(name(number)), "", {}, 1); },
      [&](std::uint32_t number) { return anchors_.find(AKid(name(number))).k_akma.has_value(); });
}

TEST_F(MemoryLimits, ApplicationKeys) {
  const AfId af_id("af");
  expect_limit(
      kRemembered,
      [&](std::uint32_t number) {
        anchors_.on_key_response(AKid(name(number)), af_id, {}, {}, "", 1);
      },
      [&](std::uint32_t number) {
        return anchors_.sent_key(AKid(name(number)), af_id) != nullptr;
      });
}

}  // namespace
}  // namespace cellkey::akma
