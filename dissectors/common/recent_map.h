// SPDX-License-Identifier: GPL-2.0-or-later
// A table that a capture cannot grow without end.
#pragma once

#include <tsl/robin_set.h>

#include <utility>

#include "crypto/table_hash.h"
#include "dissectors/common/recycler.h"

namespace cellkey {

/// When it is full, the entry used least recently makes room. Values never move. A key is anything
/// that TableHash takes, and a string key can be looked up by a string_view.
template <class Key, class Value>
class RecentMap {
 public:
  explicit RecentMap(std::size_t limit) : limit_(limit) { index_.max_load_factor(kMostLoad); }
  RecentMap(const RecentMap&) = delete;
  RecentMap& operator=(const RecentMap&) = delete;
  ~RecentMap() { clear(); }

  using Name = std::conditional_t<std::same_as<Key, std::string>, std::string_view, const Key&>;

  /// Null if there is none.
  Value* find(Name key) {
    if (empty()) return nullptr;
    const auto found = index_.find(key);
    return found == index_.end() ? nullptr : &touch(**found);
  }

  /// Makes the value if there is none.
  Value& operator[](Name key) {
    const std::size_t hash = TableHash()(key);
    if (const auto found = index_.find(key, hash); found != index_.end()) return touch(**found);
    Entry* const entry = entries_.make(key, hash);
    entry->put_before(ages_);
    index_.insert(entry);
    if (index_.size() > limit_) remove(static_cast<Entry*>(ages_.newer));
    return entry->value;
  }

  void erase(Name key) {
    if (const auto found = index_.find(key); found != index_.end()) remove(*found);
  }

  void clear() {
    index_.clear();
    while (ages_.newer != &ages_) entries_.destroy(static_cast<Entry*>(ages_.newer));
  }

  bool empty() const { return index_.empty(); }

 private:
  static constexpr float kMostLoad = 0.8F;

  /// A place in the ring of entries by age.
  struct Age {
    Age* older = this;
    Age* newer = this;

    Age() = default;
    Age(const Age&) = delete;
    Age& operator=(const Age&) = delete;
    ~Age() { leave(); }

    void leave() {
      older->newer = newer;
      newer->older = older;
    }
    void put_before(Age& next) {
      older = std::exchange(next.older, this);
      older->newer = this;
      newer = &next;
    }
  };

  struct Entry : Age {
    Entry(Name new_key, std::size_t new_hash) : key(new_key), hash(new_hash) {}

    Key key;
    std::size_t hash;
    Value value{};
  };

  struct Hash {
    std::size_t operator()(const Entry* entry) const { return entry->hash; }
    std::size_t operator()(Name key) const { return TableHash()(key); }
  };

  struct Equal {
    using is_transparent = void;
    bool operator()(const Entry* entry, const Entry* other) const { return entry == other; }
    bool operator()(const Entry* entry, Name key) const { return entry->key == key; }
  };

  Value& touch(Entry& entry) {
    entry.leave();
    entry.put_before(ages_);
    return entry.value;
  }

  void remove(Entry* entry) {
    index_.erase(entry);
    entries_.destroy(entry);
  }

  std::size_t limit_;
  Arena arena_;
  Recycler<Entry> entries_{arena_};
  Age ages_;  // between the newest entry and the oldest
  /// Flat and with the hashes in it, since a look-up's cost is the number of its cache misses.
  tsl::robin_set<Entry*, Hash, Equal, std::pmr::polymorphic_allocator<Entry*>, true> index_{
      std::pmr::polymorphic_allocator<Entry*>(&arena_)};
};

}  // namespace cellkey
