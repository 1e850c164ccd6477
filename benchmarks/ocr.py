"""Chartlas's OCR against rapidocr's defaults: speed, and the share of their words that it finds.

    python -m benchmarks.ocr ../shared/corpus [--size N]

Both run on one thread, picture by picture in turn, and are timed in CPU seconds. The first 40
pictures of the shuffled eval folder were used for tuning and are left out.
"""

import argparse
import random
import re
import time
from collections import Counter
from pathlib import Path
from statistics import mean

import cv2
import numpy as np
from PIL import Image
from rapidocr import RapidOCR

from chartlas.core.images import load_image
from chartlas.indexer.ocr import default_reader

TUNED_ON = 40
SURE = 0.98


def words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.casefold()))


def read_by_default(engine: RapidOCR, image: Image.Image) -> tuple[set[str], set[str]]:
    """All words, and those of the lines that rapidocr is sure of."""
    result = engine(image)
    texts, scores = (getattr(result, name, None) or () for name in ("txts", "scores"))
    sure = (text for text, score in zip(texts, scores, strict=True) if score >= SURE)
    return words(" ".join(texts)), words(" ".join(sure))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--size", type=int, default=60)
    parser.add_argument(
        "--noise", action="store_true", help="also compare rapidocr with itself, two pixels moved"
    )
    arguments = parser.parse_args()
    files = sorted((arguments.corpus / "charts" / "eval").iterdir())
    random.Random(1).shuffle(files)
    cv2.setNumThreads(1)
    threads = {"EngineConfig.onnxruntime.intra_op_num_threads": 1, "Global.log_level": "error"}
    engine, reader = RapidOCR(params=threads), default_reader()
    warm_up = load_image(files[0])
    read_by_default(engine, warm_up)
    reader.read(warm_up)
    counts: Counter[str] = Counter()
    shares, their_time, our_time = [], 0.0, 0.0
    for file in files[TUNED_ON : TUNED_ON + arguments.size]:
        image = load_image(file, trim=False)
        start = time.process_time()
        theirs, sure = read_by_default(engine, image)
        middle = time.process_time()
        ours = words(reader.read(image))
        their_time, our_time = their_time + middle - start, our_time + time.process_time() - middle
        counts.update(all=len(theirs), kept=len(ours & theirs), ours=len(ours))
        counts.update(sure=len(sure), sure_kept=len(ours & sure))
        shares += [len(ours & theirs) / len(theirs)] if theirs else []
        if arguments.noise:
            moved = Image.fromarray(np.pad(np.asarray(image), ((2, 0), (2, 0), (0, 0)), "edge"))
            counts["again"] += len(read_by_default(engine, moved)[0] & theirs)
    print(f"CPU s a picture: {their_time / arguments.size:.2f} and {our_time / arguments.size:.2f}")
    print(f"speed: {their_time / our_time:.2f} times rapidocr's")
    print(f"words found: {counts['all']} by rapidocr, {counts['ours']} by Chartlas")
    print(f"share of its words kept: {counts['kept'] / counts['all']:.3f}")
    print(f"  as a mean over pictures: {mean(shares):.3f}")
    print(f"  of lines it scores {SURE} or more: {counts['sure_kept'] / counts['sure']:.3f}")
    if arguments.noise:
        print(f"  by rapidocr itself, two pixels moved: {counts['again'] / counts['all']:.3f}")


if __name__ == "__main__":
    main()
