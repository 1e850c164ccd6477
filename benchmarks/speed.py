"""How fast `add` and a cold search are, as ratios to PyTorch baselines in the same run.

Run it with a Python that has the clip extra:

    python -m benchmarks.speed FOLDER_OF_CHARTS
"""

from __future__ import annotations

import argparse
import compileall
import os
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.processes import python

_BATCH = 32
_ROUNDS = 3
"""The measures take turns, since a shared machine's speed drifts by the minute."""


def median_seconds(*arguments: str | Path) -> float:
    return statistics.median(python(*arguments).seconds for _ in range(5))


def clip_rate(files: list[Path]) -> float:
    """Pictures a second for decoding plus ViT-B/32, without the time to import and build it."""
    import open_clip
    import torch
    from PIL import Image

    torch.set_num_threads(os.cpu_count() or 1)
    model, _, preprocess = open_clip.create_model_and_transforms("ViT-B-32", pretrained=None)
    with torch.inference_mode():
        model.eval().encode_image(torch.zeros(2, 3, 224, 224))
        started = time.perf_counter()
        for start in range(0, len(files), _BATCH):
            batch = [preprocess(Image.open(file)) for file in files[start : start + _BATCH]]
            model.encode_image(torch.stack(batch))
    return len(files) / (time.perf_counter() - started)


def bare_rate(files: list[Path]) -> float:
    """Pictures a second for nothing but decoding and our own model, on all cores."""
    from PIL import Image

    from chartlas.indexer.encoder import default_encoder, prepare

    def embed(file: Path) -> None:
        with Image.open(file) as image:
            default_encoder().single_threaded.encode([prepare(image.convert("RGB"))])

    embed(files[0])
    started = time.perf_counter()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(embed, files))
    return len(files) / (time.perf_counter() - started)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    files = sorted(file for file in folder.iterdir() if file.is_file())
    # As pip does for an installed package, and has done for the baselines.
    compileall.compile_dir(Path(__file__).parents[1] / "chartlas", quiet=1)
    rounds = []
    for _ in range(_ROUNDS):
        with tempfile.TemporaryDirectory() as library:
            add = ("-m", "chartlas", "add", folder, "--no-ocr", "--library", library)
            first, again = python(*add), median_seconds(*add)
            search = median_seconds(
                "-m", "chartlas", "search", "--image", files[0], "--library", library
            )
        torch = median_seconds("-c", "import torch")
        own = first.seconds, first.peak_bytes, again, search
        rounds.append((*own, torch, bare_rate(files), clip_rate(files)))
    seconds, peak, again, search, torch, bare, baseline = map(
        statistics.median, zip(*rounds, strict=True)
    )
    rate = len(files) / seconds
    print(f"add          {rate:.1f} a second, {rate / baseline:.2f} x CLIP's {baseline:.1f}")
    print(f"             {rate / bare:.0%} of decoding plus inference alone ({bare:.1f} a second)")
    print(f"peak memory  {peak / 1e9:.2f} GB, with its workers")
    print(f"add again    {again:.2f} s, {again / seconds:.1%} of {seconds:.1f} s")
    print(f"cold search  {search:.2f} s, {search / torch:.2f} x `import torch` ({torch:.2f} s)")


if __name__ == "__main__":
    main()
