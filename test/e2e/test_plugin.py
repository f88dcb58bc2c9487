# SPDX-License-Identifier: GPL-2.0-or-later
"""What the plugin offers as a whole."""
import subprocess
import unittest
from xml.etree import ElementTree

from harness import tshark
from harness.case import Case

PRINTS_LABELS = (tshark.BUILD / "plugins" / "4.0").exists()


class Plugin(unittest.TestCase):
    def test_exports_only_the_entry_symbols(self):
        listing = subprocess.run(["nm", "-D", "--defined-only", tshark.BUILD / "cellkey.so"],
                                 capture_output=True, text=True, check=True).stdout
        names = {line.split()[-1] for line in listing.splitlines()}
        self.assertEqual(names, {"plugin_register", "plugin_version", "plugin_want_major",
                                 "plugin_want_minor", "plugin_describe"})

    def test_loads_without_a_complaint(self):
        done = tshark.run("-G", "plugins")
        self.assertIn("cellkey.so", done.stdout)
        self.assertEqual(done.stderr, "")

    def test_field_reference_equals_what_is_registered(self):
        made = subprocess.run([tshark.ROOT / "scripts" / "field-reference"], check=True,
                              env=tshark.environment(), capture_output=True, encoding="utf-8")
        self.assertEqual((tshark.ROOT / "docs" / "fields.md").read_text(encoding="utf-8"),
                         made.stdout, "run scripts/field-reference > docs/fields.md")


class PickedFields(unittest.TestCase):
    """However -e is spelt, it prints what the whole tree holds."""

    def in_whole_tree(self, case, name, attribute="show"):
        packets = ElementTree.fromstring(tshark.run(*Case(case).arguments(), "-T", "pdml").stdout)
        return [",".join(item.get(attribute) for item in packet.iter() if item.get("name") == name)
                for packet in packets]

    def picked(self, case, *options):
        done = tshark.run(*Case(case).arguments(), "-T", "fields", "-e", "frame.number", *options)
        return [line.partition("\t")[2] for line in done.stdout.splitlines()]

    def test_a_field(self):
        expected = self.in_whole_tree("ussd-a", "ussd.stream")
        self.assertIn("0", expected)
        for options in (["-e", "ussd.stream"], ["-eussd.stream"], ["-ne", "ussd.stream"],
                        ["-neussd.stream"], ["-2", "-e", "ussd.stream"]):
            with self.subTest(options):
                self.assertEqual(self.picked("ussd-a", *options), expected)

    @unittest.skipUnless(PRINTS_LABELS, "later releases make no labels for -e")
    def test_a_protocol_is_its_label(self):
        expected = self.in_whole_tree("akma-chain", "akma", "showname")
        self.assertIn("K_AF good", "".join(expected))
        self.assertEqual(self.picked("akma-chain", "-e", "akma"), expected)

    @unittest.skipUnless(PRINTS_LABELS, "later releases make no labels for -e")
    def test_text_is_the_labels_of_branches(self):
        self.assertIn("Ciphering: UEA", "".join(self.picked("umts-loss-and-repeats", "-e", "text")))


if __name__ == "__main__":
    unittest.main()
