// SPDX-License-Identifier: GPL-2.0-or-later
// Ties the hops of a dialogue together by its subscriber, and compares them.
#pragma once

#include <tsl/robin_map.h>

#include <deque>

#include "crypto/table_hash.h"
#include "dissectors/ussd/stream.h"

namespace cellkey::ussd {

class Sessions {
 public:
  explicit Sessions(Arena& arena) : arena_(arena), sessions_(&arena) {}

  /// Gives a new stream, whose first record this is, the session that it continues or a new one.
  void admit(Stream& stream, const Subscriber& subscriber, const Record& first);
  void learn(Session& session, const Subscriber& subscriber);
  /// Call when the stream ends.
  void retire(const Stream& stream);

  /// Whether the subscriber of a new stream is still busy with another on its hop.
  bool has_parallel(const Stream& stream) const;
  /// Marks the strings that another hop of the session carried differently.
  static void compare_strings(Stream& stream, Record& record);

 private:
  /// The streams that have not ended, oldest first, by one kind of subscriber number.
  class Index {
   public:
    void add(const std::string& digits, Stream& stream);
    void remove(const std::string& digits, const Stream& stream);
    std::span<Stream* const> at(const std::string& digits) const;

   private:
    tsl::robin_map<std::string, std::vector<Stream*>, TableHash> streams_;
  };

  std::array<std::span<Stream* const>, 2> open_streams(const Subscriber& subscriber) const;
  Session* continued_by(const Stream& stream, const Subscriber& subscriber,
                        const Record& first) const;

  Arena& arena_;
  std::pmr::deque<Session> sessions_;
  Index by_imsi_, by_msisdn_;
};

}  // namespace cellkey::ussd
