"""The manual names every command, its links lead somewhere, and its examples run."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.main import get_command

from chartlas import Library
from chartlas.cli import build_app
from chartlas.starter import COLLECTIONS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
# These two serve until they are stopped, or draw for a minute; they have tests of their own.
NOT_RUN = ("serve", "demo")


def commands(group, words="chartlas"):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{words} {name}")
        else:
            yield f"{words} {name}", command


def examples(page):
    blocks = re.findall(r"^```sh\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)
    lines = "".join(blocks).replace("\\\n", " ").splitlines()
    found = [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("chartlas ")]
    return [arguments for arguments in found if arguments[0] not in NOT_RUN]


def test_every_command_is_in_the_manual():
    assert [name for name, _ in commands(get_command(build_app())) if name not in MANUAL] == []


def test_every_method_of_the_library_is_in_the_manual():
    public = [name for name in dir(Library) if not name.startswith("_")]
    assert [name for name in public if not re.search(rf"[`.]{name}\b", MANUAL)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert page.name == "README.md" or f"docs/{page.name}" in PAGES[0].read_text(encoding="utf-8")


@pytest.mark.parametrize("page", list(filter(examples, PAGES)), ids=lambda page: page.name)
def test_examples_run(page, cli, filled, chart_folder, tmp_path, monkeypatch):
    for n, name in enumerate(COLLECTIONS):
        filled.add(sorted(chart_folder.glob(f"*-{n}.png")), name, annotate=False)
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    for arguments in examples(page):
        run = cli(*arguments)
        assert run.status == 0, f"chartlas {shlex.join(arguments)}: {run.err}"
