"""How fast `add` and a cold search are, as ratios to PyTorch baselines in the same run.

Run it with a Python that has the clip extra:

    python -m benchmarks.speed FOLDER_OF_CHARTS
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

_BATCH = 32


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int


def run(*arguments: str | Path) -> Cost:
    """The wall time and peak memory of a fresh Python process."""
    started = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{arguments} failed")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - started, usage.ru_maxrss * unit)


def median_seconds(*arguments: str | Path) -> float:
    return statistics.median(run(*arguments).seconds for _ in range(5))


def clip_rate(files: list[Path]) -> float:
    """Pictures a second for decoding plus ViT-B/32, without the time to import and build it."""
    import open_clip
    import torch
    from PIL import Image

    model, _, preprocess = open_clip.create_model_and_transforms("ViT-B-32", pretrained=None)
    with torch.inference_mode():
        model.eval().encode_image(torch.zeros(2, 3, 224, 224))
        started = time.perf_counter()
        for start in range(0, len(files), _BATCH):
            batch = [preprocess(Image.open(file)) for file in files[start : start + _BATCH]]
            model.encode_image(torch.stack(batch))
    return len(files) / (time.perf_counter() - started)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    files = sorted(file for file in folder.iterdir() if file.is_file())
    with tempfile.TemporaryDirectory() as library:
        add = ("-m", "chartlas", "add", folder, "--no-ocr", "--library", library)
        first, again = run(*add), median_seconds(*add)
        search = median_seconds(
            "-m", "chartlas", "search", "--image", files[0], "--library", library
        )
    torch = median_seconds("-c", "import torch")
    rate, baseline = len(files) / first.seconds, clip_rate(files)
    print(f"add          {rate:.1f} a second, {rate / baseline:.2f} x CLIP's {baseline:.1f}")
    print(f"peak memory  {first.peak_bytes / 1e9:.2f} GB")
    print(f"add again    {again:.2f} s, {again / first.seconds:.1%} of {first.seconds:.1f} s")
    print(f"cold search  {search:.2f} s, {search / torch:.2f} x `import torch` ({torch:.2f} s)")


if __name__ == "__main__":
    main()
