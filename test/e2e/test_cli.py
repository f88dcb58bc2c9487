# SPDX-License-Identifier: GPL-2.0-or-later
"""The cellkey command, as a user runs it."""
import contextlib
import csv
import gzip
import hmac
import io
import json
import lzma
import os
import pty
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from generate.umts.phone import Network, Phone
from harness import tshark
from harness.command import PROGRAM, cellkey, entries
from harness.scratch import scratch_folder

SAMPLES = tshark.ROOT / "samples"
KEYS = SAMPLES / "keys.csv"
CALL = SAMPLES / "umts-call.pcap"


def case(name):
    """The arguments that read a regression case."""
    folder = tshark.PCAPS / name
    return [*(f"--keys={keys}" for keys in folder.glob("keys*")), next(folder.glob("capture.*"))]


def vectors(name):
    return json.loads((tshark.ROOT / "test" / "vectors" / f"{name}.json").read_text())["sets"]


def substance(found):
    return [(entry["type"], entry["deciphered"], entry["checks"], entry["last_frame"])
            for entry in found]


def on_terminal(*arguments, **variables):
    """All that the command writes to a terminal."""
    screen, line = pty.openpty()
    environment = tshark.environment() | {"TERM": "xterm", "NO_COLOR": ""} | variables
    shown = b""
    with subprocess.Popen([PROGRAM, *arguments], stdout=line, stderr=line, env=environment):
        os.close(line)
        with open(screen, "rb", 0) as reader, contextlib.suppress(OSError):  # EIO is the end
            while more := reader.read(4096):
                shown += more
    return shown.decode()


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self)


class Read(InFolder):
    def test_failed_checks_come_first_with_the_frames_that_tshark_gives(self):
        arguments = case("akma-mistakes")
        report = cellkey("read", "--all", *arguments, status=1).stdout
        keys = [f"-ocellkey.keyfile:{word[7:]}" for word in arguments[:-1]]
        bad = tshark.fields([], *keys, "-r", arguments[-1], "-Y", "akma.k_af.status == 0")
        self.assertTrue(bad)
        first_section = report.split("\n\n")[1]
        self.assertRegex(first_section, "^Failed checks")
        for frame in bad:
            self.assertRegex(first_section, rf"frames? [0-9, ]*\b{frame}\b")

    def test_hide_keys_leaves_no_key_in_any_member(self):
        arguments = ["read", "--json", "-k", KEYS, *SAMPLES.glob("[ag]*.pcap")]
        key = r"\b[0-9a-f]{32,}\b"
        self.assertEqual({len(each) for each in
                          re.findall(key, cellkey(*arguments, status=1).stdout)}, {32, 64})
        self.assertNotRegex(cellkey(*arguments, "--hide-keys", status=1).stdout, key)

    def test_mask_input_hides_the_voucher_and_keeps_the_question(self):
        self.assertIn("48071655", cellkey("read", SAMPLES / "ussd.pcap").stdout)
        masked = cellkey("read", "--json", "--mask-input", SAMPLES / "ussd.pcap").stdout
        self.assertNotIn("48071655", masked)
        self.assertRegex(masked, r"Voucher number\?.*\[masked]")

    def test_a_text_that_changed_between_hops_is_shown_both_ways(self):
        self.assertRegex(cellkey("read", SAMPLES / "ussd.pcap").stdout,
                         "costs 3 e\n +on another hop:\n.*costs 3 €\n")

    def test_sbi_inside_tls_needs_the_key_log(self):
        arguments = case("akma-recorded-sbi-tls")
        self.assertRegex(cellkey("read", *arguments).stdout, "Found no.*\n.*--tls-keylog")
        log = arguments[-1].with_name("tls.keylog")
        self.assertIn("frame 126: AKMA",
                      cellkey("read", "--tls-keylog", log, *arguments, status=1).stdout)

    def test_a_terminal_gets_a_bar_that_is_wiped_and_colours_unless_refused(self):
        arguments = ["read", "-k", KEYS, CALL]
        plain = cellkey(*arguments).stdout.replace("\n", "\r\n")
        self.assertIn("\x1b[32mAll good", on_terminal(*arguments))
        bar, _, report = on_terminal(*arguments, NO_COLOR="1").rpartition("\r\x1b[K")
        self.assertRegex(bar, r"^(\r\[[# ]{30}] +\d+%\x1b\[K)+$")
        self.assertEqual(report, plain)
        self.assertEqual(on_terminal(*arguments, TERM="dumb"), plain)

    def test_a_thousand_phones_give_a_short_report(self):
        network = Network()
        for number in range(1, 1001):
            Phone(network, number).connect().secure().release()
        network.capture.write(self.folder / "busy.pcap")
        report = cellkey("read", self.folder).stdout
        self.assertRegex(report, r"(?s)UMTS connections \(1,000\).*and 990 more")
        self.assertLess(len(report.splitlines()), 25)

    def test_a_user_who_is_not_root(self):
        for file in PROGRAM, tshark.BUILD / "cellkey.so", KEYS, CALL:
            Path(shutil.copy(file, self.folder)).chmod(0o755)
        self.folder.chmod(0o755)
        nobody = {"user": 65534, "group": 65534, "extra_groups": []} if os.geteuid() == 0 else {}
        done = subprocess.run(["./cellkey", "read", "-k", KEYS.name, CALL.name], cwd=self.folder,
                              env=tshark.environment(profile=self.folder), capture_output=True,
                              text=True, timeout=300, **nobody)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertIn("All good", done.stdout)

    def test_unverified_fails_only_if_strict(self):
        self.assertRegex(cellkey("read", *case("umts-wrong-key")).stdout, "(?s)no key.*--keys")
        cellkey("read", "--strict", *case("umts-wrong-key"), status=1)

    def test_packed_files_and_standard_input_beside_a_damaged_file(self):
        whole = substance(entries("-k", KEYS, CALL, status=None))
        self.assertGreater(whole[0][1], 0)
        (self.folder / "a $(x).pcap.gz").write_bytes(gzip.compress(CALL.read_bytes()))
        (self.folder / "b.pcap").write_text("no capture at all, whatever its name says\n")
        (self.folder / "c.pcap.xz").write_bytes(lzma.compress(CALL.read_bytes()))
        (self.folder / "notes.txt").write_text("passed over")
        with CALL.open() as capture:
            found = entries("-k", KEYS, "-j2", self.folder, "-", stdin=capture, status=2)
        self.assertEqual(substance(found), whole * 3)

    def test_bzip2_zstd_and_lz4_whole_and_cut_short(self):
        for packer in "bzip2", "zstd", "lz4":
            packed = subprocess.check_output([packer, "-c", CALL])
            (self.folder / f"whole-{packer}").write_bytes(packed)
            (self.folder / f"cut-{packer}").write_bytes(packed[:-200])
        self.assertEqual(substance(entries("-k", KEYS, *self.folder.glob("whole-*"))),
                         substance(entries("-k", KEYS, CALL)) * 3)
        errors = cellkey("read", *self.folder.glob("cut-*"), status=2).stderr
        self.assertEqual(errors.count("cut short"), 3, errors)

    def test_packed_captures_through_a_pipe_whole_and_cut_short(self):
        def read_piped(octets, status):
            """The first octet comes alone."""
            (self.folder / "packed").write_bytes(octets)
            writer = ["sh", "-c", "dd bs=1 count=1 status=none; sleep 0.2; cat"]
            with open(self.folder / "packed") as file, \
                    subprocess.Popen(writer, stdin=file, stdout=subprocess.PIPE) as pipe:
                return cellkey("read", "-k", KEYS, "-", stdin=pipe.stdout, status=status).stdout

        whole = read_piped(CALL.read_bytes(), 0)
        self.assertIn("All good", whole)
        self.assertRegex(read_piped(b"BZ", None), "^standard input")  # it ends too soon to tell
        for packer in "bzip2", "zstd", "lz4":
            with self.subTest(packer):
                packed = subprocess.check_output([packer, "-c", CALL])
                self.assertEqual(read_piped(packed, 0), whole)
                self.assertIn(f"{packer} finds it damaged", read_piped(packed[:-200], 2))

    def test_a_capture_cut_short_is_read_up_to_the_cut(self):
        (self.folder / "cut.pcap").write_bytes(CALL.read_bytes()[:-20])
        frames = len(tshark.fields([], "-r", CALL, plugin=False))
        self.assertRegex(cellkey("read", "-k", KEYS, self.folder, status=2).stdout,
                         rf"(?s) {frames - 1} frames.*cut short.*UMTS connections")

    def test_a_ring_buffer_joined_is_the_whole_call(self):
        subprocess.run(["editcap", "-c", "15", CALL, self.folder / "ring.pcap"], check=True)
        self.assertGreater(len(list(self.folder.iterdir())), 1)
        self.assertEqual(substance(entries("-k", KEYS, "--join", self.folder, status=None)),
                         substance(entries("-k", KEYS, CALL, status=None)))

    def test_joining_goes_on_after_damaged_files(self):
        subprocess.run(["editcap", "-c", "15", CALL, self.folder / "ring.pcap"], check=True)
        first, *rest = sorted(self.folder.iterdir())
        junk, cut = self.folder / "junk.pcap", self.folder / "cut.pcap"
        junk.write_text("no capture at all, whatever its name says\n")
        cut.write_bytes(CALL.read_bytes()[:50])
        done = cellkey("read", "--json", "-k", KEYS, "--join", first, junk, cut, *rest, status=2)
        head, *found = map(json.loads, done.stdout.splitlines())
        self.assertRegex(head["error"], "junk.pcap: .*isn't a capture.*cut.pcap: .*cut short")
        self.assertEqual(substance(found), substance(entries("-k", KEYS, CALL)))

    def test_http2_is_found_in_mid_connection(self):
        found = entries(*case("akma-midway"), status=None)
        self.assertIn("akma", [entry["type"] for entry in found])

    def test_what_cannot_run_says_why(self):
        for arguments, cause in [([self.folder / "none"], "No such file"),
                                 (["-k", self.folder / "none", CALL], "no key loaded"),
                                 (["--pref", "no.such:1", CALL], "no.such")]:
            self.assertIn(cause, cellkey("read", *arguments, status=2).stderr)

    def test_text_stays_text(self):
        hostile = '=1+1;@x<script>"\x1b[2J\u202e'
        lines = cellkey("read", "--json", SAMPLES / "ussd.pcap", status=None).stdout.splitlines()
        head, entry = json.loads(lines[0]), json.loads(lines[1])
        head["entries"] = 1
        entry["subscriber"] = entry["messages"][0]["text"] = hostile
        given = f"{json.dumps(head)}\n{json.dumps(entry)}\n"
        out = {form: cellkey("merge", form, "-", input=given).stdout
               for form in ("--all", "--json", "--csv", "--html")}
        for text in out.values():
            self.assertIn("script", text)
            self.assertNotRegex(text, "[\x1b\u202e]")
        self.assertNotIn("<script", out["--html"])
        self.assertEqual(json.loads(out["--json"].splitlines()[1]), entry)
        for cell in list(csv.reader(io.StringIO(out["--csv"])))[1]:
            self.assertNotRegex(cell, r"(^|;)\s*[=+@-]")
        self.assertIn("0 of 1", cellkey("merge", "-", input=json.dumps(head), status=2).stdout)

    def test_merge_refuses_a_count_that_is_none(self):
        lines = cellkey("read", "--json", "-k", KEYS, CALL).stdout
        for count in "-1", "0.5", "1e300":
            given = lines.replace('"bad":0', f'"bad":{count}')
            self.assertIn("line 2 has a count", cellkey("merge", "-", input=given, status=2).stderr)


class Outputs(InFolder):
    def test_decipher_gives_stock_wireshark_the_messages(self):
        output = self.folder / "clear.pcapng"
        cellkey("decipher", "-k", KEYS, "-o", output, CALL, status=None)
        stock = tshark.fields(["rrc.nas_Message"], "-r", output, plugin=False)
        ours = tshark.fields(["rrc.nas_Message"], f"-ocellkey.keyfile:{KEYS}", "-r", CALL,
                             "--enable-heuristic", "rlc_udp")
        stock, ours = (sum((frame.get("rrc.nas_Message", []) for frame in frames.values()), [])
                       for frames in (stock, ours))
        self.assertTrue(stock)
        self.assertEqual(stock, ours)

    def test_decipher_spares_its_input_and_leaves_nothing_behind(self):
        copy = Path(shutil.copy(CALL, self.folder))
        cellkey("decipher", "-o", copy, copy, status=2)
        cellkey("decipher", "-o", self.folder / "out", KEYS, status=2)
        self.assertEqual(list(self.folder.iterdir()), [copy])
        self.assertEqual(copy.read_bytes(), CALL.read_bytes())

    def test_exported_keys_read_the_capture_without_k(self):
        exported = self.folder / "session.csv"
        for name, kind in ("umts-sims", "umts"), ("akma-chain", "akma"):
            *keys, capture = case(name)
            cellkey("keys", "export", *keys, "-o", exported, capture)
            self.assertEqual(exported.stat().st_mode & 0o777, 0o600)
            self.assertFalse({"k", "op", "opc"} & set(exported.read_text().split()[0].split(",")))
            with_k, without = (substance(entry for entry in entries(*given, capture, status=None)
                                         if entry["type"] == kind)
                               for given in (keys, ["-k", exported]))
            self.assertTrue(with_k)
            self.assertEqual(with_k, without)

    def test_keys_check(self):
        keys, key = self.folder / "keys.csv", "465b5ce8b199b49faa5f0a2ee238a6bc"
        keys.write_text(f"imsi,k,opc\n001010000000001,{key},{key}\n001010000000002,{key}0,{key}\n")
        keys.chmod(0o644)
        said = cellkey("keys", "check", keys, status=1).stdout
        self.assertRegex(said, "(?s)1 subscriber.*line 3.*other users")
        self.assertNotIn(key, said)
        keys.chmod(0o600)
        self.assertNotIn("other users", cellkey("keys", "check", keys, status=1).stdout)


class Calc(unittest.TestCase):
    def test_f8_gives_the_specifications_values(self):
        for algorithm in "uea1", "uea2":
            for one in vectors(f"{algorithm}_f8"):
                done = cellkey("calc", "f8", "--algorithm", algorithm, "--ck", "@-",
                               f"--count=0x{one['count']}", f"--bearer={one['bearer']}",
                               f"--direction={one['direction']}", f"--bits={one['bits']}",
                               one["plaintext"], input=one["key"] + "\n")
                self.assertEqual(done.stdout, one["ciphertext"] + "\n")

    def calc(self, function, one, *names):
        options = (f"--{name.replace('_', '-')}={one[name]}" for name in names)
        return cellkey("calc", *function.split(), *options).stdout.split()

    def test_f9_vstk_and_milenage_give_the_specifications_values(self):
        for algorithm in "uia1", "uia2":
            for one in vectors(f"{algorithm}_f9"):
                function = (f"f9 --algorithm {algorithm} --ik {one['key']} --count 0x{one['count']}"
                            f" --fresh {int(one['fresh'], 16)} {one['message']}")
                self.assertEqual(self.calc(function, one, "direction", "bits"), [one["mac"]])
        one = vectors("a8_v")[0]
        self.assertEqual(self.calc(f"vstk --vstk-rand 0x{one['vstk_rand']}", one, "v_ki", "op"),
                         [one["vstk"]])
        one = vectors("milenage")[0]
        words = self.calc("milenage", one, "k", "opc", "rand", "sqn", "amf")
        got = dict(zip(words[::2], words[1::2]))
        self.assertEqual([got[name] for name in "mac_a mac_s res ck ik ak ak_star".split()],
                         [one[name] for name in "f1 f1star f2 f3 f4 f5 f5star".split()])

    def test_akma_follows_ts_33_535(self):
        def kdf(key, code, *parameters):
            text = b"".join(each + len(each).to_bytes(2, "big") for each in parameters)
            return hmac.digest(key, bytes([code]) + text, "sha256")
        k_ausf, supi = bytes(range(32)), b"001010000000001"
        k_akma = kdf(k_ausf, 0x80, b"AKMA", supi)
        given = {"k_ausf": k_ausf.hex(), "supi": supi.decode(), "af_id": "af.example.0100000002"}
        self.assertEqual(self.calc("akma", given, *given)[1::2],
                         [k_akma.hex(), kdf(k_ausf, 0x81, b"A-TID", supi).hex(),
                          kdf(k_akma, 0x82, b"af.example\1\0\0\0\2").hex()])

    def test_no_error_repeats_a_key(self):
        key = "465b5ce8b199b49faa5f0a2ee238a6bc"
        rest = ["--opc", key, "--vstk-rand", "1"]
        for arguments in ["--v-ki", key + "0"], ["--v-ki", key, key], ["--v-ki", key, f"--k={key}"]:
            self.assertNotIn(key[:8], cellkey("calc", "vstk", *arguments, *rest, status=2).stderr)


class Help(unittest.TestCase):
    def test_the_manual_names_every_option(self):
        manual = (tshark.ROOT / "cli" / "cellkey.1").read_text().replace("\\-", "-")
        for command in "read", "merge", "decipher", "keys export", "calc f8", "calc akma":
            text = cellkey(*command.split(), "--help").stdout
            for option in re.findall(r"^  (?:-.,)?(--[a-z-]+)", text, re.M):
                self.assertIn(option, manual)

    def test_completion(self):
        script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _cellkey; '
                  'echo "${COMPREPLY[*]}"')
        for words, offered in [("dec", "decipher"), ("keys e", "export"), ("read x --js", "--json"),
                               ("calc f9 --algorithm u", "uia1 uia2")]:
            done = subprocess.run(["bash", "-c", script, "-", tshark.ROOT / "cli" / "cellkey.bash",
                                   PROGRAM, *words.split()], capture_output=True, text=True)
            self.assertEqual(done.stdout.strip(), offered)


if __name__ == "__main__":
    unittest.main()
