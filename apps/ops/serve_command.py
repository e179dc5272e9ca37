"""`rackstamp serve` runs the whole product on one computer."""

import errno
import os
import socket
import sys
from contextlib import suppress
from functools import partial

import django
from celery import current_app
from django.apps import apps
from django.conf import settings
from django.contrib.auth import get_user_model
from django.core.management import call_command
from django.db import Error, connection, connections
from django.utils.module_loading import import_string

from apps.core.storage.probe import check_folder, writing_to
from apps.ops import supervisor
from apps.ops.probe import answers
from apps.ops.startup import plain_errors
from apps.ops.supervisor import Child
from apps.ops.worker_command import workers

HOST = "127.0.0.1"
MIN_RUNS_TO_ANALYZE = 10_000
BACKGROUND_NICENESS = 10
"""PDFs and imports give way to pages and live verdicts."""
IMPORT_WORKERS = min(max(os.cpu_count() or 2, 2), 4)
"""Each builds and keeps its own frames, so more of them than cores would only repeat that work."""


def run(port: int, demo: bool) -> int:
    # The port is taken first and handed to gunicorn, so whatever answers on it is ours.
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        problem = "is already in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error})"
        print(f"Port {port} {problem}. Choose another: PORT=N make run, or --port N.", file=sys.stderr)
        return 1

    with listener:
        try:
            with plain_errors():
                check_data_directory()
                django.setup()
                prepare_database(demo, listener.getsockname()[1])
        except KeyboardInterrupt:
            return 130
        port = listener.getsockname()[1]
        message = welcome(port)
        connections.close_all()
        import_string(settings.WSGI_APPLICATION)  # Loaded once here, for every fork.
        try:
            return supervisor.supervise(children(listener), (partial(answers, port, "/health"), message))
        finally:
            leave_one_file()


def leave_one_file() -> None:
    """SQLite moves its log into the database when the last connection closes, and a stopped process may not close."""
    if connection.vendor == "sqlite":
        with suppress(Error):
            connection.ensure_connection()
            connection.close()


def check_data_directory() -> None:
    """Write to it and to each of our folders in it. One may belong to another user, as after a run under sudo."""
    for folder in (settings.DATA_DIR / name for name in ("", "files", "queue", "cache")):
        with writing_to(folder):
            check_folder(folder)


def prepare_database(demo: bool, port: int) -> None:
    """Migrate, and load the demo only if there are no users, so that its public password never joins real accounts."""
    from apps.core.health import write_to_database  # Models load only after django.setup().

    call_command("migrate", interactive=False, verbosity=0)
    write_to_database()
    analyze_tables()
    if demo and not settings.PRODUCTION and not get_user_model().objects.exists():
        print("Loading the demo data...", flush=True)
        call_command("load_demo", url=settings.PUBLIC_URL or f"http://{HOST}:{port}")


def analyze_tables() -> None:
    """Update SQLite's statistics once the tables are large. Those of small tables would mislead it as they grew."""
    if connection.vendor == "sqlite" and apps.get_model("selections.Run").unscoped.count() > MIN_RUNS_TO_ANALYZE:
        connection.cursor().execute("ANALYZE")


def welcome(port: int) -> str:
    from apps.accounts.demo import existing_demo_logins  # Models load only after django.setup().

    lines = [f"Rackstamp is running at http://{HOST}:{port}/"]
    lines += [f"  Demo {login.role}: {login.email}  password: {login.password}" for login in existing_demo_logins()]
    return "\n".join(["", *lines, f"Its data is in {settings.DATA_DIR}. Ctrl-C stops it.", ""])


def children(listener: socket.socket) -> list[Child]:
    return [
        Child("web", partial(gunicorn, listener)),
        *workers(["calc"], 1),
        *workers(["pdf"], 1, BACKGROUND_NICENESS),
        *workers(["import"], IMPORT_WORKERS, BACKGROUND_NICENESS),
        *workers(["lookup"], 4, BACKGROUND_NICENESS),
        Child("beat", partial(current_app.start, ["--quiet", "beat"])),
    ]


def gunicorn(listener: socket.socket) -> None:
    from gunicorn.app.wsgiapp import run

    sys.argv = ["gunicorn", "--config=python:config.gunicorn", f"--bind=fd://{os.dup(listener.fileno())}"]
    # With no proxy in front, a browser holds idle connections open, so here each process takes many.
    # There are several, since reading one company's large form holds up the other threads of its process.
    sys.argv += ["--workers=4", "--threads=32", "--worker-connections=1000", "--graceful-timeout=1"]
    run()
