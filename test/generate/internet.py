# SPDX-License-Identifier: GPL-2.0-or-later
"""Ethernet, IPv4, UDP, TCP and SCTP framing. An end is an (address, port) pair."""
import socket
import struct
import zlib
from collections import Counter

ICMP, TCP, UDP, SCTP = 1, 6, 17, 132


def checksum(data):
    total = sum(struct.unpack(f">{(len(data) + 1) // 2}H", data + bytes(len(data) % 2)))
    return struct.pack(">H", -total % 0xFFFF)


def ipv4(source, destination, protocol, payload, identification=0):
    head = struct.pack(">BBHHHBB", 0x45, 0, 20 + len(payload), identification, 0x4000, 64, protocol)
    addresses = socket.inet_aton(source) + socket.inet_aton(destination)
    return head + checksum(head + addresses) + addresses + payload


def ethernet(packet):
    source, destination = packet[12:16], packet[16:20]
    return b"\2\0" + destination + b"\2\0" + source + b"\x08\0" + packet


def udp(source, destination, payload):
    header = struct.pack(">HHHH", source[1], destination[1], 8 + len(payload), 0)
    return ethernet(ipv4(source[0], destination[0], UDP, header + payload))


def port_unreachable(frame):
    """The ICMP error that quotes all of a frame's datagram."""
    quoted = frame[14:]
    source, destination = socket.inet_ntoa(quoted[12:16]), socket.inet_ntoa(quoted[16:20])
    icmp = b"\3\3" + checksum(b"\3\3" + bytes(6) + quoted) + bytes(4) + quoted
    return ethernet(ipv4(destination, source, ICMP, icmp))


class Tcp:
    """One connection. Each method returns frames; `side` is 0 for the client, 1 for the server."""

    def __init__(self, client, server):
        self.ends = (client, server)
        self.next = [1000, 5000]

    def segment(self, side, payload, flags=0x18):
        source, destination = self.ends[side], self.ends[1 - side]
        acknowledged = self.next[1 - side] if flags & 0x10 else 0
        header = struct.pack(">HHIIBBHHH", source[1], destination[1], self.next[side], acknowledged,
                             0x50, flags, 65535, 0, 0)
        self.next[side] += len(payload) + bool(flags & 0x03)
        return ethernet(ipv4(source[0], destination[0], TCP, header + payload))

    def handshake(self):
        return [self.segment(0, b"", 0x02), self.segment(1, b"", 0x12), self.segment(0, b"", 0x10)]


class Sctp:
    """Numbers the DATA chunks between any ends, so that none looks like a retransmission."""

    def __init__(self):
        self.sent = Counter()

    def frame(self, source, destination, protocol, *messages):
        # Wireshark tells the directions of an association apart by port and verification tag.
        tag = zlib.crc32(repr((source, destination)).encode())
        packet = struct.pack(">HHII", source[1], destination[1], tag, 0)
        for message in messages:
            self.sent[source, destination] += 1
            number = self.sent[source, destination]
            packet += struct.pack(">BBHIHHI", 0, 3, 16 + len(message), number, 1, number & 0xFFFF,
                                  protocol) + message + bytes(-len(message) % 4)
        return ethernet(ipv4(source[0], destination[0], SCTP, packet))
