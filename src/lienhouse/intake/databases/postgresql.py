"""PostgreSQL, through ADBC. No message repeats a connection string, or any part of one."""

import contextlib
import re

from lienhouse.errors import InputError
from lienhouse.intake.databases.base import (
    Rows,
    Snapshot,
    driver,
    first_line,
    is_variable,
    numbered,
    resolve,
    within_calendar,
)

_BATCH_BYTES = 4_000_000
# With these, a server that falls silent is given up after two minutes.
_DEFAULTS = {"connect_timeout": 30, "keepalives_idle": 60, "keepalives_interval": 10, "keepalives_count": 6}
_AS_THEY_ARE = {"boolean", "smallint", "integer", "bigint", "real", "double precision", "text", "character varying"}
_CREDENTIALS = "Give the password in PGPASSWORD or ~/.pgpass."
_REFUSALS = {
    "authentication failed": f"the server refused the user or the password. {_CREDENTIALS}",
    "no password supplied": f"the server asks for a password. {_CREDENTIALS}",
    "pg_hba.conf": "the server does not admit this user from this machine (see its pg_hba.conf).",
    r"role .* (does not exist|is not permitted)": "the server does not admit this user.",
    r"database .* does not exist|permission denied for database": "the server has no such database for this user.",
    "could not translate host name": "the host is unknown. In a URL, a password's @, / and % must be percent-encoded.",
    "Connection refused|No such file|timeout expired|unreachable|No route": "no server answers at that host and port.",
    "service .*not found": "the service is not in PostgreSQL's service file.",
    "SSL|certificate": "a secure connection could not be made. Check sslmode and the certificates.",
    "too many|starting up|shutting down|slots are reserved": "the server is not taking connections now.",
    "invalid|missing|unterminated|unexpected|URI": "the connection string is malformed.",
}
_CUT = re.compile(
    r"closed the connection|terminating connection|no connection|connection (not open|to server was lost)"
    r"|could not (receive|send) data|EOF detected|lost synchronization"
)


class PostgreSQL(Snapshot):
    title = "PostgreSQL"

    def __init__(self, database: str, stated: str) -> None:
        adbc = driver(database, "postgresql")
        problem = None
        try:
            self._connection = adbc.connect(_with_defaults(resolve(database, stated)), autocommit=True)
            self._cursor = self._connection.cursor()
            self._run("begin transaction isolation level repeatable read, read only")
            self._run("set local datestyle = 'ISO'")
            self._run("set local client_encoding = 'UTF8'")
        except (adbc.Error, UnicodeError) as error:
            problem = _refusal(error, is_variable(stated))
        # Raised out here, so that the driver's error is in no traceback.
        if problem:
            raise InputError(f"Database {database}: cannot connect to PostgreSQL, as {problem}")

    def read(self, query: str) -> Rows:
        self._cursor.execute(f"select * from {query} as given limit 0")
        names = self._cursor.fetch_arrow_table().column_names
        columns = numbered(len(names))
        source = f"{query} as given ({', '.join(columns)})"
        types = ", ".join(f"pg_typeof({column})::text" for column in columns)
        self._cursor.execute(
            f"select {types} from (select) as one left join (select * from {source} limit 0) e on true"
        )
        kinds = self._cursor.fetchall()[0]
        values = ", ".join(f"{_value(column, kind)} as {column}" for column, kind in zip(columns, kinds, strict=True))
        self._cursor.adbc_statement.set_options(**{"adbc.postgresql.batch_size_hint_bytes": str(_BATCH_BYTES)})
        self._cursor.execute(f"select {values} from {source}")
        exact = [at for at, kind in enumerate(kinds) if kind in ("numeric", "money")]
        return Rows(names, self._cursor.fetch_record_batch(), exact)

    def confirm(self) -> None:
        self._cursor.execute("select 1")
        self._cursor.fetchall()

    def explain(self, error: Exception) -> str:
        if _CUT.search(str(error)):
            return "the connection was cut before all rows had come. Build again"
        return first_line(error)

    def close(self) -> None:
        for part in (self._cursor, self._connection):
            with contextlib.suppress(Exception):  # it may have been cut
                part.close()

    def folded(self, name: str) -> str:
        return name.lower() if re.fullmatch(r"\w+", name, re.ASCII) else name

    def _run(self, statement: str) -> None:
        self._cursor.adbc_statement.set_sql_query(statement)
        self._cursor.adbc_statement.execute_update()


def _value(column: str, kind: str) -> str:
    """The driver would give money in cents, a moment in UTC, and many other types as bytes."""
    if kind in _AS_THEY_ARE:
        return column
    if kind == "date":
        return within_calendar(column, "date")
    if kind in ("timestamp with time zone", "timestamp without time zone"):
        return within_calendar(f"{column}::timestamp", "timestamp")
    return f"{column}::numeric::text" if kind == "money" else f"{column}::text"


def _with_defaults(text: str) -> str:
    added = [f"{name}={value}" for name, value in _DEFAULTS.items() if name not in text]
    added.append("fallback_application_name=lienhouse")
    if re.match(r"postgres(ql)?://", text):
        return text.rstrip("?&") + ("&" if "?" in text.rstrip("?").rpartition("@")[2] else "?") + "&".join(added)
    return " ".join([*added, text])


def _refusal(error: Exception, may_hold_password: bool) -> str:
    """libpq quotes whatever it cannot parse, which in a mistyped string can be the password."""
    for words, problem in _REFUSALS.items():
        if re.search(words, str(error)):
            return problem
    return "the connection failed. Try it with psql." if may_hold_password else f"{first_line(error)}."
