// SPDX-License-Identifier: GPL-2.0-or-later
#include <gtest/gtest.h>

#include <list>
#include <random>

#include "dissectors/common/bit_reader.h"
#include "dissectors/common/frame_store.h"
#include "dissectors/common/recent_map.h"
#include "dissectors/common/table.h"
#include "dissectors/common/text.h"

namespace cellkey {
namespace {

using namespace std::string_literals;

std::vector<int> records_of(FrameStore<int>& store, std::uint32_t frame) {
  const auto range = store.at(frame);
  return {range.begin(), range.end()};
}

TEST(FrameStore, GivesEachFrameItsOwnRecordsInOrder) {
  FrameStore<int> store;
  store.add(2, 20);
  store.add(5, 50);
  store.add(5, 51);
  store.add(9, 90);
  EXPECT_EQ(records_of(store, 5), (std::vector{50, 51}));
  EXPECT_EQ(records_of(store, 9), std::vector{90});
  for (const std::uint32_t frame : {1, 3, 10}) EXPECT_TRUE(store.at(frame).empty());
}

TEST(FrameStore, AFrameNumberUsedAgainStartsEmpty) {
  FrameStore<int> store;
  store.add(1, 10);
  store.add(2, 20);
  store.begin_frame(2);
  EXPECT_TRUE(store.at(2).empty());
  EXPECT_EQ(records_of(store, 1), std::vector{10});
}

TEST(FrameStore, FindsEveryFrameAmongMany) {
  FrameStore<int> store;
  for (int frame = 2; frame <= 2000; frame += 2) store.add(frame, frame);
  for (int frame = 1; frame <= 2001; ++frame) {
    EXPECT_EQ(records_of(store, frame), std::vector<int>(1 - frame % 2, frame));
  }
}

TEST(RecentMap, AgreesWithAListInOrderOfUse) {
  constexpr std::size_t kLimit = 50;
  RecentMap<std::string, int> map(kLimit);
  std::list<std::pair<std::string, int>> model;
  std::seed_seq seed{1};
  std::mt19937 chance(seed);
  for (int step = 1; step < 20'000; ++step) {
    const std::string key = std::to_string(chance() % 120);
    const auto known = std::ranges::find(model, key, &std::pair<std::string, int>::first);
    const int value = known != model.end() ? known->second : 0;
    if (known != model.end()) model.erase(known);
    if (const auto action = chance() % 4; action == 0) {
      map.erase(key);
    } else if (action == 1) {
      const int* found = map.find(key);
      ASSERT_EQ(found != nullptr ? *found : 0, value);
      if (value != 0) model.emplace_back(key, value);
    } else {
      ASSERT_EQ(std::exchange(map[key], step), value);
      model.emplace_back(key, step);
      if (model.size() > kLimit) model.pop_front();
    }
  }
}

TEST(Arena, KeepsTextsOfAnySizeApart) {
  Arena arena;
  std::vector<std::string_view> kept;
  const auto text = [](std::size_t n) { return std::string((1 << n) - 1, static_cast<char>(n)); };
  for (std::size_t n = 0; n < 24; ++n) kept.push_back(arena.keep(text(n)));
  for (std::size_t n = 0; n < 24; ++n) EXPECT_TRUE(kept[n] == text(n)) << n;
}

TEST(BitReader, ReadsAcrossOctetsAndNoticesTheEnd) {
  const Bytes octets{0xa5, 0xf0};
  BitReader bits(octets);
  EXPECT_TRUE(bits.flag());
  EXPECT_EQ(bits.read(11), 0x25fU);
  bits.skip(4);
  EXPECT_FALSE(bits.overrun());
  EXPECT_EQ(bits.read(1), 0U);
  EXPECT_TRUE(bits.overrun());
}

TEST(Text, ControlCharactersAreEscapedAndLettersKept) {
  EXPECT_EQ(printable("a\r\n\x1b[2J\x7f\u009b\u2028é"), "a\\r\\n\\x1b[2J\\x7f\\x9b\\u2028é");
}

TEST(Text, AnOctetIsJudgedAlikeWhereverItStands) {
  for (int octet = 0; octet < 256; ++octet) {
    for (std::size_t at = 0; at < 17; ++at) {
      std::string text(17, '~');
      text[at] = static_cast<char>(octet);
      EXPECT_EQ(printable(text) == text, octet >= 0x20 && octet < 0x7f) << octet << " at " << at;
      EXPECT_EQ(valid_utf8(text) == text, octet > 0 && octet < 0x80) << octet << " at " << at;
    }
  }
}

TEST(Text, WhatIsNotUtf8IsReplaced) { EXPECT_EQ(valid_utf8("a\0\xff\n"s), "a\ufffd\ufffd\n"); }

TEST(Table, AlignsTextLeftAndNumbersRight) {
  const Column columns[] = {{"Name"}, {"N", Column::Kind::count}, {"Time", Column::Kind::seconds}};
  const Cells rows[] = {{"é\t"s, 120U, 0.5}, {""s, 7U, {}}};
  EXPECT_EQ(format_table(columns, rows),
            "Name    N   Time\n"
            "é\\t   120  0.500\n"
            "-       7      -\n");
}

}  // namespace
}  // namespace cellkey
