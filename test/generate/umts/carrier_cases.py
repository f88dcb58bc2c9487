# SPDX-License-Identifier: GPL-2.0-or-later
"""Transport channels, and the forms that RLC and PDCP take."""
from generate.akma.keys import Sim
from generate.octets import made_up
from generate.umts import nas, rrc
from generate.umts.carriers import Common, Iub
from generate.umts.key_cases import AKA, authenticate, subscribers, vector
from generate.umts.phone import Handset, Network, Phone
from generate.umts.procedure_cases import data_call
from generate.umts.rlc import DOWNLINK, UPLINK, Pdu, Sdu
from generate.umts.rrc import CS, PS, TM, UM, Setup
from generate.umts.voice import AMR_FLOW, SILENCE, SPEECH, Voice


def formats(size):
    return [(count, size) for count in range(5)]


def voice_call(network, flows=(AMR_FLOW,), **options):
    phone = Phone(network, carrier=Iub(1, flows)).connect().secure()
    return phone, Voice(phone, **options)


def case_amr():
    network = Network()
    phone, voice = voice_call(network)
    voice.talk(8, pause=0.3)
    voice.talk(2, sizes=SILENCE)
    network.capture.wait(9)
    voice.tti(UPLINK, failed=[1])
    voice.talk(2)
    voice.change_keys()
    voice.talk(9, pause=0.3)
    phone.release_bearers(5, 6, 7)
    return network.case(
        "amr",
        (
            "Three coordinated bearers of 81, 103 and 60 bits on Iub: the frozen HFN, its"
            " activation, comfort noise, a silence of three CFN cycles, a block that failed its"
            " CRC, and new keys."
        ),
        also=["umts_sec.reason"],
    )


def case_tm_joins():
    network = Network()
    phone, voice = voice_call(network, (AMR_FLOW, {4: [(0, 100), (3, 100)]}))
    voice.talk(3, pause=1)
    later = Setup(9, TM, dch=4)
    phone.order_setup(later, domain=CS)
    phone.confirm_setup(later, domain=CS)
    voice.talk(2, sizes={9: [100] * 3})
    voice.talk(2, sizes=SPEECH)
    return network.case(
        "tm-joins",
        (
            "A TM bearer added later joins the running COUNT-C. Its three blocks "
            "of 100 bits share one keystream."
        ),
    )


def case_hard_handover():
    network = Network()
    _, voice = voice_call(network)
    voice.talk(4, pause=1)
    voice.hard_handover(shift=-voice.phone.cfn)
    voice.talk(8, pause=0.7)
    return network.case(
        "hard-handover",
        "A timing re-initialised hard handover: the CFN jumps, the HFN freezes, and then gains 1.",
    )


def case_early_phone():
    network = Network()
    voice_call(network, steps_first=True)[1].talk(8, pause=0.5)
    return network.case(
        "early-phone",
        "A phone that always adds 1 to the TM HFN, and the preference for it.",
        options=["-o", "umts_sec.tm_hfn_always_steps:TRUE"],
    )


def case_dch_data():
    network = Network()
    flows = [{8: formats(336)}, {9: formats(656)}, {24: formats(340)}]
    phone = Phone(network, carrier=Iub(1, flows)).connect(PS).secure(domain=PS)
    phone.set_up(Setup(5)).set_up(Setup(6, dch=9), size=80)
    phone.set_up(Setup(7, dch=24, channel=9), Setup(8, dch=24, channel=11))
    phone.ping(5, 60, 30, 200)
    phone.ping(6, 300, 28)
    for direction in (UPLINK, DOWNLINK):
        pdus = [phone.withheld(phone.ping, rb, 70, directions=[direction]) for rb in (7, 8)]
        phone.deliver([pdu for pair in zip(*pdus) for pdu in pair])
    return network.case(
        "dch-data",
        (
            "Up to four PDUs and several SDUs in a frame. Stock invents the first bearer's logical"
            " channel, takes the second for speech, and the last two share a DCH and a frame."
        ),
    )


def case_hspa():
    network = Network()
    setup = Setup(6, dch=None, channel=9)
    phone = Phone(network, carrier=Iub(1, shared=setup)).connect(PS).secure(domain=PS)
    phone.set_up(setup, release=7)
    phone.ping(6, 200, 40)
    phone.ping(6, 500)
    return network.case("hspa", "A bearer on HS-DSCH and E-DCH, set up by a Release 7 message.")


def case_fach():
    network = Network()
    phone = Phone(network, carrier=Iub(1)).connect(PS).secure(domain=PS)
    phone.chat()
    phone.use(Common())
    for sender in phone.senders.values():
        sender.size = {0: 43, 1: Common.SIZE + 1}.get(sender.rb, Common.SIZE)
    phone.cell_update(1, 0)
    phone.chat(2)
    phone.cell_update(0, 0, on_ccch=True)
    phone.release()
    return network.case(
        "fach",
        (
            "A phone known on its DCH by NBAP's context moves to RACH and FACH, where "
            "only the MAC-I of its CELL UPDATE tells whose U-RNTI that is."
        ),
    )


def case_two_links():
    network = Network()
    phone, voice = voice_call(network)
    second = Iub(2, [AMR_FLOW], node_b="192.0.2.21")
    second.open(phone)
    for _ in range(3):
        for pdu in phone.withheld(phone.nas, UPLINK, nas.call_setup("5550100123456789")):
            phone.deliver([pdu])
            phone.deliver([pdu], second)
        voice.tti(UPLINK, links=[second])
    phone.deliver(phone.withheld(phone.nas, UPLINK, nas.DISCONNECT), second)
    return network.case(
        "two-links",
        (
            "Soft handover: uplink frames come over two radio links with "
            "different contexts, and last over the second alone. Each SDU shows once."
        ),
    )


def case_wide_indicators():
    network = Network()
    phone = data_call(network, Setup(5), size=160)
    for size in (100, 157, 158, 159, 160, 161, 318, 319):
        phone.ping(5, size, 40)
    phone.set_up(Setup(6, dch=None, channel=6, wide=True), size=60, release=8).ping(6, 100, 30)
    phone.set_up(Setup(7, UM, wide=True), size=130, release=7).ping(7, 127, 200, 28)
    return network.case(
        "wide-indicators",
        (
            "15-bit length indicators by PDU size and by RRC's word, with "
            "SDUs that fill a PDU exactly or fall one octet short."
        ),
    )


def case_whole_sdus():
    network = Network()
    phone = data_call(network, Setup(5, dch=None, channel=5, wide=True), size=None, release=8)
    phone.set_up(Setup(6, UM, wide=False, alternative_e_bit=True), size=None, release=7)
    phone.set_up(Setup(7, UM, wide=False), size=None, release=7)
    for rb in (5, 6, 7):
        phone.ping(rb, 48, 100)
    phone.ping(5, 1500)
    return network.case(
        "whole-sdus",
        (
            "One SDU a PDU: flexible AM, UM with the alternative E-bit, and UM "
            "with the indicator for it."
        ),
    )


def case_unsupported():
    network = Network()
    phone = data_call(network, Setup(5, pdcp_header=True, compression=True))
    phone.ping(5, 60, header=b"\0")
    phone.ping(5, 60, header=b"\x20\0\7")
    phone.send(5, UPLINK, [Sdu(b"\2" + made_up("compressed"), {"umts_sec.unsupported": None})])
    phone.ping(5, 60, header=b"\0")
    phone.order_setup(Setup(6, TM))
    phone.confirm_setup(Setup(6, TM))
    phone.deliver([Pdu(6, UPLINK, TM, bytes(40), {"umts_sec.unsupported": None})])
    return network.case(
        "unsupported",
        (
            "PDCP headers are skipped. A compressed packet, and TM data that "
            "comes without a CFN, are flagged and not passed off as IP or plaintext."
        ),
    )


def case_handset_log():
    network, sim = Network(), Sim(1)
    phone = Handset(network).connect()
    *challenge, keys = vector(sim, "handset")
    authenticate(phone, *challenge)
    phone.secure(keys).chat(2)
    phone.signal(
        4,
        DOWNLINK,
        rrc.downlink_direct_transfer(CS, nas.ALERTING),
        {"rrc.nas_Message": nas.ALERTING},
    )
    phone.nas(DOWNLINK, nas.CONNECT, wrong=True)
    phone.logs = False
    phone.chat(20)
    phone.logs = True
    phone.chat()
    phone.cell_update(0, 0, on_ccch=True)
    phone.release()
    phone.connect().secure(keys, new=False).chat()
    return network.case(
        "handset-log",
        "RRC in GSMTAP: each message's bearer is found by its MAC-I, also after a gap in the log.",
        subscribers((sim, sim.opc, "")),
        AKA,
    )
