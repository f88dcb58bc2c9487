# SPDX-License-Identifier: GPL-2.0-or-later
"""Ua*. TLS as a real stack writes it is in the recorded cases."""
import hashlib
import hmac
import struct

from cryptography.hazmat.primitives.ciphers.aead import AESGCM

from generate.akma.core import AF, BAD, GOOD, RAISED, UNVERIFIED, Core
from generate.akma.http import CLIENT, SERVER, Connection, Http1
from generate.akma.key_cases import registered
from generate.akma.keys import Anchor, Sim, b64, flipped, kdf
from generate.octets import made_up

FQDN = "af.example.org"
REALM = f"3GPP-bootstrapping-akma@{FQDN}"


def authorization(anchor, key, algorithm="SHA-256", realm=REALM, qop="auth"):
    def digest(*parts):
        name = "sha256" if algorithm == "SHA-256" else "md5"
        return hashlib.new(name, ":".join(parts).encode()).hexdigest()

    response = digest(digest(anchor.a_kid, realm, b64(key)), 'a, "b', "00000001", "c", qop,
                      digest("GET", "/page"))
    return (f'Authorization: Digest username="{anchor.a_kid}", Realm="{realm}", nonce="a, \\"b",'
            f'uri="/page", qop={qop}, nc=00000001, cnonce="c", response="{response}"'
            + (f", algorithm={algorithm}" if algorithm else ""))


def digest_proofs():
    core = Core()
    anchor, unknown = registered(core, 1), Anchor(Sim(2))
    link, right = Http1(core.capture, ("192.0.2.80", 80)), anchor.k_af(AF)

    def visit(header, status, **shown):
        link.request("/page", None, "GET", headers=[header])
        core.akma(**{"op": "ua", "a_kid": anchor.a_kid, "af_id": AF, "supi": anchor.supi,
                     "k_af": right, "ua_status": status, **shown})
        link.respond(None, 200)

    visit(authorization(anchor, right), GOOD)
    visit(authorization(anchor, right, None, f"3gpp-akma@{FQDN}"), GOOD)
    visit(authorization(anchor, flipped(right)), BAD)
    visit(authorization(anchor, kdf(anchor.k_akma, 0x82, FQDN)), BAD)
    visit(authorization(anchor, right, qop="auth-int"), UNVERIFIED)
    visit(authorization(unknown, right), UNVERIFIED, a_kid=unknown.a_kid, supi=(), k_af=())
    link.request("/page", None, "GET",
                 headers=[authorization(anchor, right, realm=f"3GPP-bootstrapping@{FQDN}")])
    core.retrieve(anchor, key=flipped(right), k_af_status=BAD, expected=right)
    visit(authorization(anchor, right), BAD, k_af=flipped(right), lifetime=3600)
    core.retrieve(anchor, lifetime=60)
    core.capture.wait(61)
    visit(authorization(anchor, right), GOOD, lifetime=-1, expired=RAISED)
    return core.case("akma-digest", "Digest with SHA-256 and MD5; a UE with a wrong key, and an AF "
                     "with one; an unknown A-KID; GBA's realm; a key used after its expiry.")


def vector(octets, size=2):
    return len(octets).to_bytes(size, "big") + octets


def prf(secret, seed, size):
    """RFC 5246, 5."""
    output, link = b"", seed
    while len(output) < size:
        link = hmac.digest(secret, link, "sha256")
        output += hmac.digest(secret, link + seed, "sha256")
    return output[:size]


class Tls12(Connection):
    """TLS_PSK_WITH_AES_128_GCM_SHA256 with no extension but SNI, up to the server's hello."""
    AF_ID = f"{FQDN}.01000100a8"
    CHANGE_CIPHER = b"\x14\3\3\0\1\1"

    def __init__(self, capture, anchor):
        super().__init__(capture, ("192.0.2.80", 443))
        client, server = (made_up(f"{end} {len(capture.frames)}") for end in ("client", "server"))
        self.master = prf(vector(bytes(32)) + vector(anchor.k_af(self.AF_ID)),
                          b"master secret" + client + server, 48)
        self.keys = prf(self.master, b"key expansion" + server + client, 40)
        self.transcript, self.sent = b"", [0, 0]
        names = vector(b"\0\0" + vector(vector(b"\0" + vector(FQDN.encode()))))
        self.send(CLIENT, self.plain(1, b"\3\3" + client + b"\0\0\2\0\xa8\1\0" + names))
        self.send(SERVER, self.plain(2, b"\3\3" + server + b"\0\0\xa8\0") + self.plain(14, b""))

    def handshake(self, kind, body):
        self.transcript += bytes([kind]) + vector(body, 3)
        return bytes([kind]) + vector(body, 3)

    def plain(self, kind, body):
        return b"\x16\3\3" + vector(self.handshake(kind, body))

    def sealed(self, side, kind, octets):
        number, head = struct.pack(">Q", self.sent[side]), bytes([kind, 3, 3])
        self.sent[side] += 1
        cipher, salt = AESGCM(self.keys[16 * side:][:16]), self.keys[32 + 4 * side:][:4]
        extra = number + head + struct.pack(">H", len(octets))
        return head + vector(number + cipher.encrypt(salt + number, octets, extra))

    def finished(self, side):
        label = (b"client finished", b"server finished")[side]
        proof = prf(self.master, label + hashlib.sha256(self.transcript).digest(), 12)
        return self.CHANGE_CIPHER + self.sealed(side, 0x16, self.handshake(20, proof))


def tls12_at_the_af():
    core = Core()
    for number, (apart, key_comes) in enumerate(
            [(False, True), (True, True), (True, False), (False, False)]):
        anchor = Anchor(Sim(number))
        is_registered = apart and not key_comes
        if is_registered:
            core.register(anchor, UNVERIFIED)
        tls, key = Tls12(core.capture, anchor), anchor.k_af(Tls12.AF_ID)
        exchange = tls.plain(16, vector(f"3GPP-AKMA{';' * apart}{anchor.a_kid}".encode()))
        tls.send(CLIENT, exchange if apart else exchange + tls.finished(CLIENT))
        core.akma(op="ua", a_kid=anchor.a_kid, af_id=tls.AF_ID,
                  **({"supi": anchor.supi, "k_af": key} if is_registered else {}))
        if apart:
            tls.send(CLIENT, tls.finished(CLIENT))
        if key_comes:
            core.hand_out(core.ask(anchor, tls.AF_ID, supi=()), anchor, key, k_akma=(),
                          k_af_status=UNVERIFIED)
        tls.send(SERVER, tls.finished(SERVER))
        for side, text, shown in (
                (CLIENT, f"GET /{number} HTTP/1.1", {"http.request.line": None}),
                (SERVER, "HTTP/1.1 204 No Content", {"http.response.line": None})):
            tls.send(side, tls.sealed(side, 0x17, f"{text}\r\nHost: {FQDN}\r\n\r\n".encode()))
            core.capture.expect(shown if key_comes or is_registered else {})
    return core.case("akma-tls12-at-af", "TLS 1.2 without the extended master secret is deciphered "
                     "with a K_AF fetched during the handshake, and when Finished has a segment of "
                     "its own. With no key it is not.",
                     more_fields=["http.request.line", "http.response.line"])


def second_server_hello():
    core = Core()
    anchor = Anchor(Sim(1))
    core.register(anchor, UNVERIFIED)
    tls = Tls12(core.capture, anchor)
    tls.send(SERVER, b"\x16\3\3" + vector(b"\2" + vector(b"\3\3" + bytes(33) + b"\0\xb0", 3)))
    exchange = tls.plain(16, vector(f"3GPP-AKMA{anchor.a_kid}".encode()))
    tls.send(CLIENT, exchange + tls.finished(CLIENT))
    core.akma(op="ua", a_kid=anchor.a_kid, af_id=tls.AF_ID, supi=anchor.supi,
              k_af=anchor.k_af(tls.AF_ID))
    return core.case("akma-tls12-two-hellos", "A broken second ServerHello names a suite with no "
                     "cipher, for which stock crashes when it is given a master secret.",
                     absent=None)


CASES = [digest_proofs, tls12_at_the_af, second_server_hello]
