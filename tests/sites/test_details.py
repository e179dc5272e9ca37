"""A site's details as they are typed, and its jurisdiction's rules."""

from datetime import date

import pytest
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from apps.library.entries import jurisdictions
from apps.library.models import Entry
from apps.reviews.models import Review
from apps.sites.forms import SiteForm
from apps.sites.jurisdictions import SHIPPED, read_day
from apps.sites.models import Site
from apps.sites.postal import postal_code
from tests.support.inputs import posted, rail_input, typed
from tests.support.work import ADDRESS, new_site, saved

COUNTY = {"name": "Snow County", "state": "CA", "frost_depth_ft": "36 in", "profile": "california"}
COUNTY |= {"adoptions.0.starts": "1/1/2020", "adoptions.0.code": "ASCE 7-16", "adoptions.0.wind_mph": "115"}
COUNTY |= {"adoptions.0.wind_i_mph": "105", "adoptions.0.snow_psf": "10"}


@pytest.fixture
def county(signed_in):
    assert signed_in.post(reverse("library-add", args=["jurisdiction"]), COUNTY).status_code == 302
    return Entry.unscoped.get()


def errors(client, site, entries, system="ground-mount"):
    return (
        client.post(reverse("selection-preview", args=[system]), entries | {"at_site": site.pk}).context["form"].errors
    )


@pytest.mark.parametrize(
    ("text", "state", "read"),
    [("01845", "MA", "01845"), ("1845", "MA", "01845"), ("2780-7331", "MA", "02780-7331"), ("901", "PR", "00901")],
)
def test_a_zip_code_gets_its_zero_back(text, state, read):
    assert postal_code(text, state) == read


@given(st.integers(0, 9999))
def test_no_zero_is_guessed_where_the_state_has_none(number):
    with pytest.raises(ValueError, match="five digits"):
        postal_code(str(number), "CA")


@given(st.dates(date(2000, 1, 1), date(2099, 12, 31)))
def test_a_date_is_read_either_way(day):
    assert read_day(day) == read_day(f"{day.month}/{day.day}/{day.year}") == day


def test_the_form_says_how_it_read_a_zip_and_questions_a_longitude(signed_in):
    details = {"name": "Barn"} | ADDRESS | {"state": "MA", "postal_code": "1845"}
    assert "Did you mean -71.1?" in signed_in.post(reverse("project-new"), details | {"coordinates": "42.7, 71.1"}).text
    assert "is in California" in signed_in.post(reverse("project-new"), details | {"jurisdiction": "california"}).text
    assert "1845 was read as 01845" in signed_in.post(reverse("project-new"), details, follow=True).text


@pytest.mark.parametrize(("day", "code"), [("2025-12-31", "ASCE 7-16"), ("2026-01-01", "ASCE 7-22")])
def test_californias_edition_goes_by_the_application_date(signed_in, user, day, code):
    site = new_site(user, jurisdiction="california", applied_on=day)
    form = signed_in.get(reverse("selection-add", args=[site.pk, "ground-mount"])).context["form"]
    assert form.typed == {"site.code": code}
    assert errors(signed_in, site, typed({"code": code})) == {}
    assert f"requires {code}" in errors(signed_in, site, typed({"code": "ASCE 7-10"}))["site.code"]


def test_each_risk_category_has_its_own_least_wind():
    adoption = SHIPPED["miami-dade"].adopted_on(date(2026, 1, 1))
    assert [adoption.least_wind_mph(category) for category in ("I", "II")] == [165, 175]
    assert SHIPPED["miami-dade"].adopted_on(date(2020, 1, 1)) is None


def test_a_value_below_the_local_minimum_is_caught_as_it_is_typed(signed_in, user, county):
    site = new_site(user, jurisdiction=str(county.pk))
    assert errors(signed_in, site, typed({"frost_depth_ft": "3'-0\"", "wind_speed_mph": "47 m/s"})) == {}
    low = typed({"risk_category": "II", "ground_snow_psf": 9.9})
    assert errors(signed_in, site, low) == {
        "site.wind_speed_mph": "Snow County requires at least 115 mph.",
        "site.ground_snow_psf": "Snow County requires at least 10 psf.",
        "site.frost_depth_ft": "Snow County requires at least 3 ft.",
    }
    assert signed_in.post(reverse("selection-add", args=[site.pk, "ground-mount"]), low).status_code == 400
    roof = posted(rail_input({"code": "ASCE 7-16", "wind_speed_mph": 115}))
    assert list(errors(signed_in, site, roof, "roof-rail")) == ["design.profile"]


def test_a_minimum_that_comes_later_stops_submission_and_sealing(desk, county):
    selection = saved(desk.user)
    Site.unscoped.update(jurisdiction=str(county.pk))
    assert desk.submit(selection) is None
    assert "Frost depth: Snow County requires at least 3 ft." in desk.response.text

    review = desk.submit(saved(desk.user, new_site(desk.user, jurisdiction=str(county.pk)), {"frost_depth_ft": 3}))
    assert (
        "at least 105 mph" in desk.act(review, "override", path="site.wind_speed_mph", value="100", reason="Map").text
    )
    desk.installer.post(county.get_absolute_url(), COUNTY | {"adoptions.0.snow_psf": "40"})
    assert desk.approve(Review.unscoped.get()) is None
    assert "at least 40 psf" in desk.response.text


def test_a_profile_in_use_stays_and_a_strangers_is_not_offered(signed_in, client, user, stranger, county):
    new_site(user, jurisdiction=str(county.pk))
    assert "was not removed" in signed_in.post(reverse("library-remove", args=[county.pk]), follow=True).text
    client.force_login(stranger)
    assert client.post(reverse("project-new"), {"name": "B", "jurisdiction": county.pk} | ADDRESS).status_code == 400


def test_one_company_s_jurisdictions_never_reach_another_s_form(county):
    """The forms share their other fields."""
    florida = Site(state="FL", city="Tampa")
    ours = SiteForm(None, known=jurisdictions(county.organization), instance=florida)
    theirs = SiteForm(None, known=SHIPPED, instance=Site(state="CA", product_approval="1"))
    offered = [str(county.pk) in dict(form.fields["jurisdiction"].choices) for form in (ours, theirs)]
    assert (offered, list(SiteForm.base_fields["jurisdiction"].choices)) == ([True, False], [])
    assert ours["product_approval"].label != theirs["product_approval"].label == "Product approval numbers"
