// SPDX-License-Identifier: GPL-2.0-or-later
// Gives the input to each of the command's readers: as the plugin's feed, as stored JSON Lines, as
// tshark's standard error and as its pcapng. Each report that results is written in every format.
#include <glib.h>

#include <sstream>
#include <utility>

#include "cli/collector.h"
#include "cli/complaints.h"
#include "cli/formats.h"
#include "cli/key_harvest.h"
#include "cli/pcapng.h"
#include "keystore/write.h"
#include "test/fuzz/input.h"
#include "test/fuzz/text_checks.h"

namespace cellkey::cli {
namespace {

using fuzz::require;

/// Nothing if it is refused.
std::optional<Report> load(const std::string& json) {
  std::istringstream lines(json);
  Report report;
  try {
    read_json_lines(lines, report);
    return report;
  } catch (const std::runtime_error& error) {
    const std::string_view words = error.what();
    require(words.starts_with("line ") && words.find_first_of("{\"") == std::string_view::npos,
            "a refusal names the line and does not quote it");
    return std::nullopt;
  }
}

/// JSON keeps text exactly only if that `is_utf8`.
void check_formats(const Report& report, bool is_utf8) {
  std::size_t entries = 0;
  std::size_t damaged = 0;
  for (const CaptureReport& capture : report) {
    entries += capture.entries.size();
    damaged += capture.error.empty() ? 0 : 1;
  }
  const std::string text = to_text(report, true, {});
  const std::string html = to_html(report, true);
  const std::string json = to_json_lines(report);
  fuzz::check_terminal(text);
  fuzz::check_terminal(to_text(report, false, {}));
  fuzz::check_html(html);
  fuzz::check_csv(to_csv(report), entries + damaged);
  fuzz::check_json_lines(json, entries + report.size());

  const std::optional<Report> merged = load(json);
  require(merged.has_value(), "written JSON Lines are read again");
  require(!is_utf8 || (to_text(*merged, true, {}) == text && to_html(*merged, true) == html),
          "merge gives the report that read gave");
}

void read_as_feed(const std::string& text) {
  static const KeySet kNoKeys;
  Collector collector;
  KeyHarvest harvest(kNoKeys);
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (const std::optional<Item> item = Item::parse(line)) {
      collector.add(*item);
      harvest.add(*item);
    }
  }
  const WrittenKeys keys = write_session_keys(harvest.rows());
  require(std::cmp_equal(std::ranges::count(keys.csv, '\n'), 1 + keys.rows),
          "each exported key is one line");
  const Report report = {{.name = "feed", .entries = collector.finish()}};
  if (report[0].entries.empty()) return;
  check_formats(report, g_utf8_validate_len(text.data(), text.size(), nullptr) != 0);
}

void read_as_errors(const std::string& text) {
  for (const int status : {0, 1, 2, kSignalled + 1}) {
    const Finished finished{.status = status, .errors = text};
    require(!complaints_of(finished).failure.empty() || status == 0, "a failure has a cause");
    require(refusal_of(finished).has_value() == (status == 1), "only a refusal stops all reading");
  }
}

std::optional<std::size_t> packets_in(const std::string& octets) {
  std::istringstream file(octets);
  try {
    return count_packets(file);
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

void read_as_pcapng(const std::string& octets) {
  if (octets.empty() || !packets_in(octets)) return;
  require(!packets_in(octets.substr(0, octets.size() - 1)), "a file that is cut short is noticed");
}

}  // namespace
}  // namespace cellkey::cli

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace cellkey::cli;
  const std::string text(cellkey::as_text({data, size}));
  read_as_feed(text);
  if (const std::optional<Report> stored = load(text)) check_formats(*stored, true);
  read_as_errors(text);
  read_as_pcapng(text);
  return 0;
}
