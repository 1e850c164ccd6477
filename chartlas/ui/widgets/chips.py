"""What narrows a view, as chips that a click removes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from chartlas.ui import url
from chartlas.ui.widgets.component import mount


@dataclass(frozen=True)
class Chip:
    """Stands for one value of one parameter of the address."""

    parameter: str
    value: str
    label: str
    color: str = ""
    image: str = ""


def chips(shown: Sequence[Chip], *, key: str, lead: str = "", hint: str = "") -> None:
    def remove(chip: list[str]) -> None:
        name, value = chip
        url.update(**{name: [other for other in url.get_all(name) if other != value]}, page=None)

    def clear(_: None) -> None:
        url.update(**dict.fromkeys(chip.parameter for chip in shown), page=None)

    on: dict[str, Callable[..., None]] = {"remove": remove, "clear": clear}
    props = {"chips": [vars(chip) for chip in shown], "lead": lead, "hint": hint}
    mount("chips", props, key=key, on=on)
