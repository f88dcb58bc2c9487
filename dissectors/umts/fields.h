// SPDX-License-Identifier: GPL-2.0-or-later
// The protocol umts_sec: its fields, expert items and preferences.
#pragma once

#include "crypto/keystream_pool.h"
#include "dissectors/epan/protocol.h"

namespace cellkey::umts {

extern const value_string kDirectionNames[];
extern const value_string kModeNames[];
extern const value_string kDomainNames[];
extern const value_string kOutcomeNames[];
extern const value_string kReasonNames[];
extern const value_string kUeaNames[];
extern const value_string kUiaNames[];

struct Fields {
  epan::Protocol protocol{"UMTS Security", "UMTS-SEC", "umts_sec"};
  epan::Branch ciphering_branch;
  epan::Branch integrity_branch;

  epan::NumberField connection{protocol,
                               {"umts_sec.connection", "Connection",
                                "The RRC connection, numbered from 0 in order of appearance"},
                               FT_UINT32};
  epan::NumberField ue_id{
      protocol,
      {"umts_sec.ue_id", "UE id", "As stock RLC has it: a U-RNTI, or NBAP's context id"},
      FT_UINT32,
      BASE_HEX};
  epan::TextField imsi{protocol,
                       {"umts_sec.imsi", "IMSI",
                        "Once in a frame that shows a COUNT, if the key came with an IMSI"}};
  epan::NumberField bearer{
      protocol,
      {"umts_sec.bearer", "Radio bearer",
       "The radio bearer identity, whether or not anything was deciphered; 0 is the CCCH"},
      FT_UINT8};
  epan::NumberField direction{
      protocol,
      {"umts_sec.direction", "Direction", "DIRECTION: 0 uplink, 1 downlink"},
      FT_UINT8,
      BASE_DEC,
      kDirectionNames};
  epan::NumberField mode{
      protocol, {"umts_sec.mode", "RLC mode", "0 TM, 1 UM, 2 AM"}, FT_UINT8, BASE_DEC, kModeNames};
  epan::NumberField payload{
      protocol,
      {"umts_sec.payload", "Payload",
       "What became of a PDU's data: 0 in the clear, 1 deciphered, 2 not read"},
      FT_UINT8,
      BASE_DEC,
      kOutcomeNames};
  epan::NumberField reason{
      protocol,
      {"umts_sec.reason", "Reason",
       "Why a PDU was not read or a MAC-I not verified; docs/umts.md lists the values"},
      FT_UINT8,
      BASE_DEC,
      kReasonNames};
  epan::FlagField repeated{
      protocol,
      {"umts_sec.repeated", "Repeated", "The PDU has come before, and completes nothing"}};

  epan::NumberField uea{
      protocol,
      {"umts_sec.uea", "Ciphering algorithm", "0 UEA0 (none), 1 UEA1 (KASUMI), 2 UEA2 (SNOW 3G)"},
      FT_UINT8,
      BASE_DEC,
      kUeaNames};
  epan::NumberField rb{
      protocol,
      {"umts_sec.rb", "Deciphered bearer",
       "The radio bearer identity, once for each deciphered PDU or TTI; f8's BEARER is one less"},
      FT_UINT8};
  epan::NumberField count_c{protocol,
                            {"umts_sec.count_c", "COUNT-C",
                             "Once for each deciphered PDU or TTI, retransmissions included"},
                            FT_UINT32,
                            BASE_HEX};
  epan::FrameField hfn_frame{protocol,
                             {"umts_sec.hfn_frame", "HFN set in frame",
                              "The message or reset from which this bearer's HFN is counted"}};
  epan::FlagField recovered{
      protocol,
      {"umts_sec.recovered", "Recovered",
       "The HFN was found by trial, because the message that set it was not captured"}};
  epan::KeyField ck{protocol, {"umts_sec.ck", "CK", "The cipher key"}};
  epan::BytesField plaintext{protocol,
                             {"umts_sec.plaintext", "Plaintext",
                              "All after the RLC header; in TM, the SDUs of the TTI joined"}};

  epan::TextField message{protocol, {"umts_sec.message", "Message", "The name of an RRC message"}};
  epan::NumberField uia{
      protocol,
      {"umts_sec.uia", "Integrity algorithm", "1 UIA1 (KASUMI), 2 UIA2 (SNOW 3G)"},
      FT_UINT8,
      BASE_DEC,
      kUiaNames};
  epan::NumberField mac_i{
      protocol, {"umts_sec.mac_i", "MAC-I", "As the message carries it"}, FT_UINT32, BASE_HEX};
  epan::StatusField mac_i_status{
      protocol,
      {"umts_sec.mac_i.status", "MAC-I status",
       "Once for each RRC message with integrity check info, in the frame that completes it"}};
  epan::NumberField mac_i_expected{
      protocol,
      {"umts_sec.mac_i.expected", "Expected MAC-I", "The right value, where MAC-I is bad"},
      FT_UINT32,
      BASE_HEX};
  epan::NumberField count_i{
      protocol, {"umts_sec.count_i", "COUNT-I", "With a good or bad MAC-I"}, FT_UINT32, BASE_HEX};
  epan::NumberField fresh{protocol,
                          {"umts_sec.fresh", "FRESH", "The network's random input to f9"},
                          FT_UINT32,
                          BASE_HEX};
  epan::FrameField fresh_frame{
      protocol, {"umts_sec.fresh_frame", "FRESH sent in frame", "The message that gave FRESH"}};
  epan::KeyField ik{protocol, {"umts_sec.ik", "IK", "The integrity key"}};

  epan::NumberField domain{protocol,
                           {"umts_sec.domain", "Domain", "Whose keys these are: 0 CS, 1 PS"},
                           FT_UINT8,
                           BASE_DEC,
                           kDomainNames};
  epan::NumberField start{
      protocol,
      {"umts_sec.start", "START",
       "The value with which the security mode command began the HFNs; 0 for new keys"},
      FT_UINT24,
      BASE_HEX};
  epan::FrameField start_frame{
      protocol,
      {"umts_sec.start_frame", "START sent in frame", "The message in which the phone gave START"}};
  epan::FrameField command_frame{protocol,
                                 {"umts_sec.command_frame", "Security mode command in frame",
                                  "The command that chose the algorithm and proved the key"}};
  epan::OriginFields origin{
      {protocol,
       {"umts_sec.key_source", "Key source", "The key file line or the message that gave the key"}},
      {protocol, {"umts_sec.key_frame", "Key seen in frame", "The frame that carried the key"}}};
  epan::FrameField challenge_frame{protocol,
                                   {"umts_sec.challenge_frame", "Challenge in frame",
                                    "The challenge from which the key was derived"}};

  epan::Expert bad_mac_i{protocol, "umts_sec.mac_i.bad", PI_SECURITY, PI_ERROR, "Bad MAC-I"};
  epan::Expert no_key{protocol, "umts_sec.no_key", PI_UNDECODED, PI_WARN,
                      "No key verifies this security mode command"};
  epan::Expert unread{protocol, "umts_sec.unread", PI_UNDECODED, PI_NOTE,
                      "Ciphered data that was not read"};
  epan::Expert unsupported{protocol, "umts_sec.unsupported", PI_UNDECODED, PI_NOTE,
                           "Data that cellkey cannot read in this form"};
  epan::Expert lost_pdu{protocol, "umts_sec.lost_pdu", PI_SEQUENCE, PI_NOTE,
                        "PDUs before this one are missing"};
  epan::Expert never_ciphered{protocol, "umts_sec.never_ciphered", PI_SECURITY, PI_WARN,
                              "This connection carried NAS messages and was never ciphered"};
  epan::Expert weak_key{protocol, "umts_sec.weak_key", PI_SECURITY, PI_WARN,
                        "CK and IK are made from a 64-bit Kc (TS 33.102, 6.8.2.3)"};
  epan::Expert count_reused{protocol, "umts_sec.count_reused", PI_SECURITY, PI_WARN,
                            "COUNT-C is used twice under one key, which repeats the keystream"};
  epan::Expert unprotected{
      protocol, "umts_sec.unprotected", PI_SECURITY, PI_WARN,
      "This message should be integrity protected and is not (TS 33.102, 6.5.1)"};

  epan::FlagPreference recovers_counters{
      protocol,
      {"recover_counters", "Recover counters by trial",
       "When the capture lacks the message that set a bearer's HFN, try HFNs under the keys at "
       "hand until a whole IP packet or a MAC-I proves one. Keys are never tried."},
      true};
  epan::FlagPreference always_steps_tm_hfn{
      protocol,
      {"tm_hfn_always_steps", "Add 1 to the TM HFN at every activation time",
       "Some early Release 99 phones add 1 to the HFN of transparent-mode bearers at every COUNT-C "
       "activation time, and not only after a hard handover."},
      false};
  epan::NumberPreference keystream_memory{
      protocol,
      {"keystream_memory", "Memory for keystream made ahead (MiB)",
       "Busy bearers share this for KASUMI keystream that is made in batches, which is faster. "
       "With 0 each PDU is deciphered alone, with the same result."},
      KeystreamPool::kDefaultOctets >> 20};
};

}  // namespace cellkey::umts
