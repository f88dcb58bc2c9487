// SPDX-License-Identifier: GPL-2.0-or-later
#include <fmt/core.h>

#include <fstream>

#include "cli/collector.h"
#include "cli/commands.h"
#include "cli/dissection_options.h"
#include "cli/dissector.h"
#include "cli/outline.h"
#include "cli/output_file.h"
#include "cli/pcapng.h"
#include "cli/terminal.h"
#include "dissectors/common/text.h"

namespace cellkey::cli {

namespace {

struct DecipherArguments {
  std::string capture;
  std::string output;
  DissectionOptions dissection;
};

CaptureReport export_to(const OutputFile& output, const DecipherArguments& options) {
  std::vector<std::string> arguments = options.dissection.tshark_arguments();
  arguments.insert(arguments.end(), {"-U", "UMTS", "-F", "pcapng", "-w", output.draft()});
  Collector collector;
  const Dissected dissected =
      Dissector(arguments, {options.capture}).read(options.capture, [&](const Item& item) {
        if (item.protocol == "umts_sec") collector.add(item);
      });
  const bool is_outputs_fault = dissected.error.find(output.draft()) != std::string::npos;
  if (!dissected.ended_in_order || is_outputs_fault) {
    throw std::runtime_error(fmt::format(
        "{}: {}", is_outputs_fault ? options.output : options.capture, dissected.error));
  }
  return {options.capture, dissected.frames, dissected.error, collector.finish()};
}

Exit decipher(const DecipherArguments& options) {
  refuse_to_overwrite(options.output, options.dissection.files({options.capture}));
  OutputFile output(options.output, OutputFile::Access::usual);
  const Report report = {export_to(output, options)};
  const std::string& damage = report[0].error;
  if (!damage.empty()) print_error(options.capture + ": " + damage);
  for (const Remark& remark : remarks_at(report, Level::unverified)) {
    print_warning(fmt::format("{}: {}", describe_place(report, remark), remark.text));
  }
  std::ifstream draft(output.draft(), std::ios::binary);
  const std::size_t packets = count_packets(draft);
  if (packets == 0) {
    throw std::runtime_error(options.capture +
                             " has no UMTS message that can be read; nothing was written");
  }
  output.commit();
  const Totals totals(report);
  fmt::print("Wrote {} to {}.\n", counted(packets, "message or packet", "messages and packets"),
             printable(options.output));
  if (totals.unread != 0)
    fmt::print("{} could not be deciphered.\n", counted(totals.unread, "PDU"));
  if (totals.checks.bad != 0) {
    fmt::print("{} failed; 'cellkey read' says where.\n", counted(totals.checks.bad, "check"));
  }
  if (!damage.empty()) return Exit::cannot_run;
  return totals.checks.bad != 0 ? Exit::check_failed : Exit::good;
}

}  // namespace

void add_decipher(Command top) {
  const auto options = std::make_shared<DecipherArguments>();
  const Command command = top.subcommand(
      "decipher", "Write UMTS messages and packets in the clear, for stock Wireshark");
  command.option("CAPTURE", "", options->capture, "A file, or - for standard input").required();
  command.option("-o,--output", "FILE", options->output, "The pcapng file to write").required();
  options->dissection.declare(command);
  command.examples({"cellkey decipher --keys keys.csv -o clear.pcapng call.pcap"});
  command.action([options] { return decipher(*options); });
}

}  // namespace cellkey::cli
