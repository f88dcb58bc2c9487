// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/epan/frame.h"

#include <algorithm>

#include "dissectors/common/text.h"

namespace cellkey::epan {

namespace {

constexpr std::uint32_t kTabLengthMask = 0xffffff;
constexpr std::uint32_t kTabRankMask = 0xff;

tvbuff_t* tab_buffer(const GSList* tab) {
  return get_data_source_tvb(static_cast<const data_source*>(tab->data));
}

std::uint32_t tab_length(tvbuff_t* buffer) { return tvb_captured_length(buffer) & kTabLengthMask; }

/// Stock dissectors often leave the column locked once they have written it.
template <class Write>
void with_info_unlocked(column_info* columns, const Write& write) {
  const bool writable = col_get_writable(columns, COL_INFO);
  col_set_writable(columns, COL_INFO, true);
  write();
  col_set_writable(columns, COL_INFO, writable);
}

}  // namespace

Span Span::whole(tvbuff_t* buffer) {
  return {buffer, 0, static_cast<int>(tvb_captured_length(buffer))};
}

ByteView Span::octets() const {
  if (buffer == nullptr || offset < 0) return {};
  const int count = std::min(length, tvb_captured_length_remaining(buffer, offset));
  if (count <= 0) return {};
  return {tvb_get_ptr(buffer, offset, count), static_cast<std::size_t>(count)};
}

bool Span::truncated() const {
  return buffer != nullptr && tvb_captured_length(buffer) < tvb_reported_length(buffer);
}

Moment Frame::moment() const {
  constexpr std::int64_t kLastSecond = 9'000'000'000;  // 64 bits of nanoseconds end soon after
  const std::chrono::seconds seconds(std::clamp<std::int64_t>(info_->abs_ts.secs, 0, kLastSecond));
  return {number(), seconds + std::chrono::nanoseconds(std::max(info_->abs_ts.nsecs, 0))};
}

bool Frame::is_quotation() const {
  static const int icmp = proto_get_id_by_filter_name("icmp");
  static const int icmpv6 = proto_get_id_by_filter_name("icmpv6");
  static const int udp = proto_get_id_by_filter_name("udp");
  static const int sctp = proto_get_id_by_filter_name("sctp");
  for (auto* layer = wmem_list_head(info_->layers); layer != nullptr;
       layer = wmem_list_frame_next(layer)) {
    const int protocol = GPOINTER_TO_INT(wmem_list_frame_data(layer));
    if (protocol == icmp || protocol == icmpv6) return true;
    // A ping that a radio bearer carries comes after these, and quotes nothing of theirs.
    if (protocol == udp || protocol == sctp) return false;
  }
  return false;
}

Place Frame::place_of(Span span) const {
  if (span.buffer == nullptr || span.offset < 0 || span.length < 0) return {};
  tvbuff_t* source = tvb_get_ds_tvb(span.buffer);
  if (source == nullptr) return {};
  const int base = source == span.buffer ? 0 : tvb_raw_offset(span.buffer);
  std::uint32_t rank = 0;
  for (const GSList* tab = info_->data_src; tab != nullptr && rank <= kTabRankMask;
       tab = tab->next) {
    if (tab_buffer(tab) == source) {
      return {static_cast<std::uint32_t>(base + span.offset),
              static_cast<std::uint32_t>(span.length), tab_length(source) & kTabLengthMask,
              rank & kTabRankMask};
    }
    if (tab_length(tab_buffer(tab)) == tab_length(source)) ++rank;
  }
  return {};
}

Span Frame::span_at(Place place) const {
  if (place.tab_length == 0) return {};
  std::uint32_t rank = 0;
  for (const GSList* tab = info_->data_src; tab != nullptr; tab = tab->next) {
    if (tab_length(tab_buffer(tab)) == place.tab_length && rank++ == place.tab_rank) {
      return {tab_buffer(tab), static_cast<int>(place.offset), static_cast<int>(place.length)};
    }
  }
  return {};
}

Span Frame::add_tab(ByteView octets, const char* name) const {
  const auto length = static_cast<int>(octets.size());
  const auto* copy = static_cast<const guint8*>(wmem_memdup(info_->pool, octets.data(), length));
  tvbuff_t* tab = tvb_new_child_real_data(buffer_, copy, length, length);
  add_new_data_source(info_, tab, name);
  return {tab, 0, length};
}

void Frame::append_info(std::string_view text) const {
  if (has_columns()) put_info(printable(text).c_str());
}

void Frame::note_in_info(std::string_view heading, std::string_view text) const {
  if (has_columns()) append_info(std::string("[").append(heading).append(text).append("] "));
}

const char* Frame::take_info() const {
  if (!has_columns()) return nullptr;
  const char* text = wmem_strdup(info_->pool, col_get_text(info_->cinfo, COL_INFO));
  with_info_unlocked(info_->cinfo, [&] {
    col_clear_fence(info_->cinfo, COL_INFO);
    col_clear(info_->cinfo, COL_INFO);
  });
  return text;
}

void Frame::put_info(const char* text) const {
  if (text == nullptr) return;
  with_info_unlocked(info_->cinfo, [&] { col_append_str(info_->cinfo, COL_INFO, text); });
}

}  // namespace cellkey::epan
