// SPDX-License-Identifier: GPL-2.0-or-later
#include "keystore/row_sink.h"

#include <fmt/core.h>

#include "keystore/limits.h"
#include "keystore/text.h"

namespace cellkey {

namespace {

bool holds_data(const KeyCells& cells) {
  constexpr std::size_t kMoreThanAWord = 10;
  for (std::size_t i = 0; i < kColumnCount; ++i) {
    const std::string_view cell = bare_supi(bare_cell(cells[static_cast<KeyColumn>(i)]));
    if (count_hex_digits(cell) >= kMoreThanAWord) return true;
  }
  return false;
}

}  // namespace

void add_problem(LoadResult& result, Problem problem) {
  if (problem.severity == Severity::error) result.has_errors = true;
  if (result.problems.size() < kMaxProblemsListed) {
    result.problems.push_back(std::move(problem));
  } else {
    ++result.unlisted_problems;
  }
}

RowSink::RowSink(std::string path, std::string name, KeyRows& rows, LoadResult& result)
    : path_(std::move(path)),
      name_(std::move(name)),
      rows_(rows),
      result_(result),
      before_(rows.counts()),
      listed_before_(result.problems.size()),
      unlisted_before_(result.unlisted_problems),
      had_errors_(result.has_errors) {}

void RowSink::begin(KeyFormat format, std::string_view unit) {
  if (format_ != KeyFormat::none) return;
  format_ = format;
  unit_ = unit;
  origin_ = Origin::in_file(name_, 0, unit);
}

RowCounts RowSink::added() const {
  const RowCounts now = rows_.counts();
  return {now.subscribers - before_.subscribers, now.umts_keys - before_.umts_keys,
          now.ausf_keys - before_.ausf_keys, now.anchor_keys - before_.anchor_keys,
          now.group_keys - before_.group_keys};
}

void RowSink::add(const KeyCells& cells, std::uint32_t line) {
  for (const Fault& fault : try_add(cells, line)) report(fault, line);
}

std::vector<Fault> RowSink::try_add(const KeyCells& cells, std::uint32_t line) {
  if (rows_.counts().total() >= kMaxKeyRows) {
    throw KeyFileError(fmt::format("the limit of {} keys is reached", kMaxKeyRows), line);
  }
  saw_data_ = saw_data_ || holds_data(cells);
  return add_rows(cells, origin_.at(line), rows_);
}

void RowSink::retract_if_prose() {
  if (saw_data_ || added().total() != 0) return;
  format_ = KeyFormat::none;
  problems_ = 0;
  result_.problems.resize(listed_before_);
  result_.unlisted_problems = unlisted_before_;
  result_.has_errors = had_errors_;
}

void RowSink::report(const Fault& fault, std::uint32_t line, const Positions& positions) {
  if (++problems_ > kMaxProblemsInFile) {
    throw KeyFileError(
        fmt::format("the rest is not read, after the limit of {} problems", kMaxProblemsInFile),
        line);
  }
  add_problem(result_, {.file = path_,
                        .line = line,
                        .unit = unit_,
                        .column = fault.column ? column_name(*fault.column) : "",
                        .position = fault.column ? positions[*fault.column] : 0,
                        .cause = fault.cause,
                        .severity = fault.severity});
}

void RowSink::report_end(const KeyFileError& error) {
  // Of a full list this takes the last place, since it explains more missing keys than a row does.
  if (result_.problems.size() == kMaxProblemsListed) {
    result_.problems.pop_back();
    ++result_.unlisted_problems;
  }
  add_problem(result_, {.file = path_, .line = error.line, .unit = unit_, .cause = error.what()});
}

}  // namespace cellkey
