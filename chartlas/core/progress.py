"""How long work tells its caller where it stands."""

from collections.abc import Callable

Progress = Callable[[str, int, int | None], None]
"""Called with the stage's name, the steps done, and their total where it is known."""


def silent(stage: str, done: int, total: int | None) -> None:
    """The progress callback of a caller who does not want one."""
