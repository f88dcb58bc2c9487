# SPDX-License-Identifier: GPL-2.0-or-later
"""The bundled profile loads, and its rules and buttons keep up with the fields."""
import csv
import re
import shutil
import unittest

from harness import tshark
from harness.scratch import scratch_folder

PROFILE = tshark.ROOT / "profile"
SAMPLES = tshark.ROOT / "samples"
KEYS = ["-o", f"cellkey.keyfile:{SAMPLES / 'keys.csv'}"]


def lines_of(name):
    lines = (PROFILE / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


BUTTONS = {label: expression for _, label, expression, _ in csv.reader(lines_of("dfilter_buttons"))}


class Profile(unittest.TestCase):
    def setUp(self):
        self.profile = shutil.copytree(PROFILE, scratch_folder(self), dirs_exist_ok=True)

    def frames(self, names, capture, *options):
        return tshark.fields(names, "-r", capture, *KEYS, *options, profile=self.profile)

    def test_each_samples_fault_has_its_colour(self):
        name = "frame.coloring_rule.name"
        for sample, expected in {
                "akma": {49: "Bad check", 53: "Bad check"}, "group-call": {8: "Bad check"},
                "ussd": {15: "Failed USSD dialogue", 16: "Failed USSD dialogue",
                         20: "Broken rule"}}.items():
            frames = self.frames([name], SAMPLES / f"{sample}.pcap", "--color", "-Y",
                                 f"{BUTTONS['Bad']} || {BUTTONS['Warnings']}")
            self.assertEqual({number: frame[name][0] for number, frame in frames.items()}, expected)

    def test_every_file_loads_and_every_button_is_a_filter(self):
        done = tshark.run("-r", SAMPLES / "ussd.pcap", "--color", "-Y",
                          " || ".join(f"({one})" for one in BUTTONS.values()), profile=self.profile)
        self.assertNotRegex(done.stderr, "tshark:|WARNING")

    def test_every_check_is_in_the_column_the_colours_and_the_buttons(self):
        names = re.findall(r"^F\t[^\t]*\t((?:umts_sec|aka|akma|vgcs)\.\S+)\t",
                           tshark.run("-G", "fields").stdout, re.M)
        checks = [name for name in names if name.endswith((".status", ".bad", "_mismatch"))]
        self.assertGreater(len(checks), 20)
        for name in checks:
            files = ["colorfilters", "dfilter_buttons"]
            for file in files + ["preferences", "recent"] * name.endswith(".status"):
                self.assertIn(name, "".join(lines_of(file)), file)

    def test_rlc_over_udp_is_read_and_a_deciphered_pdu_draws_no_warning(self):
        capture = tshark.PCAPS / "umts-mac-i" / "capture.pcap"
        quiet = "umts_sec.count_c && rlc.ciphered && !umts_sec.mac_i.bad"
        self.assertTrue(self.frames([], capture, "-Y", quiet))
        self.assertFalse(self.frames([], capture, "-Y",
                                     quiet + ' && _ws.expert.severity >= "Warning"'))


if __name__ == "__main__":
    unittest.main()
