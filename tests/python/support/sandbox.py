"""Runs a model's compiled SQL on made-up rows, in memory: quick enough for property tests."""

from functools import cache

import duckdb

from lienhouse.project import bundled_project, described


@cache
def model_names():
    """By schema and table, where the table's name is not the model's. Several schemas have a table named `loans`."""
    models = bundled_project() / "models"
    return {
        (folder.name, model["config"]["alias"]): model["name"]
        for folder in [models / "scenarios", models / "projection", *(models / "marts").iterdir()]
        for model in described(folder, "models")
        if "alias" in model.get("config", {})
    }


class Sandbox:
    """Every table of a build, typed and empty, but for the seeds and settings."""

    def __init__(self, build):
        self.build = build
        self.con = duckdb.connect()
        self.con.execute("attach ':memory:' as work")
        self.relations = {}
        with build.connect(private=True) as source:
            listing = """select table_schema, table_name from information_schema.tables
                         where table_schema not in ('landing', 'panel_state')
                         order by table_schema in ('core', 'steps')"""
            # Marts have tables named as the core's are, such as `loans`. The last listed keeps the name.
            for schema, name in source.sql(listing).fetchall():
                self.relations[model_names().get((schema, name), name)] = relation = f'work."{schema}"."{name}"'
                is_kept = schema == "assumptions" or name == "settings"
                self.con.register(
                    "kept", source.sql(f"from {relation}{'' if is_kept else ' limit 0'}").to_arrow_table()
                )
                self.con.execute(f'create schema if not exists work."{schema}"; create table {relation} as from kept')

    def fill(self, **frames):
        """Replace tables' rows. Columns that a frame lacks are null."""
        for name, frame in frames.items():
            self.con.register("given", frame)
            self.con.execute(
                f"delete from {self.relations[name]}; insert into {self.relations[name]} by name from given"
            )

    def run(self, *models):
        """Rebuild models in the order given, and return the last one's rows."""
        for model in models:
            self.con.execute(f"create or replace table {self.relations[model]} as {self.build.compiled(model)}")
        return self.con.sql(f"from {self.relations[models[-1]]} order by all").df()
