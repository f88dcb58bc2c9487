// SPDX-License-Identifier: GPL-2.0-or-later
#include <fmt/core.h>

#include <algorithm>
#include <istream>
#include <nlohmann/json.hpp>

#include "cli/formats.h"

namespace cellkey::cli {

namespace {

using Json = nlohmann::ordered_json;

constexpr unsigned kFormat = 1;
constexpr int kMaxNesting = 16;

Json to_json(const Entry& entry, const std::string& capture) {
  Json json = {{"type", name_of(entry.kind)},
               {"capture", capture},
               {"id", entry.id},
               {"subscriber", entry.subscriber},
               {"status", name_of(entry.level())},
               {"first_frame", entry.first_frame},
               {"last_frame", entry.last_frame},
               {"deciphered", entry.deciphered},
               {"not_read", entry.unread},
               {"details", Json::object()},
               {"checks", Json::object()},
               {"findings", Json::array()},
               {"messages", Json::array()},
               {"messages_left_out", entry.steps_left_out}};
  for (const auto& [name, values] : entry.details) json["details"][name] = values;
  for (const auto& [name, tally] : entry.checks) {
    json["checks"][name] = {
        {"good", tally.good}, {"bad", tally.bad}, {"unverified", tally.unverified}};
  }
  for (const Finding& finding : entry.findings) {
    json["findings"].push_back({{"status", name_of(finding.level)},
                                {"field", finding.field},
                                {"text", finding.text},
                                {"count", finding.count},
                                {"frames", finding.frames}});
  }
  for (const Step& step : entry.steps) {
    json["messages"].push_back({{"frame", step.frame},
                                {"time", step.seconds},
                                {"hop", step.hop},
                                {"from", step.from},
                                {"to", step.to},
                                {"name", step.label},
                                {"text", step.text},
                                {"status", name_of(step.level)}});
  }
  return json;
}

/// In ASCII, so that no control character of any kind reaches a terminal.
std::string line_of(const Json& json) {
  return json.dump(-1, ' ', true, Json::error_handler_t::replace) + '\n';
}

template <class Enum, std::size_t N>
Enum named(const std::array<std::string_view, N>& names, const Json& name) {
  const auto found = std::ranges::find(names, name.get<std::string>());
  if (found == names.end()) throw std::runtime_error("has an unknown type or status");
  return static_cast<Enum>(found - names.begin());
}

/// The library would convert any number, and turn -1 or 0.5 failed checks into something else.
std::uint64_t count_in(const Json& number, std::uint64_t most = UINT64_MAX) {
  if (number.is_number_unsigned() && number.get<std::uint64_t>() <= most) return number;
  throw std::runtime_error("has a count or a frame number that cannot be one");
}

std::uint32_t frame_in(const Json& number) {
  return static_cast<std::uint32_t>(count_in(number, UINT32_MAX));
}

Entry entry_from(const Json& json) {
  Entry entry{.kind = named<Kind>(kKindNames, json.at("type")),
              .id = json.at("id"),
              .subscriber = json.at("subscriber"),
              .first_frame = frame_in(json.at("first_frame")),
              .last_frame = frame_in(json.at("last_frame")),
              .deciphered = count_in(json.at("deciphered")),
              .unread = count_in(json.at("not_read")),
              .steps_left_out = count_in(json.at("messages_left_out"))};
  for (const auto& [name, values] : json.at("details").items()) {
    for (const Json& value : values) entry.add_detail(name, value.get<std::string>());
  }
  for (const auto& [name, tally] : json.at("checks").items()) {
    entry.checks.push_back({name,
                            {count_in(tally.at("good")), count_in(tally.at("bad")),
                             count_in(tally.at("unverified"))}});
  }
  for (const Json& each : json.at("findings")) {
    std::vector<std::uint32_t> frames;
    for (const Json& frame : each.at("frames")) frames.push_back(frame_in(frame));
    if (frames.empty()) throw std::runtime_error("has a finding with no frame");
    entry.findings.push_back({named<Level>(kLevelNames, each.at("status")), each.at("field"),
                              each.at("text"), count_in(each.at("count")), std::move(frames)});
  }
  for (const Json& each : json.at("messages")) {
    entry.steps.push_back({frame_in(each.at("frame")), each.at("time"), each.at("hop"),
                           each.at("from"), each.at("to"), each.at("name"), each.at("text"),
                           named<Level>(kLevelNames, each.at("status"))});
  }
  return entry;
}

class Reader {
 public:
  explicit Reader(Report& report) : report_(report) {}

  void read(const std::string& line) {
    const Json json = Json::parse(line, [](int depth, Json::parse_event_t, Json&) {
      if (depth > kMaxNesting) throw std::runtime_error("is nested too deeply");
      return true;
    });
    const std::string name = json.at("capture");
    if (json.at("type").get<std::string>() == "capture") {
      if (count_in(json.at("format")) != kFormat) {
        throw std::runtime_error("is from a later release of cellkey");
      }
      latest_[name] = report_.size();
      promised_.emplace_back(report_.size(), count_in(json.at("entries")));
      report_.push_back({name, count_in(json.at("frames")), json.at("error")});
      return;
    }
    const auto capture = latest_.find(name);
    if (capture == latest_.end()) throw std::runtime_error("comes before its capture's own line");
    report_[capture->second].entries.push_back(entry_from(json));
  }

  void finish() {
    for (const auto& [index, count] : promised_) {
      CaptureReport& capture = report_[index];
      if (capture.entries.size() == count) continue;
      capture.error =
          fmt::format("its JSON Lines hold {} of {} entries", capture.entries.size(), count);
    }
  }

 private:
  Report& report_;
  std::map<std::string, std::size_t> latest_;
  std::vector<std::pair<std::size_t, std::size_t>> promised_;  // a capture, and how many entries
};

}  // namespace

std::string to_json_lines(const Report& report) {
  std::string lines;
  for (const CaptureReport& capture : report) {
    lines += line_of({{"type", "capture"},
                      {"format", kFormat},
                      {"capture", capture.name},
                      {"frames", capture.frames},
                      {"entries", capture.entries.size()},
                      {"error", capture.error}});
    for (const Entry& entry : capture.entries) lines += line_of(to_json(entry, capture.name));
  }
  return lines;
}

void read_json_lines(std::istream& lines, Report& report) {
  Reader reader(report);
  std::string line;
  for (std::size_t number = 1; std::getline(lines, line); ++number) {
    try {
      if (line.find_first_not_of(" \r") != std::string::npos) reader.read(line);
    } catch (const Json::exception&) {  // its message would quote the line
      throw std::runtime_error(
          fmt::format("line {} is cut short, or is not from cellkey read --json", number));
    } catch (const std::runtime_error& error) {
      throw std::runtime_error(fmt::format("line {} {}", number, error.what()));
    }
  }
  reader.finish();
}

}  // namespace cellkey::cli
