"""Writes the manual's reference of tables from their contracts. `make docs` runs it."""

import re
import shutil
import tempfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[3]
INDEX, FOLDER = PROJECT / "docs" / "tables.md", PROJECT / "docs" / "tables"
NOTICE = "<!-- Written by `make docs`, from the contracts. -->"


def cell(text):
    return " ".join(text.split()).replace("|", "\\|")


def published(manifest):
    """Each schema's public models and seeds."""
    schemas = {}
    for node in sorted(manifest["nodes"].values(), key=lambda node: node.get("alias") or ""):
        if node.get("access") == "public" or node["resource_type"] == "seed":
            schemas.setdefault(node["schema"], []).append(node)
    return schemas


def key_of(node, manifest):
    keys = [rule["columns"] for rule in node.get("constraints", []) if rule["type"] == "primary_key"]
    for test in manifest["nodes"].values():
        if test.get("attached_node") == node["unique_id"]:
            kind = test["test_metadata"]["name"]
            keys += [test["test_metadata"]["kwargs"]["columns"]] if kind == "unique_key" else []
            keys += [["lender_id", "loan_id", "month"]] if kind == "panel_key" else []
    return keys[0] if keys else []


def schema_page(schema, nodes, manifest):
    lines = [f"# The schema {schema}", "", NOTICE, "", f"[Tables](../tables.md#{schema}) says what it is for."]
    for node in nodes:
        key = ", ".join(f"`{name}`" for name in key_of(node, manifest))
        facts = f"Its key is {key}, and its" if key else "Its"
        lines += [
            "",
            f"## {node['alias']}",
            "",
            cell(node["description"]),
            "",
            f"{facts} name in dbt is `{node['name']}`.",
        ]
        lines += ["", "| Column | Type | Meaning |", "|---|---|---|"]
        types = node["config"].get("column_types") or {
            name: part["data_type"] for name, part in node["columns"].items()
        }
        for name, kind in types.items():
            lines.append(f"| `{name}` | {kind} | {cell(node['columns'].get(name, {}).get('description', ''))} |")
    return "\n".join(lines) + "\n"


def current_pages(manifest):
    """The text of each page. In the index, what stands under a schema's heading and above its list is kept."""
    schemas = published(manifest)
    opening, *sections = re.split(r"^## ", INDEX.read_text(), flags=re.MULTILINE)
    purposes = {name: text.partition("| Table")[0].strip() for name, _, text in (s.partition("\n") for s in sections)}
    assert set(purposes) == set(schemas), "docs/tables.md needs a heading and a sentence for each schema"
    lines = [opening.strip()]
    for schema, purpose in purposes.items():
        lines += ["", f"## {schema}", "", purpose, "", "| Table | Holds |", "|---|---|"]
        for node in schemas[schema]:
            first_sentence = re.split(r"(?<=\.) (?=[A-Z])", cell(node["description"]))[0]
            lines.append(f"| [`{schema}.{node['alias']}`](tables/{schema}.md#{node['alias']}) | {first_sentence} |")
    pages = {FOLDER / f"{schema}.md": schema_page(schema, nodes, manifest) for schema, nodes in schemas.items()}
    return pages | {INDEX: "\n".join(lines) + "\n"}


if __name__ == "__main__":
    from dbt.cli.main import dbtRunner

    with tempfile.TemporaryDirectory() as scratch:
        places = ["--project-dir", PROJECT, "--profiles-dir", PROJECT, "--target-path", scratch, "--log-path", scratch]
        parsed = dbtRunner().invoke(["parse", "--quiet", *map(str, places)])
    assert parsed.success, parsed.exception
    pages = current_pages(parsed.result.writable_manifest().to_dict())
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir()
    for path, text in pages.items():
        path.write_text(text)
