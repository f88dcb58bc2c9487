// SPDX-License-Identifier: GPL-2.0-or-later
// Tells from one line how a CSV file is laid out.
#pragma once

#include <vector>

#include "keystore/row_sink.h"

namespace cellkey {

struct CsvLayout {
  KeyFormat format = KeyFormat::csv;
  char delimiter = ',';
  std::vector<std::optional<KeyColumn>> columns;  // one for each cell
  Positions positions;
};

/// The layout that the text's first record names, if it is a header with one of `delimiters`.
std::optional<CsvLayout> layout_from_header(std::string_view text, std::string_view delimiters);

/// srsRAN's fixed layout, if the first record is a row of it, or its names of columns.
std::optional<CsvLayout> layout_from_srsran_row(std::string_view text, std::string_view delimiters);

}  // namespace cellkey
