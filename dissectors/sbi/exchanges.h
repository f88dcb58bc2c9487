// SPDX-License-Identifier: GPL-2.0-or-later
// Assembles HTTP messages and pairs each response with its request.
#pragma once

#include <array>
#include <list>

#include "dissectors/common/recent_map.h"
#include "dissectors/sbi/limits.h"
#include "dissectors/sbi/message.h"

namespace cellkey::sbi {

class Listener {
 public:
  /// An exchange that is not wanted costs no buffering and no parsing.
  virtual bool wants(const Head& request) const = 0;
  virtual void on_message(const Message& message) = 0;

 protected:
  ~Listener() = default;
};

/// RFC 9113, 4.1 and 6.
struct Http2Frame {
  enum Type : std::uint8_t { kData = 0, kHeaders = 1, kReset = 3, kContinuation = 9 };
  enum Flag : std::uint8_t { kEndStream = 0x01, kEndHeaders = 0x04, kPadded = 0x08 };

  std::uint8_t type = kData;
  std::uint8_t flags = 0;
  std::uint32_t stream = 0;
  Head head;                   // what this frame adds to it
  Body data;                   // without padding
  bool data_is_whole = false;  // it is the whole body, reassembled or inflated already
};

class Exchanges {
 public:
  explicit Exchanges(Listener& listener) : listener_(listener) {}

  void on_http2(Flow flow, Http2Frame frame);
  void on_http1(std::uint32_t connection, const Head& head, const Body& body);
  /// TCP lost octets. HTTP/1.1 pairs by order alone, so its open requests can no longer be paired.
  void on_gap(std::uint32_t connection) { pipelines_.erase(connection); }

 private:
  struct Exchange {
    std::uint64_t number = 0;
    bool wanted = true;
  };
  struct Half {
    Head head;
    std::string fragments;
    Loss loss = Loss::none;
    bool in_headers = false;
    bool ended = false;  // by END_STREAM; CONTINUATION frames may still follow
  };
  struct Stream {
    Exchange exchange;
    std::array<Half, 2> halves;
  };
  /// The unanswered requests of an HTTP/1.1 connection. Those past the limit are only counted, so
  /// that their responses are not taken for another request's.
  class Pipeline {
   public:
    void push(Exchange exchange);
    Exchange pop();
    bool empty() const { return waiting_.empty() && unkept_ == 0; }

   private:
    std::list<Exchange> waiting_;
    std::size_t unkept_ = 0;
  };
  using StreamKey = std::pair<std::uint32_t, std::uint32_t>;

  Exchange open(const Head& request) { return {++last_number_, listener_.wants(request)}; }
  void take_headers(Stream& stream, Half& half, Http2Frame& frame);
  void reset(StreamKey key, bool side);
  void deliver(Exchange exchange, std::uint32_t connection, const Head& head, const Body& body);

  Listener& listener_;
  std::uint64_t last_number_ = 0;
  RecentMap<StreamKey, Stream> streams_{kMaxOpen};
  RecentMap<std::uint32_t, Pipeline> pipelines_{kMaxOpen};
};

}  // namespace cellkey::sbi
