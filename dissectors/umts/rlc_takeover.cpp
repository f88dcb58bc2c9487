// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/rlc_takeover.h"

#include <epan/exceptions.h>
#include <wsutil/wslog.h>

extern "C" {  // this header does not say so itself in every release
#include <epan/prefs-int.h>
}

#include <utility>

#include "dissectors/epan/guard.h"

namespace cellkey::umts {

namespace {

constexpr std::size_t kMostEncapsulations = 256;

RlcTakeover* takeover = nullptr;
pref_t* leave_payloads = nullptr;
std::array<dissector_handle_t, kMostEncapsulations> stock_handles{};

int call_leaving_payloads(dissector_handle_t stock, tvbuff_t* buffer, packet_info* info,
                          proto_tree* tree, void* data) {
  const bool users_choice = prefs_get_bool_value(leave_payloads, pref_current);
  volatile int used = 0;
  prefs_set_bool_value(leave_payloads, true, pref_current);
  TRY { used = call_dissector_only(stock, buffer, info, tree, data); }
  FINALLY { prefs_set_bool_value(leave_payloads, users_choice, pref_current); }
  ENDTRY;
  return used;
}

int dissect_link_layer(dissector_handle_t stock, tvbuff_t* buffer, packet_info* info,
                       proto_tree* tree, void* data) {
  const epan::Frame frame(buffer, info, tree);
  bool takes = false;
  // Some link layers carry another; only the outermost, right under "frame", decides.
  if (wmem_list_count(info->layers) == 1) epan::contain([&] { takes = takeover->takes(frame); });
  if (!takes) return call_dissector_only(stock, buffer, info, tree, data);
  const int used = call_leaving_payloads(stock, buffer, info, tree, data);
  epan::guard_analysis(frame, takeover, [&] { takeover->taken(frame); });
  return used;
}

// A handle cannot carry data in every release, so each link layer gets a function of its own.
template <std::size_t... Encapsulation>
constexpr std::array<dissector_t, sizeof...(Encapsulation)> wrappers(
    std::index_sequence<Encapsulation...>) {
  return {[](tvbuff_t* buffer, packet_info* info, proto_tree* tree, void* data) {
    return dissect_link_layer(stock_handles[Encapsulation], buffer, info, tree, data);
  }...};
}

}  // namespace

void RlcTakeover::wrap_link_layers() {
  leave_payloads = prefs_find_preference(prefs_find_module("rlc"), "ciphered_data");
  if (leave_payloads == nullptr) {
    ws_log("cellkey", LOG_LEVEL_WARNING, "this Wireshark has no preference rlc.ciphered_data");
    return;
  }
  takeover = this;
  static constexpr auto kWrappers = wrappers(std::make_index_sequence<kMostEncapsulations>());
  dissector_table_t table = find_dissector_table("wtap_encap");
  for (std::uint32_t encapsulation = 0; encapsulation < kMostEncapsulations; ++encapsulation) {
    stock_handles[encapsulation] = dissector_get_uint_handle(table, encapsulation);
    if (stock_handles[encapsulation] == nullptr) continue;
    dissector_add_uint("wtap_encap", encapsulation,
                       create_dissector_handle(kWrappers[encapsulation], -1));
  }
}

}  // namespace cellkey::umts
