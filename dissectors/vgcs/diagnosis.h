// SPDX-License-Identifier: GPL-2.0-or-later
// Finds the likely cause of a VSTK that no key of its group gives.
#pragma once

#include "dissectors/common/recent_map.h"
#include "dissectors/vgcs/pair.h"
#include "dissectors/vgcs/record.h"
#include "keystore/rows.h"

namespace cellkey::vgcs {

/// In rows of the key file tried. It is not in time, so that every run gives the same result.
struct TrialBudget {
  std::size_t per_mismatch = 100'000;
  std::size_t reserve = 2'000'000;  // shared by all mismatches of a capture
  std::size_t refill = 200;         // what each new mismatch adds to the reserve
};

struct Mismatch {
  std::uint64_t vstk_rand = 0;
  std::uint8_t padding = 0;
  Vstk carried;
};

/// Tries only the user's own rows, and the known ways to misapply them.
class Diagnostician {
 public:
  /// `all_rows` must outlive it.
  explicit Diagnostician(std::span<const GroupRow> all_rows, TrialBudget budget = {})
      : all_rows_(all_rows), budget_(budget), reserve_(budget.reserve) {}

  Diagnosis diagnose(const Mismatch& mismatch, std::span<const GroupRow* const> group_rows);

 private:
  static constexpr std::size_t kSearchesRemembered = 4096;

  Diagnosis search_other_groups(const Mismatch& mismatch);

  std::span<const GroupRow> all_rows_;
  TrialBudget budget_;
  std::size_t reserve_;
  /// So that a call costs the same in any number of cells.
  RecentMap<Pair, Diagnosis> searched_{kSearchesRemembered};
};

}  // namespace cellkey::vgcs
