# SPDX-License-Identifier: GPL-2.0-or-later
"""The real Wireshark window, with the bundled profile, shows what tshark shows."""
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from harness import tshark
from harness.scratch import scratch_folder
from harness.window import Window, printed_frames, until, words

SAMPLES = tshark.ROOT / "samples"


def from_second_item(lines):
    """Drops the item "Frame", which differs by program."""
    starts = [place for place, line in enumerate(lines) if line.startswith("Ethernet II")]
    return lines[starts[0]:] if starts else []


def without_arrows(rows):
    return [row.replace(" → ", " ") for row in rows]


class Session(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.home = scratch_folder(self)
        self.profile = shutil.copytree(tshark.ROOT / "profile", self.home / "profiles" / "cellkey")
        self.keys = self.home / "keys.csv"
        self.keys.write_text("kc\n0123456789abcdef\n", encoding="utf-8")  # which fits nothing
        self.settings = ["-C", "cellkey", "-o", f"cellkey.keyfile:{self.keys}"]
        self.window = Window()
        self.addCleanup(self.window.close)

    def expect(self, read, expected):
        self.assertEqual(until(read, expected.__eq__), expected)

    def expect_rows(self, capture, *options):
        printed = tshark.run("-r", capture, *self.settings, "-2", *options, profile=self.home)
        rows = without_arrows(words(printed.stdout.split("\n")))
        self.expect(lambda: without_arrows(self.window.rows()), rows)
        return "\n".join(rows)

    def expect_trees(self, capture, *numbers):
        frames = printed_frames("-r", capture, *self.settings, profile=self.home)
        for number in numbers:
            self.expect(lambda: from_second_item(self.window.tree(number)),
                        [line for item in frames[number][1:] for line in item])

    def test_keys_clicks_filter_second_file_and_preferences(self):
        window = self.window
        first, second = SAMPLES / "group-call.pcap", SAMPLES / "umts-call.pcap"
        window.start(self.home, "-r", first, *self.settings)
        window.focus(first.name)
        self.assertNotIn("VSTK good", self.expect_rows(first))

        shutil.copyfile(SAMPLES / "keys.csv", self.keys)
        window.press("ctrl+r")
        self.assertIn("200 Bad [VGCS 12345200: VSTK bad", self.expect_rows(first))

        window.press("ctrl+o")
        window.focus("Open Capture File")
        window.enter(second)
        window.focus(second.name)
        self.assertIn("Good", self.expect_rows(second))
        deciphered = list(tshark.fields([], "-r", second, *self.settings, "-Y",
                                        "umts_sec.count_c && rrc", profile=self.home))
        self.expect_trees(second, deciphered[-1], 1, deciphered[0])

        window.press("ctrl+slash")
        window.enter("umts_sec.mode == 0")
        self.assertIn("Deciphered RLC TM", self.expect_rows(second, "-Y", "umts_sec.mode == 0"))

        window.press("ctrl+shift+p")
        window.focus("Preferences")
        window.press("Return")  # which saves them
        window.wait_until_closed("Preferences")
        window.focus(second.name)
        window.press("ctrl+w")
        window.wait_until_closed(second.name)
        window.press("ctrl+q")
        self.assertEqual(window.exit_status(), 0)
        self.assertNotRegex(window.output(), "Dissector bug|CRITICAL|cellkey")
        saved = (self.profile / "preferences").read_text(encoding="utf-8")
        self.assertEqual(re.findall(r"^#?rlc\.ciphered_data.*", saved, re.M),
                         ["#rlc.ciphered_data: FALSE"])


class ExportPdus(unittest.TestCase):
    def test_stock_names_the_protocol_of_a_deciphered_message(self):
        with tempfile.TemporaryDirectory() as folder:
            exported = Path(folder, "exported.pcapng")
            tshark.run("-r", SAMPLES / "umts-call.pcap", "-U", "UMTS", "-w", exported,
                       "-o", f"cellkey.keyfile:{SAMPLES / 'keys.csv'}")
            self.assertRegex(tshark.run("-r", exported, plugin=False).stdout,
                             r" RRC \d+ .*\(CC\) Setup")


if __name__ == "__main__":
    unittest.main()
