"""Keeps a few child processes running, and leaves none behind. Each is a fork, so it starts with its imports done."""

import ctypes
import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.process import BaseProcess

MAX_STARTS_PER_MINUTE = 5
GRACE_SECONDS = 2
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
PR_SET_PDEATHSIG, PR_SET_NAME = 1, 15


class CrashLoop(Exception):
    """A child dies as fast as it is started, so starting it again would only hide the cause."""


@dataclass
class Child:
    name: str
    work: Callable[[], object]
    process: BaseProcess | None = None
    starts: list[float] = field(default_factory=list)


def supervise(children: Sequence[Child], is_ready: Callable[[], bool], message: str) -> int:
    """Until a signal says to stop. The message is printed once they are ready."""
    received: list[int] = []
    for number in STOP_SIGNALS:
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # Respect nohup.
            signal.signal(number, lambda number, frame: received.append(number))
    announced = False
    try:
        while not received:
            for child in children:
                keep_running(child)
            if not announced and is_ready():
                print(message, flush=True)
                announced = True
            time.sleep(0.2)
    except CrashLoop as error:
        print(f"{error} Its errors are above. Stopping.", file=sys.stderr)
        return 1
    finally:
        stop(children)
    return 0


def keep_running(child: Child) -> None:
    """Start the child if it has never run or has died. Call this from the main thread."""
    if child.process:
        if child.process.exitcode is None:
            return
        print(f"The {child.name} process stopped with status {child.process.exitcode}.", file=sys.stderr)
        _kill_group(child)
    now = time.monotonic()
    child.starts = [start for start in child.starts if now - start < 60] + [now]
    if len(child.starts) > MAX_STARTS_PER_MINUTE:
        raise CrashLoop(f"The {child.name} process stopped {MAX_STARTS_PER_MINUTE} times in a minute.")
    child.process = multiprocessing.get_context("fork").Process(target=_begin, args=[child])
    child.process.start()


def stop(children: Sequence[Child]) -> None:
    """Ask each child to finish, then kill what is left. An interrupted job runs again at the next start."""
    processes = [child.process for child in children if child.process]
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + GRACE_SECONDS
    while time.monotonic() < deadline and any(process.exitcode is None for process in processes):
        time.sleep(0.05)
    for child in children:
        _kill_group(child)


def die_with_parent() -> None:
    """Have Linux end this process even if its parent is killed too suddenly to do so."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)


def _begin(child: Child) -> None:
    os.setsid()  # It then hears of Ctrl-C from us alone, and its own forks can be found.
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    die_with_parent()
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_NAME, child.name.encode())
    child.work()


def _kill_group(child: Child) -> None:
    if child.process and child.process.pid:
        # macOS answers "not permitted" for a group that holds only zombies.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(child.process.pid, signal.SIGKILL)
        child.process.kill()
        child.process.join()
        child.process = None
