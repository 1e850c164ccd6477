import json
import sys

import pytest

from chartlas.core.errors import InputError, MissingExtraError

TINY = {
    "embed_dim": 16,
    "vision_cfg": {"image_size": 32, "layers": 1, "width": 32, "head_width": 16, "patch_size": 8},
    "text_cfg": {"context_length": 16, "vocab_size": 49408, "width": 16, "heads": 2, "layers": 1},
}


def test_without_the_extra_the_error_names_it(filled, monkeypatch):
    monkeypatch.setitem(sys.modules, "open_clip", None)
    with pytest.raises(MissingExtraError, match=r'pip install "\.\[clip\]"'):
        filled.use_clip("ViT-B-32", weights="openai")
    assert filled.clip_model() is None


@pytest.fixture
def make_checkpoint(tmp_path):
    open_clip, torch = pytest.importorskip("open_clip"), pytest.importorskip("torch")
    from safetensors.torch import save_file

    def make(seed):
        torch.manual_seed(seed)
        folder = tmp_path / "tiny"
        folder.mkdir(exist_ok=True)
        (tmp_path / "Tiny.json").write_text(json.dumps(TINY))
        open_clip.add_model_config(tmp_path / "Tiny.json")
        (folder / "open_clip_config.json").write_text(json.dumps({"model_cfg": TINY}))
        weights = folder / "open_clip_model.safetensors"
        save_file(open_clip.create_model("Tiny").state_dict(), weights)
        return weights

    return make


@pytest.mark.train
@pytest.mark.parametrize("given", ["name and checkpoint", "folder"])
def test_a_second_vector_serves_pictures_and_free_text(
    filled, chart_folder, make_checkpoint, given
):
    weights = make_checkpoint(0)
    filled.remove(source=chart_folder / "map-0.png")
    if given == "folder":
        filled.use_clip(str(weights.parent))
    else:
        filled.use_clip("Tiny", weights=weights)
    filled.add(chart_folder, ocr=False)
    best = filled.search(image=chart_folder / "map-0.png", distance="clip")[0]
    assert best.source == str(chart_folder / "map-0.png")
    cats, ships = (filled.search(words, distance="clip", k=99) for words in ("a cat", "two ships"))
    assert len(cats) == 33
    assert [hit.score for hit in cats] != [hit.score for hit in ships]
    assert len(filled.search(like=best, distance="clip", type="bar", k=2)) == 2
    filled.use_clip(None)
    assert filled.clip_model() is None


@pytest.mark.train
def test_vectors_of_two_checkpoints_are_never_mixed(filled, chart_folder, make_checkpoint):
    for seed in (1, 2):
        filled.use_clip("Tiny", weights=make_checkpoint(seed))
        assert filled.search(image=chart_folder / "bar-0.png", distance="clip")[0].score > 0.99


@pytest.mark.train
def test_a_bad_checkpoint_is_refused(filled, make_checkpoint):
    weights = make_checkpoint(3)
    weights.write_bytes(b"junk")
    with pytest.raises(InputError, match="cannot load Tiny"):
        filled.use_clip("Tiny", weights=weights)
    assert filled.clip_model() is None
