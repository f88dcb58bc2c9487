// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/epan/item_search.h"

namespace cellkey::epan {

// These make half of a full tree, and put what they carry beside their own item, never under it.
ItemSearch::ItemSearch() {
  for (const char* name : {"frame", "eth", "sll", "ip", "ipv6", "udp", "sctp", "tcp.flags"}) {
    if (const int field = proto_registrar_get_id_byname(name); field != -1) {
      action_at(field) = kSkipChildren;
    }
  }
}

ItemSearch::Slot& ItemSearch::action_at(int field) {
  if (static_cast<std::size_t>(field) >= actions_.size()) actions_.resize(field + 1, kPass);
  return actions_[field];
}

ItemSearch::Slot ItemSearch::slot_of(int field) {
  if (const int protocol = proto_registrar_get_parent(field); protocol != -1) {
    if (action_at(protocol) == kSkipChildren) action_at(protocol) = kPass;
  }
  Slot& action = action_at(field);
  if (action >= kSkipChildren) action = slots_++;
  return action;
}

std::span<const ItemSearch::Hit> ItemSearch::in(proto_tree* tree) {
  if (tree == nullptr) return {};
  const unsigned size = PTREE_DATA(tree)->count;
  if (!shared_ || size != shared_size_) from(tree->first_child);
  shared_ = sharing_;
  shared_size_ = size;
  return hits_;
}

// A loop and not recursion: the depth of the tree is the capture's to choose.
std::span<const ItemSearch::Hit> ItemSearch::from(proto_node* first) {
  hits_.clear();
  shared_ = false;
  const std::span<const Slot> actions = actions_;
  const proto_node* const root = first != nullptr ? first->parent : nullptr;
  for (proto_node* node = first; node != nullptr;) {
    field_info* const info = PNODE_FINFO(node);
    const std::size_t field = info != nullptr ? info->hfinfo->id : actions.size();
    const Slot action = field < actions.size() ? actions[field] : Slot{kPass};
    if (action < kSkipChildren) hits_.push_back({info, action});
    if (node->first_child != nullptr && action != kSkipChildren) {
      node = node->first_child;
      continue;
    }
    while (node->next == nullptr && node->parent != root) node = node->parent;
    node = node->next;
  }
  return hits_;
}

}  // namespace cellkey::epan
