"""Made-up databases of each kind. PostgreSQL's is a server of the tests' own, on loopback, thrown away after them."""

import contextlib
import os
import select
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path

import duckdb

PASSWORD = "pl4in@t3xt/w0rd"


def server_programs():
    """The folder that holds initdb, or None."""
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
    return Path(found[-1]).resolve().parent if found[-1] else None


@dataclass(frozen=True)
class Server:
    home: Path
    port: int

    @property
    def address(self):
        return f"host=127.0.0.1 port={self.port} dbname=postgres user=risk"

    def run(self, script):
        command = [server_programs() / "psql", f"{self.address} password={PASSWORD}", "-XqAt", "-v", "ON_ERROR_STOP=1"]
        done = subprocess.run(command, input=script, text=True, capture_output=True, timeout=600)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()


@contextlib.contextmanager
def postgresql_server():
    # PostgreSQL refuses to run as root.
    user = "nobody" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory(prefix="lienhouse-postgresql-") as name:
        home = Path(name)
        (home / "password").write_text(PASSWORD)
        for path in (home, home / "password") if user else ():
            shutil.chown(path, user)
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]

        def run(program, *arguments):
            command = [server_programs() / program, "-D", home / "data", *arguments]
            subprocess.run(command, user=user, cwd=home, check=True, stdout=subprocess.DEVNULL, timeout=120)

        run("initdb", "-U", "risk", "-A", "scram-sha-256", "--pwfile=password", "-E", "UTF8", "--locale=C", "-N")
        options = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off"
        run("pg_ctl", "start", "-w", "-l", "log", "-o", options)
        try:
            yield Server(home, port)
        finally:
            run("pg_ctl", "stop", "-m", "immediate")


@contextlib.contextmanager
def failing_line(server, n_bytes):
    """A relay to the server that drops a connection, without a word, once so many bytes have come back."""

    def relay(client):
        with client, socket.create_connection(("127.0.0.1", server.port)) as upstream:
            n_left = n_bytes
            while n_left > 0 and (ready := select.select([client, upstream], [], [], 60)[0]):
                if not (data := ready[0].recv(65536)):
                    return
                n_left -= len(data) * (ready[0] is upstream)
                (client if ready[0] is upstream else upstream).sendall(data)

    def serve():
        with contextlib.suppress(OSError):
            while True:
                relay(listener.accept()[0])

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=serve, daemon=True).start()
        yield Server(server.home, listener.getsockname()[1])


def run_in_file(engine, path, script):
    path.parent.mkdir(parents=True, exist_ok=True)
    if engine == "duckdb":
        with duckdb.connect(path) as con:
            con.execute(script)
    else:
        # The driver has its own copy of SQLite, and two copies in one process do not see each other's locks.
        code = "import sqlite3, sys; con = sqlite3.connect(sys.argv[1]); con.executescript(sys.argv[2]); con.close()"
        subprocess.run([sys.executable, "-S", "-c", code, path, script], check=True, timeout=60)
