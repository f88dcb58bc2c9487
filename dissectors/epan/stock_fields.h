// SPDX-License-Identifier: GPL-2.0-or-later
// Reads what stock's dissectors found. On the first pass only: later ones may have no tree.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "dissectors/epan/frame.h"
#include "dissectors/epan/item_search.h"

namespace cellkey::epan {

/// One item in stock's tree. Asking for a type that it lacks gives zero or nothing, never a throw.
class StockItem {
 public:
  explicit StockItem(field_info* info) : info_(info) {}

  /// Any integer, boolean or frame number; an IPv4 address as a number.
  std::uint64_t number() const;
  std::string_view text() const;
  /// The value of a bytes or IPv6 field, or else the octets that the item spans.
  ByteView octets() const;
  /// For a protocol, the whole message after reassembly.
  Span span() const { return {info_->ds_tvb, info_->start, info_->length}; }

 private:
  field_info* info_;
};

/// A frame that has none of a reader's triggers holds nothing for it.
enum class Need {
  trigger,
  detail,
  optional,  // a detail that some releases of Wireshark lack
  offered,   // a detail of cellkey's own, which its view keeps in the tree where it can matter
};

namespace detail {

class FieldIndex {
 public:
  struct Use {
    int id = -1;  // the reader's own; -1 if it does not want the field
    bool is_trigger = false;
  };

  void add(Protocol& owner, int id, const char* name, Need need);
  Use use_of(const ItemSearch::Hit& hit) const {
    return hit.slot < uses_.size() ? uses_[hit.slot] : Use{};
  }

 private:
  std::vector<Use> uses_;  // by slot
};

}  // namespace detail

/// The stock fields that one reader wants, each under an id of the reader's own enum. Several names
/// may share an id. Only the order of items can be relied on, not their nesting: when no one looks
/// at the tree, Wireshark leaves out every item that nobody asked for.
template <class Id>
class StockFields : Pinned {
 public:
  struct Wanted {
    Id id;
    const char* name;
    Need need = Need::detail;
  };
  struct Found : StockItem {
    Id id;
  };

  StockFields(Protocol& owner, std::initializer_list<Wanted> fields) { add(owner, fields); }

  void add(Protocol& owner, std::span<const Wanted> fields) {
    for (const Wanted& field : fields) {
      index_.add(owner, static_cast<int>(field.id), field.name, field.need);
    }
  }

  /// The frame's items in tree order, which is wire order. Valid until the next call.
  std::span<const Found> in(const Frame& frame) {
    const Hits hits = ItemSearch::get().in(frame.tree());
    const bool triggered =
        std::ranges::any_of(hits, [&](const auto& hit) { return index_.use_of(hit).is_trigger; });
    return own(triggered ? hits : Hits());
  }

  /// The same for one top-level item and all that follow it, triggers or none.
  std::span<const Found> from(proto_node* first) {
    return own(first != nullptr ? ItemSearch::get().from(first) : Hits());
  }

 private:
  using Hits = std::span<const ItemSearch::Hit>;

  std::span<const Found> own(Hits hits) {
    found_.clear();
    for (const ItemSearch::Hit& hit : hits) {
      const int id = index_.use_of(hit).id;
      if (id != -1) found_.push_back({StockItem(hit.info), static_cast<Id>(id)});
    }
    return found_;
  }

  detail::FieldIndex index_;
  std::vector<Found> found_;
};

}  // namespace cellkey::epan
