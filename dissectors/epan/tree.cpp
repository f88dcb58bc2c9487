// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/epan/tree.h"

#include <algorithm>
#include <utility>

#include "dissectors/common/text.h"

namespace cellkey::epan {

namespace {

/// Wireshark throws when a tree is full. An expert item, the largest thing added here, takes 8.
bool tree_has_room(proto_tree* tree) {
  constexpr unsigned kMargin = 32;
  return tree != nullptr && PTREE_DATA(tree)->count + kMargin < prefs.gui_max_tree_items;
}

/// Terminated, and valid until the next call. Its memory is kept for that.
const char* scratch_copy(std::string_view text, void (*append)(std::string&, std::string_view)) {
  static std::string scratch;
  scratch.clear();
  append(scratch, text);
  return scratch.c_str();
}

}  // namespace

Tree::Tree(const Frame& frame, const Protocol& protocol, Span span)
    : frame_(frame), branch_(protocol.branch().id()) {
  if (!tree_has_room(frame.tree())) return;
  const Span at = within_buffer(span);
  item_ = proto_tree_add_item(frame.tree(), protocol.id(), at.buffer, at.offset, at.length, ENC_NA);
  visible_ = PTREE_DATA(item_)->visible && protocol.printed_whole();
}

Tree Tree::absent() const {
  Tree stand_in = *this;
  stand_in.absent_ = true;
  return stand_in;
}

proto_tree* Tree::children() const {
  // An item is its own subtree, once it has been given a kind of branch.
  const field_info* info = PITEM_FINFO(item_);
  return info != nullptr && info->tree_type != -1 ? item_ : proto_item_add_subtree(item_, branch_);
}

bool Tree::has_room() const { return tree_has_room(item_); }

Span Tree::within_buffer(Span span) const {
  if (span.buffer != nullptr && span.offset >= 0) {
    span.length = std::min(span.length, tvb_captured_length_remaining(span.buffer, span.offset));
    if (span.length > 0) return span;
  }
  return {frame_.buffer(), 0, 0};
}

template <class Make>
Tree Tree::add_item(const Field& field, Span span, Make make) const {
  if (!wants(field) || !has_room()) return absent();
  const Span at = span.buffer != nullptr ? within_buffer(span) : Span{frame_.buffer(), 0, 0};
  Tree child = *this;
  child.absent_ = false;
  child.item_ = make(children(), field.id(), at.buffer, at.offset, at.length);
  if (at.length == 0) proto_item_set_generated(child.item_);
  return child;
}

Tree Tree::add_number(const Field& field, std::uint64_t value, Span span) const {
  return add_item(field, span, [&](auto... where) {
    switch (field.type()) {
      case FT_BOOLEAN: return proto_tree_add_boolean(where..., value != 0);
      case FT_INT8:
      case FT_INT16:
      case FT_INT24:
      case FT_INT32: return proto_tree_add_int(where..., static_cast<std::int32_t>(value));
      case FT_INT64: return proto_tree_add_int64(where..., static_cast<std::int64_t>(value));
      case FT_UINT40:
      case FT_UINT48:
      case FT_UINT56:
      case FT_UINT64: return proto_tree_add_uint64(where..., value);
      default: return proto_tree_add_uint(where..., static_cast<std::uint32_t>(value));
    }
  });
}

Tree Tree::add_octets(const Field& field, ByteView octets, Span span) const {
  return add_item(field, span, [&](auto... where) {
    static constexpr std::uint8_t kNone = 0;  // Wireshark refuses a null pointer even for no octets
    return proto_tree_add_bytes_with_length(where..., octets.empty() ? &kNone : octets.data(),
                                            static_cast<int>(octets.size()));
  });
}

Tree Tree::add_time(const Field& field, std::chrono::nanoseconds time, Span span) const {
  return add_item(field, span, [&](auto... where) {
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(time);
    const nstime_t value{seconds.count(), static_cast<int>((time - seconds).count())};
    return proto_tree_add_time(where..., &value);
  });
}

Tree Tree::add(const StatusField& field, Status status, Span span) const {
  const Tree child = add_number(field, static_cast<std::uint64_t>(status), span);
  if (!child.absent_) proto_item_set_generated(child.item_);
  return child;
}

Tree Tree::add(const FrameField& field, std::uint32_t frame, Span span) const {
  return frame != 0 ? add_number(field, frame, span) : absent();
}

Tree Tree::add(const FlagField& field, bool value, Span span) const {
  return add_number(field, value ? 1 : 0, span);
}

Tree Tree::add(const TextField& field, std::string_view text, Span span) const {
  return add_item(field, span, [&](auto... where) {
    return proto_tree_add_string(where..., scratch_copy(text, append_valid_utf8));
  });
}

Tree Tree::add(const BytesField& field, ByteView octets, Span span) const {
  return add_octets(field, octets, span);
}

Tree Tree::add(const TimeField& field, Timestamp time, Span span) const {
  return add_time(field, time, span);
}

Tree Tree::add(const TimeField& field, const nstime_t& time, Span span) const {
  return add_item(field, span, [&](auto... where) { return proto_tree_add_time(where..., &time); });
}

Tree Tree::add(const DurationField& field, Duration duration, Span span) const {
  return add_time(field, duration, span);
}

Tree Tree::add(const OriginFields& fields, Origin origin, Span span) const {
  if (!origin.known()) return absent();
  const Tree source = wants(fields.source) ? add(fields.source, origin.describe(), span) : absent();
  add(fields.frame, origin.frame());
  return source;
}

Tree Tree::branch(const Branch& kind, std::string_view label, Span span) const {
  if (!visible() || !has_room()) return absent();
  const Span at = within_buffer(span);
  Tree child = *this;
  child.absent_ = false;
  proto_tree_add_subtree(children(), at.buffer, at.offset, at.length, kind.id(), &child.item_,
                         printable(label).c_str());
  return child;
}

void Tree::append_text(std::string_view text) const {
  proto_item_append_text(item_, "%s", scratch_copy(text, append_printable));
}

void Tree::sum_up(std::string_view words) const {
  if (visible() && !absent_)
    proto_item_append_text(item_, ", %s", scratch_copy(words, append_printable));
}

void Tree::flag(const Expert& expert, std::string_view message) const {
  proto_item* item = has_room() ? item_ : nullptr;
  // Expert Information lists the item under whichever protocol is current.
  const char* const caller = std::exchange(frame_.info()->current_proto, expert.protocol_name());
  if (message.empty()) {
    expert_add_info(frame_.info(), item, expert.handle());
  } else {
    expert_add_info_format(frame_.info(), item, expert.handle(), "%s", printable(message).c_str());
  }
  frame_.info()->current_proto = caller;
}

}  // namespace cellkey::epan
