"""gunicorn's settings: `gunicorn --config=python:config.gunicorn`."""

import sys
from typing import Any

from config import environment as env
from config.supervisor import die_with_parent

wsgi_app = "config.wsgi"
bind = env.text("RACKSTAMP_BIND", "127.0.0.1:8000")
preload_app = True
threads = 8
keepalive = 0  # Each request then goes to a process that is free, and none meets a connection as it closes.
loglevel = "warning"
control_socket_disable = True


def on_starting(server: Any) -> None:
    """Its own errors go through our log, which the preloaded application has set up."""
    server.log.error_log.handlers.clear()
    server.log.error_log.propagate = True


def post_fork(server: Any, worker: Any) -> None:
    die_with_parent()
    sys.setswitchinterval(0.001)  # After each query, a thread waits this long for one that is calculating.
