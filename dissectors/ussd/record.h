// SPDX-License-Identifier: GPL-2.0-or-later
// What was decided about each message, kept to be shown on every pass.
#pragma once

#include <array>
#include <span>

#include "dissectors/common/moment.h"
#include "dissectors/common/place.h"
#include "dissectors/ussd/message.h"

namespace cellkey::ussd {

enum class Side : std::uint8_t { mobile, network };

enum class Outcome : std::uint8_t { completed, error, rejected, aborted, released };

/// One of the two ends of a transaction, 0 or 1, as its carrier numbers them.
using End = std::uint8_t;
constexpr End other(End end) { return end == 0 ? 1 : 0; }

enum class Finding : std::uint8_t {
  no_begin,
  duplicate,
  incomplete,
  parallel,
  late,
  unexpected_op,
  overlap,
  unmatched,
  no_string,
  changed,
  too_long,
};
inline constexpr std::size_t kFindingCount = static_cast<std::size_t>(Finding::too_long) + 1;

class Findings {
 public:
  void set(Finding finding, bool found = true) {
    if (found) bits_ |= bit(finding);
  }
  bool has(Finding finding) const { return (bits_ & bit(finding)) != 0; }
  bool any() const { return bits_ != 0; }

 private:
  static std::uint16_t bit(Finding finding) {
    return static_cast<std::uint16_t>(1U << static_cast<unsigned>(finding));
  }
  std::uint16_t bits_ = 0;
};

/// A component in its dialogue. An answer has the operation of its invoke.
struct Step : Component {
  Findings findings;
  /// It is the invoke that the service code comes from.
  bool holds_code = false;
  /// The frame of an answer's invoke, or of an invoke's answer.
  std::uint32_t partner_frame = 0;
  Duration response_time{};
};

/// What the messages of one stream have in common.
struct StreamLabel {
  std::uint32_t number = 0;
  std::uint32_t session = 0;
  Carrier carrier = Carrier::map;
  /// As the first message names them.
  std::array<std::string_view, 2> ends;
  /// Each is empty until it is known, and then stays as it is.
  std::string_view code, imsi, msisdn;
};

struct Record {
  const StreamLabel* stream = nullptr;
  Moment moment;
  Place place;
  Role role = Role::continuation;
  End sending_end = 0;
  std::optional<Side> sender, initiator;
  std::optional<Outcome> outcome;
  /// Whether the stream's had become known by this message.
  bool knows_code = false, knows_imsi = false, knows_msisdn = false;
  Findings findings;
  /// Beside an outcome other than completed.
  Cause cause;
  /// Since the other side's last component, if the turn passes with this message.
  std::optional<Duration> turn_time;
  /// On the message that ends a stream whose opening was captured.
  std::optional<Duration> duration;
  std::span<Step> steps;

  std::string_view code() const { return knows_code ? stream->code : std::string_view(); }
  std::string_view imsi() const { return knows_imsi ? stream->imsi : std::string_view(); }
  std::string_view msisdn() const { return knows_msisdn ? stream->msisdn : std::string_view(); }
  std::string_view source() const { return stream->ends[sending_end]; }
  std::string_view destination() const { return stream->ends[other(sending_end)]; }
};

}  // namespace cellkey::ussd
