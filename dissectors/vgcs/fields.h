// SPDX-License-Identifier: GPL-2.0-or-later
// The protocol vgcs, with its fields and expert items.
#pragma once

#include "dissectors/epan/protocol.h"
#include "dissectors/vgcs/wording.h"

namespace cellkey::vgcs {

using epan::named;

inline constexpr value_string kServiceNames[] = {named(Service::vbs), named(Service::vgcs), {}};

inline constexpr value_string kCauseNames[] = {
    named(Cause::unknown),     named(Cause::op_given_as_opc), named(Cause::opc_given_as_op),
    named(Cause::other_group), named(Cause::right_aligned),   named(Cause::padded_behind),
    named(Cause::damaged),     named(Cause::search_limited),  {}};

struct Fields {
  epan::Protocol protocol{"Voice Group Call Keys", "VGCS", "vgcs"};

  epan::TextField message{protocol, {"vgcs.message", "Message", "The message that names the call"}};
  epan::TextField sender{protocol,
                         {"vgcs.sender", "Sender", "Whose values these are: MSC, BSS or USIM"}};
  epan::FrameField command_in{protocol,
                              {"vgcs.command_in", "Command in frame",
                               "The AUTHENTICATE whose answer this GET RESPONSE fetches"},
                              FT_FRAMENUM_REQUEST};
  epan::TextField call_ref{
      protocol,
      {"vgcs.call_ref", "Call reference", "The area id followed by the group id, in decimal"}};
  epan::NumberField service{
      protocol,
      {"vgcs.service", "Service", "0 for a broadcast call (VBS), 1 for a group call (VGCS)"},
      FT_UINT8,
      BASE_DEC,
      kServiceNames};
  epan::TextField group_id{protocol,
                           {"vgcs.group_id", "Group id",
                            "The longest group id in the key file that ends the call reference"}};
  epan::NumberField key_number{protocol,
                               {"vgcs.key_number", "Key number",
                                "The key number in the message; it plays no part in the check"},
                               FT_UINT8};
  epan::NumberField cell_global_count{
      protocol,
      {"vgcs.cell_global_count", "CELL_GLOBAL_COUNT",
       "The cell's 2-bit counter, once for a radio message that has it"},
      FT_UINT8};
  epan::NumberField vstk_rand{protocol,
                              {"vgcs.vstk_rand", "VSTK_RAND", "The call's 36-bit random value"},
                              FT_UINT64,
                              BASE_HEX};
  epan::BytesField exp_rand{
      protocol, {"vgcs.exp_rand", "Expanded RAND", "VSTK_RAND as A8_V gives it to MILENAGE f3"}};
  epan::KeyField carried{protocol,
                         {"vgcs.vstk.carried", "Carried VSTK", "The VSTK in the message"}};
  epan::NumberField vk_id{protocol,
                          {"vgcs.vk_id", "Group key",
                           "The vk_id of the row that matches, or else of each row of the group"},
                          FT_UINT8};
  epan::TextField key_source{protocol,
                             {"vgcs.key_source", "Key source", "The file and line of that row"}};
  epan::KeyField vstk{protocol,
                      {"vgcs.vstk", "Derived VSTK", "The VSTK that A8_V derives from that row"}};
  epan::KeyField v_kc{protocol,
                      {"vgcs.v_kc", "V_Kc", "Reserved for a cell's cipher key, and never shown"}};
  epan::StatusField status{
      protocol,
      {"vgcs.vstk.status", "VSTK status", "Whether a key of the group gives the carried VSTK"}};
  epan::TextField reason{protocol,
                         {"vgcs.reason", "Reason", "Why the VSTK is bad, or could not be checked"}};
  epan::NumberField cause{
      protocol,
      {"vgcs.cause", "Likely cause", "The known mistake that explains a bad VSTK, or 0"},
      FT_UINT8,
      BASE_DEC,
      kCauseNames};
  epan::FrameField first_use{protocol,
                             {"vgcs.first_use", "First used in frame",
                              "Where this VSTK_RAND and VSTK first started a call"}};

  epan::Expert vstk_mismatch{protocol, "vgcs.vstk_mismatch", PI_SECURITY, PI_WARN,
                             "No key of the group gives the carried VSTK"};
  epan::Expert rand_reused{
      protocol, "vgcs.rand_reused", PI_SECURITY, PI_WARN,
      "VSTK_RAND is used again under the same key, which repeats the keystream"};
  epan::Expert bad_length{protocol, "vgcs.bad_length", PI_PROTOCOL, PI_WARN,
                          "VSTK_RAND is not 5 octets long, or VSTK is not 16"};
};

}  // namespace cellkey::vgcs
