"""Side processes do a web process's costly work, so that it can be stopped and its memory comes back.

A process that has threads cannot safely fork. So each web process, before it has any, forks one that does nothing but
fork the side processes. They start with their imports done, and are used again unless they have grown or been slow.
"""

import logging
import os
import resource
import signal
import socket
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import Any, TypeVar, cast

from apps.core.aside.budgets import Budget, Busy, OverBudget, Unwanted
from apps.core.aside.priority import NICENESS, QUICK_CPU_SECONDS, giving_way
from apps.core.aside.turns import Asker

logger = logging.getLogger(__name__)

T = TypeVar("T")
MB = 2**20
MOST_IDLE, MOST_GROWTH_MB = 3, 100
WASTED_SECONDS = 0.25
"""Work that is no longer wanted after this long counts as slow."""
KEPT_SECONDS = 1
"""An idle process is kept this long for the company that used it, since another's work might use it up."""
LOOK_EVERY_SECONDS = 0.05


@dataclass(eq=False)
class SideProcess:
    pid: int
    connection: Connection
    company: int | None = None
    """This company used it last."""
    idle_since: float = 0

    def is_free_for(self, company: int) -> bool:
        return company == self.company or time.monotonic() > self.idle_since + KEPT_SECONDS

    def end(self) -> None:
        if not self.connection.poll():  # Otherwise it has answered or ended, and its id may be another's by now.
            with suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)
        self.connection.close()


_forker: socket.socket | None = None
_idle: list[SideProcess] = []


def start(prepare: Callable[[], object]) -> None:
    """Call this while the process has one thread and no database connection. Each new process first calls `prepare`."""
    global _forker
    ours, theirs = socket.socketpair()
    _fork(lambda: _fork_when_asked(theirs, prepare), closing=ours)
    theirs.close()
    _forker = ours


def is_started() -> bool:
    return _forker is not None


def call(work: Callable[[], T], budget: Budget, asker: Asker) -> T:
    """Do the work in a side process, which is killed if the asker no longer wants it.

    A killed process cannot remove its temporary files, such as WeasyPrint's fonts, so they go in a folder of ours.
    """
    scratch = tempfile.TemporaryDirectory(prefix="rackstamp-aside-", ignore_cleanup_errors=True)
    is_slow, is_fit, began = asker.was_slow(budget.lane), False, time.monotonic()
    # The next work of a user whose last was slow may well use a process up, so it gets a new one.
    process = _new_process() if is_slow else _idle_process(asker.user.organization_id) or _new_process()
    try:
        process.connection.send((work, budget, is_slow, scratch.name))
        while not process.connection.poll(LOOK_EVERY_SECONDS):
            asker.check_wanted()
            if time.monotonic() > began + budget.patience_seconds:
                raise Busy
        result, error, is_fit, is_slow = process.connection.recv()
        asker.note_waste(False)
    except Unwanted:
        is_slow |= time.monotonic() > began + WASTED_SECONDS
        asker.note_waste(is_slow)
        raise
    except (EOFError, OSError):
        asker.note_waste(is_slow := True)
        raise OverBudget(budget) from None
    finally:
        if is_fit and len(_idle) < MOST_IDLE:
            process.company, process.idle_since = asker.user.organization_id, time.monotonic()
            _idle.append(process)
        else:
            process.end()
        scratch.cleanup()
        asker.note_speed(budget.lane, is_slow)
    if error:
        raise error
    return cast(T, result)


def _idle_process(company: int) -> SideProcess | None:
    """Return the free one that worked last, whose caches are the warmest."""
    for process in [one for one in reversed(_idle.copy()) if one.is_free_for(company)]:
        with suppress(ValueError):  # Another thread has just taken it.
            _idle.remove(process)
            if not process.connection.poll():
                return process
            process.end()  # Something has killed it.
    return None


def _new_process() -> SideProcess:
    assert _forker
    ours, theirs = Pipe()
    try:
        with theirs:
            socket.send_fds(_forker, [b"+"], [theirs.fileno()])
        return SideProcess(ours.recv(), ours)
    except (EOFError, ConnectionError):
        logger.error("This web process can no longer start side processes, and makes way for a new one")
        os.kill(os.getpid(), signal.SIGTERM)
        raise Busy from None


def _fork(work: Callable[[], None], closing: socket.socket) -> None:
    """Do the work in a new process, which never returns to the caller."""
    if os.fork():
        return
    try:
        closing.close()
        work()
    except (EOFError, ConnectionError, MemoryError):  # It is not wanted any more, or it is over its budget.
        pass
    except BaseException:
        logger.exception("A side process failed")
    finally:
        os._exit(0)


def _fork_when_asked(asking: socket.socket, prepare: Callable[[], object]) -> None:
    prepare()
    for number in signal.valid_signals():  # The handlers are the server's.
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # Those that end then leave no zombies.
    while descriptors := socket.recv_fds(asking, 1, 1)[1]:
        with Connection(descriptors[0]) as connection:
            _fork(lambda: _serve(connection, prepare), closing=asking)


def _serve(connection: Connection, prepare: Callable[[], object]) -> None:
    prepare()
    connection.send(os.getpid())
    niceness, data_at_first, peak_at_first = os.nice(NICENESS), _data_bytes(), _peak_bytes()
    while True:
        work, budget, starts_slow, tempfile.tempdir = connection.recv()
        began = time.process_time()
        with giving_way(starts_slow):
            result, error = _within(work, budget, data_at_first)
        is_fit = os.nice(0) == niceness and _peak_bytes() - peak_at_first < MOST_GROWTH_MB * MB
        is_fit &= not any(Path(tempfile.gettempdir()).iterdir())  # It may count on files that are about to go.
        connection.send((result, error, is_fit, time.process_time() - began > QUICK_CPU_SECONDS))
        del work, result, error


def _within(work: Callable[[], Any], budget: Budget, data_at_first: int | None) -> tuple[Any, Exception | None]:
    """Return the work's result or its error. The process ends if the work goes over the budget."""
    if data_at_first:
        most, wanted = resource.getrlimit(resource.RLIMIT_DATA)[1], data_at_first + budget.megabytes * MB
        resource.setrlimit(resource.RLIMIT_DATA, (wanted if most < 0 else min(wanted, most), most))
    signal.setitimer(signal.ITIMER_PROF, budget.cpu_seconds)  # Its signal has no handler, so nothing can ignore it.
    try:
        return work(), None
    except MemoryError:
        raise
    except Exception as error:
        error.add_note(f"In a side process:\n{traceback.format_exc()}")
        return None, error
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def _data_bytes() -> int | None:
    """Return the memory that counts toward RLIMIT_DATA. Only Linux says, and only Linux enforces it."""
    if sys.platform != "linux":
        return None
    return int(Path("/proc/self/statm").read_text().split()[5]) * resource.getpagesize()


def _peak_bytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
