"""Small silhouettes of all icons, by which the parser names the one in an example."""

import io

import numpy as np

from chartlas.core.icons import icon, icon_names
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import BLACK, Shape
from chartlas.indexer.glyph.silhouettes import silhouette
from training.glyph.raster import paint

_SIDE = 96


def icon_table() -> bytes:
    names, box = icon_names(), Box(-_SIDE / 2, -_SIDE / 2, _SIDE, _SIDE)
    pictures = (paint([Shape(icon(name).fitted(box), BLACK)], _SIDE) for name in names)
    silhouettes = [silhouette(np.ascontiguousarray(picture[..., 3])) for picture in pictures]
    file = io.BytesIO()
    np.savez_compressed(file, names=np.array(names), silhouettes=np.stack(silhouettes))
    return file.getvalue()
