"""Errors that a user can cause and mend. Fronts show their message, never a traceback."""


class ChartlasError(Exception):
    """A failure whose one-line message names the cause and the fix."""


class InputError(ChartlasError, ValueError):
    """An argument or a statement that cannot be used."""


class FileError(InputError):
    """A file or URL that cannot be used. `reason` gives the cause and the fix."""

    def __init__(self, source: object, reason: str) -> None:
        super().__init__(str(source), reason)
        self.source = str(source)
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.source}: {self.reason}"


class NotFoundError(ChartlasError, LookupError):
    """An item, collection or board that the library does not hold."""


class LibraryError(ChartlasError):
    """A library that cannot be opened or written."""


class MissingExtraError(ChartlasError):
    """A feature whose optional dependencies are not installed."""

    def __init__(self, feature: str, extra: str) -> None:
        super().__init__(feature, extra)
        self.feature = feature
        self.extra = extra

    def __str__(self) -> str:
        return (
            f"{self.feature} needs the {self.extra} extra; "
            f'in the Chartlas folder run: pip install ".[{self.extra}]"'
        )
