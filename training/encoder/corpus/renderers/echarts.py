"""Charts as web dashboards show them, drawn by Apache ECharts in Chromium."""

import functools
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from training.encoder.corpus import data, supplies, words
from training.encoder.corpus.dice import Array, Dice
from training.encoder.corpus.families.networks import random_graph, random_tree
from training.encoder.corpus.look import css, random_look
from training.encoder.corpus.renderers import browser
from training.encoder.corpus.sample import Sample

Option = dict[str, Any]
_THEMES = ("v5", "macarons", "vintage", "roma", "shine", "infographic")


def _series(dice: Dice, values: Array, **style: object) -> list[Option]:
    names = words.names(dice, len(values))
    return [
        {"name": name, "data": (row * 100).round(), **style}
        for name, row in zip(names, values, strict=True)
    ]


def _on_axes(dice: Dice, series: list[Option], lying: float = 0) -> Option:
    named = {"type": "category", "data": words.names(dice, len(series[0]["data"]))}
    x, y = ({}, named) if dice.chance(lying) else (named, {})
    return {"xAxis": {"type": "value"} | x, "yAxis": {"type": "value"} | y, "series": series}


def _bars(dice: Dice, layers: int, stack: str | None = None) -> Option:
    values = data.layers(dice, layers, dice.count(4, 12))
    style = {
        "label": {"show": dice.chance(0.3)},
        "showBackground": layers == 1 and dice.chance(0.2),
    }
    return _on_axes(dice, _series(dice, values, type="bar", stack=stack, **style), 0.35)


def _lines(dice: Dice, layers: int, **style: object) -> Option:
    values = data.layers(dice, layers, dice.count(6, 50))
    return _on_axes(
        dice,
        _series(
            dice, values, type="line", smooth=dice.chance(0.4), showSymbol=dice.chance(0.6), **style
        ),
    )


def _items(dice: Dice, low: int, high: int) -> list[Option]:
    values = data.amounts(dice, dice.count(low, high)) * 100
    return [
        {"name": name, "value": value}
        for name, value in zip(words.names(dice, len(values)), values, strict=True)
    ]


def _pie(dice: Dice, hole: int, rose: str | None = None) -> Option:
    style = {
        "borderRadius": dice.pick(0, 0, 8),
        "borderWidth": dice.pick(0, 2),
        "borderColor": "#fff",
    }
    radius = [f"{hole}%", "68%"]
    return {
        "series": [
            {
                "type": "pie",
                "radius": radius,
                "roseType": rose,
                "itemStyle": style,
                "data": _items(dice, 6 if rose else 3, 11),
            }
        ]
    }


def _polar_bars(dice: Dice, named_axis: str, count: int, hole: int) -> Option:
    series = _series(
        dice,
        data.layers(dice, dice.pick(1, 1, 3), count),
        type="bar",
        coordinateSystem="polar",
        stack="all",
    )
    axes: Option = {"angleAxis": {}, "radiusAxis": {}} | {
        named_axis: {"type": "category", "data": words.names(dice, count)}
    }
    return {"polar": {"radius": [f"{hole}%", "75%"]}, "series": series, **axes}


def _radar(dice: Dice) -> Option:
    spokes = [{"name": name, "max": 1} for name in words.names(dice, dice.count(5, 10))]
    shapes = [{"value": dice.many.uniform(0.3, 1, len(spokes))} for _ in range(dice.count(1, 4))]
    series = {"type": "radar", "data": shapes, "areaStyle": {"opacity": dice.pick(0, 0.3, 0.6)}}
    return {
        "radar": {"indicator": spokes, "shape": dice.pick("polygon", "circle")},
        "series": [series],
    }


def _hierarchy(dice: Dice, count: int) -> Option:
    edges = random_tree(dice, count)
    nodes: list[Option] = [
        {"name": words.word(dice), "value": dice.span(1, 9)} for _ in range(len(edges) + 1)
    ]
    for parent, child in edges:
        nodes[parent].pop("value", None)
        nodes[parent].setdefault("children", []).append(nodes[child])
    return nodes[0]


def _nested(dice: Dice, kind: str) -> Option:
    roots = [_hierarchy(dice, dice.count(3, 14)) for _ in range(dice.randint(3, 7))]
    return {
        "series": [
            {"type": kind, "data": roots, "label": {"show": dice.chance(0.7), "fontSize": 9}}
        ]
    }


def _tree(dice: Dice) -> Option:
    layout = (
        {"layout": "radial"}
        if dice.chance(0.25)
        else {"orient": dice.pick("LR", "TB"), "edgeShape": dice.pick("curve", "polyline")}
    )
    return {
        "series": [
            {
                "type": "tree",
                "data": [_hierarchy(dice, dice.count(12, 70))],
                "initialTreeDepth": -1,
                **layout,
            }
        ]
    }


def _links(dice: Dice, kind: str, count: int, **style: object) -> Option:
    edges = {(min(edge), max(edge)) for edge in random_graph(dice, count)}
    names = words.names(dice, count)
    nodes = [{"name": name, "symbolSize": dice.span(7, 26)} for name in names]
    links = [
        {"source": names[a], "target": names[b], "value": dice.span(1, 9)} for a, b in sorted(edges)
    ]
    lines = {"color": dice.pick("source", "#999"), "opacity": 0.45}
    return {
        "legend": None,
        "series": [{"type": kind, "data": nodes, "links": links, "lineStyle": lines, **style}],
    }


def _river(dice: Dice) -> Option:
    length = dice.count(12, 40)
    flows = [
        [day, value, name]
        for name in words.names(dice, dice.count(4, 12))
        for day, value in enumerate(data.bumps(dice, length, 6))
    ]
    return {
        "singleAxis": {"type": "value", "max": length - 1},
        "series": [{"type": "themeRiver", "data": flows}],
    }


def _candles(dice: Dice) -> Option:
    closes = dice.many.normal(size=dice.count(15, 110)).cumsum()
    bodies = np.c_[closes[:-1], closes[1:]]
    wicks = dice.many.exponential(0.5, bodies.shape) * (-1, 1) + np.sort(bodies)
    option = _on_axes(dice, [{"type": "candlestick", "data": np.c_[bodies, wicks] + 50}])
    return option | {"yAxis": {"scale": True}, "dataZoom": [{"show": dice.chance(0.4)}]}


def _parallel(dice: Dice) -> Option:
    count = dice.count(4, 9)
    groups = [
        dice.many.normal(dice.many.random(count), 0.2, (dice.count(6, 40), count)) for _ in range(3)
    ]
    axes = [{"dim": index, "name": words.word(dice)} for index in range(count)]
    return {
        "parallelAxis": axes,
        "series": [{"type": "parallel", "data": group} for group in groups],
    }


def _calendar(dice: Dice) -> Option:
    years = dice.randint(1, 3)
    days = np.arange("2021-01-01", "2024-01-01", dtype="datetime64[D]")
    cells = [[str(day), dice.random()] for day in days]
    return {
        "visualMap": {"max": 1, "show": False},
        "calendar": [
            {"range": str(2021 + year), "top": 70 + year * 115, "cellSize": ["auto", 12]}
            for year in range(years)
        ],
        "series": [
            {
                "type": "heatmap",
                "coordinateSystem": "calendar",
                "calendarIndex": year,
                "data": cells[year * 365 : year * 365 + 365],
            }
            for year in range(years)
        ],
    }


def _scatter(dice: Dice, sized: bool) -> Option:
    points, groups = data.cloud(dice, dice.count(20, 80 if sized else 400))
    size = dice.uniform(5, 12)
    dots = [
        {"value": point, "symbolSize": dice.lognormvariate(2.7, 0.6) if sized else size}
        for point in points
    ]
    series = [
        {"type": "scatter", "data": [dots[i] for i in np.flatnonzero(groups == group)]}
        for group in np.unique(groups)
    ]
    return {"xAxis": {}, "yAxis": {}, "series": series}


_KINDS: dict[str, Callable[[Dice], Option]] = {
    "simple bar": lambda dice: _bars(dice, 1),
    "grouped bar": lambda dice: _bars(dice, dice.randint(2, 4)),
    "stacked bar": lambda dice: _bars(dice, dice.randint(2, 6), "all"),
    "line graph": lambda dice: _lines(dice, dice.count(1, 5)),
    "simple area": lambda dice: _lines(dice, dice.count(1, 2), areaStyle={}),
    "stacked area": lambda dice: _lines(dice, dice.count(3, 6), areaStyle={}, stack="all"),
    "streamgraph": _river,
    "pie": lambda dice: _pie(dice, 0),
    "donut": lambda dice: _pie(dice, dice.randint(30, 55)),
    "polar area": lambda dice: _pie(dice, dice.pick(0, 10), dice.pick("area", "radius")),
    "radial bar": lambda dice: _polar_bars(dice, "radiusAxis", dice.count(4, 8), dice.pick(0, 20)),
    "circular bar": lambda dice: _polar_bars(
        dice, "angleAxis", dice.count(18, 50), dice.randint(20, 40)
    ),
    "radar": _radar,
    "gauge": lambda dice: {
        "series": [{"type": "gauge", "progress": {"show": True}, "data": _items(dice, 1, 1)}]
    },
    "funnel": lambda dice: {"series": [{"type": "funnel", "gap": 2, "data": _items(dice, 3, 7)}]},
    "treemap": lambda dice: _nested(dice, "treemap"),
    "sunburst": lambda dice: _nested(dice, "sunburst"),
    "tree": _tree,
    "sankey": lambda dice: _links(dice, "sankey", dice.count(7, 30)),
    "chord": lambda dice: _links(dice, "chord", dice.count(5, 14)),
    "node-link graph": lambda dice: _links(
        dice, "graph", dice.count(10, 60), layout="circular", label={"show": dice.chance(0.4)}
    ),
    "candlestick": _candles,
    "parallel coordinates": _parallel,
    "calendar": _calendar,
    "scatter plot": lambda dice: _scatter(dice, False),
    "bubble chart": lambda dice: _scatter(dice, True),
}


def chart(dice: Dice) -> Sample:
    subtype, look = dice.choice(list(_KINDS)), random_look(dice, grey=0)
    theme = "dark" if sum(look.paper) < 300 else dice.pick(None, *_THEMES)
    option: Option = {"backgroundColor": css(look.paper), "legend": {"show": dice.chance(0.6)}}
    option["title"] = {"text": words.phrase(dice, 2, 4, look.script), "show": dice.chance(0.5)}
    if dice.chance(0.4):
        option["color"] = [css(color) for color in look.palette]
    plain = json.loads(json.dumps(option | _KINDS[subtype](dice), default=np.ndarray.tolist))
    request = {
        "option": plain,
        "theme": theme,
        "width": dice.count(520, 900),
        "height": dice.count(420, 560),
    }
    script = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    return Sample(browser.decoded(_page().evaluate(script, request)), {subtype: 1})


@functools.cache
def _page() -> Any:
    page = browser.new_page()
    for script in ("dist/echarts.min.js", *(f"theme/{theme}.js" for theme in _THEMES)):
        page.add_script_tag(path=supplies.npm_path(f"echarts/{script}"))
    return page
