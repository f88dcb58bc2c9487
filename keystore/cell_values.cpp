// SPDX-License-Identifier: GPL-2.0-or-later
#include "keystore/cell_values.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "crypto/bytes.h"
#include "keystore/limits.h"
#include "keystore/text.h"

namespace cellkey {

namespace {

constexpr std::size_t kShortestImsi = 6;
constexpr std::size_t kLongestImsi = 15;
constexpr std::size_t kSpreadsheetPrecision = 15;
constexpr std::string_view kRemedy = "format the column as text and enter it again";

// Digits make up most of a large file, and come in an order that no branch predictor can learn.
constexpr auto kHexDigits = [] {
  std::array<int, 256> digits{};
  for (std::size_t c = 0; c < digits.size(); ++c) {
    digits[c] = hex_digit(static_cast<char>(c));
  }
  return digits;
}();

// 1.01E+12, or 1,01E+12 where the decimal mark is a comma.
bool is_scientific(std::string_view cell) {
  const std::size_t e = cell.find_first_of("eE");
  if (e == std::string_view::npos) return false;
  std::string_view exponent = cell.substr(e + 1);
  const bool has_sign = exponent.starts_with('+');
  if (has_sign) exponent.remove_prefix(1);
  const std::string_view mantissa = cell.substr(0, e);
  return is_digits(exponent) && !mantissa.empty() &&
         mantissa.find_first_not_of("0123456789.,") == std::string_view::npos &&
         (has_sign || !is_digits(mantissa));
}

// 1010000000001.0, or 1,010,000,000,001.
bool is_formatted_number(std::string_view cell) {
  return cell.find_first_not_of("0123456789.,") == std::string_view::npos &&
         cell.find_first_of(".,") != std::string_view::npos && is_digits(cell.substr(0, 1));
}

Cause spreadsheet_damage(std::string_view cell) {
  if (is_scientific(cell)) {
    return fmt::format("a spreadsheet has turned it into a number in scientific notation; {}",
                       kRemedy);
  }
  if (is_formatted_number(cell)) {
    return fmt::format("a spreadsheet has turned it into a number; {}", kRemedy);
  }
  if (cell.starts_with('#')) return "holds a spreadsheet's error mark instead of a value";
  return {};
}

struct HexScan {
  std::size_t digits = 0;
  std::size_t stray = std::string_view::npos;  // where the first character that is not hex stands
};

HexScan scan_hex(std::string_view cell, std::span<std::uint8_t> key) {
  HexScan scan;
  bool group_starts = true;
  for (std::size_t at = 0; at < cell.size();) {
    const int digit = kHexDigits[static_cast<unsigned char>(cell[at])];
    if (group_starts && starts_ignoring_case(cell.substr(at), "0x")) {
      at += 2;
      group_starts = false;
    } else if (digit >= 0) {
      if (scan.digits / 2 < key.size()) {
        std::uint8_t& octet = key[scan.digits / 2];
        octet = static_cast<std::uint8_t>(octet << 4 | digit);
      }
      ++scan.digits;
      ++at;
      group_starts = false;
    } else {
      const bool separator = cell[at] == ':' || cell[at] == '-';
      const std::size_t gap = separator ? 1 : leading_blank(cell.substr(at));
      if (gap == 0) return {scan.digits, at};
      at += gap;
      group_starts = true;
    }
  }
  return scan;
}

}  // namespace

std::string_view bare_cell(std::string_view cell) {
  cell = trim(cell);
  if (cell.size() >= 3 && cell.starts_with("=\"") && cell.ends_with('"')) {
    return trim(cell.substr(2, cell.size() - 3));
  }
  if (!cell.starts_with('\'')) return cell;
  cell.remove_prefix(1);
  if (cell.ends_with('\'')) cell.remove_suffix(1);
  return trim(cell);
}

Cause read_hex(std::string_view cell, std::span<std::uint8_t> key) {
  const HexScan scan = scan_hex(cell, key);
  const std::size_t needed = key.size() * 2;
  if (scan.stray != std::string_view::npos) {
    if (Cause damage = spreadsheet_damage(cell); !damage.empty()) return damage;
    const bool lookalike =
        std::string_view("OoIl").find(cell[scan.stray]) != std::string_view::npos;
    return fmt::format("character {} is not a hex digit{}", scan.stray + 1,
                       lookalike ? " (a letter typed for a digit?)" : "");
  }
  if (scan.digits == needed) return {};
  Cause cause = fmt::format("has {} hex digit{}, but needs {}", scan.digits,
                            scan.digits == 1 ? "" : "s", needed);
  if (scan.digits < needed && is_digits(cell) && (cell == "0" || !cell.starts_with('0'))) {
    cause += fmt::format(
        "; if a spreadsheet has taken it for a number and dropped its leading zeros, {}", kRemedy);
  }
  return cause;
}

std::size_t count_hex_digits(std::string_view cell) { return scan_hex(cell, {}).digits; }

bool looks_rounded(std::string_view cell) {
  if (!cell.ends_with("00000000") || !is_digits(cell) || cell.starts_with('0')) return false;
  const std::size_t significant = cell.find_last_not_of('0') + 1;
  return significant <= kSpreadsheetPrecision && significant >= kSpreadsheetPrecision - 2;
}

Cause read_number(std::string_view cell, std::uint32_t most, std::uint32_t& number) {
  const bool hex = starts_ignoring_case(cell, "0x");
  const std::string_view digits = cell.substr(hex ? 2 : 0);
  const char* const last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, number, hex ? 16 : 10);
  if (error == std::errc{} && end == last && number <= most) return {};
  if (Cause damage = spreadsheet_damage(cell); !damage.empty()) return damage;
  return fmt::format("is not a number from 0 to {}, in decimal or in hex after 0x", most);
}

Cause read_supi(std::string_view cell, std::string& supi) {
  const std::string_view bare = bare_supi(cell);
  if (!is_digits(bare)) {
    if (starts_ignoring_case(cell, "nai-") || bare.find('@') != std::string_view::npos) {
      return read_nai(bare, supi);
    }
    if (Cause damage = spreadsheet_damage(bare); !damage.empty()) return damage;
    // People group an IMSI's digits as MCC, MNC and MSIN.
    std::string joined(bare);
    std::erase_if(joined, [](char c) { return c == ' ' || c == '-'; });
    if (is_digits(joined)) return read_supi(joined, supi);
    return "is neither an IMSI (digits) nor a NAI (name@realm)";
  }
  if (bare.size() < kShortestImsi || bare.size() > kLongestImsi) {
    return fmt::format("has {} digit{}, but an IMSI has {} to {}", bare.size(),
                       bare.size() == 1 ? "" : "s", kShortestImsi, kLongestImsi);
  }
  // No country's code begins with 1, so a short IMSI that does is one of the test network, 001.
  if (bare.starts_with('1') && bare.size() <= kLongestImsi - 2) {
    return fmt::format(
        "has {} digits: a spreadsheet has taken it for a number and dropped its leading zeros; {}",
        bare.size(), kRemedy);
  }
  supi = bare;
  return {};
}

Cause read_nai(std::string_view cell, std::string& nai) {
  if (cell.empty() || cell.size() > kMaxIdentityLength) {
    return fmt::format("must be 1 to {} octets long", kMaxIdentityLength);
  }
  if (std::ranges::any_of(cell, [](unsigned char c) { return c < ' ' || c == 0x7f; })) {
    return "holds a control character";
  }
  nai = to_utf8(cell);
  return {};
}

Cause read_group_id(std::string_view cell, std::string& group_id) {
  if (is_digits(cell) && cell.size() <= kMaxGroupIdDigits) {
    group_id = cell;
    return {};
  }
  if (Cause damage = spreadsheet_damage(cell); !damage.empty()) return damage;
  return fmt::format("is not 1 to {} digits", kMaxGroupIdDigits);
}

}  // namespace cellkey
