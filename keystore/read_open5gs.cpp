// SPDX-License-Identifier: GPL-2.0-or-later
// mongoexport writes one object a line, or an array of them. Objects are cut out and parsed one at
// a time, so that a damaged one costs no other and memory does not grow with the file.
#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <nlohmann/json.hpp>

#include "keystore/limits.h"
#include "keystore/readers.h"
#include "keystore/stored_cells.h"
#include "keystore/text.h"

namespace cellkey {

namespace {

// Picks imsi, security.k, security.op and security.opc out of one subscriber's object.
class MemberPicker final : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit MemberPicker(StoredCells& row) : row_(row) {}

  bool key(string_t& name) override {
    const std::string_view member = name;
    wanted_.reset();
    if (depth_ == 1) in_security_ = member == "security";
    if (depth_ == 1 && member == "imsi") wanted_ = KeyColumn::imsi;
    if (depth_ == 2 && in_security_) {
      if (member == "k") wanted_ = KeyColumn::k;
      if (member == "op") wanted_ = KeyColumn::op;
      if (member == "opc") wanted_ = KeyColumn::opc;
    }
    return true;
  }

  bool string(string_t& text) override {
    if (wanted_) {
      row_.set(*wanted_, text);
      wipe(text.data(), text.size());
    }
    return true;
  }

  bool number_unsigned(number_unsigned_t number) override {
    if (wanted_) row_.set(*wanted_, std::to_string(number));
    return true;
  }

  bool number_float(number_float_t /*number*/, const string_t& text) override {
    if (wanted_) row_.set(*wanted_, text);
    return true;
  }

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*number*/) override { return true; }
  bool binary(binary_t& /*octets*/) override { return true; }
  bool start_object(std::size_t /*size*/) override { return step(+1); }
  bool end_object() override { return step(-1); }
  bool start_array(std::size_t /*size*/) override { return step(+1); }
  bool end_array() override { return step(-1); }

  // The library's own message quotes the text.
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    return false;
  }

 private:
  bool step(int change) {
    depth_ += change;
    wanted_.reset();
    return true;
  }

  StoredCells& row_;
  int depth_ = 0;
  bool in_security_ = false;
  std::optional<KeyColumn> wanted_;
};

struct Extent {
  std::size_t length = 0;
  Cause cause;  // why no object ends there
};

// Past the string whose quote stands at `at`, or at the line end that breaks it off.
std::size_t skip_string(std::string_view text, std::size_t at) {
  for (++at; at < text.size() && text[at] != '\n'; ++at) {
    if (text[at] == '"') return at + 1;
    if (text[at] == '\\') ++at;
  }
  return std::min(at, text.size());
}

// Finds the end of the object that the text starts with, by its brackets alone.
Extent measure_object(std::string_view window) {
  const std::string_view text = window.substr(0, kMaxKeyRecordSize);
  const bool one_a_line = !text.starts_with("{\n") && !text.starts_with("{\r");
  std::size_t depth = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    at = c == '"' ? skip_string(text, at) : at + 1;
    if (c == '{' || c == '[') {
      if (++depth > kMaxKeyFileNesting) {
        return {at, fmt::format("is nested deeper than the limit of {}", kMaxKeyFileNesting)};
      }
    } else if (c == '}' || c == ']') {
      if (--depth == 0) return {at};
    } else if (c == '\n' && one_a_line && text.substr(at).starts_with('{')) {
      return {at - 1, "the object is cut short"};
    }
  }
  if (window.size() == text.size()) return {text.size(), "the object is cut short"};
  return {text.size(),
          fmt::format("the object is larger than the limit of {} MiB", kMaxKeyRecordSize >> 20)};
}

class Open5gsReader {
 public:
  Open5gsReader(TextInput& input, RowSink& sink) : input_(input), sink_(sink) {}

  void read() {
    sink_.begin(KeyFormat::open5gs);
    bool in_array = false;
    for (std::string_view text = input_.peek(); !text.empty(); text = input_.peek()) {
      if (text.front() == '{') {
        read_object(text);
      } else if (text.front() == '[' || text.front() == ']') {
        in_array = text.front() == '[';
        advance(text.substr(0, 1));
      } else if (const std::size_t gap = text.front() == ',' ? 1 : leading_blank(text)) {
        advance(text.substr(0, gap));
      } else {
        sink_.report({.cause = "is not a JSON object"}, line_);
        skip_to_next_object();
      }
    }
    if (in_array && !skipped_) sink_.report({.cause = "the array is cut short"}, line_);
  }

 private:
  void advance(std::string_view text) {
    line_ += static_cast<std::uint32_t>(std::ranges::count(text, '\n'));
    input_.consume(text.size());
  }

  void read_object(std::string_view text) {
    const Extent extent = measure_object(text);
    const std::string_view object = text.substr(0, extent.length);
    if (!extent.cause.empty()) {
      sink_.report({.cause = extent.cause}, line_);
      advance(object);
      skip_to_next_object();
      return;
    }
    // The members wanted are ASCII, so the character set of the others need not matter.
    std::ranges::replace_if(
        input_.window().first(object.size()), [](unsigned char c) { return c >= 0x80; }, '?');
    row_.clear();
    MemberPicker picker(row_);
    if (!nlohmann::json::sax_parse(object.data(), object.data() + object.size(), &picker)) {
      sink_.report({.cause = "the object is not valid JSON, as mongoexport writes it"}, line_);
    } else if (row_.empty()) {
      sink_.report({.cause = "the object has neither imsi nor security.k"}, line_);
    } else {
      sink_.add(row_.cells(), line_);
    }
    advance(object);
  }

  // After damage, only a brace at the start of a line is trusted to begin a subscriber.
  void skip_to_next_object() {
    skipped_ = true;
    for (std::string_view text = input_.peek(); !text.empty(); text = input_.peek()) {
      const std::size_t next = text.find("\n{");
      if (next != std::string_view::npos) return advance(text.substr(0, next + 1));
      advance(text.substr(0, std::max<std::size_t>(1, text.size() - 1)));
    }
  }

  TextInput& input_;
  RowSink& sink_;
  StoredCells row_;
  std::uint32_t line_ = 1;
  bool skipped_ = false;
};

}  // namespace

bool looks_like_open5gs(std::string_view start) {
  // Not only at the very start: mongoexport's log lines may have been saved with its output.
  const std::size_t security = start.find("\"security\"");
  return security != std::string_view::npos && start.find('{') < security &&
         trim(start.substr(security + std::strlen("\"security\""))).starts_with(':') &&
         start.find("\"imsi\"") != std::string_view::npos;
}

void read_open5gs(TextInput& input, RowSink& sink) { Open5gsReader(input, sink).read(); }

}  // namespace cellkey
