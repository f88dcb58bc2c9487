# SPDX-License-Identifier: GPL-2.0-or-later
"""Frames asked for in any order show what `tshark -2` shows.

sharkd dissects as the window does: one pass on loading, then single frames on demand. One process
loads capture after capture, so nothing may be left over from the one before either.
"""
import json
import random
import re
import subprocess
import unittest
from collections import defaultdict

from harness import case, tshark
from harness.scratch import scratch_folder
from harness.window import printed_frames, words

COLUMNS = 'gui.column.format: "Protocol", "%p", "Info", "%i"'
PROTOCOLS = {"umts_sec": "UMTS Security", "aka": "Authentication and Key Agreement",
             "akma": "Authentication and Key Management for Applications",
             "ussd": "Unstructured Supplementary Service Data", "vgcs": "Voice Group Call Keys"}
# Here stock's own items depend on what it showed before, so only cellkey's are compared.
STOCK_DEPENDS_ON_ORDER = {
    "akma-http1-pipeline",  # a response names the request last seen
    "akma-recorded-nghttp2",  # HTTP/2 keeps a stream id's content type from the last capture
    "umts-loss-and-repeats",  # RLC goes on reassembling when a frame is shown again
    "umts-refused-command",  # RLC believes the security mode command last seen
    "ussd-map-keys",  # CAP and MAP share a transaction id
}


def profile_for(options):
    """The files that do for sharkd what the options do for tshark, as {name: text}."""
    files = defaultdict(str, preferences=COLUMNS + "\n")
    for flag, value in zip(options[::2], options[1::2]):
        if flag == "--enable-heuristic":
            files["heuristic_protos"] += f"{value},1\n"
        elif flag == "-d":
            table, first, last, name = re.fullmatch(r"(.+)==(\d+)-?(\d*),(.+)", value).groups()
            for port in range(int(first), int(last or first) + 1):
                files["decode_as_entries"] += (
                    f"decode_as_entry: {table},{port},(none),{name.upper()}\n")
        elif flag == "-o" and value.startswith("uat:"):
            _, table, row = value.split(":", 2)
            files[table] += row + "\n"
        elif flag == "-o":
            files["preferences"] += value + "\n"
        else:
            raise ValueError(f"teach profile_for() the option {flag}")
    return files


class Sharkd:
    def __init__(self, profile):
        self.process = subprocess.Popen(
            [*tshark.COMMAND, "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL, encoding="utf-8", errors="replace",
            env=dict(tshark.environment(profile=profile), CELLKEY_PROGRAM="sharkd"))

    def ask(self, method, **parameters):
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": parameters}
        print(json.dumps(request), file=self.process.stdin, flush=True)
        return json.loads(next(line for line in self.process.stdout if line.strip()))["result"]

    def frame(self, number):
        reply = self.ask("frame", frame=number, proto=True, columns=True)
        return [words([" ".join(reply["col"])]),
                *(words(labels([item])) for item in reply["tree"][1:])]

    def rows(self, display_filter):
        """The packet list, which is made without a visible tree."""
        return {row["num"]: words([" ".join(row["c"])])
                for row in self.ask("frames", filter=display_filter)}


def labels(nodes):
    for node in nodes:
        yield f"[{node['l']}]" if node.get("g") else node["l"]
        yield from labels(node.get("n", []))


def own_items(frame):
    # From 4.4, a label that is too long begins with a mark that says so.
    return [item for item in frame[1:]
            if item[0].lstrip(" […]").startswith(tuple(PROTOCOLS.values()))]


class RandomAccess(unittest.TestCase):
    maxDiff = None

    def sharkd(self, options):
        profile = scratch_folder(self)
        for name, text in profile_for(options).items():
            (profile / name).write_text(text, encoding="utf-8")
        sharkd = Sharkd(profile)
        self.addCleanup(sharkd.process.communicate)
        return sharkd

    def check(self, sharkd, one):
        name = one.folder.name
        expected = printed_frames(*one.arguments(), "-o", COLUMNS)
        self.assertTrue(expected)
        sharkd.ask("setconf", name="cellkey.keyfile", value=str(one.keys or scratch_folder(self)))
        sharkd.ask("load", file=str(one.capture))
        compared = own_items if name in STOCK_DEPENDS_ON_ORDER else list
        for number in random.Random(name).sample(list(expected), len(expected)):
            self.assertEqual(compared(sharkd.frame(number)), compared(expected[number]),
                             f"frame {number}")

        # The case's name keeps sharkd from reusing the matches of the last capture.
        rows = sharkd.rows(" || ".join([*PROTOCOLS, f'frame.comment == "{name}"']))
        ours = {number: frame[0] for number, frame in expected.items() if own_items(frame)}
        self.assertEqual(list(rows), list(ours))
        if name not in STOCK_DEPENDS_ON_ORDER:
            self.assertEqual(rows, ours)

    def test_the_windows_tables_have_the_rows_of_tsharks_reports(self):
        samples = tshark.ROOT / "samples"
        keys = ["-o", f"cellkey.keyfile:{samples / 'keys.csv'}"]
        sharkd = self.sharkd(keys)
        for sample, table in [
                ("umts-call", "umts_sec,connections"), ("group-call", "vgcs,groups"),
                ("ussd", "ussd,dialogues"), ("ussd", "ussd,codes"), ("ussd", "ussd,errors"),
                ("akma", "akma,subscribers"), ("akma", "akma,authentications")]:
            capture = samples / f"{sample}.pcap"
            sharkd.ask("load", file=str(capture))
            rows = sharkd.ask("tap", tap0=f"nstat:{table}")["taps"][0]["tables"][0]["i"]
            report = tshark.run("-r", capture, *keys, "-q", "-z", table).stdout
            self.assertTrue(rows)
            self.assertEqual(words(" ".join("-" if cell == "" else str(cell) for cell in row)
                                   for row in rows), words(report.split("\n"))[3:-1])

    def test_every_case(self):
        by_options = defaultdict(list)
        for one in case.all_cases():
            by_options[tuple(one.options()[:-2] if one.keys else one.options())].append(one)
        for options, cases in by_options.items():
            sharkd = self.sharkd(options)
            for one in cases:
                with self.subTest(one.folder.name):
                    self.check(sharkd, one)


if __name__ == "__main__":
    unittest.main()
