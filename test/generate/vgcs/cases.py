# SPDX-License-Identifier: GPL-2.0-or-later
"""The cases test/pcaps/vgcs-*."""
from generate import internet, sigtran
from generate.capture import ETHERNET, Capture, Case
from generate.octets import xor
from generate.sigtran import ber
from generate.vgcs import messages as m
from generate.vgcs.keys import SETS, key_file, row
from generate.vgcs.messages import VBS, VGCS, wire

SCCP_LINK = 142
CUT = {"reason": "The message was cut by the snap length"}
BAD, GOOD, UNVERIFIED = 0, 1, 2
FIELDS = [f"vgcs.{name}" for name in (
    "call_ref service group_id vstk_rand vstk.carried vk_id vstk vstk.status cell_global_count "
    "first_use vstk_mismatch rand_reused bad_length cause").split()]
A, B, C, D, E = SETS[:5]
CALL, OTHER, STRANGER = (VGCS, "12345299"), (VBS, "12345200"), (VGCS, "29900777")
KEYS = key_file(row(299, 0, A), row(200, 0, B, "opc"))


class Network(Capture):
    def __init__(self, link_type=ETHERNET):
        super().__init__(link_type)
        self.sctp = internet.Sctp()
        self.references = iter(range(1, 1 << 24))

    def map(self, *components):
        return m.map_begin(next(self.references), *components)

    def bssmap(self, message):
        return m.connection(next(self.references), message)

    def link_frame(self, *sccp):
        return sigtran.link_frame(self.sctp, 1, 2, *sccp)

    def send(self, *sccp):
        return self.add(self.link_frame(*sccp))

    def prepare(self, *values):
        return self.send(self.map(m.prepare_group_call(*values)))

    def assign(self, *values):
        return self.send(self.bssmap(m.assignment_request(*values)))

    def record(self, call, group=True, rand=None, carried=None, derived=None, status=None, **more):
        """Expects a record. The group is the reference's last three digits unless given, and
        `derived` maps vk_id to VSTK."""
        values = {"call_ref": call[1], "service": call[0], "vstk_rand": rand,
                  "group_id": call[1][-3:] if group is True else group, "vstk.carried": carried,
                  "vk_id": list(derived or {}), "vstk": list((derived or {}).values()),
                  "vstk.status": status, "vstk_mismatch": [None] * (status == BAD),
                  "rand_reused": [None] * ("first_use" in more), **more}
        self.expect({f"vgcs.{name}": value for name, value in values.items() if value is not None})

    def good(self, call, rand, vstk, vk_id=0, group=True, **more):
        self.record(call, group, rand, vstk, {vk_id: vstk}, GOOD, **more)

    def unverified(self, call, key, rand, **more):
        self.record(call, True, rand, None, {0: key.derive(rand)}, UNVERIFIED, **more)

    def case(self, name, about, keys=KEYS, also=(), **options):
        return Case(f"vgcs-{name}", about, self, keys, fields=[*FIELDS, *also], **options)


def all_sets(name, column, flip):
    net = Network()
    for number, key in enumerate(SETS):
        call = (number % 2, f"54321{301 + number}")
        vstk = xor(key.vstk, (flip << 127 - 7 * number).to_bytes(16, "big"))
        values = call, wire(key.rand), vstk
        for send in (net.prepare, net.assign,
                     lambda c, r, v: net.add(m.authenticate(c, r, m.success(v)))):
            send(*values)
            net.record(call, True, key.rand, vstk, {0: key.vstk}, BAD if flip else GOOD,
                       cause=6 if flip else None, exp_rand=key.exp_rand)
        net.add(m.notification([call], [key.rand]))
        net.unverified(call, key, key.rand, exp_rand=key.exp_rand)
    keys = key_file(*(row(301 + number, 0, key, column) for number, key in enumerate(SETS)))
    verdict = "with one bit of each VSTK flipped" if flip else f"with keys given by {column}"
    return net.case(name, f"The 19 sets of TS 55.236 on MAP, BSSMAP, the USIM and NCH, {verdict}.",
                    keys, also=["vgcs.exp_rand"])


def groups():
    net = Network()
    rand = 0x123456789
    for reference, group, key, vk_id, line in [
            ("12345299", "299", A, 0, 4), ("12345299", "299", B, 1, 2), ("299", "299", A, 0, 4),
            ("12347299", "7299", C, 0, 3), ("12345199", "99", D, 1, 5),
            ("87654321", "87654321", E, 0, 6)]:
        rand += 1
        net.prepare((VGCS, reference), wire(rand, padding=0xF), key.derive(rand), 2 - vk_id)
        net.good((VGCS, reference), rand, key.derive(rand), vk_id, group,
                 key_source=f"keys.csv, line {line}", key_number=2 - vk_id)
    net.prepare(CALL, wire(0), D.derive(0))
    net.record(CALL, True, 0, D.derive(0), {0: A.derive(0), 1: B.derive(0)}, BAD, cause=3,
               key_source=["keys.csv, line 4", "keys.csv, line 2"], key_number=1)
    net.prepare(STRANGER, wire(A.rand), A.vstk)
    net.record(STRANGER, None, A.rand, A.vstk, None, UNVERIFIED, key_number=1)
    net.prepare(CALL)
    net.record(CALL, key_number=1)
    net.prepare(CALL, None, A.vstk)
    net.record(CALL, carried=A.vstk, key_number=1)
    keys = key_file(row(299, 1, B), row(7299, 0, C), row(299, 0, A, "opc"), row(99, 1, D),
                    row(87654321, 0, E))
    return net.case("groups", "The longest group id that ends the reference counts, and both its "
                    "keys are tried whatever the key number and the padding say.", keys,
                    also=["vgcs.key_source", "vgcs.key_number"])


def causes():
    net = Network()
    rand = 0x9ABCDEF01
    last_bits = rand << 4 & (1 << 36) - 1
    for group, key, sent_rand, vstk, cause in [
            (200, B._replace(opc=B.op), wire(rand), B.derive(rand), 1),
            (201, C._replace(opc=C.opc_from(C.opc)), wire(rand), C.derive(rand), 2),
            (202, D, wire(rand), A.derive(rand), 3),
            (203, E, rand.to_bytes(5, "big"), E.derive(rand), 4),
            (203, E, wire(rand), E.derive(last_bits), 4),
            (204, SETS[5], wire(rand), SETS[5].f3(wire(rand) * 3 + b"\xff"), 5),
            (205, SETS[6], wire(rand), SETS[7].derive(rand), 0)]:
        call, read = (VGCS, f"12345{group}"), int.from_bytes(sent_rand, "big") >> 4
        net.assign(call, sent_rand, vstk)
        net.record(call, True, read, vstk, {0: key.derive(read)}, BAD, cause=cause)
    net.assign(CALL, wire(A.rand), A.vstk)
    net.good(CALL, A.rand, A.vstk)
    keys = key_file(row(299, 0, A), row(200, 0, B, "opc", B.op), row(201, 0, C, "op", C.opc),
                    row(202, 0, D), row(203, 0, E), row(204, 0, SETS[5]), row(205, 0, SETS[6]))
    return net.case("causes", "Each known mistake behind a mismatch is named.", keys)


def reuse():
    net = Network()
    elsewhere, broadcast = (VGCS, "54321299"), (VBS, CALL[1])
    for send, call, key, rand, first_use in [
            (net.prepare, CALL, A, 1, None), (net.assign, CALL, A, 1, None),
            (net.assign, OTHER, B, 1, None), (net.assign, CALL, A, 1, None),
            (net.prepare, CALL, A, 2, None), (net.assign, CALL, A, 1, 1),
            (net.assign, CALL, A, 1, None), (net.prepare, elsewhere, A, 1, 1),
            (net.prepare, broadcast, A, 2, 5)]:
        send(call, wire(rand), key.derive(rand))
        net.good(call, rand, key.derive(rand), **({"first_use": first_use} if first_use else {}))
    # Neither the USIM nor a message without VSTK starts a call or ends one.
    net.add(m.authenticate(CALL, wire(2), m.success(A.derive(2))))
    net.good(CALL, 2, A.derive(2))
    net.assign(CALL, wire(3))
    net.unverified(CALL, A, 3)
    net.assign(CALL, wire(1), A.derive(1))
    net.good(CALL, 1, A.derive(1))
    first = net.assign(STRANGER, wire(C.rand), C.vstk)
    net.record(STRANGER, None, C.rand, C.vstk, None, UNVERIFIED)
    net.assign((VGCS, "777"), wire(C.rand), C.vstk)
    net.record((VGCS, "777"), None, C.rand, C.vstk, None, UNVERIFIED, first_use=first)
    return net.case("reuse", "A pair that starts a second call is flagged, with a key or without; "
                    "one that goes to a further cell is not.")


def bundles():
    net = Network()
    net.send(net.map(m.prepare_group_call(CALL, wire(A.rand), A.vstk),
                     m.prepare_group_call(STRANGER),
                     m.prepare_group_call(OTHER, wire(B.rand))))
    net.good(CALL, A.rand, A.vstk)
    net.record(STRANGER, None)
    net.unverified(OTHER, B, B.rand)
    net.send(net.bssmap(m.setup(STRANGER)), net.bssmap(m.assignment_request(OTHER)),
             net.map(m.prepare_group_call(CALL, wire(5), A.derive(5))),
             net.bssmap(m.assignment_request((VGCS, "299"), wire(5), A.derive(5))),
             net.bssmap(m.setup(OTHER)))
    net.record(OTHER)
    net.good(CALL, 5, A.derive(5))
    net.good((VGCS, "299"), 5, A.derive(5), first_use=2)
    group_call_info = m.invoke(84, ber(0x0A, b"\0"), ber(4, b"\x92\xf9\xff"), ber(4, b"\x91"))
    net.send(net.map(group_call_info, m.result(84, ber(0x81, sigtran.tbcd(CALL[1]))),
                     m.result(39, ber(4, b"\x91" + sigtran.tbcd("12025550150")))))
    net.send(net.bssmap(m.setup(CALL)))
    net.send(sigtran.connection_confirm(next(net.references) - 1, 900))
    net.send(sigtran.data_form_1(900, b"\0" + sigtran.lv(m.assignment_request(OTHER))))
    net.record(OTHER)
    return net.case("bundles", "Several messages in a frame each give their own record, and other "
                    "messages with a call reference give none.")


def lengths():
    net = Network()
    flagged = {"bad_length": [None]}
    for send in (net.prepare, net.assign,
                 lambda c, r, v: net.add(m.authenticate(c, r, m.success(v)))):
        for rand in (b"", wire(A.rand)[:4], wire(A.rand) + b"\0"):
            send(CALL, rand, A.vstk)
            net.record(CALL, carried=A.vstk, **flagged)
        for vstk in (b"", A.vstk[:15], A.vstk + b"\0"):
            send(CALL, wire(A.rand), vstk)
            net.unverified(CALL, A, A.rand, **flagged)
        send(CALL, b"\1", b"\2")
        net.record(CALL, **flagged)
    net.add(m.authenticate(CALL, b"\1", b"\x61\x12"))
    net.record(CALL, **flagged)
    net.add(m.get_response(m.success(A.vstk)))
    net.record(CALL, carried=A.vstk, **flagged)
    return net.case("lengths", "A VSTK_RAND or VSTK of the wrong length is flagged once, and "
                    "counts as not carried.", absent="vgcs.vstk.status != 2")


def usim():
    net = Network()
    call = (VGCS, "299")

    def ask(answer=b"\x61\x12"):
        number = net.add(m.authenticate(call, wire(A.rand), answer))
        net.unverified(call, A, A.rand)
        return number

    command = ask()
    net.add(internet.port_unreachable(net.frames[-1][1]))
    net.add(m.notification([]))
    net.add(m.get_response(m.success(A.vstk)))
    net.good(call, A.rand, A.vstk, command_in=command)
    net.add(m.get_response(m.success(A.vstk)))
    command = ask()
    net.add(m.get_response(m.success(C.vstk)))
    net.record(call, True, A.rand, C.vstk, {0: A.vstk}, BAD, cause=0, command_in=command)
    command = ask()
    net.add(m.get_response(b"\x6f\0"))
    net.unverified(call, A, A.rand, command_in=command)
    ask()
    net.add(m.apdu(b"\x80\xf2\0\x0c\0" + m.OK))
    net.add(m.get_response(m.success(A.vstk)))
    ask(b"\x6a\x88")
    net.add(m.get_response(m.success(A.vstk)))
    net.add(m.apdu(b"\0\x88\0\x81\x22" + 2 * sigtran.lv(bytes(16)) + b"\x61\x12"))
    net.add(m.get_response(m.success(A.vstk)))
    # Stock finds an AUTHENTICATE or a GET RESPONSE without data too short.
    return net.case("usim", "GET RESPONSE belongs to the AUTHENTICATE that is the APDU just before "
                    "it, and to no other.", also=["vgcs.command_in"], absent="vgcs.bad_length")


def notifications():
    net = Network()
    for channel, list_number, count in [(None, None, None), (m.ONE_FREQUENCY, 3, 0),
                                        (m.MOBILE_ALLOCATION, None, 3)]:
        net.add(m.notification([CALL], [A.rand], count, channel, list_number=list_number))
        net.unverified(CALL, A, A.rand, cell_global_count=count)
    net.add(m.notification([CALL], [None, 0]))
    net.unverified(CALL, A, 0)
    net.add(m.notification([CALL], count=1, channel=m.SHORT_LIST))
    net.record(CALL, cell_global_count=1)
    net.add(m.notification([CALL, OTHER], [A.rand], 2))
    net.record(CALL, cell_global_count=2)
    net.record(OTHER)
    net.add(m.notification([CALL], [A.rand], reduced=[5]))
    net.record(CALL)
    net.add(m.notification([CALL], [A.rand, B.rand]))
    net.record(CALL)
    net.add(m.notification([CALL, OTHER, STRANGER, CALL]))
    for call in (CALL, OTHER, STRANGER, CALL):
        net.record(call, None if call == STRANGER else True)
    net.add(m.notification([], [A.rand], 3, reduced=[5]))
    net.expect({"vgcs.cell_global_count": 3})
    net.add(m.notification([]))
    return net.case("nch", "Each call of a NOTIFICATION/NCH has a record, and gets the VSTK_RAND "
                    "only if that can be no other call's.")


def facch_and_paging():
    net = Network()
    net.add(m.notification_facch(CALL, A.rand, 2, m.MOBILE_ALLOCATION))
    net.unverified(CALL, A, A.rand, cell_global_count=2)
    net.add(m.notification_facch(OTHER, B.rand))
    net.unverified(OTHER, B, B.rand)
    net.add(m.paging(CALL, A.rand, 3))
    net.unverified(CALL, A, A.rand, cell_global_count=3)
    for frame in (m.notification_facch(CALL), m.paging(), m.paging(CALL),
                  m.paging(None, A.rand, reduced=5)):
        net.add(frame)
    return net.case("facch-paging", "NOTIFICATION/FACCH and PAGING REQUEST TYPE 1 have a record "
                    "if they give a call with its VSTK_RAND.",
                    absent="_ws.malformed && !lapdm")


def cut_sccp():
    net = Network(SCCP_LINK)  # stock's SCTP hands up nothing of a chunk that is cut
    values = CALL, wire(A.rand), A.vstk
    frame = net.bssmap(m.assignment_request(*values))
    net.add(frame, snap=frame.index(A.vstk) + 15)
    net.unverified(CALL, A, A.rand, **CUT)
    frame = net.map(m.prepare_group_call(*values))
    net.add(frame, snap=frame.index(wire(A.rand)) + 4)
    net.record(CALL, carried=A.vstk, **CUT)
    return net.case("cut-sccp", "A value cut by the snap length is neither bad nor of a bad "
                    "length.", also=["vgcs.reason"])


def cut_gsmtap():
    net = Network()
    frame = m.authenticate(CALL, wire(A.rand), m.success(A.vstk))
    net.add(frame, snap=frame.index(A.vstk) + 15)
    net.unverified(CALL, A, A.rand, **CUT)
    frame = m.notification([CALL], [A.rand])
    net.add(frame, snap=len(frame) - 12)
    net.record(CALL, **CUT)
    return net.case("cut-gsmtap", "A cut answer is unverified, and a cut VSTK_RAND is left out.",
                    also=["vgcs.reason"])


def cases():
    return [all_sets("sets-op", "op", 0), all_sets("sets-opc", "opc", 0),
            all_sets("sets-flipped", "op", 1), groups(), causes(), reuse(), bundles(), lengths(),
            usim(), notifications(), facch_and_paging(), cut_sccp(), cut_gsmtap()]
