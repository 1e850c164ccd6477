"""HTTPS and proxies, each with a server of the test's own."""

import base64
import ssl

import pytest
import trustme

from chartlas.ingest.web import client

PAGE = '<img src="/bar.png" alt="Sales">'


@pytest.fixture
def secure(sites, chart_folder):
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    site = sites(tls)
    site.routes |= {"/": PAGE, "/bar.png": (chart_folder / "bar-0.png").read_bytes()}
    client._trust.cache_clear()
    yield site, authority
    client._trust.cache_clear()


def test_a_site_with_a_trusted_certificate_is_crawled(secure, library, tmp_path, monkeypatch):
    site, authority = secure
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
    assert library.add(site.url, annotate=False).added == 1
    assert library.items()[0].source == f"{site.url}/"


def test_an_untrusted_certificate_is_a_skip_that_names_the_fix(secure, library):
    site, _ = secure
    (skip,) = library.add(site.url, annotate=False).skipped
    assert "SSL_CERT_FILE" in skip.reason
    assert site.asked() == []


def test_requests_go_through_a_proxy_with_its_login(sites, library, chart_folder, monkeypatch):
    site, proxy, logins = sites(), sites(), []

    def page(handler):
        logins.append(handler.headers["Proxy-Authorization"])
        handler.serve(PAGE)

    picture = (chart_folder / "bar-0.png").read_bytes()
    proxy.routes |= {f"{site.url}/": page, f"{site.url}/bar.png": picture}
    # Loopback is never proxied otherwise, and a test has no other address.
    monkeypatch.setattr(client, "_proxy_for", lambda *_: proxy.url.replace("//", "//me:pw@"))
    assert library.add(site.url, annotate=False).added == 1
    assert site.asked() == []
    assert logins == [f"Basic {base64.b64encode(b'me:pw').decode()}"]
