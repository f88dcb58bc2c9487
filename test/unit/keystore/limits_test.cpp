// SPDX-License-Identifier: GPL-2.0-or-later
// The large limits of docs/keys.md, at their real sizes.
#include <gtest/gtest.h>

#include "keystore/row_sink.h"
#include "keystore/subscriber_search.h"
#include "test/unit/keystore/support.h"

namespace cellkey::test {
namespace {

TEST(LargeLimits, NoKeyLoadsAfterTenMillion) {
  KeyRows rows;
  rows.ausf_keys.reserve(10'000'000);
  rows.ausf_keys.resize(9'999'999);
  LoadResult result;
  RowSink sink("keys.csv", "keys.csv", rows, result);
  sink.begin(KeyFormat::csv);
  KeyCells cells;
  cells[KeyColumn::ck] = cells[KeyColumn::ik] = kK;
  sink.add(cells, 2);
  try {
    sink.add(cells, 3);
  } catch (const KeyFileError& error) {
    sink.report_end(error);
  }
  EXPECT_EQ(rows.counts().total(), 10'000'000U);
  EXPECT_EQ(problems_of(result), Lines{"line 3: the limit of 10000000 keys is reached"});
}

TEST(LargeLimits, AFileIsGivenUpAfterAMillionProblems) {
  const std::string bad_row = kImsi + ",,\n";
  const LoadResult result = load_text(kHeader + repeat(bad_row, 1'000'000) + kRow + bad_row + kRow);
  EXPECT_EQ(result.keys.counts().total(), 1U);
  EXPECT_EQ(problems_of(result).back(),
            "line 1000003: the rest is not read, after the limit of 1000000 problems");
}

TEST(LargeLimits, StrangersShareAReserveOfSubscribersToTry) {
  KeyRows rows;
  for (int row = 0; row <= 1'000'000; ++row) {
    rows.subscribers.push_back({.supi = std::to_string(row)});
  }
  const KeySet keys(std::move(rows));
  SubscriberSearch search(keys);
  const auto trials_of_a_stranger = [&] {
    const SearchResult result = search.find_if([](const Subscriber&) { return false; });
    EXPECT_TRUE(result.budget_spent);
    return result.rows_tried;
  };
  for (int stranger = 0; stranger < 20; ++stranger) EXPECT_EQ(trials_of_a_stranger(), 1'000'000U);
  EXPECT_EQ(trials_of_a_stranger(), 20U * 2'000);
  EXPECT_EQ(trials_of_a_stranger(), 2'000U);
}

}  // namespace
}  // namespace cellkey::test
