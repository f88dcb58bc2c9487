// SPDX-License-Identifier: GPL-2.0-or-later
// The hash for a table whose keys come from a capture.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

#include "crypto/bytes.h"

namespace cellkey {

std::uint64_t siphash_1_3(const Octets<16>& key, ByteView message);

/// Such as a number or an array of octets: equal values have equal octets.
template <class Value>
concept PlainValue = std::has_unique_object_representations_v<Value> &&
    !std::is_convertible_v<Value, std::string_view>;

/// std::hash is the same in every process, so a capture could put all its keys in one bucket and
/// make each look-up walk them all. This one has a random key; never let its order show.
struct TableHash {
  std::size_t operator()(std::string_view text) const;

  template <PlainValue Plain>
  std::size_t operator()(const Plain& value) const {
    return (*this)({reinterpret_cast<const char*>(&value), sizeof value});
  }

  template <class First, class Second>
  std::size_t operator()(const std::pair<First, Second>& pair) const {
    if constexpr (std::integral<First> && std::integral<Second>) {
      return (*this)(std::array<std::uint64_t, 2>{pair.first, pair.second});
    } else {
      return (*this)(std::array{(*this)(pair.first), (*this)(pair.second)});
    }
  }
};

}  // namespace cellkey
