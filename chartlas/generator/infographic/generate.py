"""From statements to several unlike designs: retrieve an example, adapt it, and go again."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from chartlas.core import colors, typeset
from chartlas.core.errors import InputError
from chartlas.core.filters import SHAPES, choice
from chartlas.core.icon_choice import match_icons
from chartlas.core.icons import icon
from chartlas.core.infographic.example import IndexEntry, canvas_shape
from chartlas.core.infographic.result import Infographic
from chartlas.core.infographic.statement import parse_statement
from chartlas.core.scene.model import Font
from chartlas.generator.infographic import palettes
from chartlas.generator.infographic.adapt import Adaptation, Brief, adapt
from chartlas.generator.infographic.content import Fact
from chartlas.generator.infographic.design import Design
from chartlas.generator.infographic.draw import drawn_icon
from chartlas.generator.infographic.retrieve import Retriever, sheet_distance
from chartlas.generator.infographic.sheet import MOST_FACTS, Sheet

MOST_DESIGNS = 60
LONGEST_STATEMENT = 300
LONGEST_TITLE = 120


@dataclass(frozen=True)
class Request:
    """What a user asked for, made strict."""

    brief: Brief
    count: int = 6
    seed: int = 0
    palette: tuple[str, ...] = ()
    shape: str | None = None

    @classmethod
    def parse(
        cls,
        texts: Sequence[str],
        *,
        count: int = 6,
        seed: int = 0,
        icons: Sequence[str | None] = (),
        palette: str | Sequence[str] | None = None,
        shape: str | None = None,
        title: str = "",
    ) -> Request:
        title = " ".join(title.split())
        if not 1 <= len(texts) <= MOST_FACTS:
            raise InputError(f"give 1 to {MOST_FACTS} statements, not {len(texts)}")
        if not 1 <= count <= MOST_DESIGNS:
            raise InputError(f"ask for 1 to {MOST_DESIGNS} designs, not {count}")
        if len(icons) not in (0, 1, len(texts)):
            raise InputError(f"give one icon, or one for each statement, not {len(icons)}")
        if title and len(texts) == 1:
            raise InputError("a title heads a sheet of several statements; add one, or drop it")
        if len(title) > LONGEST_TITLE:
            raise InputError(f"the title is over {LONGEST_TITLE} characters; shorten it")
        facts = tuple(map(_fact, texts, itertools.cycle(icons or [None])))
        wanted = palettes.read_palette(palette or ())
        brief = Brief(facts, title, true_colors=not wanted)
        return cls(brief, count, seed, wanted, choice("shape", shape, SHAPES) if shape else None)


def _fact(text: str, chosen: str | None) -> Fact:
    statement = parse_statement(text)
    if len(statement.text) > LONGEST_STATEMENT:
        raise InputError(
            f"a statement of {len(statement.text)} characters is too long to read on a slide; "
            f"shorten it to {LONGEST_STATEMENT}"
        )
    if chosen:
        return Fact(statement, icon(chosen).name, icon_is_chosen=True)
    return Fact(statement, next((match.name for match in match_icons(statement.text)), None))


class Generator:
    """Makes designs from an element index; `load` gives the design behind an entry's id."""

    def __init__(self, index: Sequence[IndexEntry], load: Callable[[str], Design]) -> None:
        self._index, self._load = index, load

    def generate(self, request: Request, pinned: Design | None = None) -> list[Infographic]:
        """When examples run out, as a pinned one does at once, they return in other colours."""
        made: list[Infographic] = []
        if pinned is None:
            found = list(itertools.islice(self._retrieved(request), request.count))
            designs, made = [design for design, _ in found], [each for _, each in found]
        else:
            designs, first = [pinned], self._make(pinned, replace(request, shape=None), insist=True)
            made = [first] if first else []
        if not made:
            raise InputError(_no_fit(request, pinned))
        others = () if request.palette else palettes.PALETTES.values()
        for palette, design in itertools.product(others, designs):
            if len(made) < request.count:
                again = replace(request, palette=palette, shape=None)
                again = replace(again, brief=replace(request.brief, true_colors=False))
                made += filter(None, [self._make(design, again, insist=True)])
        return made

    def _retrieved(self, request: Request) -> Iterator[tuple[Design, Infographic]]:
        facts = request.brief.facts
        rng = random.Random(f"{request.seed} {[fact.statement.text for fact in facts]!a}")
        singles = [entry for entry in self._index if entry.facts == 1]
        if len(facts) > 1:
            pools = [[entry for entry in self._index if entry.facts > 1], singles]
        else:
            pools = [[entry for entry in singles if request.shape in (None, entry.shape)]]
        taken: list[IndexEntry] = []
        for insist, pool in itertools.product((False, True), pools):
            left = [entry for entry in pool if entry not in taken]
            retriever = Retriever(left, facts, rng, next(iter(request.palette), None))
            retriever.taken = taken
            for entry in retriever:
                design = self._load(entry.id)
                if made := self._make(design, request, insist=insist):
                    taken.append(entry)
                    yield design, made

    def _make(self, design: Design, request: Request, *, insist: bool) -> Infographic | None:
        blueprint, sheet = design.blueprint, design.sheet
        if sheet is None and len(request.brief.facts) > 1:
            sheet = self._sheet_for(design, len(request.brief.facts))
        if request.palette:
            change = palettes.recoloring(blueprint, request.palette)
            blueprint = palettes.map_colors(blueprint, change)
            sheet = sheet and _recolored(sheet, change, request.palette)
        rng = random.Random(f"{request.seed} {design.id}")
        fits = _shape_test(request.shape)
        adapted = adapt(blueprint, request.brief, sheet=sheet, rng=rng, insist=insist, accept=fits)
        return _result(design, request, adapted) if adapted else None

    def _sheet_for(self, design: Design, count: int) -> Sheet:
        """The second round: the sheet of cards whose number and shape are nearest."""
        cell = design.blueprint
        found = [(entry, self._load(entry.id)) for entry in self._index if entry.is_starter]
        cards = [(e, d, d.sheet) for e, d in found if d.sheet and d.blueprint.background]
        _, source, sheet = min(
            cards, key=lambda c: sheet_distance(c[0], count, cell.width / cell.height)
        )
        k, font = cell.unit / source.blueprint.unit, sheet.heading.font or Font()
        family = next(
            e.font.family for e in cell.elements.values() if e.font and e.kind != "modifier"
        )
        _, chroma, hue = colors.to_lch(palettes.lead_color(cell))
        ink = colors.from_lch(18, min(chroma, 14), hue)
        return Sheet(
            sheet.columns,
            colors.from_lch(89, min(chroma, 6), hue),
            replace(
                sheet.heading, color=ink, font=replace(font, family=family, size=font.size * k)
            ),
            sheet.gap * k,
            sheet.margin * k * 0.8,
            corner=sheet.corner * k * 0.6,
        )


def _shape_test(shape: str | None) -> Callable[[float, float], bool]:
    return lambda width, height: shape in (None, canvas_shape(width, height))


def _recolored(sheet: Sheet, change: Callable[[str], str], palette: Sequence[str]) -> Sheet:
    # The first accent is the cell's own colour, which the others replace.
    rest = [palettes.shade_of(color, sheet.accents[0]) for color in palette[1:] if sheet.accents]
    return replace(
        palettes.map_colors(sheet, change), accents=(*map(change, sheet.accents[:1]), *rest)
    )


def _result(design: Design, request: Request, adapted: Adaptation) -> Infographic:
    statements = tuple(fact.statement for fact in request.brief.facts)
    notes = [statement.note for statement in statements if statement.note]
    if missing := typeset.missing_characters(
        request.brief.title + "".join(s.text for s in statements)
    ):
        notes.append(
            f"Chartlas has no font for {missing[:12]}; a font of the viewer's must draw it."
        )
    shown = ((drawn_icon(a, element) for element, _ in a.elements) for a in adapted.layouts)
    return Infographic(
        example=design.id,
        example_name=design.name,
        statements=statements,
        icons=tuple(next(filter(None, names), None) for names in shown),
        palette=",".join(request.palette) or None,
        notes=tuple(notes),
        scene=replace(
            adapted.scene, description=f"Made by Chartlas from the example {design.name}"
        ),
        draft=adapted.draft,
    )


def _no_fit(request: Request, pinned: Design | None) -> str:
    if pinned:
        return (
            f"the text does not fit the example {pinned.name} legibly; shorten it, or use another"
        )
    if request.shape:
        return f"no {request.shape} design holds this text legibly; shorten it, or allow any shape"
    return "no design holds this text legibly; shorten it, or break its longest word"
