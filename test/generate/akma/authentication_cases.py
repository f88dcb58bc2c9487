# SPDX-License-Identifier: GPL-2.0-or-later
"""5G AKA and EAP-AKA'."""
from generate.akma import bodies
from generate.akma.core import BAD, RAISED, UNVERIFIED, Core
from generate.akma.keys import Anchor, Authentication, Sim, XorSim, flipped, key_file
from generate.octets import made_up, xor

NO_K = {"autn_status": UNVERIFIED}
NO_K_FOR_VECTOR = {**NO_K, "k_ausf_status": UNVERIFIED, "xres_status": UNVERIFIED}


def both_methods():
    core, sims = Core(), [Sim(1), Sim(2), Sim(3, "meter7@campus.example.org"), XorSim(4), XorSim(5)]
    for sim, eap in zip(sims, (False, True, True, False, True)):
        anchor = core.authenticate(Authentication(sim, eap))
        core.register(anchor)
        core.retrieve(anchor)
    return core.case("akma-chain", "From K to K_AF by 5G AKA and EAP-AKA', for IMSIs, a NAI and "
                     "test SIMs, on SBI ports with no Decode As.", key_file(sims))


def faults():
    core, sims = Core(), [Sim(n) for n in range(1, 6)]
    keys = key_file(sims)

    sims[0].opc = xor(sims[0].encrypt(sims[0].opc), sims[0].opc)
    auth = Authentication(sims[0])
    swapped = {"autn_status": BAD, "deviation": "op-opc-swap", "expected": None}
    core.vector(auth, **{**NO_K_FOR_VECTOR, **swapped})
    core.challenge(auth, **swapped)
    core.answer(auth)

    auth = Authentication(sims[1])
    core.vector(auth, bodies.vector(auth, kausf=flipped(auth.k_ausf).hex(),
                                    xresStar=flipped(auth.res).hex()),
                k_ausf=flipped(auth.k_ausf), k_ausf_status=BAD, xres_status=BAD,
                expected=[auth.k_ausf, auth.res])

    auth = Authentication(sims[2])
    link = bodies.answer_path(auth, "1")
    core.vector(auth)
    core.challenge(auth, bodies.challenge(auth, link, hxresStar=auth.res_hash[:16].hex()),
                   hxres_status=BAD, expected=auth.res_hash[16:])
    core.result(auth, core.answer(auth), bodies.result(auth, flipped(auth.k_seaf)),
                k_seaf_status=BAD, expected=auth.k_seaf)

    auth = Authentication(sims[3])
    core.vector(auth)
    core.challenge(auth, bodies.challenge(auth, link, autn=flipped(auth.autn).hex()),
                   autn_status=BAD, expected=auth.autn[8:])

    anchor = core.authenticate(Authentication(sims[4]))
    for eap, failure in (False, "AUTHENTICATION_FAILURE"), (True, False):
        auth = Authentication(sims[4], eap)
        core.vector(auth)
        core.challenge(auth)
        stream = core.answer(auth, flipped(auth.res), res_status=BAD, expected=auth.res)
        core.result(auth, stream, {"authResult": failure}, k_seaf_status=(), failed=RAISED)
    core.register(anchor)
    return core.case("aka-faults", "A UDM that takes OPc for OP, and one with a wrong K_AUSF and "
                     "XRES*; an AUSF with the wrong half of HXRES*, a wrong K_SEAF or a spoilt "
                     "AUTN; wrong answers, which leave the earlier K_AUSF in force.", keys)


def concealed():
    core, known, unknown = Core(), Sim(1), Sim(2)
    auth = Authentication(known)
    core.challenge(auth, identity=known.concealed)
    core.result(auth, core.answer(auth))

    auth = Authentication(unknown, eap=True)
    nameless = {"identity": unknown.concealed, "supi": (), "k_ausf": ()}
    core.vector(auth, {**bodies.vector(auth), "supi": ""}, **nameless, **NO_K_FOR_VECTOR)
    core.challenge(auth, **nameless, **NO_K)
    core.result(auth, core.answer(auth, supi=()))
    core.register(auth.anchor)

    auth = Authentication(unknown)
    core.challenge(auth, identity=unknown.supi, k_ausf=(), hxres_status=UNVERIFIED, **NO_K)
    core.result(auth, core.answer(auth, res_status=UNVERIFIED), k_seaf_status=UNVERIFIED)
    core.register(auth.anchor, UNVERIFIED)
    return core.case("aka-concealed", "A concealed SUCI is found by its AUTN, or named only by the "
                     "result. A later authentication whose K_AUSF is unknown leaves a "
                     "registration unverified, not bad.", key_file([known]))


def interleaved():
    core, sims = Core(), [Sim(1), Sim(2)]
    first, second = (Authentication(sim, rand=made_up("one RAND", 16)) for sim in sims)
    for auth in first, second, first:
        core.vector(auth, **NO_K_FOR_VECTOR)
    core.challenge(second, context="b", **NO_K)
    core.challenge(first, context="a", **NO_K)
    streams = core.answer(first, context="a"), core.answer(second, context="b")
    core.result(second, streams[1])
    core.result(first, streams[0])
    core.ausf.respond(core.ausf.request(bodies.answer_path(first, "a"), None, "DELETE"), 204)

    first, second = (Authentication(sims[0], eap=True) for _ in range(2))
    core.vector(first, **NO_K_FOR_VECTOR)
    core.challenge(first, **NO_K)
    stream = core.ausf.request(bodies.answer_path(first, "1"),
                               {"eapPayload": bodies.eap(2, (4, 0, bytes(12)))})
    core.aka(supi=sims[0].supi, res_status=UNVERIFIED)
    core.vector(second, **NO_K_FOR_VECTOR)
    core.result(first, stream, {"eapPayload": bodies.eap_challenge(second)}, k_seaf_status=())
    core.result(second, core.answer(second))
    core.register(second.anchor)
    return core.case("aka-interleaved", "No key file. Two subscribers get one RAND, a vector is "
                     "seen at two hops, a result is withdrawn, and EAP-AKA' resynchronises.")


def key_file_rows():
    core = Core()
    older, newer = (Anchor(Sim(1), made_up(label)) for label in ("older", "newer"))
    unregistered, by_row, wrong = (Anchor(Sim(n)) for n in (2, 3, 4))
    core.register(older)
    core.register(newer)
    core.retrieve(unregistered)
    for supi in (), by_row.supi:
        core.hand_out(core.ask(by_row, supi=supi), by_row, by_row.k_af("af.example.org.0100000002"),
                      members={"supi": by_row.sim.named}, supi=by_row.supi)
    core.register(by_row, a_tid_status=UNVERIFIED)
    core.register(wrong, BAD, {"kAkma": flipped(wrong.k_akma).hex()}, k_akma=flipped(wrong.k_akma),
                  a_tid_status=UNVERIFIED, expected=wrong.k_akma)
    return core.case("akma-key-rows", "Rows of K_AUSF and of K_AKMA verify registrations, and "
                     "verify K_AF where no registration was captured.",
                     key_file(k_ausfs=[older, newer, unregistered], k_akmas=[by_row, wrong]))


CASES = [both_methods, faults, concealed, interleaved, key_file_rows]
