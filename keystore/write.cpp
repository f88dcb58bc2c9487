// SPDX-License-Identifier: GPL-2.0-or-later
#include "keystore/write.h"

#include <fmt/core.h>

#include <algorithm>

#include "keystore/cell_values.h"
#include "keystore/columns.h"
#include "keystore/text.h"

namespace cellkey {

namespace {

using Line = ByColumn<WipedText>;

constexpr std::array kColumns = {KeyColumn::imsi,   KeyColumn::ck,    KeyColumn::ik,
                                 KeyColumn::kc,     KeyColumn::start, KeyColumn::fresh,
                                 KeyColumn::k_ausf, KeyColumn::a_kid, KeyColumn::k_akma};

void put_hex(WipedText& cell, ByteView key) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  for (const std::uint8_t octet : key) {
    cell.push_back(kDigits[octet >> 4]);
    cell.push_back(kDigits[octet & 0xf]);
  }
}

void put_quoted(WipedText& cell, std::string_view text) {
  const bool quote = text.find_first_of(",;|\"#") != std::string_view::npos;
  if (quote) cell.push_back('"');
  for (const char c : text) cell.insert(cell.end(), c == '"' ? 2 : 1, c);
  if (quote) cell.push_back('"');
}

// Identities come from a capture. Each is written only if the reader gives the same text back.
bool put_identity(WipedText& cell, const std::string& written, std::string_view identity,
                  Cause (*read)(std::string_view, std::string&)) {
  std::string read_back;
  if (!read(bare_cell(written), read_back).empty() || read_back != identity) return false;
  put_quoted(cell, written);
  return true;
}

// The prefix keeps a spreadsheet from taking an IMSI for a number, or a NAI for a formula.
bool put_supi(Line& line, const std::string& supi) {
  return put_identity(line[KeyColumn::imsi], (is_digits(supi) ? "imsi-" : "nai-") + supi, supi,
                      read_supi);
}

bool put_a_kid(Line& line, const std::string& a_kid) {
  const bool guard = a_kid.find_first_of("=+-@'#") == 0;
  return put_identity(line[KeyColumn::a_kid], guard ? "'" + a_kid + "'" : a_kid, a_kid, read_nai);
}

std::optional<Line> to_line(const UmtsKeyRow& row) {
  Line line;
  put_supi(line, row.imsi);
  if (row.from_kc) {
    put_hex(line[KeyColumn::kc], row.ck.reveal().first(GsmKey::kSize));  // c4 made CK from Kc twice
  } else {
    put_hex(line[KeyColumn::ck], row.ck.reveal());
    if (row.ik) put_hex(line[KeyColumn::ik], row.ik->reveal());
  }
  if (row.start) append(line[KeyColumn::start], fmt::format("{:#x}", *row.start));
  if (row.fresh) append(line[KeyColumn::fresh], fmt::format("{:#x}", *row.fresh));
  return line;
}

std::optional<Line> to_line(const AusfRow& row) {
  Line line;
  if (!put_supi(line, row.supi)) return std::nullopt;
  put_hex(line[KeyColumn::k_ausf], row.k_ausf.reveal());
  return line;
}

std::optional<Line> to_line(const AnchorRow& row) {
  Line line;
  if (!put_a_kid(line, row.a_kid)) return std::nullopt;
  put_supi(line, row.supi);
  put_hex(line[KeyColumn::k_akma], row.k_akma.reveal());
  return line;
}

std::vector<KeyColumn> columns_in_use(const std::vector<Line>& lines) {
  std::vector<KeyColumn> columns;
  for (const KeyColumn column : kColumns) {
    if (std::ranges::any_of(lines, [&](const Line& line) { return !line[column].empty(); })) {
      columns.push_back(column);
    }
  }
  if (columns.empty()) return {KeyColumn::ck, KeyColumn::ik};
  return columns;
}

template <class CellOf>
void put_line(WipedText& csv, const std::vector<KeyColumn>& columns, CellOf cell_of) {
  for (const KeyColumn column : columns) {
    append(csv, cell_of(column));
    csv.push_back(column == columns.back() ? '\n' : ',');
  }
}

}  // namespace

WrittenKeys write_session_keys(const KeyRows& rows) {
  WrittenKeys written;
  std::vector<Line> lines;
  const auto add = [&](const auto& kind) {
    for (const auto& row : kind) {
      std::optional<Line> line = to_line(row);
      if (line) lines.push_back(std::move(*line));
      ++(line ? written.rows : written.left_out);
    }
  };
  add(rows.umts_keys);
  add(rows.ausf_keys);
  add(rows.anchor_keys);

  const std::vector<KeyColumn> columns = columns_in_use(lines);
  put_line(written.csv, columns, column_name);
  for (const Line& line : lines) {
    put_line(written.csv, columns, [&](KeyColumn column) { return view(line[column]); });
  }
  return written;
}

}  // namespace cellkey
