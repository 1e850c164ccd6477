"""Flow charts, trees and graphs, laid out and drawn by Graphviz."""

import io
import subprocess

from PIL import Image

from training.encoder.corpus import words
from training.encoder.corpus.dice import Dice
from training.encoder.corpus.families.networks import Edges, random_graph, random_tree
from training.encoder.corpus.look import WHITE, Look, css, mix, random_look
from training.encoder.corpus.sample import Sample


def chart(dice: Dice) -> Sample:
    subtype = dice.weighted({"flow chart": 4, "tree": 3, "node-link graph": 3})
    look = random_look(dice, grey=0.4)
    body = {"flow chart": _flow_chart, "tree": _tree, "node-link graph": _graph}[subtype](
        dice, look
    )
    pen = f'fontname="{look.font}" penwidth={dice.span(1, 2.5):.1f}'
    source = f'digraph {{ size="7,7" dpi=64 pad=0.1 node [{pen}] edge [{pen}] {body} }}'
    drawn = subprocess.run(
        ["dot", "-Tpng"], input=source.encode(), capture_output=True, check=False
    )
    if drawn.returncode:
        raise ValueError(drawn.stderr.decode(errors="replace"))
    return Sample(Image.open(io.BytesIO(drawn.stdout)).convert("RGB"), {subtype: 1})


def _nodes(dice: Dice, look: Look, labels: list[str], shapes: tuple[str, ...]) -> str:
    wash, cycle = dice.pick(1, 1, 0.75, 0.45), dice.pick(1, 2, 5)
    style = dice.pick("filled", "filled", "filled,rounded")
    return " ".join(
        f'{index} [label="{label}" shape={dice.choice(shapes)} style="{style}" '
        f'fillcolor="{css(mix(look.color(dice.randrange(cycle)), WHITE, wash))}"]'
        for index, label in enumerate(labels)
    )


def _edges(dice: Dice, edges: Edges, labelled: float) -> str:
    return " ".join(
        f"{start} -> {end}"
        + (f' [label="{words.word(dice)[:4]}"]' if dice.chance(labelled) else "")
        for start, end in edges
    )


def _flow_chart(dice: Dice, look: Look) -> str:
    count = dice.count(4, 20)
    lines = dice.pick(1, 2, 3)
    labels = [
        "\\n".join(words.phrase(dice, 1, 2, look.script) for _ in range(dice.randint(1, lines)))
        for _ in range(count)
    ]
    edges = [(max(0, step - dice.pick(1, 1, 1, 2, 3)), step) for step in range(1, count)]
    edges += [(dice.randrange(count), dice.randrange(count)) for _ in range(count // 4)]
    shapes = ("box",) * 5 + dice.pick(
        (), ("diamond", "diamond", "ellipse", "parallelogram"), ("cylinder", "note", "box3d")
    )
    splines = dice.pick("ortho", "ortho", "polyline", "spline")
    groups = [
        f"subgraph cluster{i} {{ {i} {i + 1} {i + 2} }}"
        for i in range(0, count - 2, 4)
        if dice.chance(0.2)
    ]
    links = _edges(dice, [(a, b) for a, b in edges if a != b], 0 if splines == "ortho" else 0.25)
    layout = f"rankdir={dice.pick('TB', 'TB', 'LR')} splines={splines} ranksep=0.35"
    return " ".join([layout, _nodes(dice, look, labels, shapes), *groups, links])


def _short_labels(dice: Dice, look: Look, count: int, shape: str) -> list[str]:
    if shape == "circle":
        return (
            [str(dice.randrange(100)) for _ in range(count)] if dice.chance(0.8) else [""] * count
        )
    return [words.word(dice, look.script)[:9] for _ in range(count)]


def _tree(dice: Dice, look: Look) -> str:
    edges = random_tree(dice, dice.count(6, 30))
    shape = dice.pick(
        "circle", "circle", "circle", "ellipse", "plaintext", "plaintext", "box", "point"
    )
    nodes = _nodes(dice, look, _short_labels(dice, look, len(edges) + 1, shape), (shape,))
    layout = f"rankdir={dice.pick('TB', 'TB', 'TB', 'LR')} ranksep={dice.uniform(0.3, 0.9):.1f}"
    arrows = f"splines=line edge [dir={dice.pick('none', 'none', 'forward')}]"
    return " ".join([layout, arrows, nodes, _edges(dice, edges, dice.pick(0, 0, 1))])


def _graph(dice: Dice, look: Look) -> str:
    count, shape = dice.count(5, 36), dice.pick("circle", "circle", "circle", "ellipse", "point")
    nodes = _nodes(dice, look, _short_labels(dice, look, count, shape), (shape,))
    engine = dice.pick("neato", "neato", "fdp", "circo", "dot")
    layout = f"layout={engine} rankdir={dice.pick('TB', 'LR')}"
    links = _edges(dice, random_graph(dice, count), dice.pick(0, 0, 1) * (count < 12))
    return f"{layout} edge [len=1.6 dir={dice.pick('none', 'forward')}] {nodes} {links}"
