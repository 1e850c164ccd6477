"""Makes six infographics for each real statement, times them, and inspects the rendered results.

python -m benchmarks.infographics ../shared/corpus [--part 1/4] [--sheet sheet.png]
"""

import argparse
import random
import statistics
import tempfile
import time
from pathlib import Path

from PIL import Image, ImageOps

from benchmarks.infographic_inspection import broken_rules
from chartlas import Library
from chartlas.core.scene.model import Scene
from chartlas.core.scene.write_png import scene_image

_CELL = (400, 320)


def contact_sheet(scenes: list[Scene], columns: int = 6) -> Image.Image:
    sheet = Image.new("RGB", (columns * _CELL[0], -(-len(scenes) // columns) * _CELL[1]), "#a0a0a0")
    for index, scene in enumerate(scenes):
        picture = ImageOps.pad(
            scene_image(scene).convert("RGB"), (_CELL[0] - 16, _CELL[1] - 16), color="#a0a0a0"
        )
        sheet.paste(picture, (index % columns * _CELL[0] + 8, index // columns * _CELL[1] + 8))
    return sheet


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--part", default="1/1", help="K/N: every Nth statement, from the Kth")
    parser.add_argument("--sheet", type=Path, help="where to save 60 outputs drawn at random")
    arguments = parser.parse_args()
    part, parts = map(int, arguments.part.split("/"))
    lines = (arguments.corpus / "statements.txt").read_text("utf-8").splitlines()
    scenes, cpu, wall, broken = [], [], [], 0
    with tempfile.TemporaryDirectory() as folder, Library(folder) as library:
        library.make_infographics("Half of the cost is in warming up.")
        for number, text in list(enumerate(lines, 1))[part - 1 :: parts]:
            started = time.process_time(), time.perf_counter()
            designs = library.make_infographics(text)
            cpu.append(time.process_time() - started[0])
            wall.append(time.perf_counter() - started[1])
            for design in designs:
                scenes.append(design.scene)
                if rules := broken_rules(design.render(), design.statements[0], design.icons[0]):
                    broken += 1
                    print(f"line {number}, {design.example}: {', '.join(rules)}")
    print(f"{len(scenes)} designs for {len(cpu)} statements; {broken} break a rule")
    for name, times in (("CPU", cpu), ("wall", wall)):
        print(
            f"six designs, {name}: median {statistics.median(times):.2f} s, most {max(times):.2f} s"
        )
    if arguments.sheet:
        contact_sheet(random.Random(0).sample(scenes, min(60, len(scenes)))).save(arguments.sheet)


if __name__ == "__main__":
    main()
