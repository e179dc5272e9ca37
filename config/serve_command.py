"""`rackstamp serve`: the whole product on one computer, from one command."""

import errno
import http.client
import os
import signal
import socket
import sys
import time
from contextlib import closing

import django
from django.conf import settings
from django.contrib.auth import get_user_model
from django.core.management import call_command
from django.db import connections

from config import supervisor
from config.supervisor import Child

HOST = "127.0.0.1"
PDFS_PER_PROCESS = 50  # WeasyPrint holds on to memory until its process ends.
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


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
            django.setup()
            prepare_database(demo, listener.getsockname()[1])
        except KeyboardInterrupt:
            return 130
        port = listener.getsockname()[1]
        message = welcome(port)
        connections.close_all()
        return supervise(children(listener), port, message)


def prepare_database(demo: bool, port: int) -> None:
    """Demo data goes only into a database without users, so its known password never joins real ones."""
    call_command("migrate", interactive=False, verbosity=0)
    if demo and not get_user_model().objects.exists():
        print("Loading the demo data...", flush=True)
        call_command("load_demo", url=settings.PUBLIC_URL or f"http://{HOST}:{port}")


def welcome(port: int) -> str:
    from apps.accounts.demo import existing_demo_logins  # Models load only after django.setup().

    lines = [f"Rackstamp is running at http://{HOST}:{port}/"]
    lines += [f"  Demo {login.role}: {login.email}  password: {login.password}" for login in existing_demo_logins()]
    return "\n".join(["", *lines, f"Its data is in {settings.DATA_DIR}. Ctrl-C stops it.", ""])


def children(listener: socket.socket) -> list[Child]:
    python = [sys.executable, "-P", "-m"]  # -P: a config.py in the current folder is not ours.
    celery = [*python, "celery", "--quiet", "--app=config.celery"]
    worker = [*celery, "worker", "--without-gossip", "--without-mingle", "--without-heartbeat"]
    renewed = f"--max-tasks-per-child={PDFS_PER_PROCESS}"
    web = [*python, "gunicorn", "config.wsgi", f"--bind=fd://{listener.fileno()}", "--threads=8"]
    web += ["--graceful-timeout=1", "--log-level=warning", "--no-control-socket"]
    return [
        Child("web server", web, pass_fds=[listener.fileno()]),
        Child("calculation worker", [*worker, "--queues=calc", "--concurrency=1"]),
        Child("PDF worker", [*worker, "--queues=pdf", "--concurrency=1", renewed]),
        Child("import and look-up worker", [*worker, "--queues=import,lookup", "--concurrency=4", renewed]),
        Child("scheduler", [*celery, "beat"]),
    ]


def supervise(processes: list[Child], port: int, message: str) -> int:
    os.environ["PYTHONUNBUFFERED"] = "1"  # Console e-mail must show at once, also through a pipe.
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # Migrating has just run them.
    received: list[int] = []
    for number in STOP_SIGNALS:
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # Respect nohup.
            signal.signal(number, lambda number, frame: received.append(number))

    announced = False
    try:
        while not received:
            for child in processes:
                supervisor.keep_running(child)
            if not announced and answers(port):
                print(message, flush=True)
                announced = True
            time.sleep(0.2)
    except supervisor.CrashLoop as error:
        print(f"{error} Its errors are above. Stopping.", file=sys.stderr)
        return 1
    finally:
        supervisor.stop(processes)
    return 0


def answers(port: int) -> bool:
    with closing(http.client.HTTPConnection(HOST, port, timeout=2)) as connection:
        try:
            connection.request("GET", "/accounts/login/")
            connection.getresponse().read()
        except (OSError, http.client.HTTPException):
            return False
    return True
