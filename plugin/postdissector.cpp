// SPDX-License-Identifier: GPL-2.0-or-later
#include "plugin/postdissector.h"

#include <optional>
#include <utility>

#include "dissectors/epan/guard.h"
#include "dissectors/epan/item_search.h"
#include "dissectors/epan/wanted_fields.h"
#include "plugin/analyses.h"
#include "plugin/feed.h"
#include "plugin/key_loading.h"

namespace cellkey {

namespace {

void apply_preferences();

struct Plugin {
  epan::Protocol protocol{"cellkey: keys for UMTS, AKMA and voice group calls", "cellkey",
                          "cellkey"};
  KeyLoading key_loading{protocol.preferences(apply_preferences)};
  Analyses analyses = make_analyses(key_loading.keys(), protocol);
  dissector_handle_t handle = nullptr;
  epan::WantedFields wanted;
  std::uint32_t last_new_frame = 0;
};

std::optional<Plugin> plugin;

void apply_preferences() {
  epan::contain([] { plugin->key_loading.apply_preferences(); });
}

int dissect(tvbuff_t* buffer, packet_info* info, proto_tree* tree, void*) {
  const epan::Frame frame(buffer, info, tree);
  const epan::ItemSearch::Sharing one_walk;
  bool all_run = true;
  if (frame.first_pass()) {
    epan::contain([] { plugin->key_loading.before_frame(); });
    plugin->wanted.narrow_after(frame);
    // A read filter gives a dropped frame's number to the next, and all must forget the first.
    all_run = std::exchange(plugin->last_new_frame, frame.number()) >= frame.number();
  }
  auto triggered = all_run ? 0 : plugin->wanted.triggered_in(frame);
  for (std::size_t i = 0; (all_run || triggered >> i != 0) && i < plugin->analyses.size(); ++i) {
    epan::Analysis& analysis = *plugin->analyses[i];
    if (all_run ? !analysis.protocol().enabled() : (triggered >> i & 1) == 0) continue;
    // Each has its own guard, so that a fault in one loses nothing of the others.
    epan::guard_analysis(frame, &analysis, [&] { analysis.dissect(frame); });
    if (!all_run && analysis.hands_up_payloads()) triggered = plugin->wanted.triggered_in(frame);
  }
  return 0;
}

/// Wanted fields make Wireshark build a tree for every frame, so a disabled analysis wants none.
void ask_for_fields() {
  std::vector<const epan::Protocol*> protocols;
  for (const auto& analysis : plugin->analyses) {
    const bool runs = plugin->protocol.enabled() && analysis->protocol().enabled();
    protocols.push_back(runs ? &analysis->protocol() : nullptr);
  }
  plugin->wanted.ask(plugin->handle, protocols);
}

void forget_capture() {
  epan::contain([] {
    for (const auto& analysis : plugin->analyses) analysis->forget_capture();
  });
}

void begin_capture() {
  plugin->last_new_frame = 0;
  forget_capture();
  epan::contain([] { plugin->key_loading.begin_capture(); });
  ask_for_fields();
}

/// A right click on an item leads to its own protocol's preferences, where users look for keys.
void point_to_keys_from(const char* protocol) {
  module_t* page = prefs_find_module(protocol);
  if (page == nullptr)
    page = prefs_register_protocol(proto_get_id_by_filter_name(protocol), nullptr);
  prefs_register_static_text_preference(page, "keys_note", "Keys are set under Protocols, cellkey.",
                                        "One key file and one key table serve all of cellkey");
}

}  // namespace

void register_protocols() {
  plugin.emplace();
  for (const char* protocol : {"umts_sec", "aka", "akma", "vgcs"}) point_to_keys_from(protocol);
  prefs_register_bool_preference(
      plugin->protocol.preferences(), "hide_keys", "Hide session keys",
      "Keep CK, IK, K_AUSF, K_AKMA, K_AF, VSTK and expected values out of cellkey's own fields. "
      "Stock fields and the bytes still show the keys that a capture carries.",
      &epan::KeyField::hidden);
  // A protocol in name only is on and off with its parent, but Wireshark does not add it to each
  // frame's layers and take it off again.
  const int in_name_only =
      proto_register_protocol_in_name_only("cellkey's analyses", "cellkey analyses",
                                           "cellkey.analyses", plugin->protocol.id(), FT_PROTOCOL);
  plugin->handle = register_dissector("cellkey", dissect, in_name_only);
  register_postdissector(plugin->handle);
  register_init_routine(begin_capture);
  register_cleanup_routine(forget_capture);
  register_feeds();
}

void register_handoffs() {
  for (const auto& analysis : plugin->analyses) analysis->handoff();
  ask_for_fields();
}

}  // namespace cellkey
