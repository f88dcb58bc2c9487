# SPDX-License-Identifier: GPL-2.0-or-later
"""The headers under which radio messages travel in UDP."""
import struct

GSMTAP_PORT = 4729
GSMTAP_UPLINK = 0x4000  # in the ARFCN
CCCH, DCCH, DTCH = 2, 3, 4
RLC_TM, RLC_UM, RLC_AM = 0, 1, 2


def gsmtap_header(kind, sub_type, arfcn, slot=0, sub_slot=0, level=0, ratio=0, frame_number=0):
    return struct.pack(">4BHbbI4B", 2, 4, kind, slot, arfcn, level, ratio, frame_number, sub_type,
                       0, sub_slot, 0)


def rlc_header(channel, mode, direction, ue_id, rb, wide=None):
    """Wireshark's RLC-over-UDP framing. `wide` states the size of length indicators."""
    tags = struct.pack(">7BI2B", 2, channel, 3, mode, 4, direction, 5, ue_id, 6, rb)
    return b"umts-rlc" + tags + (b"" if wide is None else bytes([7, 1 + wide])) + b"\1"
