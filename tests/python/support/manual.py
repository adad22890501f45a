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


TUTORIAL = (PROJECT / "docs" / "tutorial.md").read_text()


def tutorial_steps():
    """The tutorial's commands, each as its arguments, and the text of its mapping, in the order in which they come."""
    for language, block in re.findall(r"^```(console|yaml)\n(.*?)^```", TUTORIAL, re.MULTILINE | re.DOTALL):
        yield block if language == "yaml" else shlex.split(block)[1:]
