"""Names and addresses here are made up: every socket is opened to the test's own server."""

import httpcore
import pytest

from chartlas.core.items import Skip
from chartlas.ingest.web.network import Network, is_public

PUBLIC, INTRANET, NEIGHBOUR = "93.184.216.34", "10.0.0.5", "10.0.0.6"


class Switchboard(httpcore.NetworkBackend):
    """Notes the address that was asked for, and connects to the loopback server instead."""

    def __init__(self, port):
        self.port, self.dialled = port, set()

    def connect_tcp(self, host, port, timeout=None, **_):
        self.dialled.add(host)
        return httpcore.SyncBackend().connect_tcp("127.0.0.1", self.port, timeout)


@pytest.fixture
def crawl(walk, site):
    def run(*urls, resolve=None):
        names = {"news.test": [PUBLIC], "wiki.test": [INTRANET], "printer.test": [NEIGHBOUR]}
        sockets = Switchboard(site.port)
        network = Network(resolve or (lambda host: names.get(host, [host])), sockets)
        events = walk(*urls, network=network)
        return sockets.dialled, [event.reason for event in events if isinstance(event, Skip)]

    return run


@pytest.mark.parametrize("host", ["wiki.test", INTRANET, "127.0.0.1", "[::1]", "[::ffff:a00:5]"])
def test_a_public_site_cannot_lead_to_a_private_address(crawl, site, host):
    site.routes["/"] = f"<img src=http://{host}/a.png><img src=/hop.png>"
    site.routes["/hop.png"] = lambda h: h.reply(302, {"Location": f"http://{host}/b.png"})
    dialled, reasons = crawl("http://news.test/")
    assert dialled == {PUBLIC}
    assert ["private address" in reason for reason in reasons] == [True, True]


@pytest.mark.parametrize("path", ["/", "/robots.txt"])
def test_nor_can_its_first_answer(crawl, site, path):
    site.routes[path] = lambda handler: handler.reply(301, {"Location": "http://wiki.test/x"})
    dialled, (reason,) = crawl("http://news.test/")
    assert (dialled, "private address" in reason) == ({PUBLIC}, True)


def test_a_name_that_changes_its_address_gains_nothing(crawl, site):
    answers = iter([[PUBLIC], [INTRANET, PUBLIC]])
    dialled, (reason,) = crawl("http://news.test/", resolve=lambda _: next(answers, [INTRANET]))
    assert (dialled, "private address" in reason) == ({PUBLIC}, True)


def test_a_named_intranet_site_is_crawled_but_not_its_neighbours(crawl, site):
    site.routes["/"] = "<img src=http://printer.test/a.png>"
    dialled, (reason,) = crawl("http://wiki.test/")
    assert (dialled, "private address" in reason) == ({INTRANET}, True)


def test_naming_an_intranet_site_does_not_open_it_to_a_public_one(crawl, site):
    site.routes |= {"/": "<img src=http://wiki.test/a.png>", "/own": "<html>"}
    crawl("http://wiki.test/own", "http://news.test/")
    assert ("/own" in site.asked(), "/a.png" in site.asked()) == (True, False)


@pytest.mark.parametrize(
    "address",
    [
        *("0.0.0.0", "127.8.0.1", "172.16.0.1", "192.168.1.1", "169.254.0.9", "100.64.0.1"),
        *("224.0.0.1", "::", "fe80::1", "fd00::1", "64:ff9b::a00:1", "2002:a00:1::", "::a00:1"),
    ],
)
def test_addresses_that_are_not_public(address):
    assert not is_public(address)
    assert is_public(PUBLIC)
