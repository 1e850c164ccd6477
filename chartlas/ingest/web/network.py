"""Connections that go only where a crawl may go, and that end on time.

A name is resolved once for each connection, and the socket is opened to the very address that
was checked, so a name that changes its answer gains nothing.
"""

from __future__ import annotations

import ipaddress
import socket
import ssl
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import httpcore

Resolver = Callable[[str], list[str]]

_NAT64 = ipaddress.ip_network("64:ff9b::/96")


class PrivateAddressError(Exception):
    """The host is on this machine or its network, and the user did not name it."""


class UnknownHostError(Exception):
    pass


def resolve(host: str) -> list[str]:
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        return []
    return list(dict.fromkeys(str(entry[4][0]) for entry in found))


def is_public(address: str) -> bool:
    ip = ipaddress.ip_address(address)
    if isinstance(ip, ipaddress.IPv6Address):
        # These forms carry an IPv4 address, which is where their packets end up.
        carried = ip.ipv4_mapped or ip.sixtofour or (ip.teredo and ip.teredo[1])
        if ip in _NAT64 or int(ip) < 2**32:
            carried = ipaddress.IPv4Address(int(ip) & 0xFFFFFFFF)
        if carried:
            return is_public(str(carried))
        if ip.is_site_local or ip.is_reserved:
            return False
    return ip.is_global and not ip.is_multicast


@dataclass(frozen=True)
class Network:
    """How names are resolved and sockets opened."""

    resolve: Resolver = resolve
    sockets: httpcore.NetworkBackend = field(default_factory=httpcore.SyncBackend)

    def private_addresses(self, host: str) -> frozenset[str]:
        """A host's addresses if it is a local or intranet host, else none."""
        addresses = self.resolve(host)
        return frozenset() if any(map(is_public, addresses)) else frozenset(addresses)


class Guard(httpcore.NetworkBackend):
    """Opens connections to public addresses and to those in `allowed`."""

    def __init__(self, network: Network, allowed: frozenset[str]) -> None:
        self._network = network
        self._allowed = allowed
        self.proxies: set[tuple[str, int]] = set()
        """The user's own proxies, which may be anywhere."""
        self.deadline = float("inf")
        """When the request under way must be over, however steadily its bytes trickle in."""

    def check(self, host: str) -> list[str]:
        addresses = self._network.resolve(host)
        usable = [each for each in addresses if each in self._allowed or is_public(each)]
        if not usable:
            raise PrivateAddressError if addresses else UnknownHostError
        return usable

    def connect_tcp(
        self,
        host: str,
        port: int,
        timeout: float | None = None,
        local_address: str | None = None,
        socket_options: Iterable[Any] | None = None,
    ) -> httpcore.NetworkStream:
        *others, last = [host] if (host, port) in self.proxies else self.check(host)
        for address in others:
            try:
                share = self.time_left() / 3
                return _TimedStream(self._network.sockets.connect_tcp(address, port, share), self)
            except (httpcore.ConnectError, httpcore.ConnectTimeout):
                continue
        return _TimedStream(self._network.sockets.connect_tcp(last, port, self.time_left()), self)

    def time_left(self) -> float:
        left = self.deadline - time.monotonic()
        if left <= 0:
            raise httpcore.ReadTimeout
        return min(left, 30.0)


class _TimedStream(httpcore.NetworkStream):
    def __init__(self, stream: httpcore.NetworkStream, guard: Guard) -> None:
        self._stream = stream
        self._guard = guard

    def read(self, max_bytes: int, timeout: float | None = None) -> bytes:
        return self._stream.read(max_bytes, self._guard.time_left())

    def write(self, buffer: bytes, timeout: float | None = None) -> None:
        self._stream.write(buffer, self._guard.time_left())

    def close(self) -> None:
        self._stream.close()

    def start_tls(
        self,
        ssl_context: ssl.SSLContext,
        server_hostname: str | None = None,
        timeout: float | None = None,
    ) -> httpcore.NetworkStream:
        secure = self._stream.start_tls(ssl_context, server_hostname, self._guard.time_left())
        return _TimedStream(secure, self._guard)

    def get_extra_info(self, info: str) -> Any:
        return self._stream.get_extra_info(info)
