// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/epan/wanted_fields.h"

#include "dissectors/epan/item_search.h"

namespace cellkey::epan {

namespace {

bool has_marked(proto_tree* tree) {
  GHashTable* marked = tree != nullptr ? PTREE_DATA(tree)->interesting_hfids : nullptr;
  return marked != nullptr && g_hash_table_size(marked) != 0;
}

bool is_printed(proto_tree* tree) { return tree != nullptr && PTREE_DATA(tree)->visible; }

/// Visits each field in the tree that anyone asked for, once.
template <class Visit>
void for_each_marked(proto_tree* tree, Visit visit) {
  if (!has_marked(tree)) return;
  g_hash_table_foreach(
      PTREE_DATA(tree)->interesting_hfids,
      [](void* field, void*, void* context) {
        (*static_cast<Visit*>(context))(GPOINTER_TO_INT(field));
      },
      &visit);
}

}  // namespace

void WantedFields::ask(dissector_handle_t postdissector,
                       std::span<const Protocol* const> protocols) {
  asked_ = g_array_new(false, false, sizeof(int));
  wanted_.clear();
  triggers_.clear();
  for (std::size_t i = 0; i < protocols.size(); ++i) {
    if (protocols[i] == nullptr) continue;
    for (const int field : protocols[i]->wanted_fields) {
      if (is_wanted(field)) continue;
      if (static_cast<std::size_t>(field) >= wanted_.size()) wanted_.resize(field + 1);
      wanted_[field] = true;
      g_array_append_val(asked_, field);
    }
    for (const int field : protocols[i]->triggers) {
      const ItemSearch::Slot slot = ItemSearch::get().slot_of(field);
      if (slot >= triggers_.size()) triggers_.resize(slot + 1);
      triggers_[slot] |= static_cast<Protocols>(1U << i);
    }
  }
  set_postdissector_wanted_hfids(postdissector, asked_);
}

WantedFields::Protocols WantedFields::triggered_in(const Frame& frame) const {
  if (!is_printed(frame.tree()) && !has_marked(frame.tree())) return 0;
  Protocols triggered = 0;
  for (const ItemSearch::Hit& hit : ItemSearch::get().in(frame.tree())) {
    if (hit.slot < triggers_.size()) triggered |= triggers_[hit.slot];
  }
  return triggered;
}

// Wireshark marks every wanted field again before each frame, which for some hundreds of fields
// costs a tenth of dissecting it. Yet a mark is cleared only when a tree that holds the field, or a
// field of that protocol, is discarded. tshark has one tree at a time, so there it is enough to ask
// for what the last one held. The window keeps other trees alive and discards them at any time.
void WantedFields::narrow_after(const Frame& frame) {
  static const bool one_tree_at_a_time = g_strcmp0(g_get_prgname(), "tshark") == 0;
  if (!one_tree_at_a_time || asked_->len == 0) return;
  // The first stays, since with no field wanted a live capture would get no tree.
  if (asked_->len > 1) g_array_set_size(asked_, 1);
  // A tree that tshark prints has every item unasked, and each marked one costs it an array.
  if (is_printed(frame.tree())) return;
  static WantedFields* self;  // the routine is given no context
  self = this;
  tree_ = frame.tree();
  // As register_frame_end_routine does, which is not exported: other postdissectors may yet add
  // fields.
  GSList*& routines = frame.info()->frame_end_routines;
  routines = g_slist_append(routines, reinterpret_cast<void*>(+[] { self->narrow(); }));
}

void WantedFields::narrow() {
  for_each_marked(tree_, [&](int field) {
    for (const int cleared : {field, proto_registrar_get_nth(field)->parent}) {
      if (is_wanted(cleared)) g_array_append_val(asked_, cleared);
    }
  });
}

}  // namespace cellkey::epan
