# SPDX-License-Identifier: GPL-2.0-or-later
"""An exception of Wireshark's or of C++'s costs only the SDU or the analysis that met it."""
import os
import re
import unittest
from unittest import mock

from fuzz.captures import ALL_REPORTS
from generate.bits import Bits
from generate.umts import keys, rrc
from generate.umts.phone import STATUS, Network, Phone
from generate.umts.procedure_cases import data_call
from generate.umts.rlc import UPLINK, Sdu
from generate.ussd.components import dial
from harness import tshark
from harness.case import Case
from harness.command import cellkey
from harness.scratch import scratch_folder

HEAP_PROBE = tshark.BUILD / "test" / "libheap_probe.so"
CUT_MEASUREMENT_REPORT = Bits().put(8, 5).put(0xFFFF, 16)
# Stock's field for a fault has another name from Wireshark 4.4.
FAULT = '_ws.expert.message contains "OpenSSL"'
NO_ALGORITHMS = """openssl_conf = main
[main]
providers = providers
[providers]
base = base
[base]
activate = 1
"""


class WithScratch(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self)


@unittest.skipUnless(keys.PEER.exists(), "ciphering a call needs Intel IPsec-MB")
class StockThrows(WithScratch):
    def test_on_an_rrc_message_before_one_that_ussd_needs(self):
        network = Network()
        phone = Phone(network).connect(size=100).secure()
        register = b"\x0b\x3b\x1c" + bytes([len(request := dial("*100#").encode())]) + request
        sdus = []
        for body, shows in ((CUT_MEASUREMENT_REPORT, {}),
                            (rrc.uplink_direct_transfer(rrc.CS, register),
                             {"rrc.nas_Message": register})):
            sdus.append(Sdu(phone.protect(3, UPLINK, body, shows), shows))
        phone.send(3, UPLINK, sdus)
        frame = len(network.capture.frames)
        phone.chat()
        case = Case(network.case("throws", "Stock throws.", absent=None).save(self.folder))
        self.assertEqual(list(case.faults()), [])
        shown = tshark.fields(["ussd.text", STATUS], *case.arguments(), "-Y", "_ws.malformed")
        self.assertEqual(shown, {frame: {"ussd.text": ["*100#"], STATUS: ["1", "1"]}})

    def heap_left_after(self, throws):
        """Each of RRC and IPv6 throws that often, in each of two passes."""
        network = Network()
        phone = data_call(network)
        for _ in range(throws):
            phone.send(3, UPLINK, [Sdu(phone.protect(3, UPLINK, CUT_MEASUREMENT_REPORT, {}), {})])
            phone.send(5, UPLINK, [Sdu(b"\x60\0\0", {}), phone.packet(UPLINK, 28)])
        case = Case(network.case(f"throws-{throws}", "Stock throws.").save(self.folder))
        # Wireshark's pools and the allocators' caches would count as in use.
        with mock.patch.dict(os.environ, LD_PRELOAD=str(HEAP_PROBE), G_SLICE="always-malloc",
                             WIRESHARK_DEBUG_WMEM_OVERRIDE="simple",
                             GLIBC_TUNABLES="glibc.malloc.tcache_count=0"):
            done = tshark.run(*case.arguments(), "-2", "-V")
        for protocol in "RRC", "IPv6":
            self.assertEqual(done.stdout.count(f"[Malformed Packet: {protocol}]"), throws)
        return int(re.search(r"^tshark left (\d+) octets", done.stderr, re.M)[1])

    @unittest.skipUnless(HEAP_PROBE.exists(), "it needs glibc's own allocator")
    def test_and_nothing_leaks(self):
        """The smallest block, lost for one protocol in one pass, would be twice what is allowed."""
        few, many, smallest_block = 100, 1000, 32
        growth = self.heap_left_after(many) - self.heap_left_after(few)
        self.assertLess(growth, (many - few) * smallest_block / 2)


class FullTree(WithScratch):
    def test_cellkey_stops_adding_and_throws_nothing(self):
        """Some of these sizes fill the tree in stock's part of a frame, and some in cellkey's."""
        for name in ("umts-loss-and-repeats", "ussd-a", "akma-chain", "vgcs-bundles"):
            for items in (90, 130, 180):
                with self.subTest(name, items=items):
                    done = tshark.run(*Case(name).arguments(), "-V", *ALL_REPORTS,
                                      "-o", f"gui.max_tree_items:{items}", check=False)
                    self.assertEqual(done.returncode, 0)
                    self.assertNotRegex(done.stdout + done.stderr,
                                        r"Adding (umts_sec|ussd|aka|akma|vgcs)\b")


class OpenSslRefuses(WithScratch):
    def setUp(self):
        super().setUp()
        settings = self.folder / "openssl.cnf"
        settings.write_text(NO_ALGORITHMS)
        self.refusing = mock.patch.dict(os.environ, OPENSSL_CONF=str(settings))

    def run_on(self, names, *options):
        capture = self.folder / "capture.pcap"
        contents = [Case(name).capture.read_bytes() for name in names]
        capture.write_bytes(contents[0] + b"".join(each[24:] for each in contents[1:]))
        with self.refusing:
            return tshark.run("-r", capture, *Case(names[0]).options(), *options, check=False)

    def test_the_command_does_not_pass_a_capture_that_it_could_not_check(self):
        case = Case("akma-chain")
        with self.refusing:
            report = cellkey("read", "-k", case.keys, case.capture, status=2).stdout
        self.assertRegex(report, r"(?s)Not read in full.*first in frame \d+: OpenSSL cannot")

    def test_the_frame_says_so_and_other_analyses_go_on(self):
        for name in ("akma-chain", "vgcs-facch-paging", "umts-sims"):
            with self.subTest(name):
                done = self.run_on([name, "ussd-sipp"], "-V", *ALL_REPORTS)
                self.assertEqual(done.returncode, 0)
                blamed = re.findall(r"protocol (\w+): OpenSSL cannot compute", done.stdout)
                self.assertEqual(set(blamed), {"cellkey"})
                self.assertIn("Unstructured Supplementary Service Data", done.stdout)

    def test_a_later_pass_says_the_same(self):
        """In the UMTS case the fault comes while cellkey has taken RLC from stock."""
        faults = ["-Y", FAULT, "-T", "fields", "-e", "frame.number", "-e", "_ws.expert.message"]
        for name in ("akma-chain", "vgcs-facch-paging", "umts-sims"):
            with self.subTest(name):
                first = self.run_on([name], *faults).stdout
                self.assertIn("OpenSSL cannot compute", first)
                self.assertEqual(self.run_on([name], "-2", *faults).stdout, first)

    def test_a_frame_that_a_read_filter_drops_takes_its_fault_along(self):
        done = self.run_on(["akma-chain"], "-2", "-R", f"!({FAULT})", "-V")
        self.assertIn("Frame 1:", done.stdout)
        self.assertNotIn("OpenSSL cannot compute", done.stdout)


if __name__ == "__main__":
    unittest.main()
