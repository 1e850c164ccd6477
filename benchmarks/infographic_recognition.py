"""How well infographics are recognised, and how often an ordinary chart is taken for one.

    python -m benchmarks.infographic_recognition svg|pptx|jpeg
    python -m benchmarks.infographic_recognition FOLDER    (of charts that are no infographics)

The infographics are the starter examples, so the figures flatter what others' designs would get.
"""

import io
import sys
from pathlib import Path

from PIL import Image

from chartlas.core.errors import FileError
from chartlas.core.infographic.example import Example
from chartlas.core.items import Original
from chartlas.core.scene.model import Scene
from chartlas.core.scene.write_png import scene_image
from chartlas.core.scene.write_pptx import write_pptx
from chartlas.core.scene.write_svg import write_svg
from chartlas.generator.infographic.catalog import starter_examples, starter_scene
from chartlas.indexer.infographic.sources import drawing_of, recognise_file, recognise_source


def recognised_as(scene: Scene, format: str) -> Example | None:
    if format == "jpeg":
        saved = io.BytesIO()
        scene_image(scene).convert("RGB").save(saved, "JPEG", quality=85)
        return recognise_source(Image.open(saved))
    data = write_svg(scene).encode() if format == "svg" else write_pptx(scene)
    drawing = drawing_of(Original(data, format), format)
    return recognise_source(drawing) if drawing else None


def starters(format: str) -> None:
    found = exact = 0
    for name, truth in starter_examples().items():
        example = recognised_as(starter_scene(name), format)
        found += example is not None
        if example and (example.kinds, example.facts) == (truth.kinds, truth.facts):
            exact += 1
        else:
            print(name, example and sorted(set(example.kinds) ^ set(truth.kinds)), flush=True)
    print(f"{format}: {found} of {len(starter_examples())} found, {exact} with just their elements")


def charts(folder: Path) -> None:
    files = [path for path in sorted(folder.rglob("*")) if path.suffix in (".svg", ".pptx", ".png")]
    mistaken = 0
    for path in files:
        try:
            print(path.name, recognise_file(path).kinds, flush=True)
            mistaken += 1
        except FileError:
            continue
    print(f"{mistaken} of {len(files)} charts were taken for infographics")


if __name__ == "__main__":
    charts(Path(sys.argv[1])) if Path(sys.argv[1]).is_dir() else starters(sys.argv[1])
