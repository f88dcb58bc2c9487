# SPDX-License-Identifier: GPL-2.0-or-later
"""What the plugin costs on traffic that it has nothing to do with: web pages, DNS and pings."""
import struct
from functools import cache
from pathlib import Path

from generate.capture import Capture
from generate.internet import Tcp, ethernet, udp
from generate.umts.nas import ping
from measure import Run, cpu_ratio

FRAMES = 100_000
SERVER = "198.51.100.7"
FILTER = ["-Y", "dns.flags.response == 1"]


def visit(capture: Capture, number: int) -> None:
    client = (f"10.1.{number // 250 % 250}.{number % 250 + 1}", 20_000 + number % 30_000)
    name = b"\x04page\x07example\0\0\1\0\1"
    address = b"\xc0\x0c\0\1\0\1\0\0\0\x3c\0\4\xc6\x33\x64\7"
    for ends, flags, answer in (((client, (SERVER, 53)), 0x0100, b""),
                                (((SERVER, 53), client), 0x8180, address)):
        header = struct.pack(">6H", number % 65536, flags, 1, bool(answer), 0, 0)
        capture.add(udp(*ends, header + name + answer))
    web = Tcp(client, (SERVER, 80))
    frames = web.handshake()
    frames.append(web.segment(0, b"GET /%d HTTP/1.1\r\nHost: page.example\r\n\r\n" % number))
    frames.append(web.segment(1, b"HTTP/1.1 200 OK\r\nContent-Length: 4000\r\n\r\n"))
    for _ in range(4):
        frames += [web.segment(1, bytes(1000)), web.segment(0, b"", 0x10)]
    frames += [ethernet(ping(number % 65536, 84, uplink)) for uplink in (True, False)]
    for frame in frames:
        capture.add(frame)


@cache
def traffic(scratch: Path) -> Path:
    capture, visits = Capture(), 0
    while len(capture.frames) < FRAMES:
        visit(capture, visits)
        visits += 1
    capture.write(scratch / "other.pcap")
    return scratch / "other.pcap"


def against_stock(scratch: Path, *options: str) -> float:
    arguments = ["-n", "-r", traffic(scratch), *options]
    return cpu_ratio(Run(arguments), Run(arguments, plugin=False))


def only_loaded(scratch: Path) -> float:
    arguments = ["-n", "-r", traffic(scratch), *FILTER]
    return cpu_ratio(Run([*arguments, "--disable-protocol", "cellkey"]),
                     Run(arguments, plugin=False))


FIGURES = {
    "other-capture-filter": lambda scratch: against_stock(scratch, *FILTER),
    "other-capture-disabled": only_loaded,
    "other-capture-summary": against_stock,
}
