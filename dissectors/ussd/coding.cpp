// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/coding.h"

#include <fmt/format.h>
#include <glib.h>

#include <algorithm>

namespace cellkey::ussd {

namespace {

constexpr char32_t kReplacement = 0xfffd;
constexpr std::uint8_t kEscape = 0x1b;

// TS 23.038, 6.2.1. An escape that leads nowhere is shown as a space.
constexpr std::u16string_view kBasicTable =
    u"@£$¥èéùìòÇ\nØø\rÅå"
    u"Δ_ΦΓΛΩΠΨΣΘΞ ÆæßÉ"
    u" !\"#¤%&'()*+,-./"
    u"0123456789:;<=>?"
    u"¡ABCDEFGHIJKLMNO"
    u"PQRSTUVWXYZÄÖÑÜ§"
    u"¿abcdefghijklmno"
    u"pqrstuvwxyzäöñüà";
static_assert(kBasicTable.size() == 128);

char32_t extended(std::uint8_t septet) {
  switch (septet) {
    case 0x0a: return U'\f';
    case 0x14: return U'^';
    case 0x28: return U'{';
    case 0x29: return U'}';
    case 0x2f: return U'\\';
    case 0x3c: return U'[';
    case 0x3d: return U'~';
    case 0x3e: return U']';
    case 0x40: return U'|';
    case 0x65: return U'€';
    default: return kBasicTable[septet];
  }
}

/// Holds any sound string without taking memory from the heap.
class Utf8 {
 public:
  void add(char32_t character) {
    if (character < 0x80) return text_.push_back(static_cast<char>(character));
    char encoded[6];
    text_.append(encoded, encoded + g_unichar_to_utf8(character, encoded));
  }
  std::string_view keep_in(Arena& texts) const { return texts.keep({text_.data(), text_.size()}); }

 private:
  fmt::basic_memory_buffer<char, 512> text_;
};

inline std::uint8_t septet_at(ByteView octets, std::size_t index) {
  const std::size_t at = index * 7 / 8;
  const unsigned following = at + 1 < octets.size() ? octets[at + 1] : 0;
  return ((following << 8 | octets[at]) >> index * 7 % 8) & 0x7f;
}

/// Seven spare bits are filled with CR (TS 23.038, 6.1.2.3.1).
std::size_t septet_count(ByteView octets) {
  const std::size_t count = octets.size() * 8 / 7;
  const bool padded = count > 0 && octets.size() % 7 == 0 && septet_at(octets, count - 1) == '\r';
  return padded ? count - 1 : count;
}

std::string_view from_septets(Arena& texts, ByteView octets, std::size_t first,
                              std::size_t limit = SIZE_MAX) {
  const std::size_t end = std::min(limit, septet_count(octets));
  Utf8 text;
  for (std::size_t i = first; i < end; ++i) {
    const std::uint8_t septet = septet_at(octets, i);
    const bool escaped = septet == kEscape && i + 1 < end;
    text.add(escaped ? extended(septet_at(octets, ++i)) : kBasicTable[septet]);
  }
  return text.keep_in(texts);
}

/// GLib's converters give up at a lone surrogate, and the rest of a menu is still worth reading.
std::string_view from_utf16(Arena& texts, ByteView octets) {
  const auto unit = [&](std::size_t at) -> char32_t {
    return at + 1 < octets.size() ? octets[at] << 8 | octets[at + 1] : kReplacement;
  };
  Utf8 text;
  for (std::size_t at = 0; at < octets.size(); at += 2) {
    char32_t character = unit(at);
    if ((character & 0xfc00) == 0xd800 && (unit(at + 2) & 0xfc00) == 0xdc00) {
      at += 2;
      character = 0x10000 + ((character & 0x3ff) << 10 | (unit(at) & 0x3ff));
    }
    text.add(g_unichar_validate(character) ? character : kReplacement);
  }
  return text.keep_in(texts);
}

enum class Alphabet { gsm, gsm_after_language, ucs2, ucs2_after_language, data };

Alphabet alphabet_of(std::uint8_t coding) {
  if (coding == 0x10) return Alphabet::gsm_after_language;
  if (coding == 0x11) return Alphabet::ucs2_after_language;
  switch (coding >> 4) {
    case 0x4:
    case 0x5:
      if ((coding & 0x0c) == 0x04) return Alphabet::data;
      return (coding & 0x0c) == 0x08 ? Alphabet::ucs2 : Alphabet::gsm;
    case 0x6:  // compressed
    case 0x7:
    case 0x9:  // with a user data header
    case 0xe:  // WAP
      return Alphabet::data;
    case 0xf: return (coding & 0x04) != 0 ? Alphabet::data : Alphabet::gsm;
    default: return Alphabet::gsm;
  }
}

}  // namespace

String decode_string(std::uint8_t coding, ByteView octets, Arena& texts) {
  constexpr std::size_t kLanguageSeptets = 2;
  String string{.coding = coding};
  switch (alphabet_of(coding)) {
    case Alphabet::gsm: string.content = from_septets(texts, octets, 0); break;
    case Alphabet::ucs2: string.content = from_utf16(texts, octets); break;
    case Alphabet::gsm_after_language:
      string.language = from_septets(texts, octets, 0, kLanguageSeptets);
      string.content = from_septets(texts, octets, kLanguageSeptets + 1);
      break;
    case Alphabet::ucs2_after_language: {
      // jss7 packs a separator too, which makes the prefix three octets long.
      const std::size_t prefix = std::min(octets.size(), 2 + octets.size() % 2);
      string.language = from_septets(texts, octets.first(prefix), 0, kLanguageSeptets);
      string.content = from_utf16(texts, octets.subspan(prefix));
      break;
    }
    case Alphabet::data:
      string.content = texts.keep(as_text(octets));
      string.is_text = false;
      break;
  }
  return string;
}

String decode_ia5(ByteView octets, Arena& texts) {
  Utf8 text;
  for (const std::uint8_t octet : octets) text.add(octet < 0x80 ? octet : kReplacement);
  return {text.keep_in(texts)};
}

std::string decode_tbcd(ByteView octets) {
  std::string digits;
  for (const std::uint8_t octet : octets) {
    for (const int digit : {octet & 0x0f, octet >> 4}) {
      if (digit > 9) return digits;
      digits += static_cast<char>('0' + digit);
    }
  }
  return digits;
}

}  // namespace cellkey::ussd
