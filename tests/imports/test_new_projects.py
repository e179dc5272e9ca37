"""New projects are stored together, and must come out just as they do when they are saved one by one."""

import json
from pathlib import Path

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from apps.imports import new_projects, storing
from apps.imports.models import ImportRow
from apps.jobs.models import Job
from apps.projects.models import Project
from apps.reviews.status import stored
from apps.selections.models import Packet, Run, Selection
from apps.sites.models import Enclosure, Site
from tests.library.test_library import letter

ROW = {"system": "ground-mount", "project": "", "client": "", "job": "", "street": "", "city": "Sampleton"}
ROW |= {"state": "CA", "zip": "", "parcel": "", "ahj": "", "application date": "", "structure": "", "source": ""}
ROW |= {"wind_speed_mph": 110, "exposure": "C", "ground_snow_psf": 10, "sds": 1.25, "library_module": ""}
ROW |= {"total_modules": 3, "tilt_deg": 30, "post_height_ft": 6}
MODULE = {"name": "Ours", "maker": "Sample", "model": "M1", "length_in": 70, "width_in": 40, "weight_lb": 50}
VARIED = [
    {},
    {"project": "Barn & Co.", "client": "Zoë Sample", "job": "# J-1042", "zip": "95814", "parcel": "12-345"},
    {"structure": "East field", "ahj": "California", "application date": "2025-06-01", "source": "County map"},
    {"wind_speed_mph": 190, "total_modules": 4},
    {"tilt_deg": 70},
    {"library_module": "Ours"},
    {"street": "9 Shared Lane", "structure": "One"},
    {"street": "9 Shared Ln", "structure": "Two"},
    {"job": "77"},
    {"job": "77"},
]
HOUSES = (Path(__file__).parents[2] / "docs/houses.csv").read_text()
INCIDENTAL = ("id", "created_at", "status_holds_until", "project_id", "site_id", "packet_id", "selection_id", "run_id")


def sheet(changes):
    rows = (ROW | {"street": f"{n + 1} N. Elm St"} | row for n, row in enumerate(changes))
    return "\n".join([",".join(ROW), *(",".join(map(str, row.values())) for row in rows)])


def everything():
    """Each stored row with all that it belongs to, less their ids and times."""

    def facts(one):
        fields = {field.attname: getattr(one, field.attname) for field in one._meta.concrete_fields}
        return {name: value for name, value in fields.items() if name not in (*INCIDENTAL, "batch_id")}

    found = []
    for row in ImportRow.unscoped.all():
        assert row.run, row.errors
        design, row.result = row.run.selection, row.result | {"selection": ""}
        owners = (row, row.run, design, design.packet, design.site, design.site.project)
        found.append([*map(facts, (*owners, *design.packet.enclosures.all())), design.packet.selections.count()])
        assert row.run.sha256 == row.run.digest()
        assert json.loads(row.run.report_json) == row.run.report.model_dump(mode="json")
    assert not stored.out_of_date(Packet.unscoped.all())
    return found, [model.unscoped.count() for model in (Project, Site, Packet, Selection, Run, Enclosure)]


@pytest.fixture
def store(bring, signed_in, run_jobs):
    def store(content):
        signed_in.post(reverse("import-act", args=[bring(content, start=False, system="house").pk, "start"]))
        run_jobs()

    return store


@pytest.mark.servers
@pytest.mark.parametrize("content", [sheet(VARIED), HOUSES], ids=["mounts", "houses"])
def test_together_or_one_by_one_the_same_is_stored(store, signed_in, monkeypatch, content):
    signed_in.post(reverse("library-add", args=["module"]), MODULE | {"letter": letter()})
    monkeypatch.setattr(storing, "SECONDS_PER_STEP", 1000)
    made, unsaved = [], new_projects.unsaved
    monkeypatch.setattr(new_projects, "unsaved", lambda *given: made.append(1) or unsaved(*given))
    with transaction.atomic():
        store(content)
        together = everything()
        transaction.set_rollback(True)
    assert len(made) == (6 if "Elm" in content else len(together[0]))
    assert together[1][-1] == ("Elm" in content)

    monkeypatch.setattr(new_projects, "rows_among", lambda *given: set())
    store(content)
    assert everything() == together


def test_a_further_new_project_costs_no_query(store, monkeypatch):
    monkeypatch.setattr(storing, "SECONDS_PER_STEP", 1000)
    counts = []
    for first, count in ((0, 2), (2, 12)):
        with CaptureQueriesContext(connection) as queries:
            store(sheet({"street": f"{n} Oak St"} for n in range(first, first + count)))
        counts.append(len(queries))
    assert (Project.unscoped.count(), counts[1] <= counts[0]) == (14, True)


@pytest.mark.parametrize(("limit", "value", "steps"), [("SECONDS_PER_STEP", 0, 6), ("LONE_ROWS_PER_STEP", 2, 3)])
def test_a_step_ends_at_its_limit_and_the_next_goes_on(store, monkeypatch, limit, value, steps):
    monkeypatch.setattr(storing, "SECONDS_PER_STEP", 1000)
    monkeypatch.setattr(storing, limit, value)
    store(sheet([{"job": "77"}] * 6))
    assert (Job.unscoped.filter(kind=storing.STORE).count(), Site.unscoped.count()) == (steps, 6)


def test_the_lanes_begin_with_steps_of_different_lengths(store, monkeypatch):
    """So they do not then finish together, and wait for each other's lock."""
    steps, calculate_rows = {0: [], 1: []}, storing.calculate_rows

    def counted(batch, lane):
        steps[lane].append(len(done := calculate_rows(batch, lane)))
        return done

    monkeypatch.setattr(storing, "SECONDS_PER_STEP", 1000)
    monkeypatch.setattr(storing, "ROWS_PER_STEP", 4)
    monkeypatch.setattr(storing, "calculate_rows", counted)
    store(sheet({"street": f"{n} Oak St"} for n in range(14)))
    assert (steps, Site.unscoped.count()) == ({0: [2, 4, 1], 1: [4, 3]}, 14)
