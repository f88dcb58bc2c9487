# SPDX-License-Identifier: GPL-2.0-or-later
"""RRC and RLC procedures, and the findings that a security tester looks for."""
from generate.umts import nas, rrc
from generate.umts.keys import Keys
from generate.umts.phone import Network, Phone
from generate.umts.rlc import DIRECTIONS, DOWNLINK, UPLINK, Sdu
from generate.umts.rrc import CS, PS, UM, Setup


def data_call(network, *setups, number=1, **options):
    phone = Phone(network, number).connect(PS).secure(domain=PS)
    return phone.set_up(*(setups or [Setup(5)]), **options)


def past_activation(phone):
    """Uses RB2 until its ciphering has changed too."""
    for _ in range(5):
        phone.signal(2, DOWNLINK, rrc.physical_channel_reconfiguration(False))
        phone.signal(2, UPLINK, rrc.radio_bearer_release_complete())
        phone.signal(2, UPLINK, rrc.radio_bearer_release_complete())


def case_mac_i():
    network = Network()
    phone = Phone(network).connect().secure()
    for number in range(20):
        phone.nas(DOWNLINK, nas.identity_request(), wrong=number in (3, 15))
    counter = phone.counters[3, DOWNLINK]
    counter.sn -= 2
    shows = {}
    replayed = phone.protect(3, DOWNLINK, rrc.downlink_direct_transfer(CS, nas.ALERTING), shows)
    counter.sn += 1
    phone.send(
        3,
        DOWNLINK,
        [
            Sdu(
                replayed,
                {
                    "rrc.nas_Message": nas.ALERTING,
                    "umts_sec.mac_i.status": 0,
                    "umts_sec.mac_i.bad": None,
                    "umts_sec.count_i": shows["umts_sec.count_i"] + 16,
                },
            )
        ],
    )
    phone.chat()
    return network.case(
        "mac-i",
        (
            "Wrong MAC-Is, one on the wrap of the sequence number, and a replayed "
            "message. Those after them are good."
        ),
    )


def case_two_domains():
    network = Network()
    phone = data_call(network)
    phone.ping(5, 60)
    phone.open_domain(CS)
    phone.secure(phone.keys_on_iu(Keys.named("CS")), CS, new=False, after=1).chat(2)
    phone.ping(5, 60)
    phone.secure(domain=PS, after=3).chat(3)
    phone.ping(5, 200)
    past_activation(phone)
    return network.case(
        "two-domains",
        (
            "Signalling moves to old CS keys, and then with the data bearer "
            "to new PS keys, in the middle of an SDU."
        ),
    )


def case_refused_command():
    network = Network()
    phone = Phone(network).connect(PS)
    phone.command(phone.keys_on_iu(Keys.named("first refused")), PS)
    phone.refuse()
    phone.chat()
    phone.secure(domain=PS).set_up(Setup(5))
    phone.command(phone.keys_on_iu(Keys.named("second refused")), PS)
    phone.refuse()
    phone.chat(2)
    phone.ping(5, 90)
    past_activation(phone)
    return network.case(
        "refused-command",
        "SECURITY MODE FAILURE for a first command and for a later one: the old state holds.",
    )


def case_algorithm_change():
    network = Network()
    phone = data_call(network)
    phone.chat(17)
    phone.ping(5, 80)
    phone.secure(phone.keys, PS, uea=2, uia=2, keep_counting=True).chat()
    phone.ping(5, 80)
    return network.case(
        "algorithm-change", "From KASUMI to SNOW 3G under the same keys: the HFNs run on."
    )


def case_bearers():
    network = Network()
    phone = data_call(network, Setup(5), Setup(6, UM, dch=9))
    phone.ping(5, 70, 33, 28)
    phone.ping(6, 70, 33, 28)
    phone.release_bearers(5)
    phone.order_setup(Setup(5, UM))
    phone.signal(2, UPLINK, rrc.radio_bearer_setup_failure())
    phone.set_up(Setup(5, UM), release=7).ping(5, 100)
    for _ in range(45):
        phone.ping(6, 110, directions=[UPLINK])
    return network.case(
        "bearers",
        (
            "Bearers are set up, released, refused and set up again in another "
            "mode and another release's message. SDUs are concatenated; UM wraps."
        ),
    )


def case_reset():
    network = Network()
    phone = data_call(network)
    for initiator, kept in (
        (UPLINK, [0, 1, 0, 1]),
        (DOWNLINK, [0]),
        (DOWNLINK, [1]),
        (UPLINK, [0, 1]),
    ):
        phone.ping(5, 90)
        control = phone.withheld(phone.reset, 5, initiator)
        phone.deliver([control[i] for i in kept])
        phone.ping(5, 50)
        phone.deliver(control[:1])
    phone.secure(domain=PS, after=20)
    phone.reset(5, UPLINK)
    phone.ping(5, 90)
    return network.case(
        "reset",
        "RLC resets from both sides: repeated, with either half lost, and with new keys pending.",
    )


def case_cell_update():
    network = Network()
    phone = data_call(network)
    for signalling, user_plane, on_ccch in (
        (0, 1, False),
        (1, 0, True),
        (1, 1, False),
        (0, 0, True),
    ):
        phone.chat()
        phone.ping(5, 90)
        phone.cell_update(signalling, user_plane, on_ccch, repeats=2)
    phone.secure(domain=PS)
    phone.cell_update(1, 1)
    phone.chat()
    phone.ping(5, 90)
    return network.case(
        "cell-update",
        (
            "CELL UPDATE with its START list, confirmed on the DCCH and on the "
            "CCCH with each re-establishment flag, and once with new keys pending."
        ),
    )


def case_pdu_size_change():
    network = Network()
    phone = data_call(network)
    for directions, size in ((DIRECTIONS, 80), ([DOWNLINK], 40)):
        phone.ping(5, 150)
        phone.signal(2, DOWNLINK, rrc.physical_channel_reconfiguration(False))
        phone.signal(2, UPLINK, rrc.physical_channel_reconfiguration_complete(phone.new_starts()))
        phone.reestablish([5], directions)
        for direction in directions:
            phone.senders[5, direction].size = size
    phone.ping(5, 150)
    phone.chat()
    return network.case(
        "pdu-size-change",
        (
            "A new AM PDU size re-establishes the bearer in both "
            "directions, and then in the downlink alone."
        ),
    )


def case_relocation():
    network = Network()
    phone = data_call(network)
    past_activation(phone)
    phone.chat(2)
    phone.ping(5, 90)
    phone.relocate()
    phone.chat(2)
    phone.ping(5, 90)
    phone.release()
    return network.case(
        "relocation", "SRNS relocation: a new FRESH and U-RNTI, and every bearer re-established."
    )


def case_relocation_by_reconfiguration():
    network = Network()
    phone = data_call(network)
    past_activation(phone)
    phone.ping(5, 90)
    phone.relocate(2, rrc.radio_bearer_reconfiguration, rrc.radio_bearer_reconfiguration_complete)
    phone.chat()
    phone.ping(5, 90)
    return network.case(
        "relocation-by-reconfiguration",
        "A RADIO BEARER RECONFIGURATION on RB2 tells an SRNS relocation by its new U-RNTI alone.",
    )


def case_never_ciphered():
    network = Network()
    for number, uea in ((1, None), (2, 0)):
        phone = Phone(network, number).connect().secure(uea=uea)
        phone.chat()
        phone.release({"umts_sec.never_ciphered": None})
    return network.case(
        "never-ciphered",
        "Integrity alone, and UEA0. Stock keeps the payloads.",
        absent="_ws.malformed || rlc.ciphered",
    )


def case_unprotected():
    network = Network()
    phone = Phone(network).connect().secure()
    phone.chat()
    counter = phone.counters[3, DOWNLINK]
    protection, counter.now = counter.now, None
    phone.nas(DOWNLINK, nas.identity_request(), shows={"umts_sec.unprotected": None})
    counter.now = protection
    phone.chat()
    return network.case("unprotected", "An identity request without integrity check info.")


def case_count_reused():
    network, keys = Network(), Keys.named("used twice")
    phone = Phone(network).connect()
    starts = dict(phone.starts)
    phone.secure(phone.keys_on_iu(keys), new=False).chat()
    phone.release()
    phone.starts = starts
    phone.connect().secure(keys, new=False)
    for pdu in phone.withheld(phone.chat):
        pdu.shows["umts_sec.count_reused"] = None
        phone.deliver([pdu])
    phone.chat()
    return network.case(
        "count-reused",
        (
            "A phone forgets to raise START, so its next connection repeats "
            "the first one's keystream until it has sent more than that did."
        ),
    )
