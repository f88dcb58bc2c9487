// SPDX-License-Identifier: GPL-2.0-or-later
// The frame being dissected.
#pragma once

#include <string_view>

#include "dissectors/common/moment.h"
#include "dissectors/common/place.h"
#include "dissectors/epan/wireshark.h"

namespace cellkey::epan {

/// Octets in one of the frame's buffers. Valid until the frame ends; never throws.
struct Span {
  tvbuff_t* buffer = nullptr;
  int offset = 0;
  int length = 0;

  static Span whole(tvbuff_t* buffer);

  /// As many of the octets as were captured.
  ByteView octets() const;
  /// Whether the snap length cut the buffer, here or further on.
  bool truncated() const;
  Span part(std::size_t from, std::size_t count) const {
    return {buffer, offset + static_cast<int>(from), static_cast<int>(count)};
  }
};

class Frame {
 public:
  Frame(tvbuff_t* buffer, packet_info* info, proto_tree* tree)
      : buffer_(buffer), info_(info), tree_(tree) {}

  std::uint32_t number() const { return info_->num; }
  Moment moment() const;
  bool first_pass() const { return !PINFO_FD_VISITED(info_); }
  /// Whether the snap length cut the frame.
  bool truncated() const { return info_->fd->cap_len < info_->fd->pkt_len; }

  /// Whether the frame is an ICMP error, whose quoted datagram was counted when it was sent.
  bool is_quotation() const;

  tvbuff_t* buffer() const { return buffer_; }
  packet_info* info() const { return info_; }
  /// Null when nobody asked for one.
  proto_tree* tree() const { return tree_; }

  Place place_of(Span span) const;
  /// An empty span if this pass lacks the bytes tab.
  Span span_at(Place place) const;
  /// Shows a copy of the octets in a bytes tab of their own.
  Span add_tab(ByteView octets, const char* name) const;

  /// Lists a protocol among the frame's layers, by which Wireshark decides what can be followed.
  void add_layer(int protocol) const { wmem_list_append(info_->layers, GINT_TO_POINTER(protocol)); }

  /// False when no one will see the columns, so that their text need not be made.
  bool has_columns() const { return info_->cinfo != nullptr; }
  /// Control characters are escaped.
  void append_info(std::string_view text) const;
  /// Appends the two in brackets.
  void note_in_info(std::string_view heading, std::string_view text) const;
  /// Puts what `show` appends before stock's text, where that is too long to be read past.
  template <class Show>
  void lead_info(const Show& show) const {
    const char* stock = take_info();
    show();
    put_info(stock);
  }

 private:
  /// Empties the column. Its text lasts until the frame ends.
  const char* take_info() const;
  void put_info(const char* text) const;

  tvbuff_t* buffer_;
  packet_info* info_;
  proto_tree* tree_;
};

}  // namespace cellkey::epan
