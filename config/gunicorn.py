"""These are gunicorn's settings, for `gunicorn --config=python:config.gunicorn`."""

import gc
import os
import sys
from typing import Any

THREADS = 32

wsgi_app = "config.wsgi"
bind = os.environ.get("RACKSTAMP_BIND", "").strip() or "127.0.0.1:8000"
preload_app = True
loglevel = "warning"
control_socket_disable = True

# A thread that waits for a side process costs nothing, and apps.core.aside.turns bounds how many may. Unlike the sync
# worker, this kind is not killed for taking long over a large download.
worker_class, workers = "gthread", int(os.environ.get("WEB_CONCURRENCY", "").strip() or 8)
threads = worker_connections = max(THREADS // workers, 2)
keepalive = 0


def on_starting(server: Any) -> None:
    """Send gunicorn's own errors through our log, which the preloaded application has set up."""
    server.log.error_log.handlers.clear()
    server.log.error_log.propagate = True


def post_fork(server: Any, worker: Any) -> None:
    from apps.core.aside import processes
    from apps.ops.supervisor import die_with_parent

    die_with_parent()
    processes.start(die_with_parent)
    gc.set_threshold(3_000, 10, 10)  # A worker's rare collections would each hold a page up for 30 ms.
    sys.setswitchinterval(0.0005)  # Otherwise a page waits 5 ms at each query while another thread reads a large form.
