# SPDX-License-Identifier: GPL-2.0-or-later
"""How PDUs reach the capture: RLC over UDP, Iub (TS 25.427, 25.435) and a handset's GSMTAP log."""
import struct

from generate import radio
from generate.bits import Bits
from generate.internet import udp
from generate.umts import nbap
from generate.umts.rlc import DOWNLINK, UPLINK
from generate.umts.rrc import AM, TM, UM

RNC, NODE_B = "192.0.2.10", "192.0.2.20"


def framed(rb, direction, mode, pdu, ue_id=1):
    channel = radio.CCCH if rb == 0 else radio.DCCH if rb <= 4 else radio.DTCH
    modes = {TM: radio.RLC_TM, UM: radio.RLC_UM, AM: radio.RLC_AM}
    header = radio.rlc_header(channel, modes[mode], direction, ue_id, rb)
    return udp((NODE_B, 40000), (RNC, 40001), header + pdu)


class Framed:
    """Wireshark's RLC-over-UDP framing: one PDU a frame."""

    options = ("--enable-heuristic", "rlc_udp")

    def open(self, phone):
        pass

    def frames(self, phone, pdus):
        for pdu in pdus:
            yield framed(pdu.rb, pdu.direction, pdu.mode, pdu.octets, phone.ue_id), [pdu]


def gsmtap(direction, on_ccch, message):
    uplink = direction == UPLINK
    header = radio.gsmtap_header(12, 2 * on_ccch + uplink, radio.GSMTAP_UPLINK * uplink)
    return udp(("127.0.0.1", 40000), ("127.0.0.1", radio.GSMTAP_PORT), header + message)


def _crc(data, polynomial, width):
    remainder = int.from_bytes(data, "big") << width
    for shift in range(8 * len(data) - 1, -1, -1):
        if remainder >> shift + width & 1:
            remainder ^= (1 << width | polynomial) << shift
    return remainder


def _fp(header, payload):
    return (
        bytes([_crc(header, 0x45, 7) << 1])
        + header
        + payload
        + _crc(payload, 0x8005, 16).to_bytes(2, "big")
    )


class Iub:
    """One radio link. Signalling has DCH 31, and `flows` has the transport formats of others, by
    DCH, in one dict for each group of coordinated DCHs."""

    options = ()
    SIGNALLING = {31: [(0, 148), (1, 148)]}

    def __init__(self, context, flows=(), shared=None, node_b=NODE_B):
        self.context, self.node_b, self.shared = context, node_b, shared
        self.port = 10000 + 16 * context
        self.flows = {
            (RNC, self.port + i): dchs for i, dchs in enumerate([self.SIGNALLING, *flows])
        }

    def open(self, phone):
        shared = self.shared and (
            (RNC, self.port + 8),
            (RNC, self.port + 9),
            self.shared.flow,
            self.shared.channel,
            336,
        )
        request = nbap.radio_link_setup(self.context, self.flows, shared)
        phone.capture.add(
            phone.network.sctp.frame(
                (RNC, nbap.PORT), (self.node_b, nbap.PORT), nbap.PROTOCOL, request
            )
        )

    def _udp(self, port, direction, payload):
        ends = [(self.node_b, port), (RNC, port)]
        return udp(*ends[:: 1 if direction == UPLINK else -1], payload)

    def dch_frame(self, cfn, direction, blocks, failed=()):
        """`blocks` maps each DCH to its list of Bits. `failed` has the indices of bad blocks."""
        (_, port), dchs = next(flow for flow in self.flows.items() if next(iter(blocks)) in flow[1])
        header, payload = bytes([cfn]), []
        for dch, formats in dchs.items():
            own = blocks.get(dch, [])
            header += bytes(
                [
                    next(
                        i
                        for i, (count, size) in enumerate(formats)
                        if count == len(own) and (not own or size == own[0].length)
                    )
                ]
            )
            payload += map(bytes, own)
        if direction == UPLINK:
            payload += [b"\x20", bytes(Bits().flags(*(i in failed for i in range(len(payload)))))]
        return self._udp(port, direction, _fp(header, b"".join(payload)))

    def _shared_frame(self, cfn, pdus):
        if pdus[0].direction == DOWNLINK:
            payload = b"".join(bytes(Bits().put(0, 4).octets(pdu.octets)) for pdu in pdus)
            header = struct.pack(">BHBH", 0, 336 << 3, len(pdus), 0)
            return self._udp(self.port + 8, DOWNLINK, _fp(header, payload))
        header = bytes([0, 0, cfn, 0]) + bytes(
            Bits().put(1, 4).put(self.shared.channel, 6).put(len(pdus), 6)
        )
        payload = b"\0" + b"".join(pdu.octets for pdu in pdus)
        check = _crc(header, 0x307, 11)
        frame = bytes([check >> 4 << 1, check % 16 << 4]) + header[1:] + payload
        return self._udp(
            self.port + 9, UPLINK, frame + _crc(payload, 0x8005, 16).to_bytes(2, "big")
        )

    def frames(self, phone, pdus):
        """User bearers send up to four PDUs in a frame."""
        setup = phone.setups.get(pdus[0].rb)
        step = 4 if setup else 1
        for group in (pdus[i:i + step] for i in range(0, len(pdus), step)):
            if setup and setup.dch is None:
                yield self._shared_frame(phone.cfn, group), group
                continue
            blocks = [Bits() for _ in group]
            for block, pdu in zip(blocks, group):
                channel = phone.setups[pdu.rb].channel if setup else pdu.rb
                (block.put(channel - 1, 4) if channel else block).octets(pdu.octets)
            yield self.dch_frame(
                phone.cfn, group[0].direction, {setup.dch if setup else 31: blocks}
            ), group


class Common:
    """RACH and FACH, which stock finds by its heuristic. A phone goes by its U-RNTI there."""

    options = ("--enable-heuristic", "fp_udp")
    SIZE = 38  # of the payload of an AM PDU that fills a block of 360 bits

    def open(self, phone):
        pass

    def frames(self, phone, pdus):
        for pdu in pdus:
            uplink = pdu.direction == UPLINK
            if pdu.rb == 0:
                block = Bits().put(0, 2) if uplink else Bits().put(0x40, 8)
            else:
                block = Bits().put(1 if uplink else 3, 2).put(0, 2).put(phone.u_rnti, 32)
                block.put(pdu.rb - 1, 4)
            payload = bytes(block.octets(pdu.octets)).ljust(45, b"\0")[:45] + b"\0" * uplink
            ends = [(NODE_B, 9000 + uplink), (RNC, 9000 + uplink)][:: 1 if uplink else -1]
            yield udp(*ends, _fp(bytes([phone.cfn, 1, 0]), payload)), [pdu]
