"""View state lives in the address, so that a view can be bookmarked, shared and gone back to."""

import time
from collections.abc import Collection, Iterable
from typing import Any

import streamlit as st

Value = str | int | Iterable[str] | None

_LAST_WRITE = "url last write"
_ECHO_SECONDS = 1.5


def get(name: str, default: str = "") -> str:
    return st.query_params.get(name, default)


def get_all(name: str) -> list[str]:
    return list(dict.fromkeys(value for value in st.query_params.get_all(name) if value))


def choice(name: str, allowed: Collection[str]) -> str:
    """The value if it is allowed, or else the first that is."""
    return get(name) if get(name) in allowed else next(iter(allowed))


def number(name: str, default: int) -> int:
    text = get(name)
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else default


def update(**changes: Value) -> None:
    """Set parameters in one step of the browser's history. An empty value removes one."""
    catch_up()
    st.session_state.pop(_LAST_WRITE, None)  # This change may rightly lead back to the old address.
    before = _parameters()
    after = before | {name: _strings(value) for name, value in changes.items()}
    after = {name: values for name, values in after.items() if values}
    if after != before:
        st.query_params.from_dict(after)


def catch_up() -> None:
    """Put back a widget's change if the browser has just sent the address from before it.

    One click can both leave a text box and press a button. The second event sets out before the
    browser has heard what the first did to the address.
    """
    before, after, when = st.session_state.get(_LAST_WRITE, (None, None, 0.0))
    if before == _parameters() != after and time.monotonic() - when < _ECHO_SECONDS:
        st.query_params.from_dict(after)


def _parameters() -> dict[str, list[str]]:
    return {name: st.query_params.get_all(name) for name in st.query_params}


def _strings(value: Value) -> list[str]:
    if not value:
        return []
    return [str(value)] if isinstance(value, str | int) else list(value)


def toggled(name: str, value: str) -> list[str]:
    """The values of a parameter with this one added, or taken out if it is there."""
    values = get_all(name)
    return [other for other in values if other != value] if value in values else [*values, value]


def bound(name: str, value: object, *, default: object = None, **also: Value) -> dict[str, Any]:
    """Arguments that make a widget show `value`, and write its changes to the address.

    Streamlit's own binding would forbid chips and other controls to change the same parameter.
    """
    key = f"url-{name}"
    # Setting an unchanged value would still reach the browser, and wipe what is being typed there.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value

    def write() -> None:
        new = st.session_state[key]
        text = ("yes" if new else "no") if isinstance(new, bool) else new
        before = _parameters()
        update(**{name: None if new == default else text}, **also)
        st.session_state[_LAST_WRITE] = before, _parameters(), time.monotonic()

    return {"key": key, "on_change": write}
