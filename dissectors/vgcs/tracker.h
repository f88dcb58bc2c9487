// SPDX-License-Identifier: GPL-2.0-or-later
// Decides on the sightings of one capture, in order.
#pragma once

#include <set>

#include "dissectors/vgcs/diagnosis.h"
#include "dissectors/vgcs/reuse.h"
#include "keystore/current_keys.h"

namespace cellkey::vgcs {

/// A group has two keys. More rows come from key files that overlap, or hold old keys too.
inline constexpr std::size_t kMaxRowsPerGroup = 64;

class Tracker {
 public:
  explicit Tracker(const CurrentKeys& keys, TrialBudget budget = {})
      : current_keys_(keys), budget_(budget) {}

  Record decide(Sighting sighting, std::uint32_t frame);

 private:
  struct Group {
    std::string id;                     // empty if none fits
    std::vector<const GroupRow*> rows;  // by rising vk_id; empty if there are too many
  };

  /// All that depends on one set of keys.
  struct Keyed {
    Keyed(std::shared_ptr<const KeySet> shared, TrialBudget budget)
        : keys(std::move(shared)), diagnostician(keys->group_keys(), budget) {}

    std::shared_ptr<const KeySet> keys;
    Diagnostician diagnostician;
    std::set<std::string, std::less<>> crowded_groups;  // whose rows are too many even to list

    Group find_group(std::string_view reference);
  };

  Keyed& keyed();
  void check(Record& record, std::uint64_t vstk_rand, const Group& group);

  const CurrentKeys& current_keys_;
  TrialBudget budget_;
  std::optional<Keyed> keyed_;
  ReuseWatch reuse_;
};

}  // namespace cellkey::vgcs
