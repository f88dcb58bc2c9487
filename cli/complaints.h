// SPDX-License-Identifier: GPL-2.0-or-later
// Makes sense of what tshark and editcap wrote on standard error.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/process.h"

namespace cellkey::cli {

inline constexpr int kSignalled = 128;  // plus the signal, in an exit status

struct Complaints {
  std::string failure;  // empty only if the program and every analysis succeeded
  std::vector<std::string> warnings;
};
Complaints complaints_of(const Finished& finished);

/// Why tshark never began to read, if that is not the capture's fault.
std::optional<std::string> refusal_of(const Finished& finished);

}  // namespace cellkey::cli
