# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes each fuzzer's first inputs, made from the regression cases and the sample key files.

usage: seeds.py TARGET FOLDER      Each entry file describes the layout of its input.
"""
import json
import random
import re
import struct
import sys
from pathlib import Path

from harness import tshark
from harness.case import Case, all_cases

MESSAGES_IN_SEED = 12
AKMA_PATHS = ["", "/generate-auth-data", "/ue-authentications", "/eap-session",
              "/register-anchorkey", "/retrieve-applicationkey", "/remove-context", "/retrieve"]
AKMA_STATUSES = ["100", "101", "200", "201", "204", "403"]
FEED_CASES = ["aka-concealed", "aka-faults", "akma-chain", "akma-mistakes", "akma-unread",
              "umts-gsm-challenge", "umts-mac-i", "umts-wrong-key", "ussd-codings",
              "ussd-four-hops", "ussd-rules", "vgcs-causes"]
HOSTILE = "=1+1;@A1,\"\\'<script>&\x1b[2J\x7f\x9b\u202e\u2028\t\r\nforged " + "\u00e9" * 40


def sized(octets, width=2):
    octets = octets[:256 ** width - 1]
    return len(octets).to_bytes(width, "big") + octets


def items_of(node):
    """Every (name, value) in tree order. NAME_raw becomes (NAME, octets)."""
    for name, value in node:
        if isinstance(value, tuple):
            yield from items_of(value)
        elif name.endswith("_raw") and re.fullmatch("([0-9a-f]{2})+", str(value[0])):
            yield name[:-4], bytes.fromhex(value[0])
        elif isinstance(value, str):
            yield name, value


def frames_of(case):
    text = tshark.run(*case.arguments(), "-T", "json", "-x").stdout
    return [list(items_of(packet)) for packet in json.loads(text, object_pairs_hook=tuple)]


def first(frame, *names):
    return next((value for name, value in frame if name in names and isinstance(value, str)), "")


def messages_in(frame, names):
    return [(name, value) for name, value in frame if name in names and isinstance(value, bytes)]


def ussd_events(frames):
    kinds = {"tcap": [0], "gsup": [1], "sip": [2], "gsm_a.dtap": [3, 6]}
    nodes = {}
    for frame in frames:
        source, destination = (nodes.setdefault(first(frame, *names), len(nodes) % 4)
                               for names in (("ip.src", "mtp3.opc"), ("ip.dst", "mtp3.dpc")))
        for name, octets in messages_in(frame, kinds):
            yield b"".join(bytes([kind, source | destination << 2, 1]) + sized(octets)
                           for kind in kinds[name])


def vgcs_events(frames):
    readers = {"gsm_a.bssmap": 1, "gsm_sim": 2, "lapdm": 3, "gsm_a.ccch": 4}
    members = ["teleservice", "asciCallReference", "vstk_rand", "vstk", "groupKeyNumber_Vk_Id"]
    for frame in frames:
        values = dict(messages_in(frame, ["gsm_map.gr." + member for member in members]))
        if values:
            parts = (sized(values.get("gsm_map.gr." + member, b""), 1) for member in members)
            yield b"\0" + sized(b"".join(parts), 1)
        for name, octets in messages_in(frame, readers):
            block = messages_in(frame, ["frame"])[0][1][-23:]
            yield bytes([readers[name]]) + sized(block if name == "lapdm" else octets, 1)


def akma_head(frame):
    if status := first(frame, "http2.headers.status", "http.response.code"):
        return 10 + AKMA_STATUSES.index(status if status in AKMA_STATUSES else "403")
    path = first(frame, "http2.headers.path", "http.request.uri")
    return max(i for i, ending in enumerate(AKMA_PATHS) if path.endswith(ending))


def akma_events(frames):
    for frame in frames:
        side = first(frame, "tcp.srcport") < first(frame, "tcp.dstport")
        flow = int(first(frame, "tcp.stream") or 0) % 4 << 4 | side << 3
        for _, octets in messages_in(frame, ["tls.handshake"]):
            yield bytes([flow, 0, 0]) + sized(octets)
        bodies = [octets for _, octets in messages_in(frame, ["http2.data.data", "http.file_data"])]
        if digest := first(frame, "http.authorization", "http2.headers.authorization"):
            yield bytes([flow | 3, 0x18, 0]) + sized(digest.encode())
        elif bodies or akma_head(frame):
            yield bytes([flow | 3, akma_head(frame), 0]) + sized(b"".join(bodies))
            yield bytes([flow ^ 0x40 | 5, akma_head(frame) | 0x40, 0x15]) + sized(b"")
            yield bytes([flow ^ 0x40 | 5, 0x40, 0x01]) + sized(b"".join(bodies))
        for _, octets in messages_in(frame, ["tls.handshake", "json.value.string"]):
            yield bytes([7, 0, 0]) + sized(octets.strip(b'"'))


def from_cases(prefix, events_of):
    for case in all_cases():
        if case.folder.name.startswith(prefix):
            events = list(events_of(frames_of(case)))
            for start in range(0, len(events), MESSAGES_IN_SEED):
                yield b"".join(events[start:start + 2 * MESSAGES_IN_SEED])


def key_files():
    samples = (tshark.ROOT / "test" / "keyfiles").rglob("*")
    for path in [*sorted(samples), *filter(None, (case.keys for case in all_cases()))]:
        if path.is_file():
            yield path.read_bytes()


def umts_scripts():
    """The entry acts out whole procedures, so random steps after a good start reach deep."""
    chance = random.Random(1)
    for _ in range(200):
        start = b"".join(bytes([step]) + sized(b"", 1) for step in range(chance.randrange(1, 6)))
        yield start + b"".join(
            chance.randbytes(1) + sized(chance.randbytes(chance.randrange(24)), 1)
            for _ in range(chance.randrange(30)))


def feeds():
    """The plugin's lines as they are, and with hostile text in each value that is free text."""
    escaped = HOSTILE.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n")
    free_text = r"(\t(?:imsi|supi|a_kid|af_id|code|text|source|\w+:\w+)=)"
    for name in FEED_CASES:
        lines = tshark.run(*Case(name).arguments(), "-q", "-z", "cellkey,messages",
                           "-z", "cellkey,umts_keys").stdout.split("\n")
        for start in range(0, len(lines), MESSAGES_IN_SEED):
            feed = "\n".join(lines[start:start + MESSAGES_IN_SEED])
            yield feed.encode()
            yield re.sub(free_text, lambda found: found[1] + escaped, feed).encode()


def stored_report(kind, status, text):
    """JSON Lines as docs/command.md describes them, with `text` wherever text may be."""
    capture = {"type": "capture", "format": 1, "capture": text, "frames": 9, "entries": 1}
    messages = [{"frame": 1, "time": 0.5, "hop": hop, "from": text, "to": "UE", "name": text,
                 "text": text + hop, "status": status} for hop in (text, "")]
    entry = {"type": kind, "capture": text, "id": text, "subscriber": text, "status": status,
             "first_frame": 1, "last_frame": 9, "deciphered": 2, "not_read": 1,
             "details": {name: [text] for name in (text, "uea", "method", "call_ref", "code")},
             "checks": {text: {"good": 2, "bad": 1, "unverified": 1}},
             "findings": [{"status": status, "field": text, "text": text, "count": 3,
                           "frames": [1, 9]}],
             "messages": messages, "messages_left_out": 1}
    lines = [{**capture, "error": text, "entries": 0}, {**capture, "error": ""}, entry]
    return "\n".join(json.dumps(line, ensure_ascii=False) for line in lines).encode()


def command_inputs():
    yield from feeds()
    for kind in ("umts", "aka", "akma", "vgcs", "ussd"):
        for status in ("bad", "warning", "unverified", "note"):
            yield from (stored_report(kind, status, text) for text in ("a", HOSTILE))
    yield b'tshark: cellkey: a key\ntshark: The file "-" is damaged.\n(pcap: too big)\n'
    yield b" ** Dissector bug, protocol cellkey, in packet 7: no AES\n"
    yield b"".join(struct.pack("=III", kind, 12, 12) for kind in (0x0A0D0D0A, 1, 6, 6))


SEEDS = {
    "akma": lambda: from_cases("ak", akma_events),
    "command": command_inputs,
    "keys": key_files,
    "umts": umts_scripts,
    "ussd": lambda: from_cases("ussd", ussd_events),
    "vgcs": lambda: from_cases("vgcs", vgcs_events),
}

if __name__ == "__main__":
    folder = Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(dict.fromkeys(SEEDS[sys.argv[1]]())):
        (folder / f"seed-{number:04}").write_bytes(seed)
