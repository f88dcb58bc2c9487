# SPDX-License-Identifier: GPL-2.0-or-later
"""How the plugin loads keys: from cellkey.keyfile, from the key table, and again on a change."""
import ctypes
import os
import shutil
import struct
import subprocess
import time
import unittest

from generate.capture import Capture
from harness import tshark
from harness.scratch import scratch_folder

SAMPLES = tshark.ROOT / "test" / "keyfiles"
K, OPC = "465b5ce8b199b49faa5f0a2ee238a6bc", "cd63cb71954a9f4e48a5994e37a02baf"
HEADER = "imsi,k,opc\n"
GOOD = f"001010000000001,{K},{OPC}\n"
BAD = f"001010000000002,{K[1:]},{OPC}\n"
SHORT_KEY = "has 31 hex digits, but needs 32"
# Its first frame carries a VSTK of group 299, made from K and OPC.
GROUP_CALL = tshark.PCAPS / "vgcs-bundles" / "capture.pcap"
STATUS = ["-T", "fields", "-E", "occurrence=f", "-e", "vgcs.vstk.status"]
FIRST_STATUS = ["-c", "1", *STATUS]
VERIFIED, UNVERIFIED = "1\n", "2\n"
PCAP_HEADER_SIZE = 24
LONGER_THAN_A_CHECK = 1.5  # seconds


class KeyLoading(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self)
        self.keys = self.folder / "keys.csv"
        self.capture = self.folder / "capture.pcap"
        capture = Capture()
        capture.add(bytes(60))
        capture.write(self.capture)

    def errors(self, *options, **more):
        return tshark.run("-r", self.capture, *options, **more).stderr

    def test_a_sound_file_loads_in_silence(self):
        self.assertEqual(self.errors("-o", f"cellkey.keyfile:{SAMPLES / 'subscribers'}"), "")

    def test_a_bad_row_is_reported_once_and_the_others_load(self):
        self.keys.write_text(HEADER + GOOD + BAD + GOOD)
        for passes in ([], ["-2"]):
            self.assertEqual(self.errors(*passes, "-o", f"cellkey.keyfile:{self.keys}"),
                             "tshark: cellkey: some keys did not load (2 are in use):\n"
                             f"  {self.keys}, line 3, column 2 (k): {SHORT_KEY}\n")

    def test_a_long_list_of_problems_is_cut(self):
        self.keys.write_text(HEADER + BAD * 500)
        lines = self.errors("-o", f"cellkey.keyfile:{self.keys}").splitlines()
        self.assertEqual((len(lines), lines[-1]), (22, "  and 480 more"))

    def test_a_missing_file_is_named_and_a_tilde_is_the_home_folder(self):
        self.assertIn(f"  {self.folder}/%s.csv: cannot be read: No such file",
                      self.errors("-o", "cellkey.keyfile:~/%s.csv", profile=self.folder))

    def test_an_unchanged_file_is_read_once(self):
        self.keys.write_text(HEADER + GOOD)
        libc = ctypes.CDLL(None)
        in_open, in_close_nowrite = 0x20, 0x10  # with both, repeated events do not merge
        watch = libc.inotify_init1(os.O_NONBLOCK)
        self.addCleanup(os.close, watch)
        libc.inotify_add_watch(watch, bytes(self.keys), in_open | in_close_nowrite)
        self.errors("-2", "-o", f"cellkey.keyfile:{self.keys}", "-o", "cellkey.hide_keys:TRUE")
        masks = [mask for _, mask, _, _ in struct.iter_unpack("iIII", os.read(watch, 4096))]
        self.assertEqual(masks.count(in_open), 1)

    def test_a_saved_table_loads_and_a_bad_entry_is_not_echoed(self):
        shutil.copy(SAMPLES / "table" / "cellkey_keys", self.folder)
        self.assertEqual(self.errors(profile=self.folder), "")
        self.keys.write_text(HEADER + GOOD)
        self.assertEqual(
            self.errors("-o", f'uat:cellkey_keys:"xor","001010000000009","{K[1:]}"',
                        "-o", f'uat:cellkey_keys:"xor","001010000000009","{K}"',
                        "-o", f"cellkey.keyfile:{self.keys}", profile=self.folder),
            "tshark: cellkey: some keys did not load (13 are in use):\n"
            f"  key table, row 12, column k: {SHORT_KEY}\n")

    def test_a_table_entry_gives_a_verdict(self):
        entry = f'uat:cellkey_keys:"group-opc","299","{K}","{OPC}","vk_id=0"'
        for options, status in (([], UNVERIFIED), (["-o", entry], VERIFIED)):
            self.assertEqual(tshark.run("-r", GROUP_CALL, *FIRST_STATUS, *options).stdout, status)

    def live(self, capture, options, changes):
        """Feeds tshark the capture's first frame, and again after each change.

        Returns the line printed for each frame, and stderr.
        """
        pcap = capture.read_bytes()
        length, = struct.unpack_from("<I", pcap, PCAP_HEADER_SIZE + 8)
        frame = pcap[PCAP_HEADER_SIZE:][:16 + length]
        with subprocess.Popen(
                [*tshark.COMMAND, "-l", "-r", "-", "-o", f"cellkey.keyfile:{self.keys}", *options],
                bufsize=0, env=tshark.environment(), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                stderr=subprocess.PIPE) as live:
            live.stdin.write(pcap[:PCAP_HEADER_SIZE] + frame)
            lines = [live.stdout.readline().decode()]
            for change in changes:
                change()
                time.sleep(LONGER_THAN_A_CHECK)
                live.stdin.write(frame)
                lines.append(live.stdout.readline().decode())
            return lines, live.communicate(timeout=60)[1].decode()

    def test_a_key_added_during_a_live_capture_serves_the_next_frame(self):
        row = f"group_id,vk_id,v_ki,opc\n299,0,{K},{OPC}\n"
        options = [*STATUS, "-o", "sctp.tsn_analysis:FALSE"]  # or the repeat is not dissected
        lines, _ = self.live(GROUP_CALL, options, [lambda: self.keys.write_text(row)])
        self.assertEqual(lines, [UNVERIFIED, VERIFIED])

    def test_a_live_capture_reports_only_new_problems_and_outlasts_its_key_file(self):
        self.keys.write_text(HEADER + BAD)
        _, errors = self.live(self.capture, [], [
            lambda: self.keys.write_text(HEADER + BAD + GOOD + GOOD + BAD), self.keys.unlink])
        self.assertEqual(errors.splitlines(), [
            "tshark: cellkey: some keys did not load (0 are in use):",
            f"  {self.keys}, line 2, column 2 (k): {SHORT_KEY}",
            "tshark: cellkey: some keys did not load (2 are in use):",
            f"  {self.keys}, line 5, column 2 (k): {SHORT_KEY}",
            "tshark: cellkey: some keys did not load (2 are in use):",
            f"  {self.keys}: cannot be read: No such file or directory"])


if __name__ == "__main__":
    unittest.main()
