// SPDX-License-Identifier: GPL-2.0-or-later
// Wireshark's API, and every difference between its releases. No other file tests the version.
#pragma once

// GLib comes first: it holds C++ templates, which some of Wireshark's extern "C" blocks would
// catch.
#include <glib.h>
#include <ws_version.h>

#include <epan/packet.h>

#include <epan/expert.h>
#include <epan/follow.h>
#include <epan/prefs.h>
#include <epan/stat_tap_ui.h>
#include <epan/tap.h>
#include <epan/uat.h>

#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "crypto/bytes.h"

#define CELLKEY_WIRESHARK_FROM(major, minor) \
  (WIRESHARK_VERSION_MAJOR * 100 + WIRESHARK_VERSION_MINOR >= (major)*100 + (minor))

#if CELLKEY_WIRESHARK_FROM(4, 4)
#include <wsutil/plugins.h>
#endif

namespace cellkey::epan {

#if CELLKEY_WIRESHARK_FROM(4, 6)
using ReportStarted = bool;
#else
using ReportStarted = void;
#endif

#if CELLKEY_WIRESHARK_FROM(4, 4)
using Boolean = bool;
inline constexpr std::uint32_t kPluginKinds = WS_PLUGIN_DESC_DISSECTOR;
inline constexpr register_stat_group_t kTelephonyMenu = REGISTER_TELEPHONY_GROUP_UNSORTED;
#else
using Boolean = gboolean;
inline constexpr std::uint32_t kPluginKinds = 0;  // these releases do not ask
inline constexpr register_stat_group_t kTelephonyMenu = REGISTER_STAT_GROUP_TELEPHONY;
#endif

/// Whether tshark is known to build every item even when -e names the few that it will print.
inline constexpr bool kPicksFieldsFromWholeTree = !CELLKEY_WIRESHARK_FROM(4, 2);

/// What the check of a table's field returns: gboolean in 4.0, and bool in 4.4.
using FieldVerdict = std::invoke_result_t<uat_fld_chk_cb_t, void*, const char*, unsigned,
                                          const void*, const void*, char**>;

/// In 4.0 a field holds its value, and later it points to it.
fvalue_t* value_of(auto* field) {
  if constexpr (std::is_pointer_v<decltype(field->value)>) {
    return field->value;
  } else {
    return &field->value;
  }
}

#if CELLKEY_WIRESHARK_FROM(4, 2)
inline ByteView bytes_of(fvalue_t* value) {
  return {static_cast<const std::uint8_t*>(fvalue_get_bytes_data(value)),
          fvalue_get_bytes_size(value)};
}
template <class... Leading>
void register_follow(follow_stream_count_func stream_count, Leading... leading) {
  register_follow_stream(leading..., stream_count, nullptr);
}
#else
template <class... Leading>
void register_follow(std::uint32_t (*)(), Leading... leading) {
  register_follow_stream(leading...);
}
inline ByteView bytes_of(fvalue_t* value) {
  const GByteArray* array = value->value.bytes;
  return array != nullptr ? ByteView(array->data, array->len) : ByteView();
}
#endif

/// The fields to ask for along with one that is read. Stock RRC gives a U-RNTI the length of the
/// item above it. From 4.6 an item that nobody asked for has no length, and RRC then throws.
inline std::vector<const char*> companions_of(std::string_view field) {
  if (!CELLKEY_WIRESHARK_FROM(4, 6)) return {};
  if (field == "rrc.urnti_current") return {"rrc.u_RNTI_element"};
  if (field == "rrc.urnti_new") return {"rrc.new_U_RNTI_element", "rrc.newU_RNTI_element"};
  return {};
}

/// 4.0 and 4.2 have this number, by which stock RRC finds its block. 4.4 goes by fp_info.cur_tb.
int exchange_subframe(auto& frame, [[maybe_unused]] int number) {
  if constexpr (requires { frame.subnum; }) {
    return std::exchange(frame.subnum, static_cast<std::uint16_t>(number));
  } else {
    return 0;
  }
}

}  // namespace cellkey::epan
