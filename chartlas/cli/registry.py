"""Where command modules hang their commands."""

from __future__ import annotations

import typer


class Commands:
    """`root` is `chartlas`; `make` and `parse` are its groups."""

    def __init__(self) -> None:
        self.root = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
        self.make = typer.Typer(help="Make a design with your own data.")
        self.parse = typer.Typer(help="Show how Chartlas reads a statement or a chart.")
        self.root.add_typer(self.make, name="make", rich_help_panel="Reuse")
        self.root.add_typer(self.parse, name="parse", rich_help_panel="Reuse")
