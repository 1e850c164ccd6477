import contextlib
import importlib.util
import json
import shutil
import socket
import subprocess
import sys
import time
import zipfile

import psutil
import pytest
from PIL import Image

from chartlas import Library
from chartlas.starter import sample_charts
from tests.ingest import ray_cluster

needs_ray = pytest.mark.skipif(not importlib.util.find_spec("ray"), reason="needs the ray extra")


@pytest.fixture
def sources(tmp_path, chart_folder):
    """A folder with pictures, a drawing, a document, an archive and a broken file, and a URL."""
    folder, charts = tmp_path / "sources", sorted(chart_folder.iterdir())
    folder.mkdir()
    for chart in charts[:12:3]:
        shutil.copy(chart, folder)
    (folder / "drawn.svg").write_text(sample_charts("bar", 4)[3].svg, encoding="utf-8")
    (folder / "broken.png").write_bytes(charts[0].read_bytes()[:200])
    with Image.open(charts[13]) as page:
        page.convert("RGB").save(folder / "page.pdf")
    with zipfile.ZipFile(folder / "packed.zip", "w") as packed:
        packed.write(charts[16], charts[16].name)
    shutil.copy(charts[22], tmp_path / "far.png")
    return [folder, f"local://{(tmp_path / 'far.png').as_posix()}"]


def everything(library):
    return [
        (item, library.text(item), library.sources(item), library.preview(item).read_bytes())
        for item in library.items()
    ], [library.search(like=item) for item in library.items()]


def kill_a_busy_worker(nodes, adding):
    """A Ray worker that has started one of our parsers is in the middle of a task."""
    while adding.poll() is None:
        for process in nodes.children(recursive=True):
            with contextlib.suppress(psutil.Error):
                if "chartlas.core.isolation" in " ".join(process.cmdline()):
                    process.parent().kill()
                    return True
        time.sleep(0.02)
    return False


@needs_ray
def test_a_cluster_that_loses_a_worker_gives_the_same_library(sources, library, tmp_path):
    local = library.add(sources, "all")
    command = [sys.executable, "-m", "chartlas", "add", *sources, "-c", "all", "--json"]
    with ray_cluster.two_nodes(tmp_path) as (address, nodes):
        command += ["--ray", address, "--library", tmp_path / "by-ray"]
        env = ray_cluster.environment(tmp_path)
        with subprocess.Popen(command, stdout=subprocess.PIPE, env=env) as adding:
            assert kill_a_busy_worker(nodes, adding)
            report = json.loads(adding.communicate(timeout=400)[0])
    assert report["added"] == local.added >= 7
    assert report["skipped"] == [vars(skip) for skip in local.skipped]
    with Library(tmp_path / "by-ray") as by_ray:
        assert everything(by_ray) == everything(library)
        assert all(by_ray.text(item) for item in by_ray.items(type="bar"))
        assert by_ray.check().repaired == []


@needs_ray
def test_an_address_where_no_cluster_is_gets_a_message(cli, chart_folder):
    with socket.create_server(("127.0.0.1", 0)) as closed:
        address = f"127.0.0.1:{closed.getsockname()[1]}"
    for given, cause in ((address, "cannot join Ray"), ("head", "is not a Ray cluster's address")):
        run = cli("add", chart_folder, "--ray", given)
        assert run.status == 1
        assert cause in run.err and "ray start --head" in run.err


def test_without_the_extra_the_install_command_is_named(cli, chart_folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "ray", None)
    assert 'pip install ".[ray]"' in cli("add", chart_folder, "--ray", "auto").err
