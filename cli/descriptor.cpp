// SPDX-License-Identifier: GPL-2.0-or-later
#include "cli/descriptor.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <system_error>

namespace cellkey::cli {

namespace {

ssize_t peek_into_pipe([[maybe_unused]] int pipe, [[maybe_unused]] std::string& start) {
#ifdef __linux__
  // A pipe that holds something cannot be waited on for more, so look again after a pause.
  constexpr int kPauseMs = 10;
  pollfd hang_up{pipe, 0, 0};
  for (bool ended = false;; ended = poll(&hang_up, 1, kPauseMs) != 0) {
    const Pipe copy;
    const ssize_t held = tee(pipe, copy.writing.number(), start.size(), 0);
    if (held <= 0) break;
    if (ended || held == std::ssize(start)) return read(copy.reading.number(), start.data(), held);
  }
#endif
  return 0;
}

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Descriptor Descriptor::open(const std::filesystem::path& path) {
  const int number = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (number < 0) throw_errno();
  return Descriptor(number);
}

Descriptor Descriptor::duplicate(int number) {
  const int copy = fcntl(number, F_DUPFD_CLOEXEC, 0);
  if (copy < 0) throw_errno();
  return Descriptor(copy);
}

std::string Descriptor::peek(std::size_t count) const {
  std::string start(count, '\0');
  ssize_t length = pread(number_, start.data(), count, 0);
  if (length < 0 && errno == ESPIPE) length = peek_into_pipe(number_, start);
  start.resize(std::max<ssize_t>(length, 0));
  return start;
}

void Descriptor::write(std::string_view octets) const {
  while (!octets.empty()) {
    const ssize_t written = ::write(number_, octets.data(), octets.size());
    if (written < 0 && errno != EINTR) throw_errno("cannot write");
    if (written > 0) octets.remove_prefix(written);
  }
}

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("cannot make a pipe");
  reading = Descriptor(ends[0]);
  writing = Descriptor(ends[1]);
}

void throw_errno(std::string_view action) {
  const std::string cause = std::generic_category().message(errno);
  throw std::runtime_error(action.empty() ? cause : std::string(action) + ": " + cause);
}

}  // namespace cellkey::cli
