# SPDX-License-Identifier: GPL-2.0-or-later
"""The key chain from K to K_AF, sharing nothing with the plugin's."""
import base64
import hashlib
import hmac

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

from generate.octets import made_up, xor

NETWORK = "5G:mnc001.mcc001.3gppnetwork.org"
REALM = "5gc.mnc001.mcc001.3gppnetwork.org"


def flipped(octets):
    return octets[:-1] + bytes([octets[-1] ^ 1])


def b64(octets):
    return base64.b64encode(octets).decode()


def kdf(key, fc, *parameters):
    """TS 33.220, B.2."""
    parts = [p.encode() if isinstance(p, str) else p for p in parameters]
    message = bytes([fc]) + b"".join(p + len(p).to_bytes(2, "big") for p in parts)
    return hmac.digest(key, message, "sha256")


class Sim:
    """A MILENAGE subscriber (TS 35.206)."""

    def __init__(self, number, supi=None):
        self.supi = supi or f"00101{number:010}"
        self.k, self.op = made_up(f"K {number}", 16), made_up("OP", 16)
        self.encrypt = Cipher(algorithms.AES(self.k), modes.ECB()).encryptor().update
        self.opc = xor(self.encrypt(self.op), self.op)
        self.challenges = 0

    @property
    def named(self):
        return ("nai-" if "@" in self.supi else "imsi-") + self.supi

    @property
    def suci(self):
        return f"suci-0-001-01-0000-0-0-{self.supi[5:]}"

    @property
    def concealed(self):
        return "suci-0-001-01-0000-1-1-" + made_up(self.supi).hex()

    def compute(self, rand, sqn, amf):
        """MAC-A, RES, CK, IK and AK."""
        temp = self.encrypt(xor(rand, self.opc))

        def out(block, turn, constant, mask=bytes(16)):
            block = xor(block, self.opc)
            block = xor(block[turn:] + block[:turn], constant.to_bytes(16, "big"))
            return xor(self.encrypt(xor(block, mask)), self.opc)

        second = out(temp, 0, 1)
        return (out((sqn + amf) * 2, 8, 0, temp)[:8], second[8:], out(temp, 4, 2), out(temp, 8, 4),
                second[:6])


class XorSim(Sim):
    """The test SIM of TS 34.108, 8.1.2, with a RES of eight octets."""

    def compute(self, rand, sqn, amf):
        out = xor(self.k, rand)
        return xor(out[:8], sqn + amf), out[:8], out[1:] + out[:1], out[2:] + out[:2], out[3:9]


class Authentication:
    """A subscriber's next vector, and all that follows from it (TS 33.501, annex A)."""

    def __init__(self, sim, eap=False, network=NETWORK, rand=None):
        sim.challenges += 1
        self.sim, self.eap = sim, eap
        self.rand = rand or made_up(f"RAND {sim.supi} {sim.challenges}", 16)
        sqn, amf = (32 * sim.challenges).to_bytes(6, "big"), b"\x80\0"
        mac, res, ck, ik, ak = sim.compute(self.rand, sqn, amf)
        self.autn = xor(sqn, ak) + amf + mac
        if eap:
            self.res = res
            self.primes = kdf(ck + ik, 0x20, network, self.autn[:6])
            self.k_ausf = prf_prime(self.primes[16:] + self.primes[:16], sim.supi)[144:176]
        else:
            self.res = kdf(ck + ik, 0x6B, network, self.rand, res)[16:]
            self.k_ausf = kdf(ck + ik, 0x6A, network, self.autn[:6])
        self.res_hash = hashlib.sha256(self.rand + self.res).digest()
        self.k_seaf = kdf(self.k_ausf, 0x6C, network)
        self.anchor = Anchor(sim, self.k_ausf)


def prf_prime(key, supi):
    blocks = [b""]
    for n in range(1, 7):
        blocks.append(hmac.digest(key, blocks[-1] + f"EAP-AKA'{supi}".encode() + bytes([n]),
                                  "sha256"))
    return b"".join(blocks)


class Anchor:
    """TS 33.535, annex A."""

    def __init__(self, sim, k_ausf=None):
        self.sim, self.supi = sim, sim.supi
        self.k_ausf = k_ausf or made_up(f"K_AUSF {sim.supi}")
        self.k_akma = kdf(self.k_ausf, 0x80, "AKMA", sim.supi)
        self.a_tid = kdf(self.k_ausf, 0x81, "A-TID", sim.supi)
        self.a_kid = f"rid0000.atid{self.a_tid.hex()}@{REALM}"

    def k_af(self, af_id):
        return k_af(self.k_akma, af_id)


def k_af(k_akma, af_id):
    fqdn, _, protocol = af_id.rpartition(".")
    return kdf(k_akma, 0x82, fqdn.encode() + bytes.fromhex(protocol))


def key_file(sims=(), k_ausfs=(), k_akmas=()):
    """Rows of subscribers, of anchors by their K_AUSF, and of anchors by their A-KID."""
    rows = [f"{sim.supi},xor,{sim.k.hex()},,,," if isinstance(sim, XorSim)
            else f"{sim.supi},,{sim.k.hex()},{sim.opc.hex()},,," for sim in sims]
    rows += [f"{anchor.sim.named},,,,{anchor.k_ausf.hex()},," for anchor in k_ausfs]
    rows += [f",,,,,{anchor.a_kid},{anchor.k_akma.hex()}" for anchor in k_akmas]
    return "\n".join(["supi,algorithm,k,opc,k_ausf,a_kid,k_akma", *rows, ""])
