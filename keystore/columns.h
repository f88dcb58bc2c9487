// SPDX-License-Identifier: GPL-2.0-or-later
// The columns of a key row. Every format is turned into these, so that one set of rules serves all.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace cellkey {

enum class KeyColumn : std::uint8_t {
  imsi,
  algorithm,
  k,
  op,
  opc,
  op_type,
  top,
  topc,
  res_bits,
  iterations,
  ck,
  ik,
  kc,
  start,
  fresh,
  k_ausf,
  a_kid,
  k_akma,
  group_id,
  vk_id,
  v_ki,
};

inline constexpr std::size_t kColumnCount = static_cast<std::size_t>(KeyColumn::v_ki) + 1;

std::string_view column_name(KeyColumn column);

/// Letter case, spaces, '_' and '-' make no difference: "K AUSF" names k_ausf.
std::optional<KeyColumn> find_column(std::string_view header_cell);

template <class T>
class ByColumn {
 public:
  T& operator[](KeyColumn column) { return values_[static_cast<std::size_t>(column)]; }
  const T& operator[](KeyColumn column) const { return values_[static_cast<std::size_t>(column)]; }

 private:
  std::array<T, kColumnCount> values_{};
};

/// One row's text. A cell that is not filled is empty.
using KeyCells = ByColumn<std::string_view>;

}  // namespace cellkey
