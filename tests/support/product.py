"""The real `rackstamp serve` on a free loopback port, for tests and the benchmark. It needs no pytest.

with Product() as product:
    urlopen(product.url)
"""

import os
import re
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing, suppress
from pathlib import Path

import psutil

RACKSTAMP = str(Path(sys.executable).with_name("rackstamp"))
SETTING_PREFIXES = ("DATABASE_URL", "DJANGO_", "EMAIL_", "PORT", "RACKSTAMP_", "REDIS_URL")


def clean_environment(**settings):
    """This process's environment without its settings, so that a test never reaches real data or services."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith(SETTING_PREFIXES)}
    return kept | {"RACKSTAMP_NO_LOOKUPS": "1"} | settings


def wait_for(condition, seconds=90, every=0.05):
    """Return the condition's first true value. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Still false after {seconds} s: {condition}")
        time.sleep(every)
    return value


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


class Product:
    def __init__(self, *, demo=False, env=None):
        self._folder = tempfile.TemporaryDirectory(prefix="rackstamp-product-")
        self._log = Path(self._folder.name) / "serve.log"
        self._command = [RACKSTAMP, "serve", "--port=0", *([] if demo else ["--no-demo"])]
        self.data_dir = Path(self._folder.name) / "data"
        self.env = clean_environment(RACKSTAMP_DATA_DIR=str(self.data_dir), **(env or {}))
        self.process = None
        self.url = None  # Such as http://127.0.0.1:41234, with no final slash.

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception):
        self.stop()
        self._folder.cleanup()

    def start(self):
        """Start, or start again on the same data, and wait until the address is printed."""
        with self._log.open("w") as log:
            self.process = subprocess.Popen(
                self._command, cwd=self._folder.name, env=self.env, stdout=log, stderr=subprocess.STDOUT
            )
        self.url = wait_for(self._address)

    def stop(self):
        if self.process and self.process.poll() is None:
            self.process.send_signal(signal.SIGTERM)
            try:
                self.process.wait(30)
            finally:
                self.process.kill()

    def output(self):
        """All that its processes have printed since the last start, console e-mail included."""
        return self._log.read_text(errors="replace")

    def processes(self):
        """Every process below the supervisor."""
        return [p for p in psutil.Process(self.process.pid).children(recursive=True) if is_alive(p)]

    def worker_pids(self, queue):
        """The worker of the queue `calc` or `pdf`: its main process, then the one that does the work."""
        pids = []
        for process in self.processes():
            with suppress(psutil.NoSuchProcess):
                if process.name() == f"{queue}-worker":
                    pids.append(process.pid)
        return pids

    def wait_for_workers(self):
        """The address is printed once the web server answers, when the workers may still be importing."""
        wait_for(lambda: all(len(self.worker_pids(queue)) > 1 for queue in ("calc", "pdf")))

    def shell(self, code):
        """Run Python against the product's database, and return what it prints."""
        command = [RACKSTAMP, "manage", "shell", "--verbosity=0", "--command", code]
        done = subprocess.run(command, env=self.env, stdout=subprocess.PIPE, text=True, check=True)
        return done.stdout.strip()

    def sql(self, query):
        """The rows of a query on the product's SQLite database: quicker than `shell`, for polling."""
        with closing(sqlite3.connect(self.data_dir / "rackstamp.sqlite3")) as database:
            return database.execute(query).fetchall()

    def _address(self):
        if self.process.poll() is not None:
            raise RuntimeError(f"rackstamp serve stopped:\n{self.output()}")
        found = re.search(r"running at (http://127\.0\.0\.1:\d+)/", self.output())
        return found and found[1]
