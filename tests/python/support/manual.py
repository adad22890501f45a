"""The manual's pages, and the code in them."""

import re
import shlex

from support.builds import PROJECT

PAGES = [PROJECT / "README.md", PROJECT / "CONTRIBUTING.md", *sorted((PROJECT / "docs").rglob("*.md"))]


def blocks(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [block for page in PAGES for block in pattern.findall(page.read_text())]


COMMANDS = [
    shlex.split(line, comments=True)
    for block in blocks("sh") + blocks("text")
    for line in block.replace("\\\n", " ").splitlines()
    if re.match(r"\s*(\w+=\S+ )*(lienhouse|make|dbt) ", line)
]


def documented(start):
    """The arguments of the manual's first command that starts with these words."""
    return next(words[1:] for words in COMMANDS if " ".join(words).startswith(start))
