import numpy as np
import pytest

pytestmark = pytest.mark.train

TOY = ["--glyphs", "12", "--backdrops", "1", "--reader-steps", "3", "--finder-steps", "3"]


def test_training_is_seeded_resumes_to_the_same_models_and_they_run(tmp_path, monkeypatch):
    pytest.importorskip("torch")
    from chartlas.indexer.glyph import networks, silhouettes, views
    from training.glyph import icons
    from training.glyph.__main__ import main

    monkeypatch.setattr(icons, "icon_names", lambda: ["heart", "star"])

    def run(name, *more):
        return main(["--work", str(tmp_path / name), "--out", str(tmp_path / name), *TOY, *more])

    assert run("whole") == 0
    statuses = [run("parts", "--seconds", "0") for _ in range(7)]
    assert (statuses[0], statuses[-1]) == (3, 0)
    for model in ("finder.onnx", "reader.onnx"):
        assert (tmp_path / "whole" / model).read_bytes() == (
            tmp_path / "parts" / model
        ).read_bytes()

    monkeypatch.setattr(networks, "ASSETS", tmp_path / "whole")
    maps = networks.layer_maps(np.zeros((views.ROWS, views.COLUMNS, 3), np.int8), turns=2)
    assert maps.shape == (14, views.MAP_ROWS, views.MAP_COLUMNS)
    assert networks.centre_maps(np.zeros((192, 192, 3), np.int8), thorough=True).shape == (
        4,
        48,
        48,
    )
    with np.load(tmp_path / "whole" / "icons.npz") as table:
        assert table["silhouettes"].shape == (2, silhouettes.SIDE, silhouettes.SIDE)
