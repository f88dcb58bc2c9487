// SPDX-License-Identifier: GPL-2.0-or-later
// The memory that all bearers share for keystream made ahead: bounded, and taken back when idle.
#pragma once

#include <unordered_set>

#include "crypto/wiped.h"

namespace cellkey {

/// For one thread, as dissection is. It must outlive its buffers.
class KeystreamPool {
 public:
  static constexpr std::size_t kDefaultOctets = 16 << 20;
  /// A buffer is idle once a whole period of this many PDUs, of any bearer, has not touched it.
  static constexpr std::size_t kPeriod = 1 << 15;

  /// May be emptied by any call of count_pdu().
  class Buffer {
   public:
    explicit Buffer(KeystreamPool& pool) : pool_(pool) {}
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer() { release(); }

    /// Leaves the buffer empty if the pool cannot spare that much.
    void resize(std::size_t size);
    std::size_t size() const { return octets_.size(); }
    std::span<std::uint8_t> touch() {
      touched_ = true;
      return octets_;
    }

   private:
    friend KeystreamPool;
    void release();

    KeystreamPool& pool_;
    WipedBytes octets_;
    bool touched_ = false;
  };

  explicit KeystreamPool(std::size_t max_octets = kDefaultOctets) : max_octets_(max_octets) {}
  KeystreamPool(const KeystreamPool&) = delete;
  KeystreamPool& operator=(const KeystreamPool&) = delete;

  /// The process's own, which is never destroyed.
  static KeystreamPool& shared();

  /// Buffers that are already filled stay so.
  void limit_to(std::size_t max_octets) { max_octets_ = max_octets; }
  void count_pdu() {
    if (++pdus_ % kPeriod == 0) release_idle();
  }
  std::size_t octets_in_use() const { return octets_in_use_; }

 private:
  void release_idle();

  std::size_t max_octets_;
  std::size_t octets_in_use_ = 0;
  std::size_t pdus_ = 0;
  std::unordered_set<Buffer*> filled_;
};

}  // namespace cellkey
