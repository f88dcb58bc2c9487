// SPDX-License-Identifier: GPL-2.0-or-later
// Results decided on the first pass, kept to be shown on every later one.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <memory>
#include <utility>

#include "dissectors/common/arena.h"

namespace cellkey {

/// A frame with no record costs nothing. Records never move, so a tap may point to them.
template <class Record>
class FrameStore {
  using Iterator = typename std::pmr::deque<Record>::iterator;

 public:
  struct Range {
    Iterator first, last;
    Iterator begin() const { return first; }
    Iterator end() const { return last; }
    bool empty() const { return first == last; }
  };

  /// Call on the first pass over every frame. A read filter (tshark -R) gives the number of a frame
  /// that it drops to the next one, which must not inherit its records.
  void begin_frame(std::uint32_t frame) {
    auto& [arena, frames, records] = *kept_;
    while (!frames.empty() && frames.back() >= frame) {
      frames.pop_back();
      records.pop_back();
    }
  }

  /// Frames are added in rising order.
  Record& add(std::uint32_t frame, Record record) {
    kept_->frames.push_back(frame);
    return kept_->records.emplace_back(std::move(record));
  }

  /// The frame's records in the order they were added.
  Range at(std::uint32_t frame) {
    auto& [arena, frames, records] = *kept_;
    if (frame == 0 || frames.empty() || frame > frames.back())
      return {records.end(), records.end()};
    // The first pass asks for the last frames, so the search starts there and widens.
    std::ptrdiff_t back = 1;
    while (back < std::ssize(frames) && frames.end()[-back] > frame) back *= 2;
    const auto last =
        std::upper_bound(frames.end() - std::min(back, std::ssize(frames)), frames.end(), frame);
    auto first = last;
    while (first != frames.begin() && first[-1] == frame) --first;
    return {records.end() - (frames.end() - first), records.end() - (frames.end() - last)};
  }

  void clear() { kept_ = std::make_unique<Kept>(); }

 private:
  struct Kept {
    Arena arena;
    std::pmr::deque<std::uint32_t> frames{&arena};
    std::pmr::deque<Record> records{&arena};
  };

  std::unique_ptr<Kept> kept_ = std::make_unique<Kept>();
};

}  // namespace cellkey
