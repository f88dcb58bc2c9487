# SPDX-License-Identifier: GPL-2.0-or-later
"""Deciphering IP on RLC, against stock reading the same traffic in the clear; and binding keys."""
import random
from functools import cache
from pathlib import Path

from generate.akma.keys import Sim
from generate.umts.key_cases import authenticate, subscribers, vector
from generate.umts.phone import Network, Phone
from generate.umts.rrc import PS, Setup
from measure import Cost, Run, cpu_ratio, growth, side_by_side

FRAMES = 100_000
PHONES = 10_000
SUBSCRIBERS = 100_000
FRAMING = ["-n", "--enable-heuristic", "rlc_udp"]


@cache
def data_calls(scratch: Path, frames: int, ciphered: bool, pdu: int | None) -> Path:
    """Phones that ping, 4,000 PDUs each way, since stock stops reassembling when the SN wraps."""
    network, chance = Network(), random.Random(1)
    while len(network.capture.frames) < frames:
        phone = Phone(network, network.references + 1).connect(PS)
        phone.secure(domain=PS, uea=int(ciphered)).set_up(Setup(5), size=pdu)
        while len(network.capture.frames) < frames and phone.senders[5, 0].sn < 4000:
            phone.ping(5, chance.randrange(40, 660))
        network.capture.expected.clear()
    path = scratch / f"umts-{frames}-{ciphered}-{pdu}.pcap"
    network.capture.write(path)
    return path


def against_clear(scratch: Path, pdu: int | None) -> float:
    return cpu_ratio(Run([*FRAMING, "-r", data_calls(scratch, FRAMES, True, pdu)]),
                     Run([*FRAMING, "-r", data_calls(scratch, FRAMES, False, pdu)], plugin=False))


def against_one_by_one(scratch: Path) -> float:
    capture = [*FRAMING, "-r", data_calls(scratch, FRAMES, True, None)]
    return cpu_ratio(Run(capture), Run([*capture, "-o", "umts_sec.keystream_memory:0"]))


@cache
def short_calls(scratch: Path, phones: int, by_challenge: bool) -> Path:
    """Each phone gives its IMSI and is challenged, or else its keys come by RANAP."""
    network = Network()
    for number in range(1, phones + 1):
        sim = Sim(number * 7)
        phone = Phone(network, number).connect(imsi=sim.supi if by_challenge else None)
        keys = None
        if by_challenge:
            *challenge, keys = vector(sim, number)
            authenticate(phone, *challenge)
        phone.secure(keys).release()
        network.capture.expected.clear()
    path = scratch / f"umts-{phones}-phones-{by_challenge}.pcap"
    network.capture.write(path)
    return path


@cache
def key_file(scratch: Path, every: int) -> list[str]:
    sims = (Sim(number) for number in range(every, SUBSCRIBERS + 1, every))
    path = scratch / f"umts-keys-{every}.csv"
    path.write_text(subscribers(*((sim, sim.opc, "") for sim in sims)), encoding="utf-8")
    return ["-o", f"cellkey.keyfile:{path}"]


def binding(scratch: Path, by_challenge: bool) -> float:
    """All the subscribers against a seventh of them, which still holds every phone's row."""
    capture = ["-r", short_calls(scratch, PHONES, by_challenge)]
    return cpu_ratio(*(Run([*FRAMING, *capture, *key_file(scratch, every)]) for every in (1, 7)))


@cache
def tenfold_frames(scratch: Path) -> list[Cost]:
    return side_by_side(*(Run([*FRAMING, "-r", data_calls(scratch, frames, True, None)])
                          for frames in (1, FRAMES // 5, FRAMES * 2)))


@cache
def tenfold_phones(scratch: Path) -> list[Cost]:
    return side_by_side(*(Run([*FRAMING, "-r", short_calls(scratch, phones, False)])
                          for phones in (1, PHONES // 10, PHONES)))


FIGURES = {
    "umts-capture": lambda scratch: against_clear(scratch, None),
    "umts-capture-small-pdus": lambda scratch: against_clear(scratch, 40),
    "umts-batching": against_one_by_one,
    "umts-binding-imsi": lambda scratch: binding(scratch, True),
    "umts-binding-ranap": lambda scratch: binding(scratch, False),
    "growth-frames-cpu": lambda scratch: growth(tenfold_frames(scratch))[0],
    "growth-frames-memory": lambda scratch: growth(tenfold_frames(scratch))[1],
    "growth-phones-cpu": lambda scratch: growth(tenfold_phones(scratch))[0],
    "growth-phones-memory": lambda scratch: growth(tenfold_phones(scratch))[1],
}
