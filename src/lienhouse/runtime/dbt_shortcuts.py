"""Spares dbt work that it repeats for every node or query. These replace parts of dbt 1.11, and change no result."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from dbt.adapters.base import connections as base_connections
from dbt.adapters.sql import connections as sql_connections
from dbt.clients.jinja import MacroGenerator
from dbt.context.macros import MacroNamespace, MacroNamespaceBuilder
from dbt_common.clients import agate_helper
from dbt_common.events.functions import fire_event

_QUERY_EVENTS = (
    *("ConnectionUsed", "SQLQuery", "SQLQueryStatus", "SQLCommit", "NewConnection", "ConnectionReused"),
    *("ConnectionClosed", "ConnectionLeftOpen"),
)


@cache
def take_shortcuts() -> None:
    MacroNamespaceBuilder.build_namespace = build_namespace  # type: ignore[method-assign]
    # Each statement that returns no rows would get a new empty table, and with it a new parser of dates.
    agate_helper.empty_table = cache(agate_helper.empty_table)


def skip_query_events() -> None:
    """For a run with no debug log. dbt would still compose a line for each of its thousands of queries."""

    def fire_if_made(event: Any, *more: Any, **named: Any) -> None:
        if event is not None:
            fire_event(event, *more, **named)

    for module in (base_connections, sql_connections):
        vars(module).update(dict.fromkeys(_QUERY_EVENTS, lambda **_: None), fire_event=fire_if_made)


def build_namespace(
    self: MacroNamespaceBuilder, macros_by_package: Mapping[str, Mapping[str, Any]], ctx: dict[str, Any]
) -> MacroNamespace:
    """Binds every macro to one node's context, which dbt does three times for each node."""

    class Bound(MacroGenerator):
        context, node, stack = ctx, self.node, self.thread_ctx

        def __init__(self, macro: Any) -> None:
            self.macro = macro

    packages: dict[str, dict[str, MacroGenerator]] = {
        package: dict(zip(macros, map(Bound, macros.values()), strict=True))
        for package, macros in macros_by_package.items()
        if macros
    }
    internal: dict[str, MacroGenerator] = {}
    for package in reversed(self.internal_package_names_order):
        internal |= packages.pop(package, {})
    root = packages.get(self.root_package, {}) if self.root_package != self.search_package else {}
    return _FlatNamespace(root, packages.get(self.search_package, {}), internal, packages)


class _FlatNamespace(MacroNamespace):
    """Settles once which macro has each name."""

    def __init__(self, *parts: Any) -> None:
        super().__init__(*parts)
        self._flat: dict[str, Any] = {}
        for part in reversed(list(self._search_order())):
            self._flat |= part

    def __iter__(self) -> Iterator[str]:
        return iter(self._flat)

    def __getitem__(self, key: str) -> Any:
        return self._flat[key]
