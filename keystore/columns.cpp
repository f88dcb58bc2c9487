// SPDX-License-Identifier: GPL-2.0-or-later
#include "keystore/columns.h"

#include <glib.h>

#include <utility>

#include "keystore/text.h"

namespace cellkey {

namespace {

// In the order of KeyColumn.
constexpr std::array<std::string_view, kColumnCount> kNames = {
    "imsi",  "algorithm", "k",          "op",     "opc",      "op_type", "top",
    "topc",  "res_bits",  "iterations", "ck",     "ik",       "kc",      "start",
    "fresh", "k_ausf",    "a_kid",      "k_akma", "group_id", "vk_id",   "v_ki"};

constexpr std::array<std::pair<std::string_view, KeyColumn>, 3> kOtherNames = {
    {{"supi", KeyColumn::imsi}, {"ki", KeyColumn::k}, {"key", KeyColumn::k}}};

bool same_name(std::string_view cell, std::string_view name) {
  constexpr std::string_view kSeparators = " _-";
  for (const char c : cell) {
    if (kSeparators.find(c) != std::string_view::npos) continue;
    if (name.starts_with('_')) name.remove_prefix(1);
    if (!name.starts_with(g_ascii_tolower(c))) return false;
    name.remove_prefix(1);
  }
  return name.empty();
}

}  // namespace

std::string_view column_name(KeyColumn column) { return kNames[static_cast<std::size_t>(column)]; }

std::optional<KeyColumn> find_column(std::string_view header_cell) {
  header_cell = trim(header_cell);
  for (std::size_t i = 0; i < kNames.size(); ++i) {
    if (same_name(header_cell, kNames[i])) return static_cast<KeyColumn>(i);
  }
  for (const auto& [name, column] : kOtherNames) {
    if (same_name(header_cell, name)) return column;
  }
  return std::nullopt;
}

}  // namespace cellkey
