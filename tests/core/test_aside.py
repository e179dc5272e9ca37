"""A request's costly work takes its turn, keeps to a budget, and is stopped when no one wants it."""

import hashlib
import os
import socket
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

import psutil
import pytest

from apps.core import aside
from apps.core.aside import priority, processes, turns
from tests.support.aside import asking, at_work
from tests.support.product import is_alive
from tests.support.waiting import wait_for

pytestmark = pytest.mark.usefixtures("side_processes")
IMPATIENT = replace(aside.LIVE, patience_seconds=0)


def spin():
    while True:
        pass


def spin_until_slowed():
    while os.nice(0) < priority.SLOW_NICENESS:
        pass
    return os.getpid()


def spin_until_off_a_core(cores):
    while (own := os.sched_getaffinity(0)) == cores and len(cores) > 1:
        assert os.nice(0) < priority.SLOW_NICENESS
    return os.getpid(), own


def niceness_after_one_long_call():
    rounds, began = 10_000, time.process_time()
    hashlib.pbkdf2_hmac("sha256", b"", b"", rounds)
    each = (time.process_time() - began) / rounds
    hashlib.pbkdf2_hmac("sha256", b"", b"", int(4 * priority.QUICK_CPU_SECONDS / each))
    return os.nice(0)


def cores_once_slowed():
    spin_until_slowed()
    return os.sched_getaffinity(0)


def fill(megabytes):
    """Memory that the tests' own process has freed is used first, and is no growth."""
    held, enough = [], psutil.Process().memory_info().rss + megabytes * 2**20
    while psutil.Process().memory_info().rss < enough:
        held.append(b"x" * 2**24)
    return os.getpid()


def sign_and_wait(path):
    path.with_suffix(".part").write_text(str(os.getpid()))
    path.with_suffix(".part").rename(path)
    time.sleep(60)


def leave_a_file(then=os.getpid):
    tempfile.mkstemp()
    return then()


def has_ended(pid):
    return wait_for(lambda: not (psutil.pid_exists(pid) and is_alive(psutil.Process(pid))))


def gets_a_turn(budget, user, company):
    try:
        with at_work(replace(budget, patience_seconds=0), user, company):
            return True
    except aside.Busy:
        return False


def test_work_is_done_in_one_warm_process_that_gives_way_to_pages():
    with asking():
        first, second = (aside.run(aside.LIVE, os.getpid) for _ in range(2))
        assert first == second != os.getpid()
        assert aside.run(aside.LIVE, os.nice, 0) == min(os.nice(0) + priority.NICENESS, 19)
        with pytest.raises(ValueError, match="invalid literal"):
            aside.run(aside.LIVE, int, "six")
    assert aside.run(aside.LIVE, os.getpid) == os.getpid()  # A worker has its own limits.


@pytest.mark.parametrize("work", [[spin], [fill, 400]])
def test_work_over_its_budget_is_ended_and_the_next_is_done(work):
    with asking():
        pid = aside.run(aside.LIVE, os.getpid)
        with pytest.raises(aside.OverBudget):
            aside.run(replace(aside.LIVE, cpu_seconds=0.05 if work == [spin] else 60), *work)
        assert has_ended(pid)
        assert aside.run(aside.LIVE, abs, -1) == 1


@pytest.mark.parametrize("work", [[spin_until_slowed], [fill, 250]])
def test_a_process_that_was_slowed_or_has_grown_is_not_kept(work):
    with asking():
        assert has_ended(aside.run(aside.PAGE, *work))


def test_a_user_whose_work_was_slow_leaves_the_warm_processes_to_others():
    with asking(1):
        aside.run(aside.PAGE, spin_until_slowed)
    with asking(2):
        warm = aside.run(aside.LIVE, os.getpid)
    with asking(1):
        assert aside.run(aside.PAGE, os.nice, 0) >= priority.SLOW_NICENESS
    for user in (2, 1):  # That last work was quick.
        with asking(user):
            assert aside.run(aside.LIVE, os.getpid) == warm


def test_work_that_was_slow_inside_one_call_is_slowed_as_it_returns():
    with asking():
        assert aside.run(aside.PAGE, niceness_after_one_long_call) >= priority.SLOW_NICENESS


def test_every_web_process_knows_whose_work_was_slow(settings):
    with asking(1):
        aside.run(aside.PAGE, spin_until_slowed)
    assert [path.name for path in (settings.DATA_DIR / "turns").glob("slow-*")] == ["slow-pages-1"]


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux lets a process choose its cores.")
def test_work_that_is_not_brief_leaves_a_core_free_until_it_ends_or_is_slowed():
    cores = os.sched_getaffinity(0)
    with asking():
        pid, own = aside.run(aside.PAGE, spin_until_off_a_core, cores)
        assert len(own) == max(len(cores) - 1, 1)
        assert (aside.run(aside.PAGE, os.getpid), aside.run(aside.PAGE, os.sched_getaffinity, 0)) == (pid, cores)
        assert aside.run(aside.PAGE, cores_once_slowed) == cores


def test_an_idle_process_is_kept_a_moment_for_its_company(monkeypatch):
    def process_of(company):
        with asking(company, company):
            return aside.run(aside.LIVE, os.getpid)

    monkeypatch.setattr(processes, "KEPT_SECONDS", 3600)
    first, second = process_of(1), process_of(2)
    assert first == process_of(1) != second
    monkeypatch.setattr(processes, "KEPT_SECONDS", 0)
    assert process_of(3) == first


def test_temporary_files_go_with_the_work_that_made_them(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with asking():
        assert Path(aside.run(aside.LIVE, tempfile.gettempdir)).parent == tmp_path
        assert has_ended(aside.run(aside.LIVE, leave_a_file))
        with pytest.raises(aside.OverBudget):
            aside.run(replace(aside.LIVE, cpu_seconds=0.05), leave_a_file, spin)
    assert not list(tmp_path.iterdir())


def test_an_idle_process_that_was_killed_costs_no_request_its_answer():
    with asking():
        psutil.Process(pid := aside.run(aside.LIVE, os.getpid)).kill()
        assert has_ended(pid)
        assert aside.run(aside.LIVE, abs, -1) == 1


def test_work_that_does_not_get_the_processor_in_time_is_stopped():
    with asking(), pytest.raises(aside.Busy):
        aside.run(IMPATIENT, time.sleep, 60)


@pytest.mark.parametrize("why", ["hung up", "superseded"])
def test_unwanted_work_is_killed_and_frees_its_turn(tmp_path, why):
    ours, theirs = socket.socketpair()

    def first():
        with asking(client=ours), aside.turn(aside.LIVE, supersedes=True):
            aside.run(aside.PAGE, sign_and_wait, tmp_path / "pid")

    with ours, theirs, ThreadPoolExecutor() as pool:
        running = pool.submit(first)
        wait_for((tmp_path / "pid").exists)
        if why == "hung up":
            theirs.close()
        with asking(), aside.turn(aside.LIVE, supersedes=why == "superseded"):
            assert isinstance(running.exception(), aside.Unwanted)
    assert has_ended(int((tmp_path / "pid").read_text()))


def test_after_slow_work_was_wasted_a_verdict_waits_for_the_typing_to_stop(monkeypatch):
    def verdict(budget, *work, user=7):
        with asking(user), aside.turn(budget, supersedes=True):
            return aside.run(budget, *work)

    with pytest.raises(aside.OverBudget):
        verdict(replace(aside.LIVE, cpu_seconds=0.01), spin)
    monkeypatch.setattr(turns, "SETTLE_SECONDS", 3600)
    with pytest.raises(aside.Busy):
        verdict(replace(aside.LIVE, patience_seconds=0.05), abs, -1)
    assert verdict(aside.LIVE, abs, -1, user=8) == 1
    monkeypatch.setattr(turns, "SETTLE_SECONDS", 0.001)
    assert verdict(aside.LIVE, abs, -1) == 1
    monkeypatch.setattr(turns, "SETTLE_SECONDS", 3600)
    assert verdict(aside.LIVE, abs, -1) == 1


def test_a_user_has_one_turn_and_a_company_two_and_other_lanes_and_companies_their_own():
    with at_work(aside.LIVE, user=1):
        assert not gets_a_turn(aside.PAGE, user=1, company=1)
        with at_work(aside.LIVE, user=2):
            assert not gets_a_turn(aside.LIVE, user=3, company=1)
            assert gets_a_turn(aside.LIVE, user=4, company=2)
            assert gets_a_turn(aside.API, user=1, company=1)
            assert gets_a_turn(aside.PICTURE, user=1, company=1)
        assert gets_a_turn(aside.LIVE, user=3, company=1)


def test_a_turn_holds_in_other_processes():
    with at_work(aside.API):
        assert not aside.run(aside.API, gets_a_turn, aside.API, 2, 1)
        assert aside.run(aside.API, gets_a_turn, aside.API, 2, 2)


@pytest.mark.parametrize(("companies", "waiting"), [(1, 1 + turns.COMPANY_WAITING), (3, 3 + turns.SERVER_WAITING)])
def test_only_so_many_requests_wait_and_each_of_those_is_served(monkeypatch, companies, waiting):
    asleep, sleep, asked = set(), time.sleep, 15 * companies

    def note_sleep(seconds):
        if threading.current_thread() is not threading.main_thread():
            asleep.add(threading.get_ident())
        sleep(seconds)

    def ask(number):
        with asking(100 + number, number % companies), aside.turn(aside.API):
            return True

    monkeypatch.setattr(time, "sleep", note_sleep)
    with ThreadPoolExecutor(asked) as pool, ExitStack() as held:
        for company in range(companies):
            held.enter_context(at_work(aside.API, company, company))
        calls = []
        for number in range(asked):  # Each is waiting or refused before the next comes.
            calls.append(pool.submit(ask, number))
            wait_for(lambda: len(asleep) + sum(call.done() for call in calls) == len(calls), every=0.002)
        assert len(asleep) == waiting
    assert sum(not call.exception() for call in calls) == waiting
    assert all(isinstance(call.exception(), aside.Busy | None) for call in calls)
