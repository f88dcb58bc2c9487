// SPDX-License-Identifier: GPL-2.0-or-later
// Where the reader of one file puts its rows and its problems.
#pragma once

#include <stdexcept>

#include "keystore/load.h"
#include "keystore/row_rules.h"

namespace cellkey {

/// Thrown when the rest of a file cannot be read. The rows before that point stay loaded.
class KeyFileError : public std::runtime_error {
 public:
  explicit KeyFileError(const std::string& cause, std::uint32_t at_line = 0)
      : std::runtime_error(cause), line(at_line) {}

  std::uint32_t line;
};

/// Where each column stands in a CSV file, from 1.
using Positions = ByColumn<std::uint32_t>;

/// Adds to the result's list, or past the limit to its count.
void add_problem(LoadResult& result, Problem problem);

class RowSink {
 public:
  /// Problems name the file by `path`. Origins go into the packet tree, and use the shorter `name`.
  RowSink(std::string path, std::string name, KeyRows& rows, LoadResult& result);

  /// Says that the file is a key file, and what its numbers count. Comes before any row.
  void begin(KeyFormat format, std::string_view unit = "line");
  KeyFormat format() const { return format_; }
  RowCounts added() const;
  bool has_problems() const { return problems_ != 0; }
  /// Takes back the format and the problems if no cell so far was anything like a key or an IMSI:
  /// a note that mentions "imsi,k,opc" is still a note.
  void retract_if_prose();

  /// Adds the row's keys and reports its faults.
  void add(const KeyCells& cells, std::uint32_t line);
  /// Adds the row's keys, and leaves its faults to the caller.
  std::vector<Fault> try_add(const KeyCells& cells, std::uint32_t line);
  void report(const Fault& fault, std::uint32_t line = 0, const Positions& positions = {});
  /// Reports why the file, or the rest of it, was not read.
  void report_end(const KeyFileError& error);

 private:
  std::string path_;
  std::string name_;
  KeyRows& rows_;
  LoadResult& result_;
  RowCounts before_;
  KeyFormat format_ = KeyFormat::none;
  std::string_view unit_ = "line";
  Origin origin_;
  std::size_t problems_ = 0;
  std::size_t listed_before_;
  std::size_t unlisted_before_;
  bool had_errors_;
  bool saw_data_ = false;
};

}  // namespace cellkey
