import gzip
import io
import itertools
import shutil
import time
from importlib.util import find_spec

import pytest
from PIL import Image

from chartlas.core.items import Skip
from chartlas.ingest import writer


def skips(events):
    return {event.source: event.reason for event in events if isinstance(event, Skip)}


def redirect(target):
    return lambda handler: handler.reply(302, {"Location": target})


@pytest.fixture
def blog(site, png):
    icon = io.BytesIO()
    Image.open(io.BytesIO(png("circle"))).resize((32, 32)).save(icon, "PNG")
    site.routes |= {
        "/": """<title>Data blog</title><link rel=license href="https://creativecommons.org/licenses/by/4.0/">
            <img src=logo.png><img src=dot.png><a href=one#top>1</a><a href="one?utm_source=x">1</a>
            <figure><img src=bar.png alt="Jobs"><figcaption>Jobs by town</figcaption></figure>""",
        "/one": "<img src=logo.png><img data-src=line.png src=blank.png><a href=two>2</a>",
        "/two": "<img src=map.png><a href=three>3</a>",
        "/three": "<img src=area.png>",
        "/dot.png": icon.getvalue(),
        "/logo.png": png("point"),
        **{f"/{kind}.png": png(kind) for kind in ("bar", "line", "map", "area")},
    }
    return site


def test_items_keep_their_page_caption_and_licence(library, blog):
    report = library.add(blog.url, ocr=False)
    assert (report.added, report.left_out, report.skipped) == (3, 2, [])
    first = library.items()[0]
    assert (first.source, first.place) == (f"{blog.url}/", f"{blog.url}/bar.png")
    assert (first.caption, first.title, first.licence) == ("Jobs by town", "Data blog", "CC BY 4.0")
    assert (first.collection, first.metadata) == ("127.0.0.1", {"alt": "Jobs"})
    assert len(blog.asked()) == len(set(blog.asked()))
    assert not {"/three", "/logo.png", "/blank.png"} & set(blog.asked())


def test_keep_all_keeps_icons_and_logos_for_good(library, blog):
    library.add(blog.url, depth=0, ocr=False)
    assert library.add(blog.url, depth=0, keep_all=True, ocr=False).added == 2
    assert library.add(blog.url, depth=0, ocr=False).unchanged == library.count() == 3


def test_a_second_visit_downloads_only_what_changed(library, blog, png):
    library.add(blog.url, ocr=False)
    blog.log.clear()
    blog.routes["/line.png"] = png("matrix")
    report = library.add(blog.url, ocr=False)
    assert (report.added, report.unchanged, report.removed, report.left_out) == (1, 2, 1, 2)
    assert blog.asked(200) == ["/line.png"]


def test_a_picture_that_fails_for_now_keeps_its_item(library, blog):
    library.add(blog.url, depth=0, ocr=False)
    blog.routes["/bar.png"] = lambda handler: handler.reply(403)
    assert len(library.add(blog.url, depth=0, ocr=False).skipped) == library.count() == 1
    del blog.routes["/bar.png"]
    assert library.add(blog.url, depth=0, ocr=False).removed == 1


def test_an_interrupted_crawl_resumes(library, blog, monkeypatch):
    def interrupt(stage, done, total):
        if done == 2:
            raise KeyboardInterrupt

    monkeypatch.setattr(writer, "_BATCH_SECONDS", -1)
    with pytest.raises(KeyboardInterrupt):
        library.add(blog.url, ocr=False, progress=interrupt)
    blog.log.clear()
    report = library.add(blog.url, ocr=False)
    assert (report.added, report.unchanged) == (1, 2)
    assert blog.asked() == ["/robots.txt", "/two", "/map.png"]


def test_the_command_takes_a_list_of_urls(cli, blog, tmp_path):
    (tmp_path / "urls.txt").write_text(
        f"# mine\r\n{blog.url}/two\r\n{blog.url}/bar.png\r\n", "utf-16"
    )
    report = cli("add", tmp_path / "urls.txt", "--no-ocr", "--json").json
    assert (report["added"], report["collections"]) == (2, ["urls"])


def test_an_uploaded_list_starts_no_crawl(library, blog):
    report = library.add_uploads([("urls.txt", blog.url.encode())], ocr=False)
    assert (len(report.skipped), blog.log) == (1, [])


def test_depth_and_page_limits(walk, blog, caplog):
    walk(blog.url, depth=9, max_pages=2)
    assert ("/one" in blog.asked(), "/two" in blog.asked()) == (True, False)
    assert "--max-pages" in caplog.text


def test_sitemaps_are_followed_on_their_own_site(walk, blog, sites):
    other = sites()
    index = f"<sitemapindex><sitemap><loc>{blog.url}/a.gz</loc></sitemap></sitemapindex>"
    pages = "".join(f"<url><loc>{url}/two</loc></url>" for url in (blog.url, other.url))
    blog.routes |= {"/s.xml": index, "/a.gz": gzip.compress(f"<urlset>{pages}</urlset>".encode())}
    walk(f"{blog.url}/s.xml")
    assert blog.asked(200) == ["/s.xml", "/a.gz", "/two", "/map.png"]
    assert other.log == []


def test_it_stays_on_the_site_but_takes_pictures_from_anywhere(walk, site, sites, png):
    other = sites()
    other.routes["/cdn.png"] = png("bar")
    site.routes["/out"] = redirect(f"{other.url}/page")
    site.routes["/"] = f"""<a href={other.url}/page>a</a><a href={other.url}/a.pdf>b</a>
        <a href=out>c</a><img src={other.url}/cdn.png><a href=paper.pdf>d</a>"""
    walk(site.url, depth=1)
    assert other.asked() == ["/robots.txt", "/cdn.png"]
    assert "/paper.pdf" in site.asked()


def test_robots_rules_and_crawl_delay(walk, blog):
    blog.routes["/robots.txt"] = (
        "User-agent: *\nDisallow: /\n\nUser-agent: chartlas\nCrawl-delay: 0.2\n"
        "Disallow: /*.png$\nAllow: /bar.png\nDisallow: /two\n"
    )
    blog.routes["/one"] = redirect("/two")
    found = skips(walk(blog.url))
    assert blog.asked() == ["/robots.txt", "/", "/bar.png", "/one"]
    assert "robots.txt forbids" in found[f"{blog.url}/one"]
    assert min(b - a for a, b in itertools.pairwise(blog.times(*blog.asked()))) >= 0.2


@pytest.mark.parametrize(("status", "visited"), [(403, True), (404, True), (503, False)])
def test_a_robots_file_that_cannot_be_had(walk, blog, status, visited):
    blog.routes["/robots.txt"] = lambda handler: handler.reply(status)
    walk(blog.url, depth=0)
    assert ("/" in blog.asked()) == visited


def test_retry_after_and_back_off(walk, site):
    answers = [(429, {"Retry-After": "1"}), (500, {}), (503, {}), (200, {}, b"<html>")]
    site.routes["/"] = lambda handler: handler.reply(*answers.pop(0))
    assert skips(walk(site.url, limits={"first_back_off": 0.1})) == {}
    pauses = [b - a for a, b in itertools.pairwise(site.times("/"))]
    assert all(pause >= least for pause, least in zip(pauses, (1, 0.2, 0.4), strict=True))


def test_a_long_retry_after_ends_the_visit(walk, blog):
    blog.routes["/dot.png"] = lambda handler: handler.reply(503, {"Retry-After": "3600"})
    assert all("pause of" in reason for reason in skips(walk(blog.url)).values())
    assert blog.asked() == ["/robots.txt", "/", "/dot.png"]


def test_pages_that_never_end_are_one_skip_each(walk, site):
    def stream(chunk, pause, head=b"HTTP/1.0 200 OK\r\n\r\n"):
        def answer(handler):
            handler.wfile.write(head)
            for _ in range(400):
                handler.wfile.write(chunk)
                if site.closing.wait(pause):
                    return

        return answer

    site.routes |= {
        "/drip": stream(b"x", 0.05),
        "/headers": stream(b"X: y\r\n", 0.05, b"HTTP/1.0 200 OK\r\n"),
        "/flood": stream(bytes(2**16), 0),
        "/bomb": lambda h: h.reply(200, {"Content-Encoding": "gzip"}, gzip.compress(bytes(2**23))),
        "/loop": redirect("/loop"),
        "/file": redirect("file:///chart.png"),
    }
    started = time.monotonic()
    urls = [site.url + path for path in site.routes]
    found = skips(walk(*urls, limits={"seconds": 1, "page_bytes": 2**20}))
    causes = ["not finish", "not finish", "1 MB", "1 MB", "more than 8", "not a web address"]
    assert [cause in found[url] for url, cause in zip(urls, causes, strict=True)] == [True] * 6
    assert time.monotonic() - started < 15


def test_a_password_goes_to_its_own_site_only(walk, site, sites):
    other, sent = sites(), {}
    for each in (site, other):
        each.routes["/a.png"] = lambda h, u=each.url: sent.update({u: h.headers["Authorization"]})
    site.routes["/"] = f"<img src=a.png><img src={other.url}/a.png>"
    events = walk(site.url.replace("//", "//me:secret@"), limits={"retries": 0})
    assert sent == {site.url: "Basic bWU6c2VjcmV0", other.url: None}
    assert "secret" not in repr(events)


@pytest.mark.skipif(
    not (find_spec("playwright") and shutil.which("chromium")), reason="needs Chromium"
)
def test_render_takes_what_scripts_draw(library, site):
    site.routes |= {
        "/robots.txt": "User-agent: *\nDisallow: /hidden",
        "/data": "[40, 90, 60]",
        "/": """<style>rect {fill: #d00}</style><svg width=300 height=200></svg>
        <figure><canvas></canvas><figcaption>On canvas</figcaption></figure><script>
        fetch("/hidden").catch(() => {});
        fetch("/data").then(answer => answer.json()).then(values => values.forEach((v, i) => {
          document.querySelector("svg").innerHTML +=
            `<rect x=${i * 90} width=70 height=${v} /><text x=${i * 90} y=150>drawn</text>`;
          const pen = document.querySelector("canvas").getContext("2d");
          pen.fillStyle = "#00d"; pen.fillRect(i * 90, 150 - v, 70, v);
        }))</script>""",
    }
    assert library.add(site.url, keep_all=True, ocr=False).added == 0
    assert library.add(site.url, keep_all=True, render=True, ocr=False).added == 2
    assert library.search("drawn")[0].palette[0] == "#dd0000"
    assert library.search("canvas")[0].palette[0] == "#0000dd"
    assert "/hidden" not in site.asked()
