// SPDX-License-Identifier: GPL-2.0-or-later
// Runs captures through tshark, and hands over the plugin's items.
#pragma once

#include "cli/item.h"
#include "cli/progress.h"
#include "cli/tshark.h"

namespace cellkey::cli {

struct Dissected {
  std::uint64_t frames = 0;
  std::string error;            // why the capture was not read, or not to its end
  bool ended_in_order = false;  // tshark closed its outputs, though the capture may be damaged
};

/// Threads may share one. A capture reaches tshark as an open file, never by its name.
class Dissector {
 public:
  using OnItem = std::function<void(const Item&)>;

  /// `captures` are all that will be read, for the progress bar.
  Dissector(std::vector<std::string> arguments, const std::vector<std::string>& captures);

  /// Throws for what is not the capture's fault, such as an option that tshark refuses.
  Dissected read(const std::string& capture, const OnItem& on_item);
  /// As one capture, in the order given.
  Dissected read_joined(const std::vector<std::string>& captures, const OnItem& on_item);

 private:
  Finished run_on(const std::string& capture, Invocation reader);
  Dissected dissect(const OnItem& on_item, const std::function<Finished(Invocation)>& run_it);
  std::string sift(const Finished& finished);

  Tshark tshark_;
  std::vector<std::string> arguments_;
  Progress progress_;
  std::mutex mutex_;
  std::set<std::string> passed_on_;  // lines of tshark's, which every run repeats
};

}  // namespace cellkey::cli
