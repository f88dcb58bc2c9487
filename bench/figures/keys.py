# SPDX-License-Identifier: GPL-2.0-or-later
"""What a large key file adds to a run of tshark: CPU seconds, megabytes, and their growth."""
import random
from functools import cache
from pathlib import Path

from generate.capture import Capture
from measure import Cost, Run, growth, side_by_side

MILLION = 1_000_000


def write_subscribers(path: Path, count: int) -> Path:
    keys = random.Random(count)
    with path.open("w", encoding="ascii") as file:
        file.write("imsi,k,opc\n")
        file.writelines(f"00101{n:010},{keys.randbytes(16).hex()},{keys.randbytes(16).hex()}\n"
                        for n in range(count))
    return path


@cache
def tenfold(scratch: Path) -> list[Cost]:
    """One subscriber, a tenth of a million, and a million."""
    capture = Capture()
    capture.add(bytes(60))
    capture.write(scratch / "one-frame.pcap")
    files = [write_subscribers(scratch / f"{count}.csv", count)
             for count in (1, MILLION // 10, MILLION)]
    return side_by_side(*(Run(["-r", scratch / "one-frame.pcap", "-o", f"cellkey.keyfile:{file}"])
                          for file in files))


def added_by_a_million(scratch: Path) -> Cost:
    one, _, million = tenfold(scratch)
    return Cost(million.seconds - one.seconds, million.kilobytes - one.kilobytes)


FIGURES = {
    "keys-million-seconds": lambda scratch: added_by_a_million(scratch).seconds,
    "keys-million-megabytes":
        lambda scratch: added_by_a_million(scratch).kilobytes * 1024 / MILLION,
    "growth-keys-cpu": lambda scratch: growth(tenfold(scratch))[0],
    "growth-keys-memory": lambda scratch: growth(tenfold(scratch))[1],
}
