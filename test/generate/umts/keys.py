# SPDX-License-Identifier: GPL-2.0-or-later
"""Key sets, with f8 and f9 from Intel IPsec-MB through test/peer."""
import ctypes
import functools
from typing import NamedTuple

from generate.octets import made_up, xor
from harness.tshark import BUILD

PEER = BUILD / "test" / "peer" / "libcellkey_peer.so"


@functools.cache
def _peer():
    peer = ctypes.CDLL(str(PEER))
    word, octets = ctypes.c_uint32, ctypes.c_char_p
    peer.peer_f8.argtypes = [ctypes.c_int, octets, word, word, word, octets, octets, word]
    peer.peer_f9.argtypes = [ctypes.c_int, octets, word, word, word, octets, word]
    peer.peer_f9.restype = word
    return peer


class Keys(NamedTuple):
    ck: bytes
    ik: bytes

    @classmethod
    def named(cls, label):
        return cls(made_up(f"CK {label}", 16), made_up(f"IK {label}", 16))

    @classmethod
    def from_kc(cls, kc):
        """c4 and c5 of TS 33.102, 6.8.2.3."""
        folded = xor(kc[:4], kc[4:])
        return cls(kc + kc, folded + kc + folded)

    @property
    def kc(self):
        """c3 of TS 33.102, 6.8.1.2."""
        return xor(xor(self.ck[:8], self.ck[8:]), xor(self.ik[:8], self.ik[8:]))

    @property
    def cells(self):
        return f"{self.ck.hex()},{self.ik.hex()}"

    def f8(self, algorithm, count, rb, direction, data, bits=None):
        out = ctypes.create_string_buffer(len(data))
        _peer().peer_f8(
            algorithm, self.ck, count, rb - 1, direction, data, out, bits or 8 * len(data)
        )
        return out.raw

    def f9(self, algorithm, count, fresh, direction, message, bits):
        return _peer().peer_f9(algorithm, self.ik, count, fresh, direction, message, bits)
