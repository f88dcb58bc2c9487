// SPDX-License-Identifier: GPL-2.0-or-later
#include "cli/verdicts.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace cellkey::cli {

namespace {

using Fields = std::span<const Item::Field>;

/// "k_af.status" gives "K_AF".
std::string check_name(std::string_view field) {
  const std::string_view stem = field.substr(0, field.find('.'));
  if (stem == "mac_i") return "MAC-I";
  if (stem == "a_tid") return "A-TID";
  if (stem == "hxres") return "HXRES*";
  if (stem == "ua") return "Ua* proof";
  std::string name(stem);
  for (char& c : name) c = static_cast<char>(std::toupper(c));
  return name;
}

bool is_status(const Item::Field& field) { return field.name.ends_with(".status"); }
bool is_expert(const Item::Field& field) { return field.name.find(':') != std::string::npos; }

/// The plugin's advice names its preference, which the command's user knows as an option.
std::string in_command_terms(std::string advice) {
  constexpr std::string_view kPreference = "cellkey.keyfile";
  const std::size_t at = advice.find(kPreference);
  if (at != std::string::npos) advice.replace(at, kPreference.size(), "the --keys file");
  return advice;
}

double seconds_of(const Item& item) {
  const double seconds = std::strtod(item["seconds"].c_str(), nullptr);
  return std::isfinite(seconds) ? seconds : 0;  // JSON has no other numbers
}

class Bookkeeper {
 public:
  Bookkeeper(const Item& item, Entry& entry)
      : item_(item),
        entry_(entry),
        step_{.frame = item.number("frame"), .seconds = seconds_of(item)} {}

  Step book(Fields fields) {
    if (entry_.first_frame == 0) entry_.first_frame = step_.frame;
    entry_.last_frame = step_.frame;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const Fields rest = fields.subspan(i + 1);
      if (is_status(fields[i])) {
        book_check(fields[i], {rest.begin(), std::ranges::find_if(rest, is_status)});
      } else if (is_expert(fields[i]) && &fields[i] != explanation_) {
        book_expert(fields[i]);
      }
    }
    return std::move(step_);
  }

 private:
  /// What explains a verdict follows it, before the next one.
  void book_check(const Item::Field& status, Fields following) {
    const std::string name = check_name(status.name);
    Tally& tally = entry_.tally_of(name);
    Level level = Level::good;
    if (status.value == "Good") {
      ++tally.good;
    } else if (status.value == "Bad") {
      ++tally.bad;
      level = Level::bad;
      const auto expert = std::ranges::find_if(following, is_expert);
      explanation_ = expert != following.end() ? &*expert : nullptr;
      add(level, status.name, explanation_ != nullptr ? explanation_->value : "Bad " + name);
    } else {
      ++tally.unverified;
      level = Level::unverified;
      const auto own = std::ranges::find(following, "reason", &Item::Field::name);
      const std::string& reason = own != following.end() ? own->value : item_["reason"];
      add(level, status.name, reason.empty() ? name : fmt::format("{}: {}", name, reason));
    }
    step_.level = std::min(step_.level, level);
    step_.text += fmt::format("{}{} {}", step_.text.empty() ? "" : ", ", name, name_of(level));
  }

  void book_expert(const Item::Field& expert) {
    const std::string name = expert.name.substr(expert.name.find(':') + 1);
    Level level = expert.name.starts_with("warning") ? Level::warning : Level::note;
    // Wireshark rates these low, but they mean that part of the capture went unchecked.
    if (name == "unread" || name == "unsupported" || name == "not_deciphered") {
      level = Level::unverified;
    }
    add(level, name, expert.value);
    if (level == Level::warning) step_.level = std::min(step_.level, level);
  }

  void add(Level level, std::string_view field, std::string text) {
    entry_.add_finding(level, fmt::format("{}.{}", item_.protocol, field),
                       in_command_terms(std::move(text)), step_.frame);
  }

  const Item& item_;
  Entry& entry_;
  Step step_;
  const Item::Field* explanation_ = nullptr;  // the expert item of the last bad check
};

}  // namespace

Step book_verdicts(const Item& item, Fields fields, Entry& entry) {
  return Bookkeeper(item, entry).book(fields);
}

}  // namespace cellkey::cli
