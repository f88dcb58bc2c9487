// SPDX-License-Identifier: GPL-2.0-or-later
// Where a Wireshark looks for plugins and profiles, and which release it is.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace cellkey::cli {

inline constexpr const char* kProfileName = "cellkey";

struct WiresharkFolders {
  std::string series;                      // such as "4.0"
  std::filesystem::path global_plugins;    // ends in the series and "epan"
  std::filesystem::path personal_plugins;  // likewise
  std::filesystem::path configuration;     // the user's

  /// By Wireshark's rules, for the release that this build is for.
  static WiresharkFolders expected();
  /// As that tshark reports them. Nothing if it fails, as it may with two copies of a plugin.
  static std::optional<WiresharkFolders> reported_by(const std::filesystem::path& tshark);
};

/// Whether Wireshark would ignore the personal plugin folder and WIRESHARK_PLUGIN_DIR.
bool counts_as_root();

/// What follows `label` on the first line that begins with it, without surrounding blanks.
std::optional<std::string> value_after(const std::string& lines, const std::string& label);

}  // namespace cellkey::cli
