// SPDX-License-Identifier: GPL-2.0-or-later
// An entry of the key table in Wireshark's preferences, read by the same rules as a row of a file.
#pragma once

#include "keystore/row_rules.h"

namespace cellkey {

/// Saved tables hold their fields in this order, so a new one can only go at the end.
enum class EntryField : std::uint8_t { kind, identity, key, second_key, options, comment };
inline constexpr std::size_t kEntryFieldCount = 6;

using TableEntry = std::array<std::string_view, kEntryFieldCount>;

/// Which columns of a key file the entry's fields stand for.
struct EntryKind {
  const char* name;  // saved tables hold it
  KeyColumn identity;
  KeyColumn key;
  std::optional<KeyColumn> second_key;
  std::string_view algorithm;
  std::array<std::optional<KeyColumn>, 2> options;
};

std::span<const EntryKind> entry_kinds();

struct EntryFault {
  EntryField field;
  Fault fault;
};

/// Adds the entry's key if it can be used, and returns what is wrong.
std::vector<EntryFault> add_entry(const TableEntry& entry, Origin origin, KeyRows& rows);

}  // namespace cellkey
