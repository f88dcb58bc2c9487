// SPDX-License-Identifier: GPL-2.0-or-later
#include "test/fuzz/text_checks.h"

#include <glib.h>

#include <string>
#include <vector>

#include "test/fuzz/input.h"

namespace cellkey::fuzz {

namespace {

constexpr auto kNowhere = std::string_view::npos;

bool skip(std::string_view start, std::string_view& text) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

/// Without their ends. None may hold anything that moves a cursor or reorders text.
std::vector<std::string_view> harmless_lines(std::string_view text, std::string_view end) {
  require(g_utf8_validate_len(text.data(), text.size(), nullptr) != 0, "it is UTF-8 with no NUL");
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find(end));
    text.remove_prefix(line.size());
    require(skip(end, text), "every line is ended");
    for (const char* at = line.data(); at != line.data() + line.size(); ++at) {
      if (*at >= ' ' && *at <= '~') continue;
      const gunichar c = g_utf8_get_char(at);
      require(c >= 0xa0, "there is no control character");
      require((c < 0x2028 || c > 0x202e) && (c < 0x2066 || c > 0x2069), "nothing reorders text");
      at += g_unichar_to_utf8(c, nullptr) - 1;
    }
    lines.push_back(line);
  }
  return lines;
}

/// As RFC 4180 has it.
std::string take_cell(std::string_view& row) {
  std::string cell;
  if (!skip("\"", row)) {
    cell = row.substr(0, row.find_first_of(",\""));
    row.remove_prefix(cell.size());
    return cell;
  }
  while (row.starts_with("\"\"") || !skip("\"", row)) {
    require(!row.empty(), "a quoted cell ends on its line");
    cell += row.front();
    row.remove_prefix(row.front() == '"' ? 2 : 1);
  }
  return cell;
}

/// Some spreadsheets split at semicolons, whatever the quotes.
void check_no_formula(std::string_view cell) {
  do {
    const std::size_t start = cell.find_first_not_of(" \"");
    require(start == kNowhere || cell.find_first_of("=+-@") != start, "no cell is a formula");
    cell.remove_prefix(std::min(cell.find(';'), cell.size()));
  } while (skip(";", cell));
}

template <std::size_t N>
bool skip_any(const std::string_view (&starts)[N], std::string_view& text) {
  return std::ranges::any_of(starts, [&](std::string_view start) { return skip(start, text); });
}

/// `tag` is what stands between the angle brackets.
void check_tag(std::string_view tag) {
  constexpr std::string_view kElements[] = {"a",  "b",   "dd",   "details", "div",  "dl",
                                            "dt", "em",  "h1",   "h2",      "h3",   "html",
                                            "p",  "pre", "span", "summary", "title"};
  constexpr std::string_view kAttributes[] = {" class=\"", " id=\"entry-", " href=\"#entry-",
                                              " style=\"--lanes:", " style=\"grid-column:"};
  skip("/", tag);
  const std::string_view name = tag.substr(0, tag.find(' '));
  require(std::ranges::count(kElements, name) != 0, "every element is the page's own");
  tag.remove_prefix(name.size());
  while (!tag.empty() && tag != " open") {
    require(skip_any(kAttributes, tag), "every attribute is the page's own");
    tag.remove_prefix(
        std::min(tag.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789 /"), tag.size()));
    require(skip("\"", tag), "an attribute holds only words and numbers");
  }
}

void check_markup(std::string_view html) {
  constexpr std::string_view kEntities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
  for (std::size_t at = 0; (at = html.find_first_of("<>&\"")) != kNowhere;) {
    html.remove_prefix(at);
    if (skip_any(kEntities, html)) continue;
    require(skip("<", html) && html.find('>') != kNowhere, "text has its markup escaped");
    check_tag(html.substr(0, html.find('>')));
    html.remove_prefix(html.find('>') + 1);
  }
}

}  // namespace

void check_terminal(std::string_view text) {
  constexpr std::size_t kOpeningLines = 3;
  const std::vector<std::string_view> lines = harmless_lines(text, "\n");
  for (std::size_t i = kOpeningLines; i < lines.size(); ++i) {
    const bool is_heading = !lines[i].empty() && !lines[i].starts_with(' ');
    require(is_heading == lines[i - 1].empty(), "only a heading starts at the margin");
  }
}

void check_json_lines(std::string_view text, std::size_t lines) {
  require(harmless_lines(text, "\n").size() == lines, "each capture and entry is one line");
  require(std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; }), "JSON is ASCII");
}

void check_csv(std::string_view text, std::size_t rows) {
  const std::vector<std::string_view> lines = harmless_lines(text, "\r\n");
  require(lines.size() == 1 + rows, "each entry and damaged capture is one row");
  for (std::string_view row : lines) {
    std::ptrdiff_t commas = -1;
    do {
      check_no_formula(take_cell(row));
      ++commas;
    } while (skip(",", row));
    require(row.empty() && commas == std::ranges::count(lines[0], ','), "a row fills its columns");
  }
}

void check_html(std::string_view text) {
  constexpr std::string_view kStyleEnd = "</style>";
  const std::size_t title = text.find("<title>");
  const std::size_t style = text.find("<style>");
  const std::size_t body = text.find(kStyleEnd);
  require(title < style && style < body && body != kNowhere, "the page has a title and a style");
  for (const std::string_view part :
       {text.substr(title, style - title), text.substr(body + kStyleEnd.size())}) {
    harmless_lines(part, "\n");
    check_markup(part);
  }
}

}  // namespace cellkey::fuzz
