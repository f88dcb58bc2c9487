// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/epan/printed_fields.h"

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

#include "dissectors/epan/wireshark.h"

namespace cellkey::epan {

namespace {

/// Empty unless this is a tshark that picks fields from a whole tree.
std::vector<std::string> read_picking_arguments() {
  if (!kPicksFieldsFromWholeTree || g_strcmp0(g_get_prgname(), "tshark") != 0) return {};
  std::vector<std::string> arguments;
  bool picks = false;
  std::ifstream command_line("/proc/self/cmdline");
  for (std::string argument; std::getline(command_line, argument, '\0');) {
    picks = picks || (!arguments.empty() && arguments.back() == "-e");
    arguments.push_back(argument);
  }
  return picks ? arguments : std::vector<std::string>();
}

const std::vector<std::string>& picking_arguments() {
  static const std::vector<std::string> kArguments = read_picking_arguments();
  return kArguments;
}

}  // namespace

// Options are not parsed: a name that belongs to another one only costs an item.
bool is_picked_out(std::string_view field) {
  return std::ranges::any_of(picking_arguments(), [&](const std::string& argument) {
    return argument == field || (argument.starts_with('-') && argument.ends_with(field));
  });
}

// A protocol is printed as its label, and "text" stands for the labels of all branches.
bool is_printed_whole(std::string_view protocol) {
  return picking_arguments().empty() || is_picked_out(protocol) || is_picked_out("text");
}

}  // namespace cellkey::epan
