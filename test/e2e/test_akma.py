# SPDX-License-Identifier: GPL-2.0-or-later
"""What a user reads about 5G AKA and AKMA: columns, warnings, links, tables and no secrets."""
import json
import re
import unittest

from generate.akma import bodies
from generate.akma.http import CLIENT, PREFACE, SERVER, SETTINGS, Connection, Http2, frame
from generate.akma.keys import Anchor, Sim
from generate.capture import Capture
from harness import tshark
from harness.case import Case
from harness.scratch import scratch_folder


def output(name, *options):
    return tshark.run(*Case(name).arguments(), *options).stdout


def warnings(name, *options):
    return output(name, "-T", "fields", "-e", "_ws.expert.message", *options)


def table(name, argument):
    lines = output(name, "-q", "-z", argument).splitlines()
    heading, *rows = (re.split(r"\s{2,}", line) for line in lines if "  " in line)
    return [dict(zip(heading, row, strict=True)) for row in rows]


class Wording(unittest.TestCase):
    def test_info_column_gives_operation_subscriber_and_verdict(self):
        lines = output("akma-mistakes")
        self.assertIn("[5G AKA result 001010000000001, success, K_SEAF good]", lines)
        self.assertIn("[AKMA register request 001010000000001, K_AKMA bad: supi-prefix, "
                      "A-TID good]", lines)
        self.assertIn("[AKMA retrieve response 001010000000001, K_AF bad: af-id-fqdn]", lines)

    def test_warnings_name_the_node_the_mistake_and_the_right_key(self):
        frames = Case("akma-mistakes").expected["frames"].values()
        (right,) = next(f["akma.expected"] for f in frames if f.get("akma.k_akma.status") == [0])
        self.assertIn(f"Bad K_AKMA: the AUSF kept the SUPI's prefix in the KDF; expected {right}",
                      warnings("akma-mistakes"))
        self.assertIn("the AUSF sent the first half of the hash", warnings("aka-faults"))
        self.assertIn("it uses (EC)DHE", warnings("akma-recorded-tls12"))

    def test_a_bad_proof_says_whose_key_is_wrong(self):
        self.assertEqual(re.findall("Bad proof: (.*)", warnings("akma-digest")), [
            "the UE used another K_AF", "the UE left the Ua* protocol identifier out of the KDF",
            "the UE used the right K_AF, but the AF was sent a wrong one"])

    def test_every_unverified_check_has_a_reason(self):
        for name in "akma-unread", "aka-concealed", "akma-digest", "akma-spellings":
            names = [field for field in Case(name).expected["fields"] if field.endswith(".status")]
            frames = tshark.fields([*names, "aka.reason", "akma.reason"], *Case(name).arguments())
            for fields in frames.values():
                self.assertEqual(sum(fields.get(field, []).count("2") for field in names),
                                 len(fields.get("aka.reason", []) + fields.get("akma.reason", [])))
        self.assertIn("the snap length cut the message", output("akma-unread", "-O", "akma"))

    def test_text_from_the_capture_cannot_reach_the_terminal(self):
        shown = output("akma-spellings", "-z", "akma,subscribers")
        self.assertIn("anything at all", shown)
        self.assertNotIn("\x1b", shown)


class Links(unittest.TestCase):
    def test_lead_from_k_af_back_to_the_key_file(self):
        frames = tshark.fields(["akma.k_af.status", "akma.key_frame", "aka.key_source"],
                               *Case("akma-chain").arguments())
        fields = next(one for one in frames.values() if "akma.k_af.status" in one)
        for _ in "registration", "vector":
            fields = frames[int(*fields["akma.key_frame"])]
        self.assertEqual(set(fields["aka.key_source"]), {"keys.csv, line 2"})

    def test_lead_from_ua_to_the_key_response(self):
        frames = tshark.fields(["akma.key_frame", "akma.k_af.status", "akma.expired"],
                               *Case("akma-digest").arguments())
        use = next(one for one in frames.values() if "akma.expired" in one)
        self.assertEqual(frames[int(*use["akma.key_frame"])]["akma.k_af.status"], ["1"])

    def test_go_both_ways_in_two_passes(self):
        frames = tshark.fields(["akma.response_in", "akma.response_to"], "-2",
                               *Case("akma-http2-framing").arguments())
        forward = {(n, int(m)) for n, f in frames.items() for m in f.get("akma.response_in", [])}
        back = {(int(m), n) for n, f in frames.items() for m in f.get("akma.response_to", [])}
        self.assertEqual((forward, len(back)), (back, 10))

    def test_a_key_highlights_its_text_on_every_pass(self):
        for passes in [], ["-2"]:
            shown = output("akma-http2-framing", "-T", "pdml", "-J", "akma", *passes)
            sizes = re.findall(r'name="akma.k_akma" [^>]* size="(\d+)"', shown)
            # The body that ends in trailers is not in the frame that completes it.
            self.assertEqual(sizes[:8], ["64"] * 5 + ["0"] + ["64"] * 2)


class Tables(unittest.TestCase):
    def test_subscribers(self):
        anchor = Anchor(Sim(1))
        first, other, second = table("akma-lifetimes", "akma,subscribers")
        self.assertEqual(first, {
            "SUPI": anchor.supi, "K_AKMA": "unverified", "A-TID": "unverified", "K_AF": "5 good",
            "Ua* proof": "-", "Notes": "expired, stale", "A-KID": anchor.a_kid,
            "Application functions and expiry":
                "af.example.org.0100000002 until 2026-01-01T01:00:05Z"})
        self.assertEqual((other["SUPI"], other["Notes"]), (Sim(2).supi, "-"))
        self.assertEqual(second["Notes"], "K_AKMA_NOT_PRESENT, SYSTEM_FAILURE, removed, stale")

    def test_authentications_with_a_filter(self):
        (row,) = table("aka-faults", f'akma,authentications,aka.supi == "{Sim(5).supi}"')
        self.assertEqual([row[name] for name in ("Succeeded", "Failed", "RES")],
                         ["1", "2", "2 bad, 1 good"])


class Secrets(unittest.TestCase):
    def test_hide_keys_leaves_verdicts_and_no_key(self):
        hide = "-o", "cellkey.hide_keys:TRUE"
        for name in "akma-mistakes", "aka-faults", "akma-digest":
            case = Case(name)
            keys = set(re.findall(r'"([0-9a-f]{16,64})"', json.dumps(case.expected["frames"])))
            options = "-P", "-O", "aka,akma", "-z", "expert", "-z", "akma,subscribers"
            shown, hidden = output(name, *options), output(name, *options, *hide)
            self.assertEqual([key for key in keys if key not in shown], [])
            self.assertEqual([key for key in keys if key in hidden], [])
            self.assertNotIn("xpected ", hidden)
            self.assertIn(": Bad]", hidden)

    def test_long_term_keys_are_never_shown(self):
        shown = output("aka-faults", "-P", "-V", "-z", "akma,authentications")
        for sim in map(Sim, range(1, 6)):
            for key in sim.k, sim.op, sim.opc:
                self.assertNotIn(key.hex(), shown)


class Ports(unittest.TestCase):
    def setUp(self):
        self.path = scratch_folder(self) / "capture.pcap"

    def registrations(self, port, *options):
        capture = Capture()
        Http2(capture, ("192.0.2.9", port)).request(bodies.REGISTER,
                                                    bodies.registration(Anchor(Sim(1))))
        capture.write(self.path)
        # Stock's own heuristic, which takes any port, is on by default in Wireshark 4.4.
        return len(tshark.fields([], "-r", self.path, "-Y", "akma",
                                 "--disable-heuristic", "http2_tcp", *options))

    def test_the_preface_counts_on_sbi_ports_only(self):
        self.assertEqual([self.registrations(port) for port in (7777, 29599, 29600)], [1, 1, 0])
        self.assertEqual(self.registrations(29600, "-o", "akma.sbi_ports:29600"), 1)

    def test_the_users_choice_stands(self):
        for choice in (["-d", "tcp.port==7777,echo"], ["-d", "tcp.port==7777,tls"],
                       ["-d", "tcp.port==7777,dns"], ["--disable-heuristic", "http2_sbi"]):
            self.assertEqual(self.registrations(7777, *choice), 0, choice)

    def test_a_server_may_speak_first(self):
        capture = Capture()
        link = Connection(capture, ("192.0.2.9", 8000))
        link.send(SERVER, frame(SETTINGS, 0, 0, b"\0\1\0\1\0\0"))
        link.send(CLIENT, PREFACE)
        capture.write(self.path)
        self.assertEqual(list(tshark.fields([], "-r", self.path, "-Y", "http2")), [4, 5])

    def test_other_traffic_on_those_ports_is_as_stock_shows_it(self):
        capture = Capture()
        for payload in b"GET / HTTP/1.1\r\nHost: a\r\n\r\n", b"PRI * other", bytes(40), b"\0":
            link = Connection(capture, ("192.0.2.9", 8000))
            link.send(CLIENT, payload)
            link.send(SERVER, payload)
        capture.write(self.path)
        ours, stock = (tshark.run("-r", self.path, "-P", "-V", plugin=plugin).stdout
                       for plugin in (True, False))
        self.assertEqual(ours, stock)


if __name__ == "__main__":
    unittest.main()
