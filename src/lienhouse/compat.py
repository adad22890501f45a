"""The import paths of earlier releases, for programs and `lienhouse init` projects that were written against them.

Nothing in Lienhouse itself imports by these names.
"""

import importlib
import importlib.util
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

# Each old module or package, and where it is now.
MOVED = {
    "lienhouse.assumptions": "lienhouse.runtime.assumptions",
    "lienhouse.build": "lienhouse.commands.build",
    "lienhouse.cli": "lienhouse.commands.cli",
    "lienhouse.close": "lienhouse.runtime.close",
    "lienhouse.dbt_plugin": "lienhouse.runtime.dbt_plugin",
    "lienhouse.demo_cache": "lienhouse.runtime.demo_cache",
    "lienhouse.explain": "lienhouse.commands.explain",
    "lienhouse.export": "lienhouse.commands.export",
    "lienhouse.headlines": "lienhouse.report.headlines",
    "lienhouse.outcome": "lienhouse.runtime.outcome",
    "lienhouse.progress": "lienhouse.runtime.progress",
    "lienhouse.publish": "lienhouse.runtime.publish",
    "lienhouse.published": "lienhouse.runtime.published",
    "lienhouse.shortages": "lienhouse.runtime.resource_errors",
    "lienhouse.spark": "lienhouse.runtime.spark",
    "lienhouse.studies.house_price_valuation": "lienhouse.studies.valuation.long_run",
    "lienhouse.studies.household_arrears": "lienhouse.studies.households.arrears",
    "lienhouse.studies.lgd_specifications": "lienhouse.studies.lgd.specifications",
    "lienhouse.studies.lgd_thresholds": "lienhouse.studies.lgd.thresholds",
    "lienhouse.summary": "lienhouse.report.summary",
    "lienhouse.tuning": "lienhouse.runtime.tuning",
    "lienhouse.workspace": "lienhouse.runtime.workspace",
}


def current_name(name: str) -> str | None:
    """Today's name for an old module, or None if it has not moved."""
    for old, new in MOVED.items():
        if name == old or name.startswith(f"{old}."):
            return new + name.removeprefix(old)
    return None


class OldPaths(MetaPathFinder, Loader):
    """Imports an old name as the very module that it now is, so that both names share classes and state."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        new = current_name(name)
        if new is None or importlib.util.find_spec(new) is None:
            return None
        return ModuleSpec(name, self, origin=new)

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(str(current_name(module.__name__)))


def install() -> None:
    if not any(isinstance(finder, OldPaths) for finder in sys.meta_path):
        sys.meta_path.insert(0, OldPaths())
