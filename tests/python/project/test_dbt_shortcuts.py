import runpy
from types import SimpleNamespace

from dbt.clients.jinja import MacroStack
from dbt.context import macros as dbt_macros
from hypothesis import given
from hypothesis import strategies as st

from lienhouse.runtime.dbt_shortcuts import build_namespace

PACKAGES = ("host", "lienhouse", "other", "dbt_duckdb", "dbt")
# Read afresh, since another test may have put the shortcut in its place.
Builder = runpy.run_path(dbt_macros.__file__)["MacroNamespaceBuilder"]
NAMES = ("var", "after", "lienhouse", "dbt")


def plain(found):
    if isinstance(found, dict):
        return {name: plain(each) for name, each in found.items()}
    return found and (found.macro, id(found.context), found.node, id(found.stack))


@given(st.fixed_dictionaries(dict.fromkeys(PACKAGES, st.sets(st.sampled_from(NAMES)))), st.sampled_from(PACKAGES[:3]))
def test_each_name_finds_the_macro_that_dbt_itself_would_find(names, own_package):
    macros = {
        package: {name: SimpleNamespace(name=name, package_name=package) for name in names[package] | {"shared"}}
        for package in PACKAGES
    }
    context, stack = {}, MacroStack()
    ours, dbts = (
        build(Builder("host", own_package, stack, ["dbt_duckdb", "dbt"], "a node"), macros, context)
        for build in (build_namespace, Builder.build_namespace)
    )
    assert type(ours) is not type(dbts)
    assert plain(dict(ours)) == plain(dict(dbts))
    for package in (None, "dbt", *PACKAGES[:3]):
        for name in NAMES:
            assert plain(ours.get_from_package(package, name)) == plain(dbts.get_from_package(package, name))
