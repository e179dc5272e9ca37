"""gunicorn's settings: `gunicorn --config=python:config.gunicorn`."""

from typing import Any

from config.supervisor import die_with_parent

wsgi_app = "config.wsgi"
preload_app = True
threads = 8
loglevel = "warning"
control_socket_disable = True


def post_fork(server: Any, worker: Any) -> None:
    die_with_parent()
