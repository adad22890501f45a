"""Which of two files with the same rows is the later, as far as their names and the mapping tell."""

import calendar
import re
from dataclasses import dataclass
from itertools import accumulate

_EARLIER = "old|orig|original|initial|draft|prelim|preliminary|provisional|backup|bak|superseded|previous|prev|wrong"
_CORRECTED = (
    "corr|correct|corrected|corrections?|restated|restatements?|resent|resend|resubmitted|resubmission|reissued|"
    "revised|revision|rev|amended|amendments?|replacement|rerun|redo|adjusted|rectified|"
    "korrektur|korrigiert|corrig[eé]|corr[ei]gido"
)
# Such words as `new` and `fixed` can also describe the loans.
_STAGES = {0: _EARLIER, 2: f"{_CORRECTED}|new|fix|fixed|update|updated", 3: "final|latest|definitive"}
_VERSION = re.compile(r"(?<![a-z])(?:v|ver|version|rev|revision)[ ._-]?(\d+(?:\.\d+)?)")
_REVISION = re.compile(r"(?<![a-z])rev(?:ision)?[ ._-]?[1-9]")
_COPY = re.compile(r"\((\d{1,3})\)")  # as a browser names a second download
_EXTENSIONS = re.compile(r"\.(?:csv|tsv|txt|dat|parquet|xls[xmb]?|ods|gz|bz2|xz|zst|zip)\b")
_MONTHS = {
    name.lower(): number for names in (calendar.month_abbr, calendar.month_name) for number, name in enumerate(names)
}
_MONTH_NAME, _YEAR = "|".join(filter(None, _MONTHS)), r"((?:19|20)\d\d)(?!\d)"
_NAMED_MONTH = re.compile(rf"(?:(?<!\d)(\d\d?)[ _-]?)?(?<![a-z])({_MONTH_NAME})[ _-]?{_YEAR}")
# With the year last. The look behind keeps the end of a date such as 2023-12 from being taken for the start of one.
_ALONE = r"(?<!\d)(?<!\d{4}[ ._-])(?<!\d{4}[._-]\d\d[._-])"
_DAY_AND_MONTH = re.compile(rf"(?<!\d)([0-3]\d)([ ._-]?)([0-3]\d)\2{_YEAR}")
_MONTH_AND_YEAR = re.compile(rf"{_ALONE}(0[1-9]|1[0-2])[ ._-]?{_YEAR}(?![._-]?\d)")


@dataclass(frozen=True)
class _Name:
    words: list[str]  # without those that mark a version
    version: list[str]
    stage: int
    is_correction: bool

    @property
    def shape(self) -> list[str]:
        return [word for word in self.words if not word.isdecimal()]


def _year_first(text: str, is_month_first: bool) -> str:
    """Dates rewritten so that they sort. `is_month_first` settles one such as 05-02-2024."""

    def reorder(match: re.Match[str]) -> str:
        first, second = int(match[1]), int(match[3])
        if not 1 <= min(first, second) <= 12:
            return match[0]
        month, day = (first, second) if second > 12 or (is_month_first and first <= 12) else (second, first)
        return f" {match[4]}-{month:02}-{day:02} "

    text = _NAMED_MONTH.sub(lambda match: f" {match[3]}-{_MONTHS[match[2]]:02}-{match[1] or ''} ", text)
    return _MONTH_AND_YEAR.sub(r" \2-\1 ", _DAY_AND_MONTH.sub(reorder, text))


def _parse(file: str, is_month_first: bool = False) -> _Name:
    text = _year_first(_EXTENSIONS.sub("", file.casefold()), is_month_first)
    version = ["1", *_VERSION.findall(text)][-1].split(".") + _COPY.findall(text)[-1:]
    text = _COPY.sub(" ", text)
    stage, is_correction, words = 2 if _REVISION.search(text) else 1, False, []
    for word in re.findall(r"\d+|[^\W\d_]+", _VERSION.sub(" ", text)):
        if marked := [number for number, marks in _STAGES.items() if re.fullmatch(marks, word)]:
            stage, is_correction = marked[0], is_correction or bool(re.fullmatch(_CORRECTED, word))
        else:
            words.append(word)
    return _Name(words, version, stage, is_correction)


def file_order(file: str, stated_version: int = 0, is_month_first: bool = False) -> str:
    """A text that sorts by the mapping's version, then the name with its numbers as numbers, then its version marks.

    It rests on this file alone, so that adding another never reorders the ones already there.
    """
    name = _parse(file, is_month_first)
    words = [word.zfill(20) if word.isdecimal() else word for word in name.words]
    if len(words) <= file.count("/") and name.stage > 1:
        words.append("~")  # a file called only `corrections` follows all that lie beside it
    version = ".".join(part.zfill(6) for part in name.version)
    return f"{stated_version:06} {'_'.join(words)} {version} {name.stage} {file}"


def doubtful_corrections(versions: dict[str, int]) -> set[str]:
    """Files that may be later than others which sort after them. None is in doubt once the mapping gives a version."""
    if any(versions.values()):
        return set()
    in_order = sorted(versions, key=file_order)
    return _corrections_out_of_place(in_order) | _later_if_month_first(in_order)


def _corrections_out_of_place(in_order: list[str]) -> set[str]:
    """Files named as corrections that no later correction, and no later file of the same series, can have replaced."""
    names = [_parse(file) for file in in_order]
    return {
        file
        for at, (file, name) in enumerate(zip(in_order, names, strict=True))
        if name.is_correction and not any(later.stage > 1 or later.shape == name.shape for later in names[at + 1 :])
    }


def _later_if_month_first(in_order: list[str]) -> set[str]:
    """Dates in names are read day first. Unless some name shows that they are, the other reading may be meant."""
    if any(int(match[1]) > 12 >= int(match[3]) for file in in_order for match in _DAY_AND_MONTH.finditer(file)):
        return set()
    keys = [file_order(file, is_month_first=True) for file in in_order]
    earliest_after = list(accumulate(reversed(keys), min))[::-1]
    return {file for file, key, earliest in zip(in_order, keys, earliest_after, strict=True) if earliest < key}
