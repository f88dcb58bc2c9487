// SPDX-License-Identifier: GPL-2.0-or-later
// Works on the parser's events and builds no tree, so aliases cannot multiply a file.
#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/mark.h>
#include <yaml-cpp/parser.h>

#include <istream>
#include <map>

#include "keystore/csv_cells.h"
#include "keystore/limits.h"
#include "keystore/readers.h"
#include "keystore/stored_cells.h"
#include "keystore/text.h"

namespace cellkey {

namespace {

std::optional<KeyColumn> member_column(std::string_view name) {
  if (name == "supi") return KeyColumn::imsi;
  if (name == "key") return KeyColumn::k;
  if (name == "op") return KeyColumn::op;
  if (name == "opType") return KeyColumn::op_type;
  return std::nullopt;
}

std::uint32_t line_of(const YAML::Mark& mark) { return static_cast<std::uint32_t>(mark.line + 1); }

// Makes a row of each document's top mapping.
class UeHandler final : public YAML::EventHandler {
 public:
  explicit UeHandler(RowSink& sink) : sink_(sink) {}

  void OnDocumentStart(const YAML::Mark& mark) override {
    // yaml-cpp 0.7 finds the same empty document for ever at a stray comma.
    if (mark.pos == document_position_) throw YAML::ParserException(mark, "");
    document_position_ = mark.pos;
    row_.clear();
    anchors_.clear();
    lines_ = {};
    at_name_ = true;
  }

  void OnDocumentEnd() override {
    if (row_.empty()) return;
    const std::uint32_t line = lines_[lines_[KeyColumn::k] != 0 ? KeyColumn::k : KeyColumn::imsi];
    if (lines_[KeyColumn::op] != 0 && trim(row_.cells()[KeyColumn::op_type]).empty()) {
      sink_.report({KeyColumn::op_type, "is missing, so op is taken for OP", Severity::warning},
                   line);
    }
    for (const Fault& fault : sink_.try_add(row_.cells(), line)) {
      sink_.report(fault,
                   fault.column && lines_[*fault.column] != 0 ? lines_[*fault.column] : line);
    }
  }

  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& text) override {
    if (anchor != YAML::NullAnchor) anchors_[anchor].assign(text.begin(), text.end());
    on_node(mark, text);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    on_node(mark, view(anchors_[anchor]).substr(0, kMaxIdentityLength + 1));
  }

  void OnNull(const YAML::Mark& mark, YAML::anchor_t /*anchor*/) override { on_node(mark, ""); }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/,
                       YAML::anchor_t /*anchor*/, YAML::EmitterStyle::value /*style*/) override {
    open(mark, false);
  }

  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                  YAML::EmitterStyle::value /*style*/) override {
    open(mark, true);
  }

  void OnSequenceEnd() override { --depth_; }
  void OnMapEnd() override { --depth_; }

 private:
  void open(const YAML::Mark& mark, bool is_mapping) {
    on_node(mark, "");
    if (depth_ == 0) top_is_mapping_ = is_mapping;
    if (++depth_ > kMaxKeyFileNesting) {
      throw KeyFileError(fmt::format("is nested deeper than the limit of {}", kMaxKeyFileNesting),
                         line_of(mark));
    }
  }

  // A mapping's nodes are name and value by turns.
  void on_node(const YAML::Mark& mark, std::string_view text) {
    if (depth_ != 1 || !top_is_mapping_) return;
    if (at_name_) {
      wanted_ = member_column(text);
      // Files joined end to end make one mapping in which each name comes again.
      if (wanted_ && lines_[*wanted_] != 0) {
        OnDocumentEnd();
        row_.clear();
        lines_ = {};
      }
      if (wanted_) lines_[*wanted_] = line_of(mark);
    } else if (wanted_) {
      row_.set(*wanted_, text);
    }
    at_name_ = !at_name_;
  }

  RowSink& sink_;
  StoredCells row_;
  ByColumn<std::uint32_t> lines_;
  std::map<YAML::anchor_t, WipedText> anchors_;
  std::optional<KeyColumn> wanted_;
  std::size_t depth_ = 0;
  int document_position_ = -1;
  bool top_is_mapping_ = false;
  bool at_name_ = true;
};

// Lends the window to the parser, where a string stream would copy it.
struct WindowBuffer : std::streambuf {
  explicit WindowBuffer(std::span<char> text) {
    setg(text.data(), text.data(), text.data() + text.size());
  }
};

}  // namespace

bool looks_like_ueransim(std::string_view start) {
  ByColumn<bool> seen;
  for (std::uint32_t line = 0; line < kMaxLinesBeforeHeader && !start.empty(); ++line) {
    const std::string_view text = start.substr(0, line_length(start));
    if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
      std::string_view name = trim(text.substr(0, colon));
      if (name.size() > 2 && name.front() == '"') name = name.substr(1, name.size() - 2);
      if (const std::optional<KeyColumn> column = member_column(name)) seen[*column] = true;
    }
    start.remove_prefix(after_line(start));
  }
  return (seen[KeyColumn::imsi] || seen[KeyColumn::op_type]) &&
         (seen[KeyColumn::k] || seen[KeyColumn::op]);
}

void read_ueransim(TextInput& input, RowSink& sink) {
  sink.begin(KeyFormat::ueransim);
  const std::span<char> text = input.window();
  if (text.size() > kMaxKeyRecordSize) {
    throw KeyFileError(
        fmt::format("is larger than the limit of {} MiB for YAML", kMaxKeyRecordSize >> 20));
  }
  // yaml-cpp knows no line end of CR alone.
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && (i + 1 == text.size() || text[i + 1] != '\n')) text[i] = '\n';
  }
  WindowBuffer buffer(text);
  std::istream stream(&buffer);
  UeHandler handler(sink);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(handler)) {
    }
  } catch (const YAML::Exception& error) {
    // The library's own message may quote the text.
    throw KeyFileError("is not valid YAML", line_of(error.mark));
  }
}

}  // namespace cellkey
