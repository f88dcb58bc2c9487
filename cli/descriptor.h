// SPDX-License-Identifier: GPL-2.0-or-later
// Owns a file descriptor. None is inherited by a child unless it is handed over.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace cellkey::cli {

class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  /// For reading. Throws the bare cause.
  static Descriptor open(const std::filesystem::path& path);
  static Descriptor duplicate(int number);

  int number() const { return number_; }
  /// The first octets of a file, or of a pipe on Linux, which stay there to be read. Fewer only if
  /// there are no more; none for anything else.
  std::string peek(std::size_t count) const;
  void write(std::string_view octets) const;

 private:
  int number_ = -1;
};

struct Pipe {
  Pipe();
  Descriptor reading;
  Descriptor writing;
};

/// Throws what errno says, after `action` if there is one.
[[noreturn]] void throw_errno(std::string_view action = {});

}  // namespace cellkey::cli
