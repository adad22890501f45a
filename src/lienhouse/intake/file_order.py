"""Which of two files with the same rows is the later, as far as their names and the mapping tell."""

import calendar
import re
from dataclasses import dataclass

_EARLIER = "old|orig|original|draft|prelim|preliminary|provisional|backup|bak|superseded|previous|prev|wrong"
_CORRECTED = (
    "corr|correct|corrected|corrections?|restated|restatements?|resent|resend|resubmitted|resubmission|reissued|"
    "revised|revision|rev|amended|amendments?|replacement|rerun|redo|korrektur|korrigiert|corrig[eé]|corr[ei]gido"
)
# Such words as `new` and `fixed` can also describe the loans.
_STAGES = {0: _EARLIER, 2: f"{_CORRECTED}|new|fix|fixed|update|updated", 3: "final|latest|definitive"}
_VERSION = re.compile(r"(?<![a-z])(?:v|ver|version|rev|revision)[ ._-]?(\d+(?:\.\d+)?)")
_COPY = re.compile(r"\((\d{1,3})\)")  # as a browser names a second download
_EXTENSIONS = re.compile(r"\.(?:csv|tsv|txt|dat|parquet|xls[xmb]?|ods|gz|bz2|xz|zst|zip)\b")
_MONTHS = {
    name.lower(): number for names in (calendar.month_abbr, calendar.month_name) for number, name in enumerate(names)
}
_NAMED_MONTH = re.compile(rf"(?<![a-z])({'|'.join(filter(None, _MONTHS))})[ _-]?(\d{{4}})")


@dataclass(frozen=True)
class _Name:
    words: list[str]  # without those that mark a version
    version: list[str]
    stage: int
    is_correction: bool

    @property
    def shape(self) -> list[str]:
        return [word for word in self.words if not word.isdecimal()]


def _parse(file: str) -> _Name:
    text = _EXTENSIONS.sub("", file.casefold())
    text = _NAMED_MONTH.sub(lambda match: f" {match[2]} {_MONTHS[match[1]]} ", text)
    version = ["1", *_VERSION.findall(text)][-1].split(".") + _COPY.findall(text)[-1:]
    text = _COPY.sub(" ", text)
    stage, is_correction, words = 1, False, []
    for word in re.findall(r"\d+|[^\W\d_]+", _VERSION.sub(" ", text)):
        if marked := [number for number, marks in _STAGES.items() if re.fullmatch(marks, word)]:
            stage, is_correction = marked[0], is_correction or bool(re.fullmatch(_CORRECTED, word))
        else:
            words.append(word)
    return _Name(words, version, stage, is_correction)


def file_order(file: str, stated_version: int = 0) -> str:
    """A text that sorts by the mapping's version, then the name with its numbers as numbers, then its version marks.

    It rests on this file alone, so that adding another never reorders the ones already there.
    """
    name = _parse(file)
    words = [word.zfill(20) if word.isdecimal() else word for word in name.words]
    if len(words) <= file.count("/") and name.stage > 1:
        words.append("~")  # a file called only `corrections` follows all that lie beside it
    version = ".".join(part.zfill(6) for part in name.version)
    return f"{stated_version:06} {'_'.join(words)} {version} {name.stage} {file}"


def doubtful_corrections(versions: dict[str, int]) -> set[str]:
    """Files named as corrections that no later correction, and no later file of the same series, can have replaced."""
    in_order = sorted(versions, key=lambda file: file_order(file, versions[file]))
    names = [_parse(file) for file in in_order]
    return {
        file
        for at, (file, name) in enumerate(zip(in_order, names, strict=True))
        if name.is_correction
        and not any(versions.values())
        and not any(later.stage > 1 or later.shape == name.shape for later in names[at + 1 :])
    }
