"""Streams the records of an XML document, holding only the one being read.

A document type declaration is refused. Without one XML can define no entity and refer to nothing outside itself, and
no schema location is ever followed.
"""

from collections.abc import Collection, Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser
from xml.parsers import expat

from lienhouse.errors import InputError
from lienhouse.intake.formats.archives import Source

_CHUNK_BYTES = 256_000
# Far above any real record, and small enough to hold as a tree.
_MAX_RECORD_BYTES = 20_000_000
_MAX_DEPTH = 100
_INCLUDE = "{http://www.w3.org/2001/XInclude}include"


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def first_names(source: Source) -> list[str] | None:
    """The names of the elements that start in the document's first part, or None if it is not XML."""
    start = next(source.chunks(_CHUNK_BYTES), b"")
    if not start[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<"):
        return None
    names: list[str] = []

    def refuse(name: str, *_: object) -> None:
        if name.lower() == "html":
            raise expat.ExpatError
        raise InputError(
            f"{source.name}: has a DOCTYPE, which can define entities and refer to other files, so it is not read. "
            "A tape from a repository has none."
        )

    parser = expat.ParserCreate(namespace_separator="}")
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = lambda name, _: names.append(name.rpartition("}")[2])
    # Whoever reads on meets any fault again, and says where it is.
    with suppress(expat.ExpatError, ValueError, LookupError):
        parser.Parse(start)
    # A DOCTYPE can only come before the first element, so one that has not been seen by then is not there.
    return names or None


def records(source: Source, wanted: Collection[str]) -> Iterator[Element]:
    """Each element with one of these names, whole and in order."""
    if first_names(source) is None:
        raise InputError(f"{source.name}: is not XML. Download it again.")
    builder = TreeBuilder()
    # The parser builds under this, which lets the tree be emptied as it grows with no Python call for each element.
    top = builder.start("top", {})
    parser, n_bytes = XMLParser(target=builder), 0
    try:
        for chunk in source.chunks(_CHUNK_BYTES):
            parser.feed(chunk)
            n_bytes += len(chunk)
            for record in _take(source, top, wanted, is_open=True):
                n_bytes = 0
                yield record
            if n_bytes > _MAX_RECORD_BYTES:
                raise InputError(
                    f"{source.name}: has {_MAX_RECORD_BYTES:,} bytes with no whole record. Check the file."
                )
        parser.close()
    except ParseError as error:
        raise InputError(
            f"{source.name}: is truncated or is not well-formed XML ({error}). Download it again."
        ) from None
    yield from _take(source, top, wanted, is_open=False)


def _take(source: Source, parent: Element, wanted: Collection[str], is_open: bool, depth: int = 0) -> Iterator[Element]:
    """Gives the finished records under `parent`, and removes all that is finished. Its last child may not be."""
    if depth > _MAX_DEPTH:
        raise InputError(f"{source.name}: its elements nest over {_MAX_DEPTH} deep. Check the file.")
    for child in parent:
        may_grow = is_open and child is parent[-1]
        if not may_grow and next(child.iter(_INCLUDE), None) is not None:
            raise InputError(f"{source.name}: refers to another file (xi:include), so it is not read.")
        if local_name(child) not in wanted:
            yield from _take(source, child, wanted, may_grow, depth + 1)
        elif not may_grow:
            yield child
    del parent[: -1 if is_open else None]
