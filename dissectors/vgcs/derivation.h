// SPDX-License-Identifier: GPL-2.0-or-later
// Derives VSTK from a row of the key file.
#pragma once

#include "dissectors/vgcs/record.h"
#include "keystore/rows.h"

namespace cellkey::vgcs {

Derived derive(const GroupRow& row, std::uint64_t vstk_rand);

}  // namespace cellkey::vgcs
