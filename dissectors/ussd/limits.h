// SPDX-License-Identifier: GPL-2.0-or-later
// Bounds on what a capture can make the USSD analysis hold or do. docs/ussd.md states them.
#pragma once

#include <cstddef>

namespace cellkey::ussd {

inline constexpr std::size_t kMaxComponents = 256;  // in one message
inline constexpr std::size_t kMaxUnansweredInvokes = 256;
inline constexpr std::size_t kMaxHops = 32;
inline constexpr std::size_t kMaxOpenStreamsOfSubscriber = 64;
inline constexpr std::size_t kRememberedKeys = 1'000'000;  // of one carrier
inline constexpr std::size_t kMaxXmlOctets = 65'536;
inline constexpr int kMaxMultipartDepth = 4;

}  // namespace cellkey::ussd
