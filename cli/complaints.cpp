// SPDX-License-Identifier: GPL-2.0-or-later
#include "cli/complaints.h"

#include <fmt/core.h>

#include "cli/outline.h"

namespace cellkey::cli {

namespace {

constexpr int kRefusedOption = 1;

/// Wireshark's programs know the capture only as their standard input.
std::string reworded(std::string_view complaint) {
  std::string text(complaint.substr(complaint.find(": ") + 2));
  for (const std::string_view name : {"The standard input", "The file \"-\""}) {
    if (text.starts_with(name)) text.replace(0, name.size(), "The file");
  }
  return text;
}

/// Takes the last complaint, and the details that follow it, from the end of the lines.
std::string take_failure(int status, std::vector<std::string_view>& lines) {
  if (status > kSignalled)
    return fmt::format("Reading was ended by signal {}.", status - kSignalled);
  std::string failure;
  std::string details;
  for (; !lines.empty() && failure.empty(); lines.pop_back()) {
    const std::string_view line = lines.back();
    if (line.starts_with('(') || line.find(": ") == std::string_view::npos) {
      if (!line.empty()) details.insert(0, fmt::format(" {}", line));
    } else {
      failure = reworded(line) + details;
    }
  }
  return failure.empty() ? fmt::format("Reading ended with status {}.", status) : failure;
}

}  // namespace

Complaints complaints_of(const Finished& finished) {
  constexpr std::string_view kFromPlugin = "tshark: cellkey: ";
  constexpr std::string_view kOwnFault = "Dissector bug, protocol cellkey, in packet ";
  std::vector<std::string_view> lines = lines_of(finished.errors);
  Complaints complaints;
  if (finished.status != 0) complaints.failure = take_failure(finished.status, lines);
  for (std::string_view line : lines) {
    if (line.empty() || line.starts_with("Running as user")) continue;
    // tshark goes on and succeeds, but the frame's checks were never made.
    if (const std::size_t at = line.find(kOwnFault); at != std::string_view::npos) {
      if (!complaints.failure.empty()) continue;
      complaints.failure =
          fmt::format("An analysis failed, first in frame {}.", line.substr(at + kOwnFault.size()));
      continue;
    }
    if (line.starts_with(kFromPlugin)) line.remove_prefix(kFromPlugin.size());
    complaints.warnings.emplace_back(line);
  }
  return complaints;
}

std::optional<std::string> refusal_of(const Finished& finished) {
  if (finished.status != kRefusedOption && finished.status != kCannotStart) return std::nullopt;
  const std::string_view errors = finished.errors;
  for (const std::string_view sign : {"Invalid -z argument", "http2_any_port"}) {
    if (errors.find(sign) == std::string_view::npos) continue;
    return "tshark did not load the plugin; 'cellkey doctor' says why";
  }
  const std::size_t start = errors.find("tshark: ");
  const std::string_view cause = errors.substr(start == std::string_view::npos ? 0 : start);
  return std::string(cause.substr(0, cause.find('\n')));
}

}  // namespace cellkey::cli
