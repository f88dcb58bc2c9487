// SPDX-License-Identifier: GPL-2.0-or-later
// Finds the items that any reader wants, in one walk of the tree for all of them.
#pragma once

#include <span>
#include <vector>

#include "dissectors/epan/protocol.h"

namespace cellkey::epan {

class ItemSearch : Pinned {
 public:
  /// Numbers the wanted fields from 0, so that tables of them are small.
  using Slot = std::uint16_t;
  struct Hit {
    field_info* info;
    Slot slot;
  };

  /// While one lives, a walk's result is used again until the tree grows. It must not outlive the
  /// frame: the next one's tree can have the same address and size.
  class Sharing : Pinned {
   public:
    Sharing() { get().sharing_ = true; }
    ~Sharing() { get().sharing_ = get().shared_ = false; }
  };

  static ItemSearch& get() {
    static ItemSearch search;
    return search;
  }

  /// From now on the field is looked for.
  Slot slot_of(int field);

  /// In tree order, and valid until the next search. The tree may be null.
  std::span<const Hit> in(proto_tree* tree);
  /// The same for one top-level item and all that follow it.
  std::span<const Hit> from(proto_node* first);

 private:
  ItemSearch();

  /// What the walk does at an item. Lower values are slots.
  enum : Slot { kSkipChildren = 0xfffe, kPass = 0xffff };
  Slot& action_at(int field);

  std::vector<Slot> actions_;  // by field id
  Slot slots_ = 0;
  std::vector<Hit> hits_;
  bool sharing_ = false;
  bool shared_ = false;  // hits_ are of the whole tree, when it had shared_size_ items
  unsigned shared_size_ = 0;
};

}  // namespace cellkey::epan
