# SPDX-License-Identifier: GPL-2.0-or-later
"""The long-term keys of the regression cases are in no output, and with cellkey.hide_keys no
session key is in anything that cellkey writes."""
import base64
import csv
import os
import re
import shutil
import unittest
from unittest import mock
from xml.etree import ElementTree

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

from fuzz.captures import ALL_REPORTS
from harness import tshark
from harness.case import Case
from harness.command import cellkey
from harness.scratch import scratch_folder

PROTOCOLS = {"umts_sec", "aka", "akma", "vgcs"}
LONG_TERM = ["k", "op", "opc", "top", "topc", "v_ki"]
SESSION_FIELDS = {"umts_sec.ck", "umts_sec.ik", "umts_sec.mac_i.expected", "aka.k_ausf",
                  "aka.expected", "akma.k_akma", "akma.k_af", "akma.expected", "vgcs.vstk",
                  "vgcs.vstk.carried"}
# One for each analysis, with bad verdicts, since those say the most.
TELLING = ["umts-wrong-sim", "umts-sims", "aka-faults", "vgcs-causes"]
FURTHER = ["umts-mac-i", "umts-tuak", "umts-gsm-challenge", "umts-challenge-on-iu", "akma-chain",
           "akma-mistakes", "akma-digest", "vgcs-usim", "vgcs-reuse"]


def long_term_keys(case):
    """With each OPc that an OP gives, and without any that the capture itself carries."""
    keys = set()
    if case.keys and case.keys.suffix == ".csv":
        for row in csv.DictReader(case.keys.read_text(encoding="utf-8").splitlines()):
            cells = {name: bytes.fromhex(row[name]) for name in LONG_TERM if row.get(name)}
            keys.update(cells.values())
            key = cells.get("k") or cells.get("v_ki")
            for op in filter(None, [cells.get("op"), cells.get("opc")]):
                ciphered = Cipher(algorithms.AES(key), modes.ECB()).encryptor().update(op)
                keys.add(bytes(a ^ b for a, b in zip(op, ciphered)))
    capture = case.capture.read_bytes()
    return {key for key in keys if key not in capture and len(set(key)) > 4}


def found_in(text, keys):
    """Half of a key counts, in hex of any case and with any separator, or in Base64."""
    digits = re.sub("[: ]", "", text.lower())
    return [key.hex() for key in keys
            if any(half.hex() in digits for half in (key[:8], key[-8:]))
            or (len(key) > 8 and base64.b64encode(key[:9]).decode() in text)]


def pdml_and_reports(case, *options):
    done = tshark.run(*case.arguments(), "-2", "-T", "pdml", *ALL_REPORTS, *options)
    pdml, end, reports = done.stdout.partition("</pdml>")
    return ElementTree.fromstring(pdml + end), reports + done.stderr


def own_items(pdml):
    return [item for protocol in pdml.iter("proto") if protocol.get("name") in PROTOCOLS
            for item in protocol.iter()]


class Tshark(unittest.TestCase):
    def test_pdml_and_reports(self):
        hidden = set()
        for name in TELLING + FURTHER:
            with self.subTest(name):
                hidden |= self.check(Case(name))
        self.assertEqual(hidden, SESSION_FIELDS)

    def check(self, case):
        pdml, reports = pdml_and_reports(case)
        everything = ElementTree.tostring(pdml, encoding="unicode") + reports
        self.assertEqual(found_in(everything, long_term_keys(case)), [])

        shown = [item for item in own_items(pdml) if item.get("name") in SESSION_FIELDS]
        if shown:
            keys = {bytes.fromhex(re.sub("0x|:", "", item.get("show"))) for item in shown}
            pdml, reports = pdml_and_reports(case, "-o", "cellkey.hide_keys:TRUE")
            # An item's "value" is the octets that it highlights, which stock shows anyway.
            words = " | ".join(item.get(part, "") for item in own_items(pdml)
                               for part in ("show", "showname"))
            self.assertEqual(found_in(words + reports, keys), [])
        return {item.get("name") for item in shown}

    def test_every_other_format(self):
        formats = [["-P", "-V", "-x", "--log-level", "noisy"], ["-T", "json", "-x"], ["-T", "ek"],
                   ["-T", "psml"], ["-T", "ps", "-V"], ["-U", "UMTS", "-w", "-"]]
        for case in map(Case, TELLING):
            keys = long_term_keys(case)
            self.assertTrue(found_in(case.keys.read_text(), keys))
            for options in formats:
                with self.subTest(case.folder.name, options=options):
                    done = tshark.run(*case.arguments(), *options, encoding="latin-1")
                    octets = done.stdout.encode("latin-1").hex()
                    self.assertEqual(found_in(done.stdout + done.stderr + octets, keys), [])


class Command(unittest.TestCase):
    """tshark is run through a script that notes its arguments, its environment and the temporary
    files, and the capture has a name that a shell would act on."""

    def setUp(self):
        self.folder = scratch_folder(self)
        self.notes, spy, temporary = (self.folder / name for name in ("notes", "spy", "tmp"))
        temporary.mkdir()
        spy.write_text('#!/bin/sh\n(echo "$@"; env; find "$TMPDIR" -type f -exec cat {} +)'
                       f' >> {self.notes}\nexec tshark "$@"\n')
        spy.chmod(0o755)
        patch = mock.patch.dict(os.environ, CELLKEY_TSHARK=str(spy), TMPDIR=str(temporary))
        patch.start()
        self.addCleanup(patch.stop)

    def test_no_output_and_no_child_has_a_long_term_key(self):
        keys, planted = self.folder / "keys", set()
        keys.mkdir()
        captures = []
        for case in map(Case, TELLING):
            planted |= long_term_keys(case)
            shutil.copy(case.keys, keys / f"{case.folder.name}.csv")
            name = f"{case.folder.name} $(touch ran) `touch ran`; touch ran.pcap"
            captures.append(shutil.copy(case.capture, self.folder / name))
        out = self.folder / "out"
        for arguments in (["read", "--all", *captures], ["read", "--json", *captures],
                          ["read", "--csv", *captures], ["read", "--html", "--all", *captures],
                          ["decipher", "-o", out, captures[1]],
                          *(["keys", "export", "-o", out, each] for each in captures[1:3])):
            with self.subTest(arguments[:2]):
                done = cellkey(*arguments, "--keys", keys, status=None, cwd=self.folder)
                self.assertLess(done.returncode, 2, done.stderr)
                written = out.read_bytes() if out in arguments else b""
                text = done.stdout + done.stderr + written.hex() + written.decode("latin-1")
                self.assertEqual(found_in(text, planted), [])
        self.assertEqual(list(self.folder.glob("ran*")), [])
        notes = self.notes.read_text(errors="replace")
        self.assertIn("cellkey.keyfile", notes)
        self.assertEqual(found_in(notes, planted), [])

    def test_no_error_about_a_damaged_key_file_has_one(self):
        case, keys = Case("umts-sims"), self.folder / "keys.csv"
        heading, *rows = case.keys.read_text().splitlines()
        harms = [lambda row: row.replace(",", ",x"), lambda row: row.replace(",", "0,"),
                 lambda row: row.partition(",")[2], lambda row: row.replace(",", " "),
                 lambda row: row.replace(",", ',"', 1)]
        damaged = [harm(row) for harm in harms for row in rows]
        for lines in ([heading, *damaged], damaged):
            keys.write_text("\n".join(lines))
            for done in (cellkey("keys", "check", keys, status=None),
                         cellkey("read", "--keys", case.keys, keys, status=2),
                         tshark.run("-r", case.capture, "-o", f"cellkey.keyfile:{keys}")):
                self.assertIn("keys.csv", done.stdout + done.stderr)
                self.assertEqual(found_in(done.stdout + done.stderr, long_term_keys(case)), [])


if __name__ == "__main__":
    unittest.main()
