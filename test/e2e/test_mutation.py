# SPDX-License-Identifier: GPL-2.0-or-later
"""Damaged copies of the regression cases: tshark survives them, and no verdict is false."""
import random
import unittest
from collections import Counter

from fuzz import captures
from harness import tshark
from harness.case import all_cases
from harness.scratch import scratch_folder

BAD, GOOD, UNVERIFIED = "012"
# Each check, with the values that its "good" vouches for.
CHECKS = {
    "umts_sec.mac_i.status": ["umts_sec.mac_i", "umts_sec.message", "rrc.nas_Message"],
    "aka.autn.status": ["aka.rand"],
    "aka.res.status": ["aka.rand"],
    "aka.k_ausf.status": ["aka.rand", "aka.k_ausf", "aka.snn"],
    "aka.xres.status": ["aka.rand"],
    "aka.hxres.status": ["aka.rand"],
    "aka.k_seaf.status": ["aka.rand"],
    "akma.k_akma.status": ["akma.k_akma"],
    "akma.a_tid.status": ["akma.supi"],
    "akma.k_af.status": ["akma.k_af", "akma.af_id"],
    "akma.ua.status": ["akma.k_af"],
    "vgcs.vstk.status": ["vgcs.vstk.carried", "vgcs.vstk_rand", "vgcs.group_id"],
}
REASONS = ["umts_sec.reason", "aka.reason", "akma.reason", "vgcs.reason"]
NAMES = sorted({"frame.number", *CHECKS, *REASONS, *sum(CHECKS.values(), [])})
HARMS = ["cut", "flipped"] * 2


def shown(case, copies, path):
    """For each copy, a {field: [values]} for each of its frames."""
    apart = captures.write(path, case, copies)
    wanted = [word for name in NAMES for word in ("-e", name)]
    text = tshark.run("-n", "-r", path, *case.options(), *apart, "-T", "fields", *wanted,
                      "-E", "aggregator=\x1f", check=False).stdout
    results = []
    for line in text.split("\n")[:-1]:
        frame = {name: value.split("\x1f") if value else []
                 for name, value in zip(NAMES, line.split("\t"))}
        if frame["frame.number"] == ["1"]:
            results.append([])
        results[-1].append(frame)
    assert len(results) == len(copies), f"tshark stopped in copy {len(results)}"
    return results


class Mutation(unittest.TestCase):
    def setUp(self):
        self.path = scratch_folder(self) / "damaged.pcap"

    def test_tshark_survives(self):
        for seed, case in enumerate(all_cases()[::3]):
            with self.subTest(case.folder.name):
                self.assertIsNone(captures.fault_in(case, seed, 4, self.path))

    def test_no_false_verdict(self):
        changes = Counter()
        for case in all_cases():
            good = [int(number) - 1 for number, fields in case.expected["frames"].items()
                    if {value for name in CHECKS for value in fields.get(name, [])} == {1}]
            if good:
                with self.subTest(case.folder.name):
                    self.damage_good_frames(case, good, changes)
        for protocol in ("umts_sec", "aka", "akma", "vgcs"):
            self.assertGreater(changes[protocol, "flipped", BAD], 0, protocol)
        for protocol in ("umts_sec", "vgcs"):
            self.assertGreater(changes[protocol, "cut", UNVERIFIED], 0, protocol)

    def damage_good_frames(self, case, good, changes):
        """Each copy has one kind of harm in some of the frames whose checks were all good."""
        chance, frames = random.Random(case.folder.name), captures.frames_of(case)
        trials, copies = [], [frames]
        for number, harm in enumerate(HARMS, 1):
            copies.append(copy := list(frames))
            for index in chance.sample(good, 1 + len(good) // 4):
                frame, at = frames[index], captures.late_offset(frames[index], chance)
                mask = 1 << chance.randrange(8)
                copy[index] = frame.cut(at) if harm == "cut" else frame.flipped(at, mask)
                trials.append((number, index, harm, at))
        results = shown(case, copies, self.path)
        for number, index, harm, at in trials:
            frame = results[number][index]
            where = f"copy {number}, frame {index + 1} {harm} at {at}"
            for check in CHECKS:
                self.judge(check, results[0], frame, harm, where)
                changes.update((check.split(".")[0], harm, status) for status in frame[check])

    def judge(self, check, whole, frame, harm, where):
        statuses = set(frame[check])
        if harm == "cut":
            self.assertNotIn(BAD, statuses, f"{where}: {check}")
        if UNVERIFIED in statuses:
            self.assertTrue(frame[check.split(".")[0] + ".reason"], f"{where}: {check}")
        # Where a frame has a message with no check, its values cannot be told from the others'.
        for name in CHECKS[check] if statuses == {GOOD} else []:
            if len(frame[name]) == len(frame[check]):
                sent = {value for each in whole for value in each[name]}
                self.assertLessEqual(set(frame[name]), sent, f"{where}: {check} is good for {name}")


if __name__ == "__main__":
    unittest.main()
