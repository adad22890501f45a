"""Parquet files. The column names count as line 0, so that a line is a row number."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from lienhouse.errors import InputError
from lienhouse.intake import limits
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.grid import Block, Grid, Row, Shape

_BATCH_ROWS = 250_000
_TEXT_TYPES = (pa.null(), pa.large_string(), pa.string_view(), pa.binary(), pa.large_binary())


class ParquetGrid(Grid):
    def __init__(self, source: Source) -> None:
        self.name = source.name
        self._source = source
        self.head = list(islice(self.rows(), limits.HEAD_ROWS))

    def describe(self) -> str:
        return "Parquet"

    def rows(self) -> Iterator[Row]:
        with self._file() as file:
            self.check_width(len(file.schema_arrow))
            yield Row(0, file.schema_arrow.names)
            rows = (row for batch in file.iter_batches(limits.HEAD_ROWS) for row in _texts(batch))
            yield from (Row(line, cells) for line, cells in enumerate(rows, 1))

    def blocks(self, shape: Shape) -> Iterator[Block]:
        with self._file() as file:
            names = {at: file.schema_arrow.names[at] for at in shape.positions}
            line = 1
            for batch in file.iter_batches(_BATCH_ROWS, columns=list(names.values())):
                cells = {at: self._flat(name, batch[name]) for at, name in names.items()}
                yield Block(np.arange(line, line + batch.num_rows), cells, partial(_contents, batch))
                line += batch.num_rows

    def _flat(self, name: str, values: pa.Array) -> pa.Array:
        if pa.types.is_nested(values.type):
            raise InputError(f"{self.name}, column {name}: holds lists or records. Give one value a cell.")
        values = values.dictionary_decode() if pa.types.is_dictionary(values.type) else values
        return values.cast(pa.string()) if values.type in _TEXT_TYPES else values

    @contextmanager
    def _file(self) -> Iterator[pq.ParquetFile]:
        with ExitStack() as stack:
            stream = stack.enter_context(self._source.open())
            if self._source.members or stream.read(4) != b"PAR1":
                # Parquet is read from its end, which a compressed stream cannot do.
                stream = stack.enter_context(tempfile.TemporaryFile())
                stream.writelines(self._source.chunks(1_000_000))
            try:
                yield pq.ParquetFile(stream, pre_buffer=False)
            except pa.ArrowException as error:
                raise InputError(f"{self.name}: is truncated or damaged ({error}). Copy or export it again.") from error


def _texts(batch: pa.RecordBatch) -> list[list[str]]:
    columns = [["" if value is None else str(value) for value in column.to_pylist()] for column in batch]
    return [list(cells) for cells in zip(*columns, strict=True)]


def _contents(batch: pa.RecordBatch, indices: Sequence[int]) -> list[str]:
    return [",".join(cells) for cells in _texts(batch.take(pa.array(indices, pa.int64())))]
