# SPDX-License-Identifier: GPL-2.0-or-later
"""Transparent-mode bearers on a DCH (TS 25.321, 11.5; TS 25.331, 8.6.4.3)."""
from generate.bits import Bits
from generate.octets import made_up
from generate.umts import rrc
from generate.umts.rlc import DIRECTIONS, DOWNLINK, UPLINK, Cipher
from generate.umts.rrc import CS, TM, Setup

AMR_SETUPS = [Setup(rb, TM, dch=rb - 4) for rb in (5, 6, 7)]
AMR_FLOW = {1: [(0, 81), (1, 39), (1, 81)], 2: [(0, 103), (1, 103)], 3: [(0, 60), (1, 60)]}
SPEECH, SILENCE = {5: [81], 6: [103], 7: [60]}, {5: [39]}


class Voice:
    """The COUNT-C that a domain's TM bearers share."""

    def __init__(self, phone, setups=AMR_SETUPS, steps_first=False):
        self.phone, self.periods = phone, []
        phone.order_setup(*setups, domain=CS)
        self._freeze()
        cfn = self._activation()
        phone.confirm_setup(*setups, domain=CS, cfn=cfn % 256)
        self._begin(cfn, (phone.starts[CS] << 4) + steps_first)

    def _activation(self):
        return (self.phone.radio_frame + 208) // 8 * 8

    def _begin(self, radio_frame, hfn, frozen=False):
        self.periods.append((radio_frame, self.phone.ciphers.get(CS, Cipher()), hfn, frozen))

    def _freeze(self):
        self._begin(self.phone.radio_frame - 256, self.phone.starts[CS] << 4, frozen=True)

    def change_keys(self):
        cfn = self._activation()
        self.phone.secure(cfn=cfn % 256)
        self._begin(cfn, 0)

    def hard_handover(self, shift):
        phone = self.phone
        phone.signal(2, DOWNLINK, rrc.physical_channel_reconfiguration(True))
        phone.capture.wait(0.1)
        phone.cfn_offset += shift
        self.periods = []
        self._freeze()
        self.talk(2)
        cfn = self._activation()
        phone.signal(
            2,
            UPLINK,
            rrc.physical_channel_reconfiguration_complete(
                {CS: phone.next_start(CS) + 1}, cfn % 256
            ),
        )
        phone.starts[CS] += 1
        self._begin(cfn, (phone.starts[CS] << 4) + 1)

    def tti(self, direction, sizes=SPEECH, failed=(), links=()):
        """One frame with blocks of these sizes in bits for each bearer, sent over every link."""
        phone, now = self.phone, self.phone.radio_frame
        since, cipher, hfn, frozen = [period for period in self.periods if period[0] <= now][-1]
        count = (hfn + (0 if frozen else now // 256 - since // 256)) << 8 | now % 256
        blocks, shows, index = {}, [], 0
        for rb, lengths in sizes.items():
            total = sum(lengths)
            noise = int.from_bytes(made_up(f"{rb} {direction} {now}") * 8, "big")
            plain = bytes(Bits().put(noise % (1 << total), total))
            sent = cipher.keys.f8(cipher.algorithm, count, rb, direction, plain, total)
            sent = int.from_bytes(sent, "big") >> -total % 8
            blocks[phone.setups[rb].dch] = [
                Bits().put(sent >> total - length * (i + 1) & (1 << length) - 1, length)
                for i, length in enumerate(lengths)
            ]
            damaged = any(index <= block < index + len(lengths) for block in failed)
            shows.append(
                {"umts_sec.reason": 11}
                if damaged
                else {"umts_sec.rb": rb, "umts_sec.count_c": count, "umts_sec.plaintext": plain}
            )
            index += len(lengths)
        for link in [phone.carrier, *links]:
            phone.capture.add(link.dch_frame(now % 256, direction, blocks, failed), after=0.001)
            for values in shows:
                phone.capture.expect(values)

    def talk(self, times, pause=0.02, sizes=SPEECH):
        for _ in range(times):
            for direction in DIRECTIONS:
                self.tti(direction, sizes)
            self.phone.capture.wait(pause)
