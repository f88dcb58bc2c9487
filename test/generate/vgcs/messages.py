# SPDX-License-Identifier: GPL-2.0-or-later
"""The messages that carry VSTK_RAND and VSTK. A call is a (service, reference) pair."""
from generate import internet, radio, sigtran
from generate.bits import Bits
from generate.sigtran import ber, lv

VBS, VGCS = 0, 1
MSC_SUBSYSTEM, BSSAP_SUBSYSTEM = 8, 254
CCCH, FACCH = 0x02, 0x09  # GSMTAP's channel types
OK = b"\x90\0"


def wire(rand, padding=0):
    return (rand << 4 | padding).to_bytes(5, "big")


def descriptive_reference(call, key_number=1):
    service, reference = call
    return Bits().put(int(reference), 27).put(service, 1).put(0b0010, 4).put(key_number, 4)


def _optional(tag, value):
    return b"" if value is None else bytes([tag]) + lv(value)


def invoke(operation, *members):
    return ber(0xA1, ber(2, b"\1"), ber(2, bytes([operation])), ber(0x30, *members))


def result(operation, *members):
    return ber(0xA2, ber(2, b"\1"), ber(0x30, ber(2, bytes([operation])), ber(0x30, *members)))


def prepare_group_call(call, rand=None, vstk=None, key_number=1):
    service, reference = call
    return invoke(39, ber(4, b"\x91" if service == VGCS else b"\x92"),
                  ber(4, sigtran.tbcd(reference)), ber(4, bytes.fromhex("0b03010801")),
                  ber(4, b"\x08"), ber(0x80, bytes([key_number])),
                  _optional(0x85, vstk), _optional(0x86, rand))


def map_begin(transaction, *components):
    """An SCCP message that opens a dialogue in groupCallControlContext-v3."""
    request = ber(0x60, ber(0x80, b"\x07\x80"), ber(0xA1, ber(6, bytes.fromhex("04000001001f03"))))
    dialogue = ber(0x6B, ber(0x28, ber(6, bytes.fromhex("00118605010101")), ber(0xA0, request)))
    begin = ber(0x62, ber(0x48, transaction.to_bytes(4, "big")), dialogue, ber(0x6C, *components))
    address = sigtran.subsystem_address(MSC_SUBSYSTEM)
    return sigtran.unitdata(address, address, begin)


def _reference_element(call):
    return b"\x37" + lv(bytes(descriptive_reference(call)))


def assignment_request(call, rand=None, vstk=None):
    # The circuit and the call identifier have no length octet, and here look like other elements.
    channel_and_cell = bytes.fromhex("0b03010801 3301 0503020002")
    options = bytes.fromhex("016605 1900 0a0108")
    return (b"\x07" + channel_and_cell + _reference_element(call) + options
            + _optional(0x65, rand) + _optional(0x66, vstk) + bytes.fromhex("7f65016601"))


def setup(call):
    return b"\x04" + _reference_element(call)


def connection(reference, bssmap):
    return sigtran.connection_request(reference, BSSAP_SUBSYSTEM, b"\0" + lv(bssmap))


def gsmtap(kind, channel, payload):
    return internet.udp(("192.0.2.30", 40000), ("192.0.2.31", radio.GSMTAP_PORT),
                        radio.gsmtap_header(kind, channel, 955) + payload)


def apdu(exchange):
    return gsmtap(4, 0, exchange)


def success(vstk):
    return b"\xdb" + lv(vstk) + OK


def authenticate(call, rand, answer):
    data = lv(bytes(descriptive_reference(call))[:4]) + lv(b"\1") + lv(rand)
    return apdu(b"\0\x88\0\x82" + lv(data) + answer)


def get_response(answer):
    return apdu(b"\0\xc0\0\0\x12" + answer)


class Block(Bits):
    """A radio block of 23 octets."""

    def _padding_bit(self):
        return 0x2B >> 7 - self.length % 8 & 1

    def low(self):
        return self.flags(self._padding_bit())

    def high(self):
        return self.flags(not self._padding_bit())

    def optional(self, value, width):
        return self.flags(0) if value is None else self.flags(1).put(value, width)

    def group_call(self, call, channel=None):
        self.join(descriptive_reference(call)).flags(channel)
        return self.put(0x0AE3BB, 24).join(channel) if channel else self

    def frame(self, channel):
        assert self.length <= 23 * 8
        while self.length < 23 * 8:
            self.low()
        return gsmtap(1, channel, bytes(self))


# What follows a channel description.
ONE_FREQUENCY = Bits().flags(0)
MOBILE_ALLOCATION = Bits().flags(1, 0).octets(lv(b"\xff\x0f"))
SHORT_LIST = Bits().flags(1, 1).put(2**64 - 1, 64)


def notification(calls, rands=(), count=None, channel=None, reduced=(), list_number=None):
    """An entry of `rands` that is None has a segment bit and no VSTK_RAND."""
    block = Block().octets(b"\x05\x06\x20").optional(list_number, 2)
    for call in calls:
        block.flags(1).group_call(call, channel)
    block.flags(0)
    if rands or count is not None:
        block.high().optional(count, 2)
        for reference in reduced:
            block.flags(1).put(reference, 28)
        block.flags(0)
        for rand in rands:
            block.flags(1, 0).optional(rand, 36)
        block.flags(0)
    return block.frame(CCCH)


def notification_facch(call, rand=None, count=None, channel=None):
    block = Block().octets(b"\x04").flags(0).group_call(call, channel)
    if rand is not None:
        block.high().optional(None if count is None else count << 1 | 1, 3).optional(rand, 36)
    return block.frame(FACCH)


def paging(call=None, rand=None, count=0, reduced=None):
    body = b"\x06\x21\0" + lv(b"\xf0")  # pages no identity
    block = Block().put(len(body) << 2 | 1, 8).octets(body).low().high().put(4, 3).low()
    (block.high().group_call(call) if call else block.low()).low().low()
    if rand is not None:
        block.high().flags(1).flags(reduced is not None, 1).put(count, 2)
        if reduced is not None:
            block.put(reduced, 28)
        block.put(rand, 36).flags(0)
    return block.frame(CCCH)
