// SPDX-License-Identifier: GPL-2.0-or-later
// Adds cellkey's results to the packet details.
#pragma once

#include <fmt/core.h>

#include <optional>
#include <string_view>

#include "crypto/keys.h"
#include "dissectors/common/status.h"
#include "dissectors/epan/frame.h"
#include "dissectors/epan/protocol.h"
#include "keystore/origin.h"

namespace cellkey::epan {

/// One item of the tree, and the way to add items under it. It works, at next to no cost, when
/// there is no tree or nobody wants the field, and it never throws a Wireshark exception.
/// An item given a span highlights those bytes; one without is marked as generated.
class Tree {
 public:
  /// A new top-level item for the protocol.
  Tree(const Frame& frame, const Protocol& protocol, Span span = {});

  /// Whether a person will see the labels.
  bool visible() const { return visible_; }
  /// Whether a value that is costly to make would be used.
  bool wants(const Field& field) const {
    return visible_ || (item_ != nullptr &&
                        (field.referenced() || (field.picked_out() && PTREE_DATA(item_)->visible)));
  }

  template <class Number>
  requires std::is_integral_v<Number> || std::is_enum_v<Number> Tree add(const NumberField& field,
                                                                         Number value,
                                                                         Span span = {})
  const { return add_number(field, static_cast<std::uint64_t>(value), span); }
  Tree add(const StatusField& field, Status status, Span span = {}) const;
  /// Adds nothing for frame 0.
  Tree add(const FrameField& field, std::uint32_t frame, Span span = {}) const;
  Tree add(const FlagField& field, bool value, Span span = {}) const;
  /// Any octets are safe here.
  Tree add(const TextField& field, std::string_view text, Span span = {}) const;
  Tree add(const BytesField& field, ByteView octets, Span span = {}) const;
  Tree add(const TimeField& field, Timestamp time, Span span = {}) const;
  /// For a time that a Timestamp cannot hold.
  Tree add(const TimeField& field, const nstime_t& time, Span span = {}) const;
  Tree add(const DurationField& field, Duration duration, Span span = {}) const;
  /// Adds nothing for an unknown origin.
  Tree add(const OriginFields& fields, Origin origin, Span span = {}) const;

  /// A long-term key does not compile.
  template <IsSessionRole Role, std::size_t N>
  Tree add(const KeyField& field, const Secret<Role, N>& key, Span span = {}) const {
    return KeyField::hidden ? absent() : add_octets(field, key.reveal(), span);
  }

  /// What is unknown is left out.
  template <class AnyField, class Value>
  Tree add(const AnyField& field, const std::optional<Value>& value, Span span = {}) const {
    return value ? add(field, *value, span) : absent();
  }

  /// A labelled branch under this item.
  Tree branch(const Branch& kind, std::string_view label, Span span = {}) const;

  /// Adds to the label, with control characters escaped.
  template <class... Args>
  const Tree& append(fmt::format_string<Args...> format, Args&&... args) const {
    if (visible() && !absent_) append_text(fmt::format(format, std::forward<Args>(args)...));
    return *this;
  }

  /// The same for a comma and the words.
  void sum_up(std::string_view words) const;

  /// Raises an expert item, tree or no tree. `message` replaces its summary.
  void flag(const Expert& expert, std::string_view message = {}) const;

 private:
  Tree absent() const;
  proto_tree* children() const;
  bool has_room() const;
  Span within_buffer(Span span) const;
  template <class Make>
  Tree add_item(const Field& field, Span span, Make make) const;
  Tree add_number(const Field& field, std::uint64_t value, Span span) const;
  Tree add_octets(const Field& field, ByteView octets, Span span) const;
  Tree add_time(const Field& field, std::chrono::nanoseconds time, Span span) const;
  void append_text(std::string_view text) const;

  Frame frame_;
  proto_item* item_ = nullptr;
  int branch_;
  bool visible_ = false;
  /// The item was not added: item_ is its parent, which takes its children and expert items.
  bool absent_ = false;
};

}  // namespace cellkey::epan
