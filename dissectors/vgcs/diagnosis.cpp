// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/vgcs/diagnosis.h"

#include <bit>

#include "crypto/a8_v.h"
#include "crypto/milenage.h"
#include "dissectors/vgcs/derivation.h"

namespace cellkey::vgcs {

namespace {

/// Two unrelated keys come this close less than once in 10^18 times.
constexpr int kMaxDamagedBits = 16;

Diagnosis blame(Cause cause, const GroupRow& row) {
  return {cause, row.group_id, row.vk_id, row.origin};
}

/// A8_V as a node computes it that repeats five octets with the padding last, as on the wire.
Vstk a8_v_padded_behind(const GroupKey& v_ki, const Opc& opc, std::uint64_t five_octets) {
  Rand rand{};
  for (std::size_t i = 0; i + 1 < rand.size(); ++i) {
    rand[i] = static_cast<std::uint8_t>(five_octets >> (32 - i % kVstkRandOctets * 8));
  }
  rand.back() = 0xff;
  return Vstk(Milenage(SubscriberKey(v_ki.reveal()), opc).f3(rand).reveal());
}

int differing_bits(const Vstk& a, const Vstk& b) {
  int count = 0;
  for (std::size_t i = 0; i < Vstk::kSize; ++i) {
    count += std::popcount(static_cast<unsigned>(a.reveal()[i] ^ b.reveal()[i]));
  }
  return count;
}

Cause misapplication(const Mismatch& mismatch, const GroupRow& row) {
  const auto& [vstk_rand, padding, carried] = mismatch;
  if (a8_v(row.v_ki, opc_of(row.v_ki, in_other_role(row.op)), vstk_rand) == carried) {
    return std::holds_alternative<Op>(row.op) ? Cause::opc_given_as_op : Cause::op_given_as_opc;
  }
  const Opc opc = opc_of(row.v_ki, row.op);
  const std::uint64_t last_bits = (vstk_rand << 4 | padding) & ((1ULL << kVstkRandBits) - 1);
  if (a8_v(row.v_ki, opc, last_bits) == carried) return Cause::right_aligned;
  for (const unsigned nibble : {0x0U, 0xfU}) {
    if (a8_v_padded_behind(row.v_ki, opc, vstk_rand << 4 | nibble) == carried) {
      return Cause::padded_behind;
    }
  }
  const bool close = differing_bits(a8_v(row.v_ki, opc, vstk_rand), carried) <= kMaxDamagedBits;
  return close ? Cause::damaged : Cause::unknown;
}

}  // namespace

Diagnosis Diagnostician::diagnose(const Mismatch& mismatch,
                                  std::span<const GroupRow* const> group_rows) {
  for (const GroupRow* row : group_rows) {
    const Cause cause = misapplication(mismatch, *row);
    if (cause != Cause::unknown) return blame(cause, *row);
  }
  const Pair pair = pair_of(mismatch.vstk_rand, mismatch.carried);
  if (const Diagnosis* known = searched_.find(pair)) return *known;
  return searched_[pair] = search_other_groups(mismatch);
}

// The group's own rows are among those tried, and cannot match.
Diagnosis Diagnostician::search_other_groups(const Mismatch& mismatch) {
  reserve_ = std::min(reserve_ + budget_.refill, budget_.reserve);
  const std::size_t allowed = std::min({all_rows_.size(), budget_.per_mismatch, reserve_});
  for (const GroupRow& row : all_rows_.first(allowed)) {
    --reserve_;
    if (derive(row, mismatch.vstk_rand).vstk == mismatch.carried) {
      return blame(Cause::other_group, row);
    }
  }
  return {allowed < all_rows_.size() ? Cause::search_limited : Cause::unknown};
}

}  // namespace cellkey::vgcs
