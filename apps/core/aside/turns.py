"""Requests take turns at costly work, so that no user or company can hold all of the web server's threads.

A turn is a lock on a file. Every web process on the machine sees it, and it is freed even if its process is killed.
"""

import os
import secrets
import socket
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.files import locks
from django.http import HttpRequest

from apps.core.aside.budgets import Budget, Busy, Lane, Unwanted

COMPANY_WAITING, SERVER_WAITING = 12, 16
"""A request holds a thread while it waits, so only this many may. A company's first in each lane is not counted."""
FIRST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS = 0.004, 0.1
SETTLE_SECONDS = 1
"""After slow work of a user's has gone to waste, their next live verdict waits this long, in case they type on."""


@dataclass
class Asker:
    """A request, as its costly work sees it."""

    request: HttpRequest
    has_turn: bool = False
    ticket: bytes = b""
    """If it has one, the request is wanted only while this is its user's newest."""

    @property
    def user(self) -> Any:
        return self.request.user

    def take_ticket(self) -> None:
        self.ticket = secrets.token_bytes(8)
        with open(self._ticket_path(), "r+b", opener=_open_or_create) as file:
            file.write(self.ticket)

    def check_wanted(self) -> None:
        """Raise Unwanted if no one is waiting for the answer."""
        if _has_hung_up(self.request) or (self.ticket and self._ticket_path().read_bytes() != self.ticket):
            raise Unwanted

    def note_waste(self, is_wasted: bool) -> None:
        """Remember whether the live verdict that this request asked for was slow, and then was never shown."""
        if self.ticket:
            _mark(self._waste_path(), is_wasted)

    def settle_seconds(self) -> float:
        return SETTLE_SECONDS if self.ticket and self._waste_path().exists() else 0

    def note_speed(self, lane: Lane, is_slow: bool) -> None:
        """Remember, for every web process, whether this user's last work in a lane was slow."""
        _mark(self._slow_path(lane), is_slow)

    def was_slow(self, lane: Lane) -> bool:
        return self._slow_path(lane).exists()

    def _slow_path(self, lane: Lane) -> Path:
        return _folder() / f"slow-{lane.name}-{self.user.pk}"

    def _waste_path(self) -> Path:
        return _folder() / f"wasted-{self.user.pk}"

    def _ticket_path(self) -> Path:
        return _folder() / f"newest-{self.user.pk}"


_asker: ContextVar[Asker | None] = ContextVar("asker", default=None)


def current_asker() -> Asker | None:
    return _asker.get()


@contextmanager
def asked_by(request: HttpRequest) -> Iterator[None]:
    token = _asker.set(Asker(request))
    try:
        yield
    finally:
        _asker.reset(token)


@contextmanager
def turn(budget: Budget, *, supersedes: bool = False) -> Iterator[None]:
    """Wait for this request's turn and hold it, or raise Busy. A request that holds one already keeps that.

    One that `supersedes` stops its user's last such request, whether that is waiting or working.
    """
    if not (asker := current_asker()) or asker.has_turn:
        yield
        return
    asker.check_wanted()
    if supersedes:
        asker.take_ticket()
    settling = asker.settle_seconds()
    with (None if settling else _free_turn(asker, budget.lane)) or _wait(asker, budget, settling):
        asker.has_turn = True
        try:
            yield
        finally:
            asker.has_turn, asker.ticket = False, b""


def _free_turn(asker: Asker, lane: Lane) -> ExitStack | None:
    company = (f"{lane.name}-company-{asker.user.organization_id}-{number}" for number in range(lane.at_once))
    return _lock_one_of_each([f"{lane.name}-user-{asker.user.pk}"], company)


def _wait(asker: Asker, budget: Budget, least_seconds: float) -> ExitStack:
    lane, began = budget.lane, time.monotonic()
    pause = LONGEST_PAUSE_SECONDS if least_seconds else FIRST_PAUSE_SECONDS
    company = f"waiting-company-{asker.user.organization_id}"
    place = _lock_one_of_each([f"{company}-{lane.name}"]) or _lock_one_of_each(
        (f"{company}-{number}" for number in range(COMPANY_WAITING)),
        (f"waiting-{number}" for number in range(SERVER_WAITING)),
    )
    if not place:
        raise Busy
    with place:
        while (waited := time.monotonic() - began) < budget.patience_seconds:
            time.sleep(pause)
            asker.check_wanted()
            if waited >= least_seconds and (held := _free_turn(asker, lane)):
                return held
            pause = min(1.3 * pause, LONGEST_PAUSE_SECONDS)
    raise Busy


def _lock_one_of_each(*groups: Iterable[str]) -> ExitStack | None:
    """Lock the first free name in each group, until the result is closed. Lock none if some group has none free."""
    folder = _folder()
    with ExitStack() as held:
        if all(any(_lock(folder / name, held) for name in names) for names in groups):
            return held.pop_all()
    return None


def _lock(path: Path, held: ExitStack) -> bool:
    file = path.open("ab", buffering=0)  # Closing it unlocks it.
    if is_locked := locks.lock(file, locks.LOCK_EX | locks.LOCK_NB):
        held.enter_context(file)
    else:
        file.close()
    return is_locked


def _folder() -> Path:
    folder: Path = settings.DATA_DIR / "turns"
    if not folder.is_dir():
        folder.mkdir(exist_ok=True)
    return folder


def _mark(path: Path, holds: bool) -> None:
    with suppress(OSError):  # It is only a hint.
        if holds:
            path.touch()
        else:
            path.unlink()


def _open_or_create(path: str, flags: int) -> int:
    return os.open(path, flags | os.O_CREAT, 0o600)


def _has_hung_up(request: HttpRequest) -> bool:
    if not (client := request.META.get("gunicorn.socket")):
        return False
    try:
        return not client.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT)
    except (BlockingIOError, ValueError):  # It has nothing to say, or it speaks TLS and cannot be peeked at.
        return False
    except OSError:
        return True
