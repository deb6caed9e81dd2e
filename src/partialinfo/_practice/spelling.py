"""Refusals and notes are written with the command's flags, and respelled for other interfaces."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

_INTERFACE = ContextVar("interface", default="python")
_QUOTED = r"""(?<!\w)'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_FLAG = re.compile(rf"{_QUOTED}|--([a-z-]+) ({_QUOTED}|[\w!=]+)")


@contextmanager
def spelled_for(interface: Literal["python", "command", "config"]) -> Iterator[None]:
    """Within this block, messages spell options as a user of this interface types them."""
    token = _INTERFACE.set(interface)
    try:
        yield
    finally:
        _INTERFACE.reset(token)


def option(name: str, value: str) -> str:
    """An option with its value, as the user would type it."""
    if _INTERFACE.get() == "command":
        return f"--{name.replace('_', '-')} {value}"
    if _INTERFACE.get() == "config":
        return f"data_{name}={value}"
    return f"{name}={value if re.fullmatch(_QUOTED, value) else repr(value)}"


def respelled(message: str) -> str:
    """The message with each flag spelled for the user's interface. Quoted text stays as it is."""
    return _FLAG.sub(lambda m: option(m[1].replace("-", "_"), m[2]) if m[1] else m[0], message)
