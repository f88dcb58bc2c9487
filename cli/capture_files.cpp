// SPDX-License-Identifier: GPL-2.0-or-later
#include "cli/capture_files.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>

#include "cli/process.h"

namespace cellkey::cli {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

namespace {

constexpr std::array kPacked = {".gz"sv, ".zst"sv, ".lz4"sv, ".xz"sv, ".bz2"sv};
constexpr std::array kCaptureExtensions = {".pcap"sv, ".cap"sv, ".dmp"sv,  ".erf"sv,
                                           ".ntar"sv, ".rf5"sv, ".snoop"sv};
/// pcapng; pcap in microseconds and in nanoseconds, in either byte order.
constexpr std::array kCaptureMagic = {"\x0a\x0d\x0d\x0a"sv, "\xa1\xb2\xc3\xd4"sv,
                                      "\xd4\xc3\xb2\xa1"sv, "\xa1\xb2\x3c\x4d"sv,
                                      "\x4d\x3c\xb2\xa1"sv};

bool looks_like_capture(const fs::path& file) {
  const bool is_packed = std::ranges::count(kPacked, file.extension().string()) != 0;
  const std::string extension = (is_packed ? file.stem() : file).extension();
  // tcpdump numbers its files x.pcap1, x.pcap2 and so on.
  const auto begins_it = [&](std::string_view known) { return extension.starts_with(known); };
  if (std::ranges::any_of(kCaptureExtensions, begins_it)) return true;
  if (is_packed) return extension.empty();
  std::string magic(4, '\0');
  std::ifstream(file, std::ios::binary).read(magic.data(), 4);
  return std::ranges::count(kCaptureMagic, magic) != 0;
}

std::vector<std::string> captures_in(const fs::path& folder) {
  std::vector<std::string> found;
  for (auto entry = fs::recursive_directory_iterator(folder); entry != end(entry); ++entry) {
    std::error_code dangling;
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->is_directory(dangling) && access(entry->path().c_str(), R_OK | X_OK) != 0) {
      entry.disable_recursion_pending();
      found.push_back(entry->path());  // so that it is reported as unreadable
    } else if (entry->is_regular_file(dangling) && looks_like_capture(entry->path())) {
      found.push_back(entry->path());
    }
  }
  if (found.empty()) throw std::runtime_error(folder.string() + " holds no capture");
  // x.pcap2 comes before x.pcap10.
  std::ranges::sort(found, {}, [](const std::string& name) {
    const std::size_t stem = name.find_last_not_of("0123456789") + 1;
    return std::tuple(std::string_view(name).substr(0, stem), name.size(), std::string_view(name));
  });
  return found;
}

}  // namespace

std::vector<std::string> list_captures(const std::vector<std::string>& arguments) {
  if (std::ranges::count(arguments, kStandardInput) > 1) {
    throw std::runtime_error("standard input can be read only once");
  }
  std::vector<std::string> captures;
  for (const std::string& argument : arguments) {
    std::error_code missing;
    const bool is_folder = argument != kStandardInput && fs::is_directory(argument, missing);
    const std::vector<std::string> some = is_folder ? captures_in(argument) : std::vector{argument};
    captures.insert(captures.end(), some.begin(), some.end());
  }
  return captures;
}

const char* unpacker_for(const Descriptor& file) {
  const std::string start = file.peek(6);
  if (start == "\xfd\x37zXZ\0"sv) return "xz";
  // Wireshark reads these two itself, but takes one that is cut short for a whole file.
  if (start.starts_with("\x28\xb5\x2f\xfd") && find_program("zstd")) return "zstd";
  if (start.starts_with("\x04\x22\x4d\x18") && find_program("lz4")) return "lz4";
  return start.starts_with("BZh") ? "bzip2" : nullptr;
}

}  // namespace cellkey::cli
