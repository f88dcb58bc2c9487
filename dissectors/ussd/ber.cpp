// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/ber.h"

#include <algorithm>

namespace cellkey::ussd::ber {

namespace {

struct Header {
  std::size_t size = 0;
  std::optional<std::size_t> length;  // nothing if indefinite
};

std::optional<Header> read_header(ByteView octets) {
  if (octets.size() < 2) return std::nullopt;
  std::size_t at = 1;
  if ((octets[0] & 0x1f) == 0x1f) {
    while (at < octets.size() && (octets[at] & 0x80) != 0) ++at;
    if (++at >= octets.size()) return std::nullopt;
  }
  const std::uint8_t first = octets[at++];
  if (first < 0x80) return Header{at, first};
  if (first == 0x80) return Header{at, std::nullopt};
  const std::size_t count = first & 0x7f;
  if (count > octets.size() - at) return std::nullopt;
  std::size_t length = 0;
  // Any length beyond the octets at hand means the same, so it need not grow past them.
  for (const std::uint8_t octet : octets.subspan(at, count)) {
    length = std::min(length << 8 | octet, octets.size());
  }
  return Header{at + count, length};
}

constexpr std::size_t kEndMarkSize = 2;

/// Counts levels instead of recursing, so nesting needs no limit.
std::optional<std::size_t> indefinite_length(ByteView content) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < content.size();) {
    const auto header = read_header(content.subspan(at));
    if (!header) break;
    if (!header->length) {
      ++depth;
    } else if (content[at] == 0 && content[at + 1] == 0 && depth-- == 0) {
      return at;
    }
    at += header->size + header->length.value_or(0);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::int32_t> Element::integer() const {
  if (cut || content.empty() || content.size() > sizeof(std::int32_t)) return std::nullopt;
  std::uint32_t value = content[0] >= 0x80 ? ~0U : 0;
  for (const std::uint8_t octet : content) value = value << 8 | octet;
  return static_cast<std::int32_t>(value);
}

std::optional<Element> Reader::next() {
  if (rest_.empty()) return std::nullopt;
  // Nearly every element is whole, with one octet for its tag and one for its length.
  if (rest_.size() >= 2 && (rest_[0] & 0x1f) != 0x1f && rest_[1] < 0x80 &&
      rest_[1] <= rest_.size() - 2) {
    const ByteView whole = rest_.first(2 + rest_[1]);
    rest_ = rest_.subspan(whole.size());
    return Element{whole[0], whole, whole.subspan(2)};
  }
  return next_of_any_form();
}

std::optional<Element> Reader::next_of_any_form() {
  const auto header = read_header(rest_);
  if (!header) {
    damaged_ = true;
    rest_ = {};
    return std::nullopt;
  }
  Element element{rest_[0], rest_, rest_.subspan(header->size)};
  const auto length = header->length ? header->length : indefinite_length(element.content);
  if (length && *length <= element.content.size()) {
    element.content = element.content.first(*length);
    element.whole = rest_.first(header->size + *length + (header->length ? 0 : kEndMarkSize));
  } else {
    element.cut = damaged_ = true;
  }
  rest_ = rest_.subspan(element.whole.size());
  return element;
}

std::optional<Element> Reader::next_if(std::uint8_t tag) {
  return !rest_.empty() && rest_[0] == tag ? next() : std::nullopt;
}

std::optional<Element> find(ByteView octets, std::initializer_list<std::uint8_t> path) {
  std::optional<Element> element;
  for (const std::uint8_t tag : path) {
    Reader level(octets);
    do {
      element = level.next();
    } while (element && element->tag != tag);
    if (!element) break;
    octets = element->content;
  }
  return element;
}

}  // namespace cellkey::ussd::ber
