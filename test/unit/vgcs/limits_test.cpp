// SPDX-License-Identifier: GPL-2.0-or-later
// The large limits of docs/vgcs.md, at their real sizes.
#include <gtest/gtest.h>

#include "dissectors/vgcs/diagnosis.h"
#include "dissectors/vgcs/reuse.h"

namespace cellkey::vgcs {
namespace {

TEST(LargeLimits, EarlierCallsAreForgottenAfterAMillion) {
  ReuseWatch watch;
  std::uint32_t frame = 0;
  const auto first_use_of = [&](std::uint64_t vstk_rand) {
    return watch.note({Service::vgcs, "1"}, {vstk_rand, {}}, ++frame).first_use;
  };
  for (std::uint64_t vstk_rand = 1; vstk_rand < 1'000'000; ++vstk_rand) first_use_of(vstk_rand);
  EXPECT_EQ(first_use_of(1), 1U);
  first_use_of(1'000'000);
  first_use_of(1'000'001);
  EXPECT_EQ(first_use_of(2), 0U);
  EXPECT_EQ(first_use_of(1'000'001), 1'000'002U);
}

class RowLimits : public testing::Test {
 protected:
  template <class Key>
  static Key key(std::string_view hex) {
    return Key::from(from_hex(hex).value()).value();
  }

  /// What the next mismatch would be put down to, were its key in that row. TS 55.236, set 1.
  Cause cause_with_key_in(std::size_t row, std::uint64_t earlier_mismatches = 0) {
    Diagnostician diagnostician(rows_);
    for (std::uint64_t vstk_rand = 0; vstk_rand < earlier_mismatches; ++vstk_rand) {
      diagnostician.diagnose({vstk_rand}, {});
    }
    rows_.at(row - 1) = {.v_ki = key<GroupKey>("465b5ce8b199b49faa5f0a2ee238a6bc"),
                         .op = key<Opc>("cd63cb71954a9f4e48a5994e37a02baf")};
    const Mismatch mismatch{0x23553cbe9, 0, key<Vstk>("d773c7ffc640cd2481f512dcbd5cc0f6")};
    const Cause cause = diagnostician.diagnose(mismatch, {}).cause;
    rows_.at(row - 1) = {.op = Opc()};
    return cause;
  }

  std::vector<GroupRow> rows_{100'001, {.op = Opc()}};
};

TEST_F(RowLimits, OneMismatchTriesTheFirstRowsOnly) {
  EXPECT_EQ(cause_with_key_in(100'000), Cause::other_group);
  EXPECT_EQ(cause_with_key_in(100'001), Cause::search_limited);
}

TEST_F(RowLimits, TwentyMismatchesLeaveOnlyWhatEachAdded) {
  constexpr std::size_t kLeft = std::size_t{20} * 200;
  EXPECT_EQ(cause_with_key_in(kLeft, 20), Cause::other_group);
  EXPECT_EQ(cause_with_key_in(kLeft + 1, 20), Cause::search_limited);
}

}  // namespace
}  // namespace cellkey::vgcs
