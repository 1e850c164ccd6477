import base64
import json

SVG = '<svg viewBox="0 0 90 60"><rect width="40" height="40"/><text y="55">rainfall</text></svg>'


def notebook(*cells):
    return json.dumps({"cells": cells, "metadata": {}, "nbformat": 4}).encode()


def code(*bundles):
    return {"cell_type": "code", "source": [], "outputs": [{"data": each} for each in bundles]}


def test_outputs_and_attachments(library, add, png):
    bar, line = (base64.encodebytes(png(kind)).decode() for kind in ("bar", "line"))
    data = notebook(
        {"cell_type": "markdown", "source": ["# Weather\n", "## Storms"]},
        code({"text/plain": "3"}, {"image/png": bar.splitlines(keepends=True)}),
        code({"image/svg+xml": [SVG], "image/png": bar}),
        {"cell_type": "markdown", "source": "", "attachments": {"a.png": {"image/png": line}}},
        code({"application/vnd.plotly.v1+json": {}}),
    )
    report = add({"weather.ipynb": data})
    assert [(item.place, item.title, item.caption) for item in library.items()] == [
        (f"cell {number}, output 1", "Weather", "Storms") for number in (2, 3, 4)
    ]
    assert library.search("rainfall")[0].place == "cell 3, output 1"
    assert [skip.reason[:33] for skip in report.skipped] == ["cell 5: a script draws its chart;"]


def test_a_damaged_notebook_is_one_skip(add):
    report = add({"a.ipynb": notebook(code())[:-9], "b.ipynb": b'{"cells": [3]}'})
    assert ["notebook is damaged" in skip.reason for skip in report.skipped] == [True, True]
