# SPDX-License-Identifier: GPL-2.0-or-later
"""Where keys come from."""
import json
from pathlib import Path

from generate.akma.keys import Sim, XorSim, flipped
from generate.internet import port_unreachable
from generate.octets import made_up, xor
from generate.umts import core, nas
from generate.umts.keys import Keys
from generate.umts.phone import Network, Phone
from generate.umts.rlc import DOWNLINK, UPLINK
from generate.umts.rrc import PS, Setup

AKA = ["aka.autn.status", "aka.res.status", "aka.deviation"]
WEAK = {"umts_sec.weak_key": None}


def vector(sim, label):
    """RAND, AUTN, RES and the keys."""
    rand, sqn, amf = made_up(f"RAND {label}", 16), bytes(5) + b"\x21", b"\x80\0"
    mac, res, ck, ik, ak = sim.compute(rand, sqn, amf)
    return rand, xor(sqn, ak) + amf + mac, res, Keys(ck, ik)


def authenticate(phone, rand, autn, res, autn_status=1, res_status=1, deviation=None):
    shows = {"aka.autn.status": autn_status, "aka.deviation": deviation}
    phone.nas(
        DOWNLINK,
        nas.challenge(rand, autn),
        shows={name: value for name, value in shows.items() if value is not None},
    )
    phone.nas(UPLINK, nas.answer(res), shows={"aka.res.status": res_status})


def last_shows_imsi(phone):
    """For the one frame, of those with a COUNT, in which a case looks at it."""
    return f'frame.number == {len(phone.capture.frames)} && !(umts_sec.imsi == "{phone.imsi}")'


def subscribers(*rows):
    return "imsi,k,opc,algorithm\n" + "".join(
        f"{sim.supi},{sim.k.hex()},{opc.hex()},{algorithm}\n" for sim, opc, algorithm in rows
    )


def case_key_file():
    network = Network()
    phones = [Phone(network, number).connect() for number in (1, 2, 3)]
    phones[2].known = False
    for phone in phones:
        phone.secure(Keys.named(phone.imsi), new=phone is phones[0])
    for phone in phones * 2:
        phone.chat()
    rows = [f"{phone.imsi},{Keys.named(phone.imsi).cells}\n" for phone in phones[1::-1]]
    return network.case(
        "key-file",
        (
            "Three phones at once. CK and IK of two are in the key file, one "
            "with new keys and one with old; nothing of the third is read or called bad."
        ),
        "imsi,ck,ik\n" + "".join(rows),
    )


def case_wrong_key():
    network = Network()
    phone, keys = Phone(network).connect(PS), Keys.named("right")
    phone.known = False
    phone.secure(keys, PS).set_up(Setup(5)).ping(5, 100)
    phone.chat(2)
    return network.case(
        "wrong-key",
        "One bit of IK is wrong in the key file, which is as good as no key.",
        f"ck,ik\n{Keys(keys.ck, flipped(keys.ik)).cells}\n",
    )


def case_sims():
    network = Network()
    sims = [Sim(1), XorSim(2)]
    for number, sim in enumerate(sims, 1):
        phone = Phone(network, number).connect()
        *challenge, keys = vector(sim, number)
        authenticate(phone, *challenge)
        phone.secure(keys).chat()
        phone.release()
        network.capture.wait(1)
        phone.connect().secure(keys, new=False).chat()
    return network.case(
        "sims",
        (
            "Keys from the challenge, for MILENAGE and the test SIM, and used again on a later "
            "connection under the same U-RNTI."
        ),
        subscribers(
            (Sim(7), Sim(7).opc, "milenage"),
            (sims[0], sims[0].opc, "milenage"),
            (sims[1], b"", "xor"),
        ),
        AKA,
        absent=f"_ws.malformed || {last_shows_imsi(phone)}",
    )


def case_tuak():
    sets = json.loads((Path(__file__).parents[2] / "vectors" / "tuak.json").read_text("utf-8"))[
        "sets"
    ]
    values = {
        name: bytes.fromhex(value) for name, value in sets[0].items() if isinstance(value, str)
    }
    network = Network()
    phone = Phone(network).connect()
    autn = xor(values["sqn"], values["f5"]) + values["amf"] + values["f1"]
    authenticate(phone, values["rand"], autn, values["f2"])
    phone.secure(Keys(values["f3"], values["f4"]), uea=2, uia=2).chat(2)
    return network.case(
        "tuak",
        "Set 1 of TS 35.232 as a challenge, and SNOW 3G under its keys.",
        f"imsi,algorithm,k,top\n{phone.imsi},tuak,{sets[0]['k']},{sets[0]['top']}\n",
        AKA,
    )


def case_wrong_sim():
    network = Network()
    sims = [Sim(number) for number in (1, 2, 3, 4)]
    rand, autn, res, _ = vector(sims[0], "swap")
    authenticate(Phone(network, 1).connect(), rand, autn, res, 0, 2, "op-opc-swap")
    rand, autn, res, _ = vector(sims[1], "other K")
    authenticate(Phone(network, 2).connect(imsi=sims[1].supi), rand, autn, res, 0, 2)
    rand, autn, res, _ = vector(sims[2], "bad RES")
    authenticate(Phone(network, 3).connect(), rand, autn, flipped(res), 1, 0)
    rand, autn, res, _ = vector(sims[3], "stranger")
    authenticate(Phone(network, 4).connect(), rand, autn, res, 2, 2)
    return network.case(
        "wrong-sim",
        (
            "OP entered as OPc, a wrong OPc for a phone that gave its IMSI, a wrong RES, and "
            "a subscriber who is not in the file."
        ),
        subscribers(
            (sims[0], sims[0].op, ""),
            (sims[1], flipped(sims[1].opc), ""),
            (sims[2], sims[2].opc, ""),
        ),
        AKA,
    )


def case_gsm_challenge():
    network = Network()
    sims = [Sim(1), Sim(2)]
    for number, sim in enumerate(sims, 1):
        phone = Phone(network, number).connect()
        rand, _, res, keys = vector(sim, "GSM")
        phone.nas(DOWNLINK, nas.challenge(rand))
        answer = phone.withheld(
            phone.nas, UPLINK, nas.answer(xor(res[:4], res[4:])), shows={"aka.res.status": 1}
        )
        phone.deliver(answer if number == 1 else [])
        phone.secure(Keys.from_kc(keys.kc), shows=WEAK).chat()
    phone = Phone(network, 3).connect()
    phone.secure(Keys.from_kc(made_up("Kc", 8)), shows=WEAK).chat()
    rows = "".join(f"{sim.supi},{sim.k.hex()},{sim.opc.hex()},\n" for sim in sims)
    return network.case(
        "gsm-challenge",
        (
            "Challenges without AUTN, one with its answer lost, and a Kc "
            "from the key file: all keys by c4 and c5, and flagged as weak."
        ),
        f"imsi,k,opc,kc\n{rows},,,{made_up('Kc', 8).hex()}\n",
        AKA,
    )


def case_vectors():
    network = Network()
    rand, autn, res, keys = vector(Sim(1), "MAP")
    core.send_map_vector(network, rand, res, keys, autn)
    phone = Phone(network, 1).connect()
    authenticate(phone, rand, autn, res, None)
    phone.secure(keys).chat()

    phone = Phone(network, 2).connect()
    rand, autn, res, keys = vector(Sim(2), "GSUP")
    core.send_gsup_vector(
        network, phone.imsi, {0x20: rand, 0x23: keys.ik, 0x24: keys.ck, 0x25: autn, 0x27: res}
    )
    authenticate(phone, rand, autn, flipped(res), None, 0)
    phone.secure(keys).chat()

    phone = Phone(network, 3).connect()
    rand, _, res, keys = vector(Sim(3), "triplet")
    core.send_gsup_vector(network, phone.imsi, {0x20: rand, 0x21: res[:4], 0x22: keys.kc})
    authenticate(phone, rand, None, res[:4], None)
    phone.secure(Keys.from_kc(keys.kc), shows=WEAK).chat()
    return network.case(
        "vectors",
        "No key file and no Iu: a quintuplet in MAP, and a quintuplet and a triplet in GSUP.",
        also=AKA,
        absent=f"_ws.malformed || {last_shows_imsi(phone)}",
    )


def case_iuh():
    network = Network()
    phones = [Phone(network, number).connect(core_link=core.Iuh) for number in (1, 2)]
    for phone in phones:
        phone.iu.send(core.common_id(phone.imsi))
    for phone in phones[::-1]:
        phone.iu.send(core.security_mode_command(Keys.named(phone.imsi)))
    for phone in phones:
        phone.secure(Keys.named(phone.imsi)).chat()
    return network.case(
        "iuh",
        "Keys and IMSIs by RANAP over RUA, for two interleaved contexts.",
        absent=f"_ws.malformed || {last_shows_imsi(phone)}",
    )


def case_challenge_on_iu():
    network, sim = Network(), Sim(1)
    phone = Phone(network).connect()
    rand, autn, res, keys = vector(sim, "Iu")
    phone.iu.send(core.direct_transfer(nas.challenge(rand, autn)))
    network.capture.expect({"aka.autn.status": 1})
    phone.iu.send(core.direct_transfer(nas.answer(res)), downlink=False)
    network.capture.expect({"aka.res.status": 1})
    phone.secure(keys).chat()
    return network.case(
        "challenge-on-iu",
        "The challenge is captured on Iu only.",
        subscribers((sim, sim.opc, "")),
        AKA,
    )


def case_quoted_challenge():
    network, sim = Network(), Sim(1)
    capture, iuh = network.capture, core.Iuh(network, 1)
    rand, autn, res, _ = vector(sim, "quoted")
    iuh.send(core.direct_transfer(nas.challenge(rand, autn)))
    capture.expect({"aka.autn.status": 1})
    capture.add(port_unreachable(capture.frames[-1][1]))
    iuh.send(core.direct_transfer(nas.answer(res)), downlink=False)
    capture.expect({"aka.res.status": 1})
    return network.case(
        "quoted-challenge",
        "A challenge that an ICMP error quotes is not a second challenge.",
        subscribers((sim, sim.opc, "")),
        AKA,
    )


def case_late_key():
    network, keys = Network(), Keys.named("late")
    phone = Phone(network).connect()
    phone.known = False
    phone.command(keys)
    phone.iu.send(core.security_mode_command(keys))
    phone.known = True
    phone.complete()
    phone.chat()
    first_with_imsi = len(network.capture.frames) + 2
    phone.iu.send(core.common_id(phone.imsi))
    phone.chat()
    return network.case(
        "late-key",
        (
            "Iu's clock lags, so the key follows the command that uses it, and the IMSI comes "
            "later still. Neither shows in an earlier frame on a second pass."
        ),
        absent=f"(umts_sec.imsi && frame.number < {first_with_imsi}) || {last_shows_imsi(phone)}",
    )
