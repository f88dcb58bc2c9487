// SPDX-License-Identifier: GPL-2.0-or-later
#include <fmt/core.h>
#include <glib.h>

#include <algorithm>
#include <set>
#include <utility>

#include "cli/formats.h"
#include "cli/outline.h"
#include "dissectors/common/text.h"

namespace cellkey::cli {

namespace {

constexpr std::size_t kRemarksShown = 10;
constexpr std::size_t kRowsShown = 10;
constexpr std::size_t kDialoguesShown = 5;
constexpr std::size_t kTurnsShown = 20;
constexpr std::size_t kLineWidth = 100;
constexpr std::size_t kLongestAKid = 36;

using Row = std::vector<std::string>;

Tone tone_of(Level level) {
  static constexpr std::array kTones = {Tone::bad,   Tone::warning, Tone::warning,
                                        Tone::plain, Tone::good,    Tone::plain};
  return kTones[static_cast<std::size_t>(level)];
}

std::size_t width_of(const std::string& text) { return g_utf8_strlen(text.c_str(), -1); }

/// An A-KID's middle is a long hash.
std::string shortened(const std::string& text) {
  if (width_of(text) <= kLongestAKid) return text;
  return std::string(text.c_str(), static_cast<const char*>(
                                       g_utf8_offset_to_pointer(text.c_str(), kLongestAKid - 3))) +
         "...";
}

std::string names_of_checks(const Entry& entry) {
  std::string text;
  for (const auto& [word, count] : {std::pair{"bad", &Tally::bad},
                                    {"good", &Tally::good},
                                    {"unverified", &Tally::unverified}}) {
    std::string names;
    for (const Check& check : entry.checks) {
      if (check.tally.*count == 0) continue;
      names += (names.empty() ? "" : ", ") + check.name;
      if (check.tally.*count > 1) names += " x" + with_separators(check.tally.*count);
    }
    if (!names.empty()) text += fmt::format("{}{}: {}", text.empty() ? "" : "; ", word, names);
  }
  return text;
}

Row headings_of(Kind kind) {
  switch (kind) {
    case Kind::umts: return {"Connection", "IMSI", "Algorithms", "Deciphered", "Not read", "MAC-I"};
    case Kind::aka: return {"Subscriber", "Method", "Checks"};
    case Kind::akma: return {"Subscriber", "A-KID", "Checks"};
    default: return {"Group", "Calls", "VSTK"};
  }
}

Row cells_of(const Entry& entry, bool in_full) {
  switch (entry.kind) {
    case Kind::umts: {
      const std::string uea = entry.detail("uea");
      return {entry.id,
              entry.subscriber,
              uea + (uea.empty() ? "" : " ") + entry.detail("uia"),
              with_separators(entry.deciphered),
              with_separators(entry.unread),
              describe(entry.tally())};
    }
    case Kind::aka: return {entry.subscriber, entry.detail("method"), names_of_checks(entry)};
    case Kind::akma:
      return {entry.subscriber, in_full ? entry.id : shortened(printable(entry.id)),
              names_of_checks(entry)};
    default: {
      const std::string calls = entry.detail("call_ref");
      return {entry.id == calls ? "" : entry.id, calls, describe(entry.tally())};
    }
  }
}

class TextWriter {
 public:
  TextWriter(const Report& report, bool in_full, Palette palette)
      : report_(report), in_full_(in_full), palette_(palette) {}

  std::string write() {
    const Headline summary = headline(report_);
    line(0, describe_input(report_));
    line(0, summary.text, tone_of(summary.level));
    write_damage();
    write_advice_if_empty();
    for (const Level level : {Level::bad, Level::warning, Level::unverified}) write_remarks(level);
    if (in_full_) write_remarks(Level::note);
    for (const Kind kind : {Kind::umts, Kind::aka, Kind::akma, Kind::vgcs}) write_table(kind);
    write_dialogues();
    return std::move(text_);
  }

 private:
  void line(std::size_t indent, std::string_view words, Tone tone = Tone::plain) {
    text_.append(indent, ' ').append(palette_.paint(tone, printable(words))).append("\n");
  }

  void paragraph(std::size_t indent, std::string_view words) {
    while (words.size() > kLineWidth - indent) {
      const std::size_t end = words.rfind(' ', kLineWidth - indent);
      if (end == std::string_view::npos) break;
      line(indent, words.substr(0, end));
      words.remove_prefix(end + 1);
    }
    line(indent, words);
  }

  void heading(std::string_view title, std::size_t count) {
    text_ += '\n';
    line(0, fmt::format("{} ({})", title, with_separators(count)), Tone::heading);
  }

  /// Writes the first few, and says how many more there are.
  template <class All, class Write>
  void write_some(const All& all, std::size_t few, std::size_t indent, Write write_one) {
    const std::size_t shown = in_full_ ? all.size() : std::min(all.size(), few);
    for (std::size_t i = 0; i < shown; ++i) write_one(all[i]);
    if (shown == all.size()) return;
    line(indent, fmt::format("and {} more; --all shows them", with_separators(all.size() - shown)),
         Tone::faint);
  }

  void write_advice_if_empty() {
    const Totals totals(report_);
    if (totals.entries != 0 || totals.frames == 0 || totals.damaged_captures != 0) return;
    line(0, "SBI inside TLS needs --tls-keylog, and traffic on an unusual port may need -d.",
         Tone::faint);
  }

  void write_damage() {
    std::vector<const CaptureReport*> damaged;
    for (const CaptureReport& capture : report_) {
      if (!capture.error.empty()) damaged.push_back(&capture);
    }
    if (!damaged.empty()) heading("Not read in full", damaged.size());
    write_some(damaged, kRemarksShown, 2, [&](const CaptureReport* capture) {
      line(2, capture->name, Tone::bad);
      paragraph(4, capture->error);
    });
  }

  void write_remarks(Level level) {
    const std::vector<Remark> remarks = remarks_at(report_, level);
    std::size_t count = 0;
    for (const Remark& remark : remarks) count += remark.count;
    if (count != 0) heading(section_title(level), count);
    write_some(remarks, kRemarksShown, 2, [&](const Remark& remark) {
      line(2,
           fmt::format("{}: {}{}", describe_place(report_, remark), title_of(*remark.first.entry),
                       describe_extent(remark)),
           tone_of(level));
      paragraph(4, remark.text);
    });
  }

  Row row_of(const Located& at) const {
    Row row = cells_of(*at.entry, in_full_);
    row.insert(row.begin(), describe_frames(*at.entry));
    for (std::string& cell : row) cell = cell.empty() ? "-" : printable(cell);
    return row;
  }

  void name_capture(const Located& at) {
    if (report_.size() > 1 && std::exchange(last_named_, at.capture) != at.capture) {
      line(2, at.capture->name + ":", Tone::faint);
    }
  }

  void write_table(Kind kind) {
    const std::vector<Located> entries = entries_of(report_, kind);
    if (entries.empty()) return;
    heading(section_title(kind), entries.size());
    Row headings = headings_of(kind);
    headings.insert(headings.begin(), "Frames");
    std::vector<std::size_t> widths(headings.size());
    std::ranges::transform(headings, widths.begin(), width_of);
    for (std::size_t i = 0; i < entries.size() && (in_full_ || i < kRowsShown); ++i) {
      const Row row = row_of(entries[i]);
      for (std::size_t c = 0; c < row.size(); ++c)
        widths[c] = std::max(widths[c], width_of(row[c]));
    }
    const auto write_row = [&](const Row& row, Tone tone, Tone last_tone) {
      std::string cells;
      for (std::size_t c = 0; c + 1 < row.size(); ++c) {
        cells.append(row[c]).append(widths[c] - width_of(row[c]) + 2, ' ');
      }
      text_ += "  " + palette_.paint(tone, cells) + palette_.paint(last_tone, row.back()) + '\n';
    };
    write_row(headings, Tone::faint, Tone::faint);
    last_named_ = nullptr;
    write_some(entries, kRowsShown, 2, [&](const Located& at) {
      name_capture(at);
      write_row(row_of(at), Tone::plain, tone_of(at.entry->level()));
    });
  }

  void write_turn(const Step& turn, std::size_t digits) {
    std::string lead = fmt::format("frame {:>{}}  {:<7}  ", turn.frame, digits, turn.from);
    for (const std::string_view words : lines_of(turn.text)) {
      text_ += "    " + palette_.paint(Tone::faint, printable(lead)) + printable(words) + '\n';
      lead.assign(lead.size(), ' ');
    }
  }

  /// The transcript is of one hop, so alone it would not show what a warning says has changed.
  void write_other_versions(const Entry& dialogue, std::size_t digits) {
    if (dialogue.level() != Level::warning) return;
    std::set<std::string_view> known = {""};
    for (const Step* turn : turns_of(dialogue)) known.insert(turn->text);
    std::vector<const Step*> others;
    for (const Step& step : dialogue.steps) {
      if (known.insert(step.text).second) others.push_back(&step);
    }
    if (!others.empty()) line(4, "on another hop:", Tone::faint);
    write_some(others, kTurnsShown, 4, [&](const Step* turn) { write_turn(*turn, digits); });
  }

  void write_dialogues() {
    const std::vector<Located> dialogues = entries_of(report_, Kind::ussd);
    if (!dialogues.empty()) heading(section_title(Kind::ussd), dialogues.size());
    last_named_ = nullptr;
    write_some(dialogues, kDialoguesShown, 2, [&](const Located& at) {
      const Entry& entry = *at.entry;
      name_capture(at);
      line(2, fmt::format("{}: {}", title_of(entry), describe_dialogue(entry)),
           tone_of(entry.level()));
      const std::size_t digits = std::to_string(entry.last_frame).size();
      write_some(turns_of(entry), kTurnsShown, 4,
                 [&](const Step* turn) { write_turn(*turn, digits); });
      write_other_versions(entry, digits);
      if (entry.steps_left_out == 0) return;
      line(4, counted(entry.steps_left_out, "later message") + " left out", Tone::faint);
    });
  }

  const Report& report_;
  bool in_full_;
  Palette palette_;
  const CaptureReport* last_named_ = nullptr;
  std::string text_;
};

}  // namespace

std::string to_text(const Report& report, bool in_full, Palette palette) {
  return TextWriter(report, in_full, palette).write();
}

}  // namespace cellkey::cli
