// SPDX-License-Identifier: GPL-2.0-or-later
// The large limit of docs/ussd.md, at its real size.
#include <gtest/gtest.h>

#include "dissectors/ussd/gsup_carrier.h"

namespace cellkey::ussd {
namespace {

class LargeLimits : public testing::Test {
 protected:
  /// A GSUP message that continues a session. Without a component it only takes up a key.
  void send(std::uint32_t session, std::string_view component = {}) {
    Bytes gsup = {0x20, 0x31, 1, 2, 0x30, 4};
    for (const int shift : {24, 16, 8, 0}) gsup.push_back(session >> shift & 0xff);
    if (!component.empty()) {
      const Bytes element = from_hex(component).value();
      gsup.insert(gsup.end(), element.begin(), element.end());
    }
    carrier_.read("a", "b", {gsup, {++frame_}});
  }

  std::uint32_t stream_of(std::uint32_t session) {
    send(session, "3515a11302010102013b300b04010f0406aa510c061b01");  // dials *#100#
    return tracker_.records().back().stream->number;
  }

  void send_others(std::uint32_t count) {
    for (; count > 0; --count) send(++last_other_);
  }

  Tracker tracker_;
  GsupCarrier carrier_{tracker_};
  std::uint32_t frame_ = 0;
  std::uint32_t last_other_ = 100;
};

TEST_F(LargeLimits, ADialogueOutlastsAMillionKeysAndLaterIsANewStream) {
  ASSERT_EQ(stream_of(1), 0U);
  send_others(999'998);
  ASSERT_EQ(stream_of(2), 1U);
  send_others(999'999);
  EXPECT_EQ(stream_of(2), 1U);
  send_others(1);
  EXPECT_EQ(stream_of(1), 2U);
}

}  // namespace
}  // namespace cellkey::ussd
