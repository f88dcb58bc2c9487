// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/common/arena.h"

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

#include <algorithm>
#include <memory>

namespace cellkey {

namespace {

constexpr std::size_t kCacheLine = 64;
constexpr std::size_t kSmallestBlock = std::size_t{4} << 10;
constexpr std::size_t kMostInSmallBlocks = std::size_t{256} << 10;
constexpr std::size_t kLargePage = std::size_t{2} << 20;

/// Only a hint, which the system may refuse.
void ask_for_large_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  madvise(start, size, MADV_HUGEPAGE);
#endif
}

}  // namespace

Arena::~Arena() {
  for (const Block& block : blocks_) ::operator delete(block.start, block.alignment);
}

std::string_view Arena::keep(std::string_view text) {
  char* const copy = static_cast<char*>(allocate(text.size(), 1));
  std::ranges::copy(text, copy);
  return {copy, text.size()};
}

void* Arena::do_allocate(std::size_t size, std::size_t alignment) {
  while (next_ == nullptr || std::align(alignment, size, next_, left_) == nullptr) {
    add_block(size + alignment);
  }
  char* const start = static_cast<char*>(next_);
  next_ = start + size;
  left_ -= size;
  // What comes next is in no cache, and there is a frame's time to fetch it.
  constexpr std::size_t kAhead = 16 * kCacheLine;
  for (std::size_t at = kAhead; at < std::min(left_, kAhead + std::min(size, kAhead));
       at += kCacheLine) {
    __builtin_prefetch(start + size + at, 1);
  }
  return start;
}

// Blocks grow with the total, so that there are few. Pages that are not touched cost nothing.
void Arena::add_block(std::size_t least) {
  const bool is_large = total_ + least > kMostInSmallBlocks;
  const std::size_t unit = is_large ? kLargePage : kSmallestBlock;
  const std::size_t size = (std::max(least, total_ / 2) + unit - 1) / unit * unit;
  Block& block =
      blocks_.emplace_back(Block{nullptr, std::align_val_t{is_large ? kLargePage : kCacheLine}});
  next_ = block.start = ::operator new(size, block.alignment);
  left_ = size;
  total_ += size;
  if (is_large) ask_for_large_pages(block.start, size);
}

}  // namespace cellkey
