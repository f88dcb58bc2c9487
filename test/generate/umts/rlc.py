# SPDX-License-Identifier: GPL-2.0-or-later
"""The sending side of RLC (TS 25.322): segmentation, numbering and ciphering."""
from dataclasses import dataclass, field
from typing import NamedTuple, Optional

from generate.umts.keys import Keys
from generate.umts.rrc import AM, UM

UPLINK, DOWNLINK = 0, 1
DIRECTIONS = (UPLINK, DOWNLINK)
PADDING, SDU_BEGINS, PREVIOUS_ONE_SHORT = 0x7FFF, 0x7FFC, 0x7FFB


class Cipher(NamedTuple):
    keys: Optional[Keys] = None
    algorithm: int = 0


@dataclass(eq=False)
class Sdu:
    """`shows` are the field values due in the frame that completes it."""

    octets: bytes
    shows: dict
    awaited: set = field(default_factory=set)


@dataclass(eq=False)
class Pdu:
    rb: int
    direction: int
    mode: int
    octets: bytes
    shows: dict = field(default_factory=dict)
    sdus: list = field(default_factory=list)


class Sender:
    """One direction of a bearer. `size` is that of a PDU's payload, or None if flexible."""

    def __init__(self, rb, direction, mode, size, wide=False, alternative_e_bit=False):
        self.rb, self.direction, self.mode, self.size = rb, direction, mode, size
        self.wide, self.alternative_e_bit = wide, alternative_e_bit
        self.modulus = 4096 if mode == AM else 128
        self.cipher, self.count, self.pending = Cipher(), 0, []

    @property
    def sn(self):
        return self.count % self.modulus

    def change(self, cipher, start, after):
        """Plans new keys for so many PDUs from now, and returns their sequence number."""
        self.pending.append(((self.sn + after) % self.modulus, cipher, start))
        return self.pending[-1][0]

    def restart(self, count):
        if self.pending:
            self.cipher, self.pending = self.pending[-1][1], []
        self.count = count

    def send(self, sdus):
        """The SDUs are concatenated, and the last PDU is padded."""
        if self.size is None:
            return [self._whole(sdu) for sdu in sdus]
        width = 2 if self.wide else 1
        queue = [(sdu, sdu.octets) for sdu in sdus]
        pdus, owed = [], None  # the indicator that ends an SDU which filled the PDU before
        while queue or owed:
            indicators, inside, data = [], [], b""
            if owed:
                indicators, inside, owed = [owed[0]], [owed[1]], None
            elif self.mode == UM and queue[0][0].octets == queue[0][1]:
                indicators = [SDU_BEGINS]
            while queue and (room := self.size - width * len(indicators) - len(data)) >= width:
                sdu, rest = queue.pop(0)
                inside.append(sdu)
                data += rest[:room]
                if len(rest) > room:
                    queue.insert(0, (sdu, rest[room:]))
                elif room - len(rest) >= width:
                    indicators.append(len(data))
                else:
                    owed = (0 if len(rest) == room else PREVIOUS_ONE_SHORT, sdu)
                    break
            if self.size - width * len(indicators) - len(data) >= width:
                indicators.append(PADDING)
            pdus.append(self._pdu(indicators, data, inside))
        return pdus

    def _whole(self, sdu):
        if self.mode == AM:
            return self._pdu([], sdu.octets, [sdu], ends_sdu=True)
        return self._pdu([] if self.alternative_e_bit else [0x7FFD], sdu.octets, [sdu])

    def _pdu(self, indicators, data, sdus, ends_sdu=False):
        width = 2 if self.wide else 1
        payload = b"".join(
            ((value << 1 | (i + 1 < len(indicators))) % 256**width).to_bytes(width, "big")
            for i, value in enumerate(indicators)
        )
        payload = (payload + data).ljust(self.size or 0, b"\0")
        while self.pending and self.pending[0][0] == self.sn:
            sn, self.cipher, start = self.pending.pop(0)
            self.count = self.count if start is None else start << 12 | sn
        if self.mode == AM:
            header = (0x8000 | self.sn << 3 | (2 if ends_sdu else bool(indicators))).to_bytes(
                2, "big"
            )
        else:
            header = bytes([self.sn << 1 | bool(indicators)])
        pdu = Pdu(self.rb, self.direction, self.mode, header + payload, sdus=sdus)
        if self.cipher.algorithm:
            pdu.octets = header + self.cipher.keys.f8(
                self.cipher.algorithm, self.count, self.rb, self.direction, payload
            )
            pdu.shows = {
                "umts_sec.rb": self.rb,
                "umts_sec.count_c": self.count,
                "umts_sec.plaintext": payload,
            }
        for sdu in sdus:
            sdu.awaited.add(pdu)
        self.count += 1
        return pdu

    def control(self, octets):
        return Pdu(self.rb, self.direction, AM, octets.ljust((self.size or 0) + 2, b"\0"))

    def status(self, next_expected):
        return self.control((2 << 16 | next_expected << 4).to_bytes(3, "big"))

    def reset(self, rsn, acknowledges):
        first = (2 if acknowledges else 1) << 4 | rsn << 3
        return self.control(bytes([first]) + (self.count >> 12 << 4).to_bytes(3, "big"))
