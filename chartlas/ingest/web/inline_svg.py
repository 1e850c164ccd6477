"""An SVG that stands in a page, as a file of its own."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

import tinycss2
from lxml import etree
from selectolax.lexbor import LexborHTMLParser, SelectolaxError
from selectolax.lexbor import LexborNode as Node

from chartlas.core.svg import SVG

_PAINT = re.compile(r"fill|stroke|font|text-anchor|opacity|stop-|dominant-baseline|color$|--")
_NAME = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_REFERENCE = re.compile(r"(?:href=\"|url\([\"']?)#([\w.-]+)")
_SHAPES = "path, rect, circle, ellipse, line, polyline, polygon, text, image, use"
_MAX_DEPTH = 200


def is_blank(drawing: Node) -> bool:
    return drawing.css_first(_SHAPES) is None


def is_icon(svg: Node) -> bool:
    """Whether the element is tiny, empty, or one or two shapes of no stated size."""
    sides = [re.fullmatch(r"([\d.]+)(px|em)?", svg.attrs.get(s) or "") for s in ("width", "height")]
    pixels = [_number(side[1]) * (16 if side[2] == "em" else 1) for side in sides if side]
    shapes = len(svg.css(_SHAPES))
    if pixels:
        return max(pixels) <= 64 or not shapes
    return shapes <= 2


def apply_stylesheets(tree: LexborHTMLParser, sheets: Sequence[str]) -> None:
    """Write the page's rules on paint and type into the `style` of the elements they match."""
    styles: dict[int, tuple[Node, list[str]]] = {}
    rules = [rule for sheet in sheets for rule in _rules(sheet)]
    drawn = {node.mem_id for node in tree.css("svg, svg *")}
    for selector, declarations in sorted(rules, key=lambda rule: _specificity(rule[0])):
        try:
            matched = tree.css(selector)
        except SelectolaxError:
            continue
        for node in matched:
            if node.mem_id in drawn:
                styles.setdefault(node.mem_id, (node, []))[1].append(declarations)
    variables = dict(re.findall(r"(--[\w-]+):([^;]+)", ";".join(rule[1] for rule in rules)))
    for node, found in styles.values():
        style = ";".join([*found, node.attrs.get("style") or ""])
        node.attrs["style"] = re.sub(
            r"var\((--[\w-]+)\)", lambda used: variables.get(used[1], used[0]), style
        )


def standalone(svg: Node, tree: LexborHTMLParser) -> bytes:
    root = _copied(svg, None, 0)
    markup = etree.tostring(root, encoding="unicode")
    missing = set(_REFERENCE.findall(markup)) - {element.get("id") for element in root.iter()}
    for name in sorted(missing)[:200]:
        if shared := tree.css_first(f'svg [id="{name}"]'):
            _copied(shared, etree.SubElement(root, f"{{{SVG}}}defs"), 0)
    for side in ("width", "height"):
        if root.get("viewBox") and not re.fullmatch(r"[\d.]+(px|pt)?", root.get(side, "")):
            root.attrib.pop(side, "")
    return bytes(etree.tostring(root, encoding="utf-8"))


def _copied(node: Node, parent: etree._Element | None, depth: int) -> etree._Element:
    tag = f"{{{SVG}}}{node.tag if _NAME.fullmatch(node.tag or '') else 'g'}"
    root = etree.Element(tag, nsmap={None: SVG}) if parent is None else None  # type: ignore[dict-item]
    element = etree.SubElement(parent, tag) if parent is not None else root
    assert element is not None
    for written, value in node.attributes.items():
        name = written.removeprefix("xlink:")
        if _NAME.fullmatch(name) and not name.startswith(("on", "xmlns", "data-")):
            element.set(name, _NOT_XML.sub("", value or ""))
    for child in node.iter(include_text=True):
        if child.is_text_node:
            text = _NOT_XML.sub("", child.text_content or "")
            if len(element):
                element[-1].tail = (element[-1].tail or "") + text
            else:
                element.text = (element.text or "") + text
        elif child.is_element_node and child.tag != "script" and depth < _MAX_DEPTH:
            _copied(child, element, depth + 1)
    return element


def _rules(sheet: str) -> Iterator[tuple[str, str]]:
    for rule in tinycss2.parse_stylesheet(sheet, skip_comments=True, skip_whitespace=True):
        if rule.type != "qualified-rule":
            continue
        declarations = ";".join(
            f"{each.name}:{tinycss2.serialize(each.value).strip()}"
            for each in tinycss2.parse_blocks_contents(rule.content)
            if each.type == "declaration" and _PAINT.match(each.lower_name)
        )
        if declarations:
            for selector in re.split(r",(?![^(]*\))", tinycss2.serialize(rule.prelude)):
                yield selector.strip(), declarations


def _specificity(selector: str) -> tuple[int, int, int]:
    return selector.count("#"), len(re.findall(r"[.\[:]", selector)), len(selector.split())


def _number(text: str) -> float:
    return float(text) if re.fullmatch(r"\d*\.?\d+", text) else 0.0
