// SPDX-License-Identifier: GPL-2.0-or-later
#include "cli/item.h"

#include <algorithm>
#include <charconv>

#include "keystore/text.h"

namespace cellkey::cli {

namespace {

std::string unescaped(std::string_view text) {
  std::string plain(take_until(text, '\\'));
  while (!text.empty()) {
    plain += text.front() == 't' ? '\t' : text.front() == 'n' ? '\n' : text.front();
    text.remove_prefix(1);
    plain += take_until(text, '\\');
  }
  return plain;
}

}  // namespace

std::optional<Item> Item::parse(std::string_view line) {
  if (take_until(line, ':') != "cellkey") return std::nullopt;
  Item item{std::string(take_until(line, '\t'))};
  item.fields.reserve(std::ranges::count(line, '\t') + 1);
  while (!line.empty()) {
    std::string_view field = take_until(line, '\t');
    const std::string_view name = take_until(field, '=');
    item.fields.push_back({std::string(name), unescaped(field)});
  }
  return item;
}

const std::string& Item::operator[](std::string_view name) const {
  static const std::string kNone;
  const auto found = std::ranges::find(fields, name, &Field::name);
  return found != fields.end() ? found->value : kNone;
}

std::uint32_t Item::number(std::string_view name) const {
  const std::string& text = (*this)[name];
  std::uint32_t value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

}  // namespace cellkey::cli
