"""The longer a side process's work runs, the more it gives way: pages come first, and quick work before slow.

Niceness cannot be taken back, so a process that has been slowed is not used again. Its choice of cores can be.
"""

import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

NICENESS, SLOW_NICENESS = 4, 16
BRIEF_CPU_SECONDS, QUICK_CPU_SECONDS = 0.1, 0.4
"""Between these, work may yet prove slow, and on Linux it leaves one core to others. After them, it is slowed."""


@contextmanager
def giving_way(starts_slow: bool) -> Iterator[None]:
    cores = os.sched_getaffinity(0) if sys.platform == "linux" else set()
    slow_from = time.process_time() + QUICK_CPU_SECONDS

    def leave_a_core(*signaled: object) -> None:
        _run_on(cores - {min(cores, default=0)})
        signal.signal(signal.SIGVTALRM, slow_down)
        if time.process_time() > slow_from:  # Both signals came during one call into C, and were heard as one.
            slow_down()

    def slow_down(*signaled: object) -> None:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        os.nice(max(SLOW_NICENESS - os.nice(0), 0))
        _run_on(cores)

    if starts_slow:
        slow_down()
    else:
        signal.signal(signal.SIGVTALRM, leave_a_core)
        signal.setitimer(signal.ITIMER_VIRTUAL, BRIEF_CPU_SECONDS, QUICK_CPU_SECONDS - BRIEF_CPU_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        _run_on(cores)


def _run_on(cores: set[int]) -> None:
    if sys.platform == "linux" and cores:
        with suppress(OSError):  # A sandbox may forbid it.
            os.sched_setaffinity(0, cores)
