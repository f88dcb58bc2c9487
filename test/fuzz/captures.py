# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs tshark on damaged copies of the regression cases.

usage: captures.py SECONDS FOLDER     Goes on for that much CPU time, and saves what fails there.
"""
import itertools
import os
import random
import shutil
import struct
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from harness import tshark
from harness.case import all_cases

FILE_HEADER = 24
RECORD_HEADER = struct.Struct("<IIII")
REPORTS = ["umts_sec,connections", "ussd,codes", "ussd,errors", "ussd,dialogues",
           "flow,ussd,standard", "akma,subscribers", "akma,authentications", "vgcs,groups",
           "expert"]
ALL_REPORTS = [word for report in REPORTS for word in ("-z", report)]
ANY_PORT = ["--enable-heuristic", "http2_any_port"]
# Each damaged copy may spend a whole budget of HFN trials. That takes a second, but a minute under
# the sanitizers, where the fuzzer umts runs the search with a small budget instead.
SANITIZED = (tshark.BUILD / "sanitizer.so").exists()
NO_LONG_SEARCH = ["-o", "umts_sec.recover_counters:FALSE"] if SANITIZED else []


class Frame(NamedTuple):
    seconds: int
    microseconds: int
    octets: bytes
    length: int

    def cut(self, length):
        return self._replace(octets=self.octets[:length])

    def flipped(self, at, mask):
        octets = bytearray(self.octets)
        octets[at] ^= mask
        return self._replace(octets=bytes(octets))


def frames_of(case):
    content, at, frames = case.capture.read_bytes(), FILE_HEADER, []
    while at < len(content):
        seconds, microseconds, captured, length = RECORD_HEADER.unpack_from(content, at)
        at += RECORD_HEADER.size + captured
        frames.append(Frame(seconds, microseconds, content[at - captured:at], length))
    return frames


def write(path, case, copies):
    """Returns the options under which tshark takes each copy for a capture of its own, which
    saves starting it once for each."""
    longest = max(map(len, copies))
    with open(path, "wb") as file:
        file.write(case.capture.read_bytes()[:FILE_HEADER])
        for frames in copies:
            for frame in frames + [frames[-1].cut(0)] * (longest - len(frames)):
                file.write(RECORD_HEADER.pack(*frame[:2], len(frame.octets), frame.length))
                file.write(frame.octets)
    return ["-M", longest]


def late_offset(frame, chance):
    """Mostly behind the headers that only stock reads."""
    return max(chance.randrange(len(frame.octets)) for _ in range(2))


def damaged(frames, chance):
    frames = list(frames)
    for _ in range(1 + chance.randrange(1 + len(frames) // 2)):
        i, j = (chance.randrange(len(frames)) for _ in range(2))
        frame, harm = frames[i], chance.randrange(12)
        if harm == 0 and len(frames) > 1:
            del frames[i]
        elif harm == 1:
            frames.insert(j, frame)
        elif harm == 2:
            frames[i], frames[j] = frames[j], frame
        elif harm == 3:
            frames[i] = frame._replace(seconds=chance.getrandbits(32))
        elif harm in (4, 5) and frame.octets:
            frames[i] = frame.cut(late_offset(frame, chance))
        elif frame.octets:
            mask = chance.choice([1 << chance.randrange(8), chance.randrange(1, 256)])
            frames[i] = frame.flipped(late_offset(frame, chance), mask)
    return frames


def fault_in(case, seed, copies, path):
    """Writes that many damaged copies to `path`, and says what tshark did wrong on them."""
    chance, frames = random.Random(f"{case.folder.name} {seed}"), frames_of(case)
    apart = write(path, case, [damaged(frames, chance) for _ in range(copies)])
    mode = [[*apart, "-V", "-P"], [*apart, "-Y", "frame.len == 1"],
            ["-2", "-V", *ALL_REPORTS], [*apart, "-x", "-P", *ANY_PORT]][seed % 4] + NO_LONG_SEARCH
    arguments = [*tshark.COMMAND, *map(str, ["-n", "-r", path, *case.options(), *mode])]
    try:
        done = subprocess.run(arguments, env=tshark.environment(), stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE, errors="replace", timeout=600)
    except subprocess.TimeoutExpired:
        return f"{' '.join(arguments)} hangs"
    # Stock's dissectors have bugs of their own, which they report under their own names.
    ours = [line for line in done.stderr.splitlines()
            if "cellkey" in line and ("WARNING" in line or "CRITICAL" in line)]
    if done.returncode or ours:
        return f"{' '.join(arguments)} exits with {done.returncode}: {ours or done.stderr[-6000:]}"
    return None


def main(seconds, folder):
    cases, runs, faults, copies = all_cases(), 0, 0, 20
    chance = random.Random()
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "damaged.pcap")
        for case in itertools.cycle(chance.sample(cases, len(cases))):
            if (spent := sum(os.times()[2:4])) >= seconds:
                break
            runs, seed = runs + 1, chance.getrandbits(32)
            if fault := fault_in(case, seed, copies, path):
                faults += 1
                kept = shutil.copy(path, folder / f"{case.folder.name}-{seed}.pcap")
                print(fault.replace(str(path), str(kept)), flush=True)
    print(f"captures: {runs * copies} damaged copies, {spent:.0f} s of CPU, {faults} faults")
    return faults != 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), Path(sys.argv[2])))
