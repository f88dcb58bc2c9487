// SPDX-License-Identifier: GPL-2.0-or-later
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "keystore/csv_cells.h"
#include "keystore/csv_layout.h"
#include "keystore/limits.h"
#include "keystore/readers.h"
#include "keystore/text.h"

namespace cellkey {

namespace {

// A key of 128 bits between delimiters, which tells a row of data from a title or a note.
bool holds_key(std::string_view line) {
  while (!line.empty()) {
    const std::string_view cell = line.substr(0, line.find_first_of(",;\t|"));
    SubscriberKey key;
    const std::string_view bare = trim(cell);
    const bool quoted = bare.size() > 2 && bare.starts_with('"') && bare.ends_with('"');
    if (read_hex(quoted ? bare.substr(1, bare.size() - 2) : bare, key.fill()).empty()) return true;
    line.remove_prefix(std::min(line.size(), cell.size() + 1));
  }
  return false;
}

// A spreadsheet's error mark in the first column is no comment.
bool is_blank_or_comment(std::string_view line) {
  if (!line.starts_with('#')) return line.empty();
  constexpr std::array<std::string_view, 5> kMarks = {"#REF!", "#N/A", "#VALUE!", "#NAME?",
                                                      "#NUM!"};
  return std::ranges::none_of(kMarks,
                              [&](std::string_view mark) { return line.starts_with(mark); });
}

// In place, since a copy would have to be wiped.
std::string_view undouble_quotes(std::span<char> cell) {
  std::size_t length = 0;
  for (std::size_t at = 0; at < cell.size(); ++at) {
    cell[length++] = cell[at];
    if (cell[at] == '"' && at + 1 < cell.size() && cell[at + 1] == '"') ++at;
  }
  return {cell.data(), length};
}

class CsvReader {
 public:
  CsvReader(TextInput& input, RowSink& sink) : input_(input), sink_(sink) {}

  void read() {
    while (!input_.peek().empty() && (layout_ || line_ <= kMaxLinesBeforeHeader)) {
      window_ = input_.window();
      text_ = input_.peek().substr(0, kMaxKeyRecordSize + 1);
      const std::string_view line = text_.substr(0, line_length(text_));
      if (line.size() > kMaxKeyRecordSize) {
        if (!layout_ && !holds_key(line)) break;
        skip_long_line();
      } else if (!layout_) {
        read_before_header(trim(line));
      } else if (is_blank_or_comment(trim(line))) {
        skip_line();
      } else {
        read_row(*layout_);
      }
    }
    if (first_stray_key_ != 0) {
      throw KeyFileError("holds keys, but no header above names the columns, such as imsi,k,opc",
                         first_stray_key_);
    }
    if (commented_header_) sink_.begin(commented_header_->format);
  }

 private:
  void advance(std::size_t length, std::uint32_t lines) {
    input_.consume(length);
    line_ += lines;
  }

  void skip_line() { advance(after_line(text_), 1); }

  void skip_long_line() {
    sink_.report({.cause = fmt::format("the line is longer than the limit of {} MiB",
                                       kMaxKeyRecordSize >> 20)},
                 line_);
    for (text_ = input_.peek(); !text_.empty(); text_ = input_.peek()) {
      const std::size_t length = line_length(text_);
      input_.consume(length);
      if (length < text_.size()) break;
    }
    text_ = input_.peek();
    skip_line();
  }

  void adopt(CsvLayout layout) {
    sink_.begin(layout.format);
    layout_ = std::move(layout);
    if (first_stray_key_ != 0) {
      sink_.report({.cause = "holds a key, but stands above the header"},
                   std::exchange(first_stray_key_, 0));
    }
  }

  void adopt_header(CsvLayout layout) {
    split_record(text_, layout.delimiter, record_);
    adopt(std::move(layout));
    advance(record_.length, record_.lines);
  }

  bool read_sep_line(std::string_view line) {
    if (line.starts_with('"')) line.remove_prefix(1);
    if (!starts_ignoring_case(line, "sep=")) return false;
    // A tab has been trimmed away, and is among the usual delimiters.
    if (line.size() > 4) delimiters_.insert(0, 1, line[4]);
    return true;
  }

  // Adopting a layout without consuming the line has the line read again, as a row.
  void read_before_header(std::string_view line) {
    if (line.starts_with('#')) {
      // "# imsi,k,opc" and "#,imsi,k,opc" serve as the header unless a real one follows.
      if (auto layout = layout_from_header(line.substr(1), delimiters_)) commented_header_ = layout;
      skip_line();
    } else if (read_sep_line(line)) {
      skip_line();
    } else if (auto header = layout_from_header(text_, delimiters_)) {
      adopt_header(std::move(*header));
    } else if (auto srsran = layout_from_srsran_row(text_, delimiters_)) {
      adopt(std::move(*srsran));
    } else if (commented_header_ && holds_key(line)) {
      adopt(*commented_header_);
    } else {
      // Alone on its line, it may be a checksum in a note.
      const bool has_cells = line.find_first_of(delimiters_) != std::string_view::npos;
      if (first_stray_key_ == 0 && has_cells && holds_key(line)) first_stray_key_ = line_;
      skip_line();
    }
  }

  KeyCells gather_cells(const CsvLayout& layout) {
    KeyCells cells;
    const std::size_t count = std::min(record_.cells.size(), layout.columns.size());
    for (std::size_t i = 0; i < count; ++i) {
      const std::optional<KeyColumn> column = layout.columns[i];
      // Of two columns with one meaning, such as imsi and supi, the first that is filled counts.
      if (!column || !trim(cells[*column]).empty()) continue;
      const std::string_view cell = record_.cells[i];
      cells[*column] = cell;
      if (cell.find("\"\"") != std::string_view::npos && cell.data() != text_.data() &&
          cell.data()[-1] == '"') {
        cells[*column] = undouble_quotes(window_.subspan(cell.data() - text_.data(), cell.size()));
      }
    }
    return cells;
  }

  void read_row(const CsvLayout& layout) {
    split_record(text_, layout.delimiter, record_);
    const std::size_t rows_before = sink_.added().total();
    const std::vector<Fault> faults = sink_.try_add(gather_cells(layout), line_);
    const bool loaded = sink_.added().total() != rows_before;
    // Files joined end to end bring a new header.
    if (auto header = loaded ? std::nullopt : layout_from_header(text_, delimiters_)) {
      adopt_header(std::move(*header));
      return;
    }
    if (record_.unclosed_quote) {
      sink_.report({.cause = "a quote is opened and not closed"}, line_);
    } else if (!loaded && is_cut_short(layout, faults)) {
      sink_.report({.cause = fmt::format("has too few cells: {}, where {} are expected",
                                         record_.cells.size(), layout.columns.size())},
                   line_);
    } else {
      for (const Fault& fault : faults) sink_.report(fault, line_, layout.positions);
    }
    advance(record_.length, record_.lines);
  }

  // A lone cell, or another delimiter than the header's, is better told so than cell by cell.
  bool is_cut_short(const CsvLayout& layout, const std::vector<Fault>& faults) const {
    return record_.cells.size() == 1 && layout.columns.size() > 1 &&
           (!faults.empty() || holds_key(record_.cells.front()));
  }

  TextInput& input_;
  RowSink& sink_;
  std::span<char> window_;
  std::string_view text_;  // as much of the window as one record may take
  std::uint32_t line_ = 1;
  std::string delimiters_ = ",;\t|";
  std::optional<CsvLayout> layout_;
  std::optional<CsvLayout> commented_header_;
  std::uint32_t first_stray_key_ = 0;
  CsvRecord record_;
};

}  // namespace

void read_csv(TextInput& input, RowSink& sink) { CsvReader(input, sink).read(); }

}  // namespace cellkey
