// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/vgcs/tracker.h"

#include "dissectors/vgcs/derivation.h"
#include "keystore/limits.h"

namespace cellkey::vgcs {

namespace {

bool is_network(Carrier carrier) {
  return carrier == Carrier::prepare_group_call || carrier == Carrier::assignment_request;
}

/// What the message itself lacks for a check.
Gap gap_in(const Sighting& seen) {
  if (seen.vstk_rand && seen.vstk) return Gap::none;
  if (seen.gap == Gap::cut) return Gap::cut;
  if (seen.bad_vstk_rand_length || seen.bad_vstk_length) return Gap::bad_length;
  if (seen.gap != Gap::none) return seen.gap;
  if (seen.vstk_rand) return Gap::no_vstk;
  return seen.vstk ? Gap::no_vstk_rand : Gap::none;
}

}  // namespace

Tracker::Group Tracker::Keyed::find_group(std::string_view reference) {
  for (std::size_t digits = std::min(reference.size(), kMaxGroupIdDigits); digits > 0; --digits) {
    const std::string_view id = reference.substr(reference.size() - digits);
    if (crowded_groups.contains(id)) return {std::string(id)};
    std::vector<const GroupRow*> rows = keys->find_group_keys(id);
    if (rows.empty()) continue;
    if (rows.size() > kMaxRowsPerGroup) return {*crowded_groups.emplace(id).first};
    std::ranges::stable_sort(rows, {}, &GroupRow::vk_id);
    return {std::string(id), std::move(rows)};
  }
  return {};
}

Tracker::Keyed& Tracker::keyed() {
  if (keyed_ && keyed_->keys.get() == &*current_keys_) return *keyed_;
  return keyed_.emplace(current_keys_.share(), budget_);
}

void Tracker::check(Record& record, std::uint64_t vstk_rand, const Group& group) {
  record.status = Status::unverified;
  if (group.rows.empty()) {
    if (record.gap != Gap::cut) record.gap = group.id.empty() ? Gap::no_group : Gap::too_many_rows;
    return;
  }
  const std::optional<Vstk>& carried = record.seen.vstk;
  for (const GroupRow* row : group.rows) {
    const Derived derived = derive(*row, vstk_rand);
    if (derived.vstk == carried) {
      record.status = Status::good;
      record.derived = {derived};
      return;
    }
    record.derived.push_back(derived);
  }
  if (!carried) return;
  record.status = Status::bad;
  record.diagnosis =
      keyed().diagnostician.diagnose({vstk_rand, record.seen.padding, *carried}, group.rows);
}

Record Tracker::decide(Sighting sighting, std::uint32_t frame) {
  Record record{std::move(sighting)};
  const Sighting& seen = record.seen;
  if (!seen.call) return record;
  const Group group = keyed().find_group(seen.call->reference);
  record.group_id = group.id;
  record.gap = gap_in(seen);
  if (!seen.vstk_rand) return record;
  if (seen.vstk && is_network(seen.carrier)) {
    record.use = reuse_.note(*seen.call, pair_of(*seen.vstk_rand, *seen.vstk), frame);
  }
  check(record, *seen.vstk_rand, group);
  return record;
}

}  // namespace cellkey::vgcs
