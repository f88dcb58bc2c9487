// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/connections.h"

namespace cellkey::umts {

Connection* Connections::find(std::uint32_t ue_id) {
  const auto known = by_identity_.find(ue_id);
  return known != by_identity_.end() ? &*known->second : nullptr;
}

void Connections::close(List::iterator connection) {
  for (const std::uint32_t ue_id : connection->ue_ids) by_identity_.erase(ue_id);
  by_recency_.erase(connection);
}

void Connections::take_identity(std::uint32_t ue_id) {
  const auto holder = by_identity_.extract(ue_id);
  if (holder.empty()) return;
  std::erase(holder.mapped()->ue_ids, ue_id);
  if (holder.mapped()->ue_ids.empty()) close(holder.mapped());
}

Connection& Connections::open(std::uint32_t ue_id) {
  take_identity(ue_id);
  if (by_recency_.size() >= kMostOpen) close(std::prev(by_recency_.end()));
  Connection& connection = by_recency_.emplace_front();
  connection.number = opened_++;
  connection.ue_ids = {ue_id};
  by_identity_[ue_id] = by_recency_.begin();
  return connection;
}

void Connections::add_identity(Connection& connection, std::uint32_t ue_id) {
  if (find(ue_id) == &connection) return;
  take_identity(ue_id);
  const List::iterator own = by_identity_.at(connection.ue_ids.front());
  by_identity_[ue_id] = own;
  connection.ue_ids.push_back(ue_id);
  if (connection.ue_ids.size() > kMostIdentities) take_identity(connection.ue_ids.front());
}

void Connections::touch(Connection& connection, Timestamp time) {
  connection.last_heard = time;
  by_recency_.splice(by_recency_.begin(), by_recency_, by_identity_.at(connection.ue_ids.front()));
  // A sweep costs a step for each connection, so it waits for as many PDUs.
  if (++touches_since_sweep_ < by_recency_.size() ||
      std::chrono::abs(time - last_sweep_) < kLingers)
    return;
  touches_since_sweep_ = 0;
  last_sweep_ = time;
  for (auto next = std::next(by_recency_.begin()); next != by_recency_.end();) {
    const auto each = next++;
    if (each->released && time - each->last_heard > kLingers) close(each);
  }
}

Connection* Connections::find_recent(std::size_t most,
                                     const std::function<bool(const Connection&)>& passes) {
  for (Connection& connection : by_recency_) {
    if (most-- == 0) break;
    if (passes(connection)) return &connection;
  }
  return nullptr;
}

}  // namespace cellkey::umts
