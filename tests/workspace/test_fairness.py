"""No calculation and no large file is worked on in the web process, and each page says so when one is not done."""

import io
from dataclasses import replace
from unittest.mock import Mock

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image, ImageFile

from apps.api import keys
from apps.calc import SYSTEMS, calculate
from apps.core import aside
from apps.documents.models import Revision
from apps.selections import offers, uploads
from apps.selections.models import Run
from tests.support.aside import at_work
from tests.support.inputs import example, house_input, posted
from tests.support.largest import heavy_canopy, heavy_roof
from tests.support.older import older_engine
from tests.support.racks import rack_input
from tests.support.their_files import hazard_report
from tests.support.work import new_site, pdf_pages, saved, saved_input

pytestmark = pytest.mark.usefixtures("side_processes")


def fail(*args, **kwargs):
    pytest.fail("The web process did the work itself.")


@pytest.fixture
def calculates_nothing(monkeypatch):
    """A function that makes any calculation in this process fail the test from then on."""

    def forbid():
        for name, system in SYSTEMS.items():
            check_build = system.check_build and fail
            monkeypatch.setitem(
                SYSTEMS, name, replace(system, calculate=fail, find_verdict=fail, check_build=check_build)
            )

    return forbid


def cut(monkeypatch, name, **figures):
    monkeypatch.setattr(aside, name, replace(getattr(aside, name), **figures))


def preview(client, given):
    return client.post(reverse("selection-preview", args=[given["system"]]), posted(given)).text


def call(client, user, given):
    headers = {"Authorization": f"Bearer {keys.issue(user, 'CRM')}"}
    return client.post("/api/v1/calculate", given, "application/json", headers=headers)


def test_an_ordinary_verdict_comes_with_its_drawings(signed_in, calculates_nothing):
    calculates_nothing()
    panel = preview(signed_in, example(strict=True))
    assert ('class="badge pass"' in panel, panel.count("<figure")) == (True, 2)


@pytest.mark.parametrize("given", [heavy_roof(), heavy_canopy()])
def test_past_its_budget_a_verdict_is_left_to_save(signed_in, monkeypatch, calculates_nothing, given):
    calculates_nothing()
    cut(monkeypatch, "LIVE", cpu_seconds=0.02)
    panel = preview(signed_in, given)
    assert "Save will work out this verdict" in panel
    assert '<span class="badge">Checked on Save</span>' in panel


def test_save_waits_for_no_verdict(signed_in, user, run_jobs, monkeypatch):
    selection = saved(user)
    form = reverse("selection-edit", args=[selection.pk])
    cut(monkeypatch, "LIVE", cpu_seconds=0.001)
    assert "Save will work out this verdict" in signed_in.get(form).text
    monkeypatch.setattr(aside, "run", fail)
    assert signed_in.post(form, posted(example({"ground_snow_psf": 80}))).status_code == 302
    run_jobs("calc")
    assert selection.runs.first().inputs["site"]["ground_snow_psf"] == 80


def test_a_busy_user_is_told_so_and_another_company_is_not_held_up(client, user, stranger, monkeypatch):
    cut(monkeypatch, "LIVE", patience_seconds=0)
    client.force_login(user)
    with at_work(aside.LIVE, user.pk, user.organization_id):
        assert "These entries have not been checked" in preview(client, example())
        monkeypatch.undo()
        client.force_login(stranger)
        assert "<figure" in preview(client, example())


def test_the_roof_editor_leaves_a_house_past_its_budget_to_save(signed_in, monkeypatch):
    ask, typed = reverse("editor-ask"), posted(house_input()) | {"question": "draft"}
    assert signed_in.post(ask, typed).json() == {"problem": "Draw the roof first."}
    monkeypatch.setitem(SYSTEMS, "house", replace(SYSTEMS["house"], draft=slow_draft))
    cut(monkeypatch, "PAGE", cpu_seconds=0.02)
    assert "Save will work out its verdict" in signed_in.post(ask, typed).json()["problem"]


def slow_draft(given):
    return calculate(heavy_roof())


def test_an_older_result_is_rechecked_aside_and_a_busy_moment_is_not_remembered(
    signed_in, user, run_jobs, monkeypatch, calculates_nothing
):
    with older_engine():
        selection = saved(user, strict=True)
        run_jobs("calc")
    calculates_nothing()
    with monkeypatch.context() as briefly, at_work(aside.PAGE, user.pk, user.organization_id):
        cut(briefly, "PAGE", patience_seconds=0)
        assert "An older engine calculated this" in signed_in.get(selection.get_absolute_url()).text
    assert "This build still holds" in signed_in.get(selection.get_absolute_url()).text
    assert offers.offer_for(Run.unscoped.get()).report.status == "pass"


def test_the_page_of_a_long_report_takes_a_turn_and_a_usual_one_does_not(signed_in, user, run_jobs, monkeypatch):
    usual, long = (saved_input(user, given).get_absolute_url() for given in (house_input(), heavy_roof()))
    run_jobs("calc")
    cut(monkeypatch, "PAGE", patience_seconds=0)
    with at_work(aside.PAGE, user.pk, user.organization_id):
        assert [signed_in.get(page).status_code for page in (usual, long)] == [200, 429]
    assert signed_in.get(long).status_code == 200


def test_the_api_keeps_its_replies_whatever_the_live_budget(client, user, monkeypatch, calculates_nothing):
    expected = calculate(example()).model_dump_json()
    calculates_nothing()
    cut(monkeypatch, "LIVE", cpu_seconds=0.001)
    with at_work(aside.LIVE, user.pk, user.organization_id):
        assert call(client, user, example()).text == expected
    refused = call(client, user, example(tilt_deg=-5))
    assert (refused.status_code, refused.json()["status"]) == (422, "invalid")


def test_a_call_that_gets_no_turn_is_told_when_to_try_again(client, user, monkeypatch):
    cut(monkeypatch, "API", patience_seconds=0)
    with at_work(aside.API, user.pk + 1, user.organization_id):
        reply = call(client, user, example())
    assert (reply.status_code, reply["Retry-After"]) == (429, "5")


def test_a_picture_of_64_megapixels_is_never_decoded_in_the_web_process(signed_in, user, monkeypatch):
    Image.new("1", (8000, 8000)).save(png := io.BytesIO(), "PNG")

    def send():
        file = SimpleUploadedFile("attic.png", png.getvalue())
        return signed_in.post(reverse("upload"), {"kind": "photo", "file": file})

    with monkeypatch.context() as briefly:
        briefly.setattr(ImageFile.ImageFile, "load", fail)
        assert send().status_code == 200
        cut(briefly, "PICTURE", megabytes=50)
        assert "Save a smaller one" in send().json()["error"]
    assert Image.open(io.BytesIO(uploads.content_of(user.organization.uploads.get()))).size == (2400, 2400)


def test_a_letter_and_a_plan_are_drawn_aside_and_in_their_companys_turn(signed_in, user, run_jobs, monkeypatch):
    selection = saved_input(user, rack_input())
    run_jobs("calc")
    letter = reverse("revision-letter", args=[Revision.unscoped.get().pk])
    plan = reverse("run-roof-plan", args=[selection.runs.get().pk])
    monkeypatch.setattr("apps.documents.rendering.print_html", fail)
    monkeypatch.setattr("apps.documents.dxf.to_dxf", fail)
    assert "DRAFT: NOT SEALED" in pdf_pages(signed_in.get(letter).getvalue())[0]
    assert b"POSTS" in signed_in.get(plan).content
    cut(monkeypatch, "DOCUMENT", patience_seconds=0)
    with at_work(aside.DOCUMENT, user.pk + 1, user.organization_id):
        assert [signed_in.get(address).status_code for address in (letter, plan)] == [429, 429]


def test_an_uploaded_pdf_is_read_aside_and_refused_past_its_budget(signed_in, user, monkeypatch):
    site = new_site(user, city="Lakeville", state="MN", postal_code="55044")
    headers = {"Authorization": f"Bearer {keys.issue(user, 'CRM')}"}

    def send(path, **fields):
        file = SimpleUploadedFile("report.pdf", hazard_report())
        return signed_in.post(f"/api/v1/{path}", fields | {"file": file}, headers=headers)

    def replies():
        return [send("uploads", kind="report"), send(f"sites/{site.pk}/hazard-report", code="ASCE 7-22")]

    monkeypatch.setattr("apps.library.pdf_checks.copy_pages", fail)
    monkeypatch.setattr("apps.readers.hazard_report.read_hazard_report", fail)
    assert [reply.status_code for reply in replies()] == [201, 201]
    monkeypatch.setattr(aside, "run", Mock(side_effect=aside.OverBudget(aside.DOCUMENT)))
    assert [(reply.status_code, "takes too long" in reply.text) for reply in replies()] == [(422, True)] * 2
