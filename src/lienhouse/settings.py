"""Notes which settings a Python model looks up, so that a change to any other leaves its result standing."""

from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

# Stands for all of them, where code goes through the settings as a whole.
EVERY_SETTING = "*"

# Whoever runs a model puts a set here, and finds the names in it afterwards.
names_read: ContextVar[set[str] | None] = ContextVar("names_read", default=None)


def _reads_all(method: Callable[..., Any]) -> Callable[..., Any]:
    def traced(self: "TracedSettings", *arguments: Any) -> Any:
        self.names.add(EVERY_SETTING)
        return method(self, *arguments)

    return traced


class TracedSettings(dict[str, Any]):
    def __init__(self, values: dict[str, Any]) -> None:
        super().__init__(values)
        noted = names_read.get()
        self.names = set() if noted is None else noted

    def __getitem__(self, name: str) -> Any:
        self.names.add(name)
        return super().__getitem__(name)

    def get(self, name: str, default: Any = None) -> Any:
        self.names.add(name)
        return super().get(name, default)

    # Overriding __iter__ also makes dict(settings) and **settings come through here.
    __iter__ = _reads_all(dict.__iter__)
    __eq__ = _reads_all(dict.__eq__)
    __or__ = _reads_all(dict.__or__)
    __repr__ = _reads_all(dict.__repr__)
    copy = _reads_all(dict.copy)
    items = _reads_all(dict.items)
    pop = _reads_all(dict.pop)
    setdefault = _reads_all(dict.setdefault)
    values = _reads_all(dict.values)
