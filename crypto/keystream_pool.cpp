// SPDX-License-Identifier: GPL-2.0-or-later
#include "crypto/keystream_pool.h"

#include <utility>

namespace cellkey {

void KeystreamPool::Buffer::resize(std::size_t size) {
  if (size == octets_.size()) return;
  release();
  if (size == 0 || pool_.octets_in_use_ + size > pool_.max_octets_) return;
  pool_.filled_.insert(this);
  octets_.resize(size);
  pool_.octets_in_use_ += size;
}

void KeystreamPool::Buffer::release() {
  pool_.filled_.erase(this);
  pool_.octets_in_use_ -= octets_.size();
  octets_ = WipedBytes();
}

KeystreamPool& KeystreamPool::shared() {
  static auto* const kPool = new KeystreamPool;
  return *kPool;
}

void KeystreamPool::release_idle() {
  for (auto next = filled_.begin(); next != filled_.end();) {
    Buffer* const buffer = *next++;
    if (!std::exchange(buffer->touched_, false)) buffer->release();
  }
}

}  // namespace cellkey
