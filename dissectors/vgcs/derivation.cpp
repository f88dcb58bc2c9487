// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/vgcs/derivation.h"

#include "crypto/a8_v.h"

namespace cellkey::vgcs {

Derived derive(const GroupRow& row, std::uint64_t vstk_rand) {
  return {row.vk_id, std::holds_alternative<Op>(row.op), row.origin,
          a8_v(row.v_ki, opc_of(row.v_ki, row.op), vstk_rand)};
}

}  // namespace cellkey::vgcs
