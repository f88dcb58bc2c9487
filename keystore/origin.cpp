// SPDX-License-Identifier: GPL-2.0-or-later
#include "keystore/origin.h"

#include <fmt/core.h>

#include <limits>
#include <set>
#include <tuple>

namespace cellkey {

namespace {
constexpr std::string_view kFrameUnit = "frame";
}

struct Origin::Source {
  std::string lead;  // all of the description but its number
  bool is_frame;

  bool operator<(const Source& other) const {
    return std::tie(lead, is_frame) < std::tie(other.lead, other.is_frame);
  }
};

const Origin::Source* Origin::intern(std::string_view name, std::string_view unit) {
  static std::set<Source> sources;
  const bool is_frame = unit == kFrameUnit;
  return &*sources.insert({fmt::format("{}{} {} ", name, is_frame ? " in" : ",", unit), is_frame})
               .first;
}

Origin Origin::in_file(std::string_view path, std::uint32_t number, std::string_view unit) {
  return {intern(path, unit), number};
}

Origin Origin::in_frame(std::uint32_t frame, std::string_view carrier) {
  return {intern(carrier, kFrameUnit), frame};
}

std::uint32_t Origin::frame() const { return known() && source_->is_frame ? number_ : 0; }

std::string Origin::describe() const {
  if (!known()) return "unknown";
  std::string text;
  text.reserve(source_->lead.size() + std::numeric_limits<std::uint32_t>::digits10 + 1);
  text.append(source_->lead).append(std::to_string(number_));
  return text;
}

}  // namespace cellkey
