// SPDX-License-Identifier: GPL-2.0-or-later
// The operator's constant, as a subscriber's row or a group's gives it.
#pragma once

#include <variant>

#include "crypto/milenage.h"

namespace cellkey {

/// OP or OPc as the row gave it, so that one entered as the other can be diagnosed.
using OperatorKey = std::variant<Op, Opc>;

/// `key` is K or V_Ki.
template <class Key>
Opc opc_of(const Key& key, const OperatorKey& given) {
  const Op* op = std::get_if<Op>(&given);
  return op != nullptr ? derive_opc(key, *op) : std::get<Opc>(given);
}

/// The same octets, had they been entered in the other column. It serves TOP and TOPc too.
template <class A, class B>
std::variant<A, B> in_other_role(const std::variant<A, B>& given) {
  if (const A* a = std::get_if<A>(&given)) return B(a->reveal());
  return A(std::get<B>(given).reveal());
}

}  // namespace cellkey
