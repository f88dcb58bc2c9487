# SPDX-License-Identifier: GPL-2.0-or-later
"""DTAP (TS 24.008, TS 24.080) and the connections that carry it.

A connection's `carry(side, dtap)` returns frames."""
import struct

from generate import radio, sigtran
from generate.bits import Bits
from generate.internet import udp
from generate.sigtran import lv, tbcd
from generate.umts.aper import initiating_message
from generate.umts.core import common_id, direct_transfer
from generate.ussd import ss7
from generate.ussd.scene import BEGIN, CONTINUE, MOBILE

CLASSMARK = lv(bytes.fromhex("335981"))
TMSI = lv(bytes.fromhex("f400000001"))


def identity(imsi):
    return lv(tbcd("9" + imsi)) if imsi else TMSI


def service_request(imsi=None):
    return b"\x05\x24\x78" + CLASSMARK + identity(imsi)


def paging_response(imsi=None):
    return b"\x06\x27\x07" + CLASSMARK + identity(imsi)


def identity_response(imsi):
    return b"\x05\x59" + identity(imsi)


class Dtap:
    """One transaction. `cause` goes before the Facility of its RELEASE COMPLETE."""

    def __init__(self, connection, chooser=MOBILE, value=0, cause=None):
        self.connection, self.chooser, self.value, self.cause = connection, chooser, value, cause

    def frames(self, side, role, components):
        head = bytes([(side != self.chooser) << 7 | min(self.value, 7) << 4 | 0x0B])
        if self.value >= 7:
            head += bytes([0x80 | self.value])
        facility = b"".join(component.encode() for component in components)
        if role == CONTINUE:
            kind, body = 0x3A, lv(facility)
        else:
            kind = 0x3B if role == BEGIN else 0x2A
            body = b"\x1c" + lv(facility) if facility else b""
            if role != BEGIN and self.cause:
                body = bytes([0x08, 2, 0xE2, 0x80 | self.cause]) + body
        sequence_number = 0x40 if side == MOBILE else 0
        return self.connection.carry(side, head + bytes([kind | sequence_number]) + body)


class AInterface:
    subsystem = 254

    def __init__(self, scene, references, codes=(201, 101)):
        self.scene, self.references, self.codes = scene, references, codes

    def wrap(self, dtap):
        return b"\x01\x00" + lv(dtap)

    def wrap_first(self, dtap):
        return b"\0" + lv(b"\x57\x05" + lv(bytes.fromhex("0000f11000010001")) + b"\x17" + lv(dtap))

    def wrap_imsi(self, imsi):
        return b"\0" + lv(b"\x2f\x08" + identity(imsi))

    def frame(self, side, sccp):
        return ss7.m3ua(self.scene, self.codes[side], self.codes[1 - side], sccp)

    def connect(self, dtap):
        own, peer = self.references
        self.scene.add(self.frame(0, sigtran.connection_request(own, self.subsystem,
                                                                self.wrap_first(dtap))))
        self.scene.add(self.frame(1, sigtran.connection_confirm(own, peer)))
        return self

    def data(self, side, message):
        return self.frame(side, sigtran.data_form_1(self.references[1 - side], message))

    def carry(self, side, dtap):
        return [self.data(side, self.wrap(dtap))]

    def common_id(self, imsi):
        self.scene.add(self.data(1, self.wrap_imsi(imsi)))

    def release(self):
        self.scene.add(self.frame(1, sigtran.released(*self.references)))


class Iu(AInterface):
    subsystem = 142
    wrap = staticmethod(direct_transfer)
    wrap_imsi = staticmethod(common_id)

    def wrap_first(self, dtap):
        return initiating_message(19, [(3, b"\0"), (16, lv(dtap))])


class IuOverSua(Iu):
    OWN, PEER, DATA = 0x0104, 0x0105, 0x010B

    def _frame(self, side, kind, references, parameters):
        values = {self.OWN: self.references[side], self.PEER: self.references[1 - side]}
        named = {tag: struct.pack(">I", values[tag]) for tag in references}
        return ss7.sua(self.scene, self.codes[side], self.codes[1 - side], kind, named | parameters)

    def connect(self, dtap):
        address = ss7.sua_address("", self.subsystem)
        self.scene.add(self._frame(0, 0x0801, [self.OWN], {0x0102: address, 0x0103: address,
                                                           self.DATA: self.wrap_first(dtap)}))
        self.scene.add(self._frame(1, 0x0802, [self.PEER, self.OWN], {}))
        return self

    def data(self, side, message):
        return self._frame(side, 0x0808, [self.PEER], {self.DATA: message})

    def release(self):
        self.scene.add(self._frame(1, 0x0804, [self.PEER, self.OWN], {}))


class Iuh(Iu):
    """TS 25.468. `references` is the context id."""

    def _frame(self, side, procedure, elements):
        ends = ("192.0.2.30", 29169), ("192.0.2.31", 29169)
        message = initiating_message(procedure,
                                     [(7, b"\0"), (3, self.references), *elements.items()])
        return self.scene.sctp.frame(ends[side], ends[1 - side], 19, message)

    def connect(self, dtap):
        self.scene.add(self._frame(0, 1, {6: b"\x40", 4: lv(self.wrap_first(dtap))}))
        return self

    def data(self, side, message):
        return self._frame(side, 2, {4: lv(message)})

    def release(self):
        self.scene.add(self._frame(1, 3, {1: b"\0"}))


class Radio:
    def __init__(self, scene, name):
        self.scene, self.name = scene, name

    def say(self, side, dtap):
        for frame in self.carry(side, dtap):
            self.scene.add(frame)
        return self


class GsmtapLayer3(Radio):
    """GSMTAP's type 2. `name` is the sub-slot of an SDCCH/8."""

    def frame(self, side, payload, kind=2):
        arfcn = 871 | radio.GSMTAP_UPLINK * (side == MOBILE)
        header = radio.gsmtap_header(kind, 8, arfcn, slot=1, sub_slot=self.name, level=-60,
                                     ratio=20, frame_number=len(self.scene.frames))
        return udp(("127.0.0.1", 40000), ("127.0.0.1", radio.GSMTAP_PORT), header + payload)

    def carry(self, side, dtap):
        return [self.frame(side, dtap)]


class GsmtapUm(GsmtapLayer3):
    """GSMTAP's type 1, in LAPDm's I frames (TS 44.006)."""

    def __init__(self, scene, name):
        super().__init__(scene, name)
        self.sent = [0, 0]

    def carry(self, side, dtap):
        for start in range(0, len(dtap), 20):
            piece, more = dtap[start:start + 20], start + 20 < len(dtap)
            header = bytes([side << 1 | 1, self.sent[1 - side] % 8 << 5 | self.sent[side] % 8 << 1,
                            len(piece) << 2 | more << 1 | 1])
            self.sent[side] += 1
            yield self.frame(side, (header + piece).ljust(23, b"\x2b"), kind=1)


class Rrc(Radio):
    """TS 25.331, in unacknowledged RLC over UDP. `name` is the U-RNTI."""

    def __init__(self, scene, name):
        super().__init__(scene, name)
        self.sent = [0, 0]

    def frame(self, side, rrc):
        header = radio.rlc_header(radio.DCCH, radio.RLC_UM, side, self.name, 1, wide=False)
        pdu = bytes([self.sent[side] << 1 | 1, len(rrc) << 1]) + rrc
        self.sent[side] += 1
        return udp(("192.0.2.40", 40001), ("192.0.2.41", 40002), header + pdu)

    def set_up(self):
        self.scene.add(self.frame(MOBILE, bytes(Bits().put(18, 6).put(0, 28))))
        return self

    def carry(self, side, dtap):
        head = Bits().put(27, 6).put(0, 3) if side == MOBILE else Bits().put(5, 6).put(0, 5)
        return [self.frame(side, bytes(head.put(len(dtap) - 1, 12).octets(dtap)))]
