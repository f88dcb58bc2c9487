// SPDX-License-Identifier: GPL-2.0-or-later
// Memory for what lasts as long as the capture.
#pragma once

#include <memory_resource>
#include <string_view>
#include <vector>

namespace cellkey {

/// Frees nothing until it is destroyed. Lasting blocks from malloc would land among the thousands
/// that stock takes and frees for each frame, make those slower to find, and cost a page fault for
/// every 4 KiB; an arena that has grown asks for large pages.
class Arena final : public std::pmr::memory_resource {
 public:
  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena() override;

  std::string_view keep(std::string_view text);

 private:
  struct Block {
    void* start;
    std::align_val_t alignment;
  };

  void* do_allocate(std::size_t size, std::size_t alignment) override;
  void do_deallocate(void*, std::size_t, std::size_t) override {}
  bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
  void add_block(std::size_t least);

  std::vector<Block> blocks_;
  void* next_ = nullptr;
  std::size_t left_ = 0;
  std::size_t total_ = 0;
};

}  // namespace cellkey
