// SPDX-License-Identifier: GPL-2.0-or-later
// Finds tshark and the plugin, installed or not, and starts the one with the other.
#pragma once

#include "cli/process.h"

namespace cellkey::cli {

inline constexpr const char* kPluginFile = "cellkey.so";

/// The release of Wireshark that this build is for, such as "4.0".
std::string_view wireshark_series();

/// Where Wireshark looks for every user, and for this one. Each ends in the series and "epan".
std::filesystem::path global_plugin_folder();
std::filesystem::path personal_plugin_folder();

std::filesystem::path own_program();
/// The first cellkey.so that is beside this program, below its prefix, in the personal folder or in
/// the global one.
std::optional<std::filesystem::path> find_plugin();
/// The program that CELLKEY_TSHARK names, or else the one on PATH.
std::optional<std::filesystem::path> find_tshark();

class Tshark {
 public:
  /// Throws if tshark or the plugin is missing.
  Tshark();
  ~Tshark();
  Tshark(const Tshark&) = delete;
  Tshark& operator=(const Tshark&) = delete;

  /// tshark with the plugin loaded, as root too.
  Invocation invocation(std::vector<std::string> arguments) const;
  /// Another of Wireshark's programs, such as editcap. Throws if it is missing.
  std::filesystem::path companion(const std::string& name) const;

 private:
  std::filesystem::path plugin_root_for(const std::filesystem::path& plugin);

  Invocation base_;
  std::filesystem::path scratch_;  // holds a link to a plugin that is in no plugin folder
};

}  // namespace cellkey::cli
