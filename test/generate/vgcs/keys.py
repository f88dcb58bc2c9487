# SPDX-License-Identifier: GPL-2.0-or-later
"""Group keys: the test sets of TS 55.236, and an A8_V that shares nothing with the plugin's."""
import json
from pathlib import Path
from typing import NamedTuple

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

from generate.octets import xor


def expand(rand):
    return (0xF << 36 | rand).to_bytes(5, "big") * 3 + b"\xff"


class Key(NamedTuple):
    """A test set. `rand` and `vstk` are the ones printed with it."""
    v_ki: bytes
    op: bytes
    opc: bytes
    exp_rand: bytes
    vstk: bytes
    rand: int

    def encrypt(self, block):
        return Cipher(algorithms.AES(self.v_ki), modes.ECB()).encryptor().update(block)

    def opc_from(self, op):
        return xor(self.encrypt(op), op)

    def f3(self, rand):
        block = xor(self.encrypt(xor(rand, self.opc)), self.opc)
        return xor(self.encrypt(xor(block[4:] + block[:4], (2).to_bytes(16, "big"))), self.opc)

    def derive(self, rand):
        return self.f3(expand(rand))


_VECTORS = json.loads((Path(__file__).parents[2] / "vectors" / "a8_v.json").read_text("utf-8"))
SETS = [Key(*(bytes.fromhex(one[name]) for name in Key._fields[:-1]), int(one["vstk_rand"], 16))
        for one in _VECTORS["sets"]]
assert len(SETS) == 19 and all(key.derive(key.rand) == key.vstk for key in SETS)


def row(group, vk_id, key, column="op", value=None):
    """A line of the key file. `value` replaces the one that belongs in the column."""
    cell = (value or getattr(key, column)).hex()
    return f"{group},{vk_id},{key.v_ki.hex()}," + (f"{cell}," if column == "op" else f",{cell}")


def key_file(*rows):
    return "\n".join(["group_id,vk_id,v_ki,op,opc", *rows, ""])
