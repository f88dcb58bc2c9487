# SPDX-License-Identifier: GPL-2.0-or-later
"""What following many interleaved MAP dialogues costs."""
from functools import cache
from pathlib import Path

from generate.ussd.plots import menu, on_map, play
from generate.ussd.scene import Scene
from measure import Cost, Run, growth, side_by_side

DIALOGUES = 20_000
MESSAGES_IN_DIALOGUE = 4
OPEN_AT_ONCE = 1_000


@cache
def capture(scratch: Path, dialogues: int) -> Path:
    scene = Scene()
    for first in range(0, dialogues, OPEN_AT_ONCE):
        play(*(menu(on_map(scene, n, f"*{100 + n % 50}#", ids=[n.to_bytes(4, "big")] * 2))
               for n in range(first, min(first + OPEN_AT_ONCE, dialogues))))
        scene.expected.clear()
    path = scratch / f"ussd-{dialogues}.pcap"
    scene.write(path)
    return path


def ours(scratch: Path, dialogues: int) -> Run:
    return Run(["-r", capture(scratch, dialogues), "-T", "fields", "-e", "ussd.text"])


def stock(scratch: Path, dialogues: int) -> Run:
    return Run(["-r", capture(scratch, dialogues), "-T", "fields", "-e", "gsm_map.ussd_string"],
               plugin=False)


@cache
def beside_stock(scratch: Path) -> list[Cost]:
    return side_by_side(ours(scratch, DIALOGUES), stock(scratch, DIALOGUES))


def cpu_against_stock(scratch: Path) -> float:
    with_plugin, without = beside_stock(scratch)
    return with_plugin.seconds / without.seconds


def kilobytes_a_message(scratch: Path) -> float:
    with_plugin, without = beside_stock(scratch)
    return (with_plugin.kilobytes - without.kilobytes) / (DIALOGUES * MESSAGES_IN_DIALOGUE)


@cache
def tenfold(scratch: Path) -> list[Cost]:
    """Start-up alone, to be taken off the others; some dialogues; and ten times as many."""
    return side_by_side(*(ours(scratch, count) for count in (0, DIALOGUES // 5, DIALOGUES * 2)))


FIGURES = {
    "ussd-capture": cpu_against_stock,
    "ussd-memory": kilobytes_a_message,
    "growth-dialogues-cpu": lambda scratch: growth(tenfold(scratch))[0],
    "growth-dialogues-memory": lambda scratch: growth(tenfold(scratch))[1],
}
