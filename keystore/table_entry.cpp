// SPDX-License-Identifier: GPL-2.0-or-later
#include "keystore/table_entry.h"

#include <fmt/core.h>

#include <algorithm>

#include "keystore/text.h"

namespace cellkey {

namespace {

using enum KeyColumn;

constexpr std::array<EntryKind, 11> kKinds = {{
    {"milenage-opc", imsi, k, opc, "milenage"},
    {"milenage-op", imsi, k, op, "milenage"},
    {"xor", imsi, k, std::nullopt, "xor"},
    {"tuak-topc", imsi, k, topc, "tuak", {res_bits, iterations}},
    {"tuak-top", imsi, k, top, "tuak", {res_bits, iterations}},
    {"ck-ik", imsi, ck, ik, "", {start, fresh}},
    {"kc", imsi, kc, std::nullopt, "", {start, fresh}},
    {"k-ausf", imsi, k_ausf, std::nullopt, ""},
    {"k-akma", a_kid, k_akma, std::nullopt, "", {imsi}},
    {"group-opc", group_id, v_ki, opc, "", {vk_id}},
    {"group-op", group_id, v_ki, op, "", {vk_id}},
}};

std::string_view field_of(const TableEntry& entry, EntryField field) {
  return trim(entry[static_cast<std::size_t>(field)]);
}

Cause unknown_kind() {
  Cause cause = "the kind must be one of";
  for (const EntryKind& kind : kKinds) cause += fmt::format(" {}", kind.name);
  return cause;
}

Cause unknown_option(const EntryKind& kind) {
  if (!kind.options.front()) return "this kind takes no options";
  Cause cause = "the options of this kind are";
  for (const std::optional<KeyColumn>& option : kind.options) {
    if (option) cause += fmt::format(" {}=VALUE", column_name(*option));
  }
  return cause;
}

// "start=0 fresh=0x1234"
bool read_options(const EntryKind& kind, std::string_view text, KeyCells& cells) {
  while (!text.empty()) {
    const std::string_view option = text.substr(0, text.find_first_of(" ,;"));
    text.remove_prefix(std::min(text.size(), option.size() + 1));
    if (option.empty()) continue;
    const std::size_t equals = option.find('=');
    const std::optional<KeyColumn> column = find_column(option.substr(0, equals));
    if (equals == std::string_view::npos || !column ||
        std::ranges::count(kind.options, column) == 0) {
      return false;
    }
    cells[*column] = option.substr(equals + 1);
  }
  return true;
}

// What the row rules cannot know: that the kind calls for a key, or has no use for one.
std::vector<EntryFault> fill_cells(const EntryKind& kind, const TableEntry& entry,
                                   KeyCells& cells) {
  std::vector<EntryFault> faults;
  cells[algorithm] = kind.algorithm;
  cells[kind.identity] = field_of(entry, EntryField::identity);
  cells[kind.key] = field_of(entry, EntryField::key);
  if (bare_cell(cells[kind.key]).empty())
    faults.push_back({EntryField::key, {kind.key, "is missing"}});
  const std::string_view second = field_of(entry, EntryField::second_key);
  if (kind.second_key) cells[*kind.second_key] = second;
  if (!kind.second_key && !second.empty()) {
    faults.push_back({EntryField::second_key, {.cause = "this kind takes no second key"}});
  } else if (kind.second_key && kind.second_key != ik && bare_cell(second).empty()) {
    faults.push_back({EntryField::second_key, {kind.second_key, "is missing"}});
  }
  if (!read_options(kind, field_of(entry, EntryField::options), cells)) {
    faults.push_back({EntryField::options, {.cause = unknown_option(kind)}});
  }
  return faults;
}

EntryField field_for(const EntryKind& kind, const Fault& fault) {
  if (fault.column == kind.identity) return EntryField::identity;
  if (!fault.column || fault.column == kind.key) return EntryField::key;
  if (fault.column == kind.second_key) return EntryField::second_key;
  return EntryField::options;
}

}  // namespace

std::span<const EntryKind> entry_kinds() { return kKinds; }

std::vector<EntryFault> add_entry(const TableEntry& entry, Origin origin, KeyRows& rows) {
  const auto* const kind = std::ranges::find_if(kKinds, [&](const EntryKind& known) {
    return equals_ignoring_case(field_of(entry, EntryField::kind), known.name);
  });
  if (kind == kKinds.end()) return {{EntryField::kind, {.cause = unknown_kind()}}};
  KeyCells cells;
  std::vector<EntryFault> faults = fill_cells(*kind, entry, cells);
  // A half-typed entry gives no key, but the fields that it has are still judged.
  const bool complete = faults.empty();
  KeyRows discarded;
  for (Fault& fault : add_rows(cells, origin, complete ? rows : discarded)) {
    if (!complete && (!fault.column || cells[*fault.column].empty())) continue;
    faults.push_back({field_for(*kind, fault), std::move(fault)});
  }
  return faults;
}

}  // namespace cellkey
