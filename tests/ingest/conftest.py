import io
import zipfile

import pytest


@pytest.fixture
def png(chart_folder):
    """The bytes of a chart: png("bar") or png("bar", 1)."""
    return lambda kind, n=0: (chart_folder / f"{kind}-{n}.png").read_bytes()


@pytest.fixture
def zipped():
    def pack(members):
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in members.items():
                archive.writestr(name, data)
        return file.getvalue()

    return pack


@pytest.fixture
def add(library, tmp_path):
    """Write files into one folder and add it: add({"a.pdf": data})."""

    def run(files, **options):
        for name, data in files.items():
            (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "in" / name).write_bytes(data)
        return library.add(tmp_path / "in", **{"ocr": False, **options})

    return run
