// SPDX-License-Identifier: GPL-2.0-or-later
#include "cli/dissector.h"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <future>

#include "cli/capture_files.h"
#include "cli/complaints.h"
#include "cli/descriptor.h"
#include "cli/terminal.h"

namespace cellkey::cli {

namespace {

/// Runs `reader` on what `write_to` writes meanwhile.
Finished run_fed(Invocation reader, const std::function<void(int)>& write_to) {
  std::future<void> writer;  // outlives the pipe, whose closing stops it
  Pipe pipe;
  writer = std::async(std::launch::async, [&write_to, end = std::move(pipe.writing)]() mutable {
    const Descriptor closed_at_return = std::move(end);
    write_to(closed_at_return.number());
  });
  reader.input = pipe.reading.number();
  Finished finished = run(reader);
  pipe.reading = {};
  writer.get();
  return finished;
}

Descriptor open_capture(const std::string& capture) {
  if (capture != kStandardInput) return Descriptor::open(capture);
  if (isatty(STDIN_FILENO) != 0) throw std::runtime_error("It is a terminal, not a capture");
  return Descriptor::duplicate(STDIN_FILENO);
}

}  // namespace

Dissector::Dissector(std::vector<std::string> arguments, const std::vector<std::string>& captures)
    : arguments_(std::move(arguments)), progress_(captures) {
  arguments_.insert(arguments_.end(), {"-n", "-q", "-z", "cellkey,messages", "-r", "-"});
}

Finished Dissector::run_on(const std::string& capture, Invocation reader) {
  const auto failure = [](std::string_view cause) {
    return Finished{.status = 2, .errors = fmt::format("cellkey: {}.\n", cause)};
  };
  Descriptor file;
  try {
    file = open_capture(capture);
  } catch (const std::runtime_error& error) {
    return failure(error.what());
  }
  const Progress::Reading reading(progress_, file.number());
  const char* const unpacker = unpacker_for(file);
  if (unpacker == nullptr) {
    reader.input = file.number();
    return run(reader);
  }
  const auto program = find_program(unpacker);
  if (!program) return failure(fmt::format("Install {} to unpack it", unpacker));
  Finished unpacked;
  const Finished finished = run_fed(std::move(reader), [&](int output) {
    unpacked = run({*program, {"-dc"}, {}, false, file.number(), output});
  });
  const bool is_damaged = unpacked.status != 0 && unpacked.status != kSignalled + SIGPIPE;
  return is_damaged ? failure(fmt::format("{} finds it damaged or cut short", unpacker)) : finished;
}

// Returns the complaint that a failed program ended with, and passes its other words on.
std::string Dissector::sift(const Finished& finished) {
  const Complaints complaints = complaints_of(finished);
  const std::lock_guard lock(mutex_);
  for (const std::string& warning : complaints.warnings) {
    if (passed_on_.insert(warning).second) print_warning(warning);
  }
  return complaints.failure;
}

Dissected Dissector::dissect(const OnItem& on_item,
                             const std::function<Finished(Invocation)>& run_it) {
  Dissected dissected;
  Invocation invocation = tshark_.invocation(arguments_);
  invocation.on_line = [&](std::string_view line) {
    const std::optional<Item> item = Item::parse(line);
    if (item && item->protocol == "end") {
      dissected = {.frames = item->number("frames"), .ended_in_order = true};
    } else if (item) {
      on_item(*item);
    }
  };
  const Finished finished = run_it(std::move(invocation));
  if (const auto refusal = refusal_of(finished)) throw std::runtime_error(*refusal);
  dissected.error = sift(finished);
  dissected.ended_in_order = dissected.ended_in_order && finished.status < kSignalled;
  if (dissected.error.empty() && !dissected.ended_in_order) {
    throw std::runtime_error("tshark ended without a result; 'cellkey doctor' may say why");
  }
  return dissected;
}

Dissected Dissector::read(const std::string& capture, const OnItem& on_item) {
  return dissect(on_item, [&](Invocation tshark) { return run_on(capture, std::move(tshark)); });
}

// Each file becomes a section of one pcapng stream. Unlike mergecap, this goes on after a damaged
// file, and has only one open at a time.
Dissected Dissector::read_joined(const std::vector<std::string>& captures, const OnItem& on_item) {
  const std::filesystem::path editcap = tshark_.companion("editcap");
  std::string errors;
  const auto write_sections = [&](int output) {
    for (const std::string& capture : captures) {
      const Finished copied = run_on(
          capture, {.program = editcap, .arguments = {"-F", "pcapng", "-", "-"}, .output = output});
      if (copied.status == kSignalled + SIGPIPE) return;
      // editcap ends with 0 after a file that is cut short.
      const int status = copied.status == 0 && !copied.errors.empty() ? 2 : copied.status;
      const std::string error = sift({.status = status, .errors = copied.errors});
      if (!error.empty())
        errors += fmt::format("{}{}: {}", errors.empty() ? "" : " ", capture, error);
    }
  };
  Dissected dissected = dissect(
      on_item, [&](Invocation tshark) { return run_fed(std::move(tshark), write_sections); });
  if (!errors.empty()) dissected.error = errors;
  return dissected;
}

}  // namespace cellkey::cli
