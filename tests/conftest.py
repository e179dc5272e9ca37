"""Shared fixtures. None opens the database unless a test asks, so the core's tests run without one."""

import gc
import os
import shutil

import hypothesis
import pytest
from django.conf import settings
from django.core.cache import cache

from apps.accounts.models import Organization, User
from apps.jobs import runner
from apps.jobs.models import Job
from apps.jobs.queues import QUEUES
from tests.support.product import quick_product
from tests.support.servers import SHARED
from tests.support.services import Services, matches
from tests.support.shortcuts import LAY_OUT, calculate_once

pytest_plugins = [
    "pytester",
    "tests.support.no_skips",
    "tests.support.reviewing",
    "tests.support.importing",
    "tests.support.aside",
]

# The default tries the same examples on every run; HYPOTHESIS_PROFILE=thorough looks for new ones.
untimed = hypothesis.settings(deadline=None, database=None, suppress_health_check=[hypothesis.HealthCheck.too_slow])
UNSHRUNK = [hypothesis.Phase.explicit, hypothesis.Phase.generate]  # Shrinking a structure takes minutes.
hypothesis.settings.register_profile("quick", untimed, derandomize=True, max_examples=40, phases=UNSHRUNK)
hypothesis.settings.register_profile("thorough", untimed, derandomize=False, max_examples=1000, print_blob=True)
hypothesis.settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(autouse=True)
def _forget_rate_limits():
    cache.clear()
    shutil.rmtree(settings.DATA_DIR / "turns", ignore_errors=True)


def _member(email, name, company):
    organization = Organization.objects.create(name=company)
    return User.objects.create_user(email, "password", name=name, organization=organization, is_admin=True)


@pytest.fixture
def user(db):
    return _member("pat@example.com", "Pat Example", "Example Solar")


@pytest.fixture
def stranger(db):
    """A member of another organization."""
    return _member("robin@example.org", "Robin Rival", "Rival Solar")


@pytest.fixture
def run_jobs(db, monkeypatch):
    """A function that does a worker's part in this process, follow-ups included, and returns the jobs.

    Name a queue to leave the other one waiting: a PDF takes seconds.
    """
    for module in ("apps.selections.tasks", "apps.imports.storing"):
        monkeypatch.setattr(f"{module}.calculate", calculate_once)

    def run(*queues):
        ran, waiting = (
            [],
            Job.unscoped.filter(status=Job.Status.QUEUED, postponed_until=None, queue__in=queues or QUEUES),
        )
        while job := waiting.order_by("created_at").first():
            assert len(ran) < 1000, "Jobs keep making jobs."
            runner.run(job.pk)
            job.refresh_from_db()
            ran.append(job)
        return ran

    return run


@pytest.fixture
def signed_in(client, user):
    """Django's test client, logged in as `user`."""
    client.force_login(user)
    return client


@pytest.fixture
def services(settings, monkeypatch):
    """Turns look-ups on, against a mock."""
    monkeypatch.setattr("apps.sites.services.PAUSE_SECONDS", 0)
    with Services() as mock:
        for name, value in (mock.settings | {"LOOKUPS": True}).items():
            setattr(settings, name, value)
        yield mock


@pytest.fixture(scope="session")
def product(pytestconfig):
    """The real server and workers, with the demo's installer and engineer but none of its projects.

    Tests share it, so each uses an address, or a project's name, of its own.
    """
    with Services() as mock, quick_product(pytestconfig.rootpath, **mock.env) as running:
        mock.replies["census"] = [matches()]  # So that no form is filled in unasked.
        running.services = mock
        (running.data_dir / LAY_OUT).touch()
        running.shell("from apps.accounts.demo import create_demo_accounts; create_demo_accounts()")
        yield running


@pytest.fixture
def lay_out(product):
    """A function that names the packets which `product` is to lay out in full from now on: "draft" or "sealed"."""

    def choose(*kinds):
        (product.data_dir / LAY_OUT).write_text(" ".join(kinds))

    yield choose
    choose()


@pytest.fixture(scope="module")
def browser():
    """It ends with its module, because pyHanko cannot sign while Playwright's event loop runs in this thread."""
    from tests.support.browser import chromium  # Only browser tests pay for importing Playwright.

    # Each page runs axe only once, so optimizing its code costs more than it saves. Spinners are stilled.
    with chromium("--force-prefers-reduced-motion", "--js-flags=--no-opt --no-maglev") as running:
        yield running


@pytest.fixture
def page(browser):
    """A tab with no cookies. A script error or a breach of the content security policy fails the test."""
    problems = []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            problems.append(message.text)

    with browser.new_context() as context:
        tab = context.new_page()
        tab.on("pageerror", problems.append)
        tab.on("console", note_breach)
        yield tab
    assert not problems


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    """On the servers, run tests/production and the tests marked `servers`. Elsewhere, run all but tests/production."""

    def is_production(item):
        return item.path.parent.name == "production"

    def belongs(item):
        if SHARED in os.environ:
            return is_production(item) or item.get_closest_marker("servers")
        return not is_production(item)

    config.hook.pytest_deselected(items=[item for item in items if not belongs(item)])
    # The tests that share a server come first, so that one worker starts it and no long test is left for the end.
    items[:] = sorted(
        filter(belongs, items), key=lambda item: not (is_production(item) or "product" in item.fixturenames)
    )
    gc.freeze()  # What has been imported stays, so no collection need look at it again.
