"""An example as JSON. Libraries hold this form, so a change must still read what is here now."""

from __future__ import annotations

import base64
import json
from dataclasses import asdict, astuple
from typing import Any

from chartlas.core.infographic.example import Element, Embellishment, Example
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import (
    Font,
    LinearGradient,
    Paint,
    Picture,
    RadialGradient,
    Shadow,
    Shape,
    Solid,
    Stop,
    Stroke,
)
from chartlas.core.scene.path import Path

_Json = dict[str, Any]


def to_json(example: Example) -> str:
    return json.dumps(
        {
            "width": example.width,
            "height": example.height,
            "facts": example.facts,
            "region": astuple(example.region),
            "background": asdict(example.background),
            "elements": [asdict(e) | {"box": astuple(e.box)} for e in example.elements],
            "embellishments": [_written(shape) for shape in example.embellishments],
        }
    )


def from_json(text: str) -> Example:
    saved = json.loads(text)
    elements = (
        Element(**each | {"box": Box(*each["box"]), "font": each["font"] and Font(**each["font"])})
        for each in saved["elements"]
    )
    return Example(
        saved["width"],
        saved["height"],
        _paint(saved["background"]),
        tuple(elements),
        tuple(map(_embellishment, saved["embellishments"])),
        saved["facts"],
        Box(*saved["region"]),
    )


def _written(shape: Embellishment) -> _Json:
    shared = {"opacity": shape.opacity, "clip": shape.clip and shape.clip.to_svg(2)}
    if isinstance(shape, Picture):
        data = base64.b64encode(shape.data).decode()
        return shared | {"data": data, "media_type": shape.media_type, "box": astuple(shape.box)}
    parts = {"fill": shape.fill, "stroke": shape.stroke, "shadow": shape.shadow}
    outline = {"path": shape.path.to_svg(3), "even_odd": shape.even_odd}
    return shared | outline | {name: part and asdict(part) for name, part in parts.items()}


def _paint(saved: _Json) -> Paint:
    if "stops" not in saved:
        return Solid(**saved)
    stops = tuple(Stop(**stop) for stop in saved["stops"])
    if "center" in saved:
        return RadialGradient(stops, tuple(saved["center"]), saved["radius"])
    return LinearGradient(stops, tuple(saved["start"]), tuple(saved["end"]))


def _embellishment(saved: _Json) -> Embellishment:
    shared = {
        "opacity": saved["opacity"],
        "clip": Path.parse(saved["clip"]) if saved["clip"] else None,
    }
    if "data" in saved:
        return Picture(
            base64.b64decode(saved["data"]), saved["media_type"], Box(*saved["box"]), **shared
        )
    line = saved["stroke"]
    return Shape(
        Path.parse(saved["path"]),
        saved["fill"] and _paint(saved["fill"]),
        line and Stroke(**line | {"paint": _paint(line["paint"]), "dash": tuple(line["dash"])}),
        even_odd=saved["even_odd"],
        shadow=saved["shadow"] and Shadow(**saved["shadow"]),
        **shared,
    )
