# SPDX-License-Identifier: GPL-2.0-or-later
"""RRC messages in unaligned PER (TS 25.331, 11), each without its integrity check info."""
from typing import NamedTuple, Optional

from generate.bits import Bits

CS, PS = 0, 1
AM, UM, TM = 0, 1, 2  # in the order of the RLC mode CHOICEs


class Setup(NamedTuple):
    """A bearer to set up. It travels on `dch`, or else on E-DCH and the HS-DSCH flow `flow`."""

    rb: int
    mode: int = AM
    dch: Optional[int] = 8
    channel: Optional[int] = None
    flow: int = 1
    wide: Optional[bool] = None  # the size of length indicators, stated from Release 7
    alternative_e_bit: bool = False
    pdcp_header: Optional[bool] = None
    compression: bool = False


def _dcch(choice):
    return Bits().put(choice, 5)


def _present(count, *indices):
    """The bitmap of a SEQUENCE with so many optional members."""
    return Bits().flags(*(index in indices for index in range(count)))


def _critical_extension(bits, skipped):
    """later-than-r3, a transaction identifier, and the way past so many earlier releases."""
    return bits.flags(1).put(0, 2).flags(*[1] * skipped, 0)


def _starts(bits, starts):
    bits.put(len(starts) - 1, 2)
    for domain, start in starts.items():
        bits.put(domain, 1).put(start, 20)
    return bits


def _activations(bits, activations):
    bits.put(len(activations) - 1, 5)
    for rb, sn in activations.items():
        bits.put(rb - 1, 5).put(sn, 12)
    return bits


def _sequence_numbers(bits, numbers):
    bits.put(len(numbers) - 4, 1)
    for number in numbers:
        bits.put(number, 4)
    return bits


def _nas(bits, message):
    return bits.put(len(message) - 1, 12).octets(message)


def connection_setup_complete(starts):
    return _starts(_dcch(18).put(0, 3).put(0, 2), starts)


def initial_direct_transfer(domain, nas, start):
    bits = _nas(_dcch(5).flags(0, 1).put(domain, 1).put(0, 16), nas)
    return bits.flags(0, 1).put(start, 20)


def uplink_direct_transfer(domain, nas):
    return _nas(_dcch(27).flags(0, 0).put(domain, 1), nas)


def downlink_direct_transfer(domain, nas):
    return _nas(_dcch(5).flags(0, 0).put(0, 2).put(domain, 1), nas)


def security_mode_command(domain, uea, uia, activations, fresh=None, numbers=None, cfn=None):
    """Starts integrity with `fresh`, or modifies it at `numbers`. `uea` None leaves ciphering."""
    release_7 = 2 in (uea, uia)
    bits = _dcch(16)
    if release_7:
        _critical_extension(bits, 0).flags(0, 0).flags(uea is not None, 1, 0)
    else:
        bits.flags(0, 0).flags(uea is not None, 1, 0).put(0, 2)
    bits.put(7, 16).put(6, 16)
    if uea is not None:
        bits.flags(cfn is not None, 1).put(uea, 2)  # in Release 99, a CHOICE bit and one more
        if cfn is not None:
            bits.put(cfn, 8)
        _activations(bits, activations)
    bits.flags(1, fresh is None)
    if fresh is None:
        _sequence_numbers(bits, numbers)
    else:
        bits.put(fresh, 32)
    if release_7:
        bits.put(uia - 1, 1)
    return bits.put(domain, 1)


def security_mode_complete(activations, numbers):
    bits = _dcch(20).flags(numbers, activations, 0).put(0, 2)
    if numbers:
        _sequence_numbers(bits, numbers)
    return _activations(bits, activations) if activations else bits


def security_mode_failure():
    return _dcch(21).flags(0).put(0, 2).put(0, 4)


def _rlc_info(bits, setup, release):
    bits.flags(0, 1, 1)  # not "same as", and both directions
    if release > 3:
        bits.flags(setup.alternative_e_bit, 0)
    bits.put(setup.mode, 2)
    if setup.mode == AM:
        bits.flags(0).put(3, 2).put(9, 4).put(5, 4).put(3, 4).put(1, 3)
    else:
        bits.put(0, 1 if setup.mode == UM else 2)
    bits.put(setup.mode, 2)
    if setup.mode == AM:
        if release > 3 and setup.wide is None:
            bits.flags(0).put(0, 2).put(31, 5)
        elif release > 3:
            bits.flags(1, setup.wide)
        bits.flags(1).put(5, 4).put(0, 3).flags(1)
    elif setup.mode == TM:
        bits.flags(0)
    elif release > 3:
        bits.flags(0, setup.wide)
    return bits.flags(0) if release > 3 else bits


def _mapping(bits, setup, release):
    def logical_channel():
        if setup.channel:
            bits.put(setup.channel - 1, 4)

    bits.put(0, 3).flags(1, 1, 0)  # one option, both directions, one uplink channel
    if release > 3:
        bits.flags(setup.dch is None)
    if setup.dch is None:
        logical_channel()
        bits.put(setup.flow, 3)
        if release == 8:
            bits.flags(1, 1, setup.wide).put(0, 11).put(1503, 11)
        else:
            bits.put(setup.channel, 6).put(0, 5).put(0, 2).put(31, 5)
        bits.flags(1)
    else:
        bits.flags(setup.channel).put(0, 2).put(setup.dch - 1, 5)
        logical_channel()
        bits.put(1, 2)
    bits.put(7, 3).put(0, 1).flags(setup.channel)
    if setup.dch is None:
        bits.put(4, 3).flags(0).put(setup.flow, 3)
    else:
        bits.put(0, 3 if release > 3 else 2).put(setup.dch - 1, 5)
    logical_channel()


def _rab(bits, domain, setups, release):
    bits.put(0, 4)  # one RAB
    bits.put(0, {3: 1, 7: 3, 8: 5}[release]).flags(0).put(5, 8).put(domain, 1).flags(0)
    bits.put(len(setups) - 1, 3)
    for setup in setups:
        bits.flags(setup.pdcp_header is not None).put(setup.rb - 1, 5)
        if setup.pdcp_header is not None:
            bits.flags(0, setup.compression, not setup.pdcp_header)
            if setup.compression:
                bits.put(0, 3).put(0, 1 if release > 3 else 0).put(0, 6)
        _mapping(_rlc_info(bits, setup, release), setup, release)
    return bits


def radio_bearer_setup(domain, setups, release=3):
    bits = _dcch(14)
    if release == 3:
        bits.flags(0, 0).join(_present(24, 9)).put(0, 2).put(0, 2)
        return _rab(bits, domain, setups, release).flags(1)
    _critical_extension(bits, release - 4).flags(0, 0)
    if release == 7:
        bits.join(_present(26)).put(0, 2).flags(0).join(_present(13, 1))
    else:
        bits.join(_present(43, 15)).put(0, 2)
    return _rab(bits, domain, setups, release)


def radio_bearer_setup_complete(start, cfn=None):
    bits = _dcch(15).flags(0, 0, 1, cfn is not None, 0, 0, 0).put(0, 2).put(start, 20)
    return bits if cfn is None else bits.put(cfn, 8)


def radio_bearer_setup_failure():
    return _dcch(16).flags(0, 0).put(0, 2).put(0, 4)


def radio_bearer_release(rbs):
    bits = _dcch(13).flags(0, 0).join(_present(24)).put(0, 2).put(0, 2).put(len(rbs) - 1, 5)
    for rb in rbs:
        bits.put(rb - 1, 5)
    return bits.flags(1)


def radio_bearer_release_complete():
    return _dcch(13).put(0, 6).put(0, 2)


def physical_channel_reconfiguration(reinitialises_cfn):
    bits = _dcch(10).flags(0, 0).join(_present(14, 12)).put(0, 2).put(0, 2).flags(1)
    bits.flags(1, reinitialises_cfn).put(0, int(reinitialises_cfn)).flags(1, 0)
    return bits.flags(1, 0)


def physical_channel_reconfiguration_complete(starts, cfn=None):
    bits = _dcch(9).flags(0, 0, cfn is not None, 0, 1, 0).put(0, 2)
    if cfn is not None:
        bits.put(cfn, 8)
    return _starts(bits.flags(0), starts)


def utran_mobility_information(fresh, u_rnti):
    """The message of an SRNS relocation."""
    bits = _dcch(24).flags(0, 0).join(_present(9, 0, 2, 7)).put(0, 2)
    return bits.flags(1, 0).put(fresh, 32).put(u_rnti, 32).flags(0)


def utran_mobility_information_confirm(starts):
    return _starts(_dcch(28).flags(0, 0, 0, 1, 0).put(0, 2).flags(0), starts)


def radio_bearer_reconfiguration(fresh, u_rnti):
    """An SRNS relocation in the one message that has no downlink counter synchronisation info."""
    bits = _dcch(12).flags(0, 0).join(_present(21, 0, 3)).put(0, 2)
    bits.flags(1, 0).put(fresh, 32).put(u_rnti, 32).put(0, 2)
    bits.put(0, 5).join(_present(5)).put(0, 5)  # RB1, unchanged
    return bits.flags(1).put(0, 3).flags(0, 0).flags(0, 0, 0).put(0, 9)  # one radio link


def radio_bearer_reconfiguration_complete(starts):
    return _starts(_dcch(11).join(_present(6, 4)).put(0, 2).flags(0), starts)


def cell_update(u_rnti, starts):
    bits = _starts(Bits().put(0, 2).put(0, 3).put(u_rnti, 32), starts)
    return bits.flags(0, 0).put(5, 3).flags(0, 0)


def cell_update_confirm(signalling, user_plane, on_ccch_for=None):
    if on_ccch_for is None:
        bits = _dcch(3).flags(0, 0)
    else:
        bits = Bits().put(0, 3).flags(0, 0).put(on_ccch_for, 32)
    return bits.join(_present(23)).put(0, 2).put(1, 2).flags(signalling, user_plane, 1, 1)


def connection_release():
    return _dcch(15).flags(0, 0).put(0, 2).put(0, 2).put(0, 3)


def connection_release_complete():
    return _dcch(17).put(0, 2).put(0, 2)
