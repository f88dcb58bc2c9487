// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/sip.h"

#include <glib.h>

#include <algorithm>
#include <charconv>

#include "dissectors/ussd/limits.h"
#include "dissectors/ussd/white_space.h"
#include "keystore/text.h"

namespace cellkey::ussd {

namespace {

constexpr auto kNowhere = std::string_view::npos;

std::optional<std::size_t> number_in(std::string_view text) {
  std::size_t value = 0;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
  return result.ec == std::errc() ? std::optional(value) : std::nullopt;
}

/// A message or a part of a multipart body.
struct Entity {
  std::string_view call_id, from, to, sequence, content_type, content_length, body;
  bool headers_end = false;

  void set(std::string_view name, std::string_view value) {
    const auto is = [&](std::string_view full, std::string_view compact) {
      return equals_ignoring_case(name, full) || equals_ignoring_case(name, compact);
    };
    if (is("call-id", "i")) call_id = value;
    if (is("from", "f")) from = value;
    if (is("to", "t")) to = value;
    if (is("content-type", "c")) content_type = value;
    if (is("content-length", "l")) content_length = value;
    if (equals_ignoring_case(name, "cseq")) sequence = value;
  }
};

Entity parse_entity(std::string_view text) {
  Entity entity;
  while (text.find('\n') != kNowhere) {
    const std::string_view start = text;
    if (trimmed(take_until(text, '\n')).empty()) {
      entity.headers_end = true;
      entity.body = text;
      break;
    }
    while (text.starts_with(' ') || text.starts_with('\t')) take_until(text, '\n');  // folded
    std::string_view header = start.substr(0, start.size() - text.size());
    const std::string_view name = trimmed(take_until(header, ':'));
    entity.set(name, trimmed(header));
  }
  return entity;
}

std::optional<std::string_view> parameter(std::string_view value, std::string_view name) {
  take_until(value, ';');
  while (!value.empty()) {
    std::string_view setting = take_until(value, ';');
    if (!equals_ignoring_case(trimmed(take_until(setting, '=')), name)) continue;
    setting = trimmed(setting);
    if (setting.starts_with('"')) setting.remove_prefix(1);
    return take_until(setting, '"');
  }
  return std::nullopt;
}

std::optional<std::string_view> find_ussd_body(const Entity& entity, int depth);

/// RFC 2046, 5.1.1. A last part that lacks its closing line still counts.
std::optional<std::string_view> find_in_parts(std::string_view body, std::string_view boundary,
                                              int depth) {
  std::optional<std::string_view> part;  // from its start to the end of the body
  while (!body.empty()) {
    const std::size_t left = body.size();
    const std::string_view line = take_until(body, '\n');
    if (!line.starts_with("--") || !line.substr(2).starts_with(boundary)) continue;
    const std::string_view suffix = trimmed(line.substr(2 + boundary.size()));
    if (!suffix.empty() && suffix != "--") continue;
    if (part) {
      part->remove_suffix(left);
      if (const auto found = find_ussd_body(parse_entity(*part), depth)) return found;
    }
    if (!suffix.empty()) return std::nullopt;
    part = body;
  }
  return part ? find_ussd_body(parse_entity(*part), depth) : std::nullopt;
}

std::optional<std::string_view> find_ussd_body(const Entity& entity, int depth) {
  const std::string_view type =
      trimmed(entity.content_type.substr(0, entity.content_type.find(';')));
  if (equals_ignoring_case(type, "application/vnd.3gpp.ussd+xml")) return entity.body;
  if (!starts_ignoring_case(type, "multipart/") || depth == kMaxMultipartDepth) return std::nullopt;
  const auto boundary = parameter(entity.content_type, "boundary");
  return boundary ? find_in_parts(entity.body, *boundary, depth + 1) : std::nullopt;
}

std::optional<SipMessage> parse_start_line(std::string_view line) {
  constexpr std::size_t kFirstFailure = 300;
  constexpr std::size_t kLastFailure = 699;
  const std::string_view word = take_until(line, ' ');
  if (word == "INVITE") return SipMessage{SipMessage::Type::invite};
  if (word == "INFO") return SipMessage{SipMessage::Type::info};
  if (word == "BYE") return SipMessage{SipMessage::Type::bye};
  const std::size_t status = starts_ignoring_case(word, "sip/") ? number_in(line).value_or(0) : 0;
  if (status < kFirstFailure || status > kLastFailure) return std::nullopt;
  return SipMessage{SipMessage::Type::invite_failure, static_cast<int>(status)};
}

/// From the URI on: a quoted display name may hold anything.
std::string_view without_display_name(std::string_view party) {
  if (party.starts_with('"')) {
    std::size_t at = 1;
    while (at < party.size() && party[at] != '"') at += party[at] == '\\' ? 2 : 1;
    party.remove_prefix(std::min(at, party.size()));
  }
  return party.substr(party.find('<') + 1);
}

/// Without its parameters, and with escapes resolved.
std::string user_of(std::string_view party) {
  std::string_view uri = without_display_name(party);
  uri = take_until(uri, '>');
  const std::string_view scheme = take_until(uri, ':');
  if (!equals_ignoring_case(scheme, "tel") && uri.find('@') == kNowhere) return {};
  const std::string escaped(uri.substr(0, uri.find_first_of("@;:")));
  char* const unescaped = g_uri_unescape_string(escaped.c_str(), nullptr);
  std::string user = unescaped != nullptr ? unescaped : "";
  g_free(unescaped);
  return user;
}

}  // namespace

std::optional<SipMessage> parse_sip(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of("\r\n"), text.size()));
  auto sip = parse_start_line(take_until(text, '\n'));
  if (!sip) return std::nullopt;
  Entity entity = parse_entity(text);
  const bool is_response = sip->type == SipMessage::Type::invite_failure;
  if (entity.call_id.empty() || (is_response && !entity.sequence.ends_with("INVITE"))) {
    return std::nullopt;
  }
  const std::size_t length = number_in(entity.content_length).value_or(entity.body.size());
  sip->cut = !entity.headers_end || length > entity.body.size();
  entity.body = entity.body.substr(0, length);
  sip->call_id = entity.call_id;
  sip->sequence_number = number_in(entity.sequence);
  sip->from = entity.from;
  sip->to = entity.to;
  if (!is_response) sip->ussd_body = find_ussd_body(entity, 0);
  return sip;
}

std::string telephone_number(std::string_view party) {
  std::string user = user_of(party);
  if (user.find_first_not_of("0123456789+-.()") != kNowhere) return {};
  std::erase_if(user, [](char c) { return !g_ascii_isdigit(c); });
  return user;
}

bool is_dial_string(std::string_view party) { return user_of(party).find_first_of("*#") == 0; }

bool has_tag(std::string_view party) {
  party = without_display_name(party);
  return parameter(party.substr(party.find('>') + 1), "tag").has_value();
}

}  // namespace cellkey::ussd
