# SPDX-License-Identifier: GPL-2.0-or-later
"""Past each limit comes a clear refusal, within caps on memory and CPU time that are generous for
work in proportion to the input, and far too small for any other."""
import os
import resource
import struct
import unittest
from collections import Counter
from random import Random

from generate.akma import bodies
from generate.akma.core import Core
from generate.akma.http import CLIENT, DATA, END_HEADERS, END_STREAM, HEADERS, encoded, frame
from generate.akma.keys import Anchor, Sim
from generate.bits import Bits
from generate.capture import Capture
from generate.umts import nas, rrc
from generate.umts.carriers import Framed, framed, gsmtap
from generate.umts.rlc import DOWNLINK, UPLINK
from generate.ussd.components import dial
from generate.ussd.over_ip import Gsup, Sip, gsup_link
from generate.ussd.scene import BEGIN, MOBILE, Scene
from harness import tshark
from harness.scratch import scratch_folder

MEMORY, CPU_SECONDS = 1 << 30, 60
TOO_MANY_KEYS, SEARCH_SPENT, NOT_RLC = "2", "6", "7"  # values of umts_sec.reason
TOO_LARGE = "larger or nested deeper"
KEY_SET = "ck,ik\n" + "11" * 16 + "," + "22" * 16 + "\n"


def setUpModule():
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))  # tshark inherits both
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


class Limits(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self)

    def run_on(self, capture, *options, keys=None):
        capture.write(self.folder / "capture.pcap")
        if isinstance(keys, str):
            (self.folder / "keys.csv").write_text(keys)
        key_file = ["-o", f"cellkey.keyfile:{self.folder / 'keys.csv'}"] if keys else []
        return tshark.run("-n", "-r", self.folder / "capture.pcap", *Framed.options, *key_file,
                          *options, timeout=600)

    def values(self, field, capture, *options, **keys):
        """That field's text in each frame."""
        done = self.run_on(capture, "-T", "fields", "-e", field, *options, **keys)
        return done.stdout.splitlines()


def am_pdu(sn, payload, indicators=b""):
    return struct.pack(">H", 0x8000 | sn << 3 | bool(indicators)) + indicators + payload


def on_bearer(rb, pdu, ue_id=1):
    return framed(rb, UPLINK, rrc.AM, pdu, ue_id)


def whole(sn, sdu):
    return am_pdu(sn, sdu, bytes([len(sdu) << 1]))


class Umts(Limits):
    def call_in_the_clear(self):
        """With a key at hand, a first PDU from nowhere makes cellkey take over from stock."""
        capture = Capture()
        capture.add(on_bearer(3, am_pdu(9, bytes(16)), ue_id=2))
        opening = Bits().flags(0).join(rrc.connection_setup_complete({rrc.CS: 0, rrc.PS: 0}))
        capture.add(on_bearer(2, whole(0, bytes(opening))))
        return capture

    def test_an_endless_sdu_is_dropped_and_the_next_is_read(self):
        capture = self.call_in_the_clear()
        for sn in range(3000):
            capture.add(on_bearer(5, am_pdu(sn, bytes(100))))
        capture.add(on_bearer(5, whole(3000, bytes(100))))
        capture.add(on_bearer(5, whole(3001, nas.ping(7, 40))))
        shown = self.values("frame.protocols", capture, keys=KEY_SET)
        self.assertEqual(set(shown[2:-1]), {shown[2]})
        self.assertIn(":icmp", shown[-1])

    def test_sdus_in_one_pdu(self):
        capture = self.call_in_the_clear()
        for sn, count in enumerate([256, 257, 10_000]):
            indicators = b"".join(struct.pack(">H", end << 1 | (end < count))
                                  for end in range(1, count + 1))
            capture.add(on_bearer(5, am_pdu(sn, bytes(count), indicators)))
        self.assertEqual(self.values("umts_sec.reason", capture, keys=KEY_SET)[2:],
                         ["", NOT_RLC, NOT_RLC])

    def test_connections_whose_identities_would_share_a_bucket(self):
        buckets = 42_043  # of GCC's hash table, once it has more than 20,753 entries
        capture, phones = Capture(), 42_000
        for number in [*range(phones), *range(phones)]:
            capture.add(on_bearer(3, am_pdu(9, bytes(16)), ue_id=1 + number * buckets))
        numbers = self.values("umts_sec.connection", capture, keys=KEY_SET)
        self.assertEqual(numbers, [str(number) for number in range(phones)] * 2)

    def test_the_longest_silent_connection_makes_room(self):
        capture, most = Capture(), 100_000
        for ue_id in [*range(1, most + 2), 2, 1]:
            capture.add(on_bearer(3, am_pdu(9, bytes(16)), ue_id))
        self.assertEqual(self.values("umts_sec.connection", capture, keys=KEY_SET)[-2:],
                         ["1", str(most + 1)])

    def test_the_search_for_counters_ends(self):
        capture, chance = Capture(), Random(1)
        for sn in range(1, 200):
            for ue_id in range(1, 20):
                capture.add(on_bearer(5, am_pdu(sn, chance.randbytes(40), b"\x51"), ue_id))
        reasons = self.values("umts_sec.reason", capture, keys=KEY_SET)
        self.assertEqual(Counter(reasons[-19:]).most_common(1)[0][0], SEARCH_SPENT)

    def test_trials_of_keys_end(self):
        keys = "ck,ik\n" + "".join(f"{n:032x},{n:032x}\n" for n in range(1, 50_000))
        capture = Capture()
        for fresh in range(3000):
            command = rrc.security_mode_command(rrc.CS, 1, 1, {2: 0}, fresh, [0] * 5, None)
            capture.add(gsmtap(DOWNLINK, False, bytes(Bits().flags(1).put(0, 36).join(command))))
        self.assertEqual(self.values("umts_sec.reason", capture, keys=keys)[-1], TOO_MANY_KEYS)


class Ussd(Limits):
    def test_dialogues_of_one_subscriber_that_never_end(self):
        scene, count = Scene(), 30_000
        link, request = gsup_link(scene), [dial("*100#")]
        for session in range(count):
            scene.add(*Gsup(link, "001010000000001", session).frames(MOBILE, BEGIN, request))
        report = self.run_on(scene, "-q", "-z", "ussd,codes").stdout
        self.assertRegex(report, rf"\*100# +{count} ")

    def test_deep_and_long_xml(self):
        scene = Scene()
        for number, depth in enumerate([50, 8000]):
            sip = Sip(f"call{number}", ["<sip:a@ims.example>", "<sip:b@ims.example>"],
                      lambda _, n=depth: f"{'<a>' * n}{'</a>' * n}<ussd-string>*1#</ussd-string>")
            scene.add(*sip.frames(MOBILE, BEGIN, [dial("*1#")]))
        self.assertEqual(self.values("ussd.text", scene, "--disable-protocol", "xml"), ["*1#"] * 2)


class Akma(Limits):
    def reason_for(self, body):
        core = Core()
        stream, block = core.aanf.open(bodies.REGISTER)
        core.aanf.send(CLIENT, frame(HEADERS, END_HEADERS, stream, block))
        for at in range(0, len(body), 16_000):
            flags = END_STREAM if at + 16_000 >= len(body) else 0
            core.aanf.send(CLIENT, frame(DATA, flags, stream, body[at:at + 16_000]))
        return self.values("akma.reason", core.capture, "--disable-protocol", "json")[-1]

    def test_a_long_body(self):
        body = encoded(bodies.registration(Anchor(Sim(1))))
        self.assertNotIn(TOO_LARGE, self.reason_for(body + b" " * 500_000))
        self.assertIn(TOO_LARGE, self.reason_for(body + b" " * 5_000_000))

    def test_a_deep_body(self):
        body = b'{"a":' + b"[" * 400_000 + b"]" * 400_000 + b"}"
        self.assertIn(TOO_LARGE, self.reason_for(body))


class KeyFiles(Limits):
    def complaint(self):
        return self.run_on(Capture(), keys=True).stderr

    def test_a_line_larger_than_memory_and_a_file_larger_than_the_limit(self):
        path = self.folder / "keys.csv"
        path.write_text("imsi,k,opc\n" + "0" * 100_000)
        os.truncate(path, MEMORY + (1 << 20))
        self.assertRegex(self.complaint(), "limit of 1 MiB|not a key file|binary")
        os.truncate(path, 3 << 30)
        self.assertIn("larger than the limit of 2 GiB", self.complaint())

    def test_a_pipe_that_nobody_writes(self):
        os.mkfifo(self.folder / "keys.csv")
        self.assertIn("must be a regular file", self.complaint())


if __name__ == "__main__":
    unittest.main()
