// SPDX-License-Identifier: GPL-2.0-or-later
// The rules that turn one row's cells into keys. Every file format and the key table share them.
#pragma once

#include "keystore/cell_values.h"
#include "keystore/columns.h"
#include "keystore/problem.h"
#include "keystore/rows.h"

namespace cellkey {

struct Fault {
  std::optional<KeyColumn> column;  // nothing for the row as a whole
  Cause cause;
  Severity severity = Severity::error;
};

/// Adds a row of each kind whose key is filled in, and returns what is wrong. An error costs only
/// the kinds that use its cell. Cells that are all empty give neither a row nor a fault.
std::vector<Fault> add_rows(const KeyCells& cells, Origin origin, KeyRows& rows);

}  // namespace cellkey
