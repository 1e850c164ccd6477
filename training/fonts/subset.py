"""Cut open fonts down to the scripts that Chartlas sets, for chartlas/assets/fonts.

    python training/fonts/subset.py SOURCE_FOLDER chartlas/assets/fonts

Each source file is named `Family-Style`, with a style of Regular, Bold, Italic or BoldItalic.
The family takes the file's name, which is how a font with a reserved name gets another.
"""

import re
import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

# Latin, Greek, Cyrillic, Vietnamese, punctuation, currencies, fractions, arrows, maths, shapes.
_UNICODES = "20-24F,2B0-36F,370-3FF,400-4FF,1E00-1EFF,2000-22FF,25A0-25FF,FB01-FB02,FFFD"
_FEATURES = ["kern", "mark", "mkmk", "ccmp", "locl"]


def _spaced(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)


def _cut(source: Path, folder: Path) -> None:
    font = TTFont(source, recalcTimestamp=False)
    options = subset.Options(hinting=False, layout_features=_FEATURES, name_IDs=[0, 5, 13, 14])
    options.notdef_outline = True
    options.drop_tables += ["STAT", "meta", "FFTM"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=subset.parse_unicodes(_UNICODES))
    subsetter.subset(font)
    family, style = (_spaced(part) for part in source.stem.split("-"))
    names = {1: family, 2: style, 3: source.stem, 4: f"{family} {style}", 6: source.stem}
    for name_id, text in names.items():
        font["name"].setName(text, name_id, 3, 1, 0x409)
    font.flavor = None
    font.save(folder / f"{source.stem}.ttf")


if __name__ == "__main__":
    for path in sorted(Path(sys.argv[1]).iterdir()):
        _cut(path, Path(sys.argv[2]))
