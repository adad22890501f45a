"""Writes the manual's table of settings from their declarations. `make docs` runs it."""

import json
from pathlib import Path

from lienhouse.macros import Macros

PROJECT = Path(__file__).resolve().parents[3]
PAGE = PROJECT / "docs" / "settings.md"
MARKER = "<!-- The rest of this page is written by `make docs`, from the declarations. -->\n"
TYPES = {
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
    "date": "a date",
    "month": "a month",
    "list": "a list",
}
HEADINGS = {"staging": "Intake", "lgd": "LGD studies", "meta": "Publishing"}


def allowed(rule):
    parts = [" or ".join(map(str, rule["choices"])) if "choices" in rule else TYPES.get(rule["type"], rule["type"])]
    parts += [f"{words} {rule[key]}" for key, words in [("min", "from"), ("max", "up to")] if key in rule]
    text = " ".join(parts) + (f", below `{rule['below']}`" if "below" in rule else "")
    return text + (", or null" if rule.get("optional") else "")


def with_current_table():
    lines = []
    for name, subject in Macros.read(PROJECT).subjects.items():
        if settings := subject.get("settings"):
            lines += ["", f"### {HEADINGS.get(name, name.capitalize())}", ""]
            lines += ["| Setting | Default | Allowed | Meaning |", "|---|---|---|---|"]
            for setting, rule in settings.items():
                default = json.dumps(rule["default"]).replace('"', "")
                lines.append(f"| `{setting}` | `{default}` | {allowed(rule)} | {rule['about']} |")
    return PAGE.read_text().partition(MARKER)[0] + MARKER + "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(with_current_table())
