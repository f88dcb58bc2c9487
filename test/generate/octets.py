# SPDX-License-Identifier: GPL-2.0-or-later
"""What every generator does with keys."""
import hashlib


def made_up(label, size=32):
    return hashlib.sha256(label.encode()).digest()[:size]


def xor(a, b):
    return (int.from_bytes(a, "big") ^ int.from_bytes(b, "big")).to_bytes(len(a), "big")
