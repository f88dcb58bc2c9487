// SPDX-License-Identifier: GPL-2.0-or-later
#include "keystore/csv_layout.h"

#include <algorithm>

#include "keystore/csv_cells.h"
#include "keystore/text.h"

namespace cellkey {

namespace {

CsvLayout make_layout(KeyFormat format, char delimiter,
                      std::vector<std::optional<KeyColumn>> columns) {
  CsvLayout layout{format, delimiter, std::move(columns)};
  for (std::size_t i = layout.columns.size(); i > 0; --i) {
    if (const std::optional<KeyColumn> column = layout.columns[i - 1]) {
      layout.positions[*column] = static_cast<std::uint32_t>(i);
    }
  }
  return layout;
}

CsvLayout srsran_layout(char delimiter) {
  using enum KeyColumn;
  return make_layout(KeyFormat::srsran, delimiter, {std::nullopt, algorithm, imsi, k, op_type, op});
}

// One known name, such as "Key", may be a title; and "imsi,start" heads a table with no keys in it.
bool names_keys(const CsvLayout& layout) {
  using enum KeyColumn;
  const auto has = [&](KeyColumn column) { return layout.positions[column] != 0; };
  const auto known = std::ranges::count_if(layout.columns, &std::optional<KeyColumn>::has_value);
  constexpr std::array kKeys = {k, op, opc, top, topc, ik, k_ausf, k_akma, v_ki};
  return has(ck) || has(kc) || (known >= 2 && std::ranges::any_of(kKeys, has));
}

bool is_one_of(std::string_view cell, std::string_view one, std::string_view other) {
  return equals_ignoring_case(trim(cell), one) || equals_ignoring_case(trim(cell), other);
}

}  // namespace

std::optional<CsvLayout> layout_from_header(std::string_view text, std::string_view delimiters) {
  std::optional<CsvLayout> best;
  std::ptrdiff_t most_known = 0;
  CsvRecord record;
  for (const char delimiter : delimiters) {
    split_record(text, delimiter, record);
    if (record.cells.size() >= 6 && equals_ignoring_case(trim(record.cells[1]), "auth") &&
        equals_ignoring_case(trim(record.cells[5]), "op/opc")) {
      return srsran_layout(delimiter);
    }
    std::vector<std::optional<KeyColumn>> columns;
    columns.reserve(record.cells.size());
    for (const std::string_view cell : record.cells)
      columns.push_back(find_column(bare_cell(cell)));
    const auto known = std::ranges::count_if(columns, &std::optional<KeyColumn>::has_value);
    if (known <= most_known) continue;
    CsvLayout layout = make_layout(KeyFormat::csv, delimiter, std::move(columns));
    if (!names_keys(layout)) continue;
    best = std::move(layout);
    most_known = known;
  }
  return best;
}

std::optional<CsvLayout> layout_from_srsran_row(std::string_view text,
                                                std::string_view delimiters) {
  CsvRecord record;
  for (const char delimiter : delimiters) {
    split_record(text, delimiter, record);
    if (record.cells.size() >= 6 &&
        (is_one_of(record.cells[1], "mil", "xor") || is_one_of(record.cells[4], "op", "opc"))) {
      return srsran_layout(delimiter);
    }
  }
  return std::nullopt;
}

}  // namespace cellkey
