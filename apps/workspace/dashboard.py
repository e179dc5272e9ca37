"""The first page: what needs the user, and their company's projects."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_GET

from apps.accounts.models import User
from apps.accounts.scope import current_user
from apps.calc import SYSTEMS
from apps.reviews.models import Review
from apps.reviews.states import State
from apps.selections.models import Selection, Stage
from apps.sites.models import Site
from apps.workspace.standing import with_results

ON_A_PAGE, LONGEST_SEARCH, EXPIRES_SOON = 25, 100, timedelta(days=30)
STUCK, EXPIRING = "stuck", "expiring"
NEEDS = {
    Stage.RETURNED: "Returned by the engineer",
    STUCK: "Could not be calculated",
    Stage.FAILING: "Not passing",
    Stage.UNFINISHED: "Waiting for site values",
    Stage.READY: "Ready to submit",
    EXPIRING: f"Seal expires within {EXPIRES_SOON.days} days",
}
SHOWN = {"": "All", **NEEDS, Stage.SUBMITTED: "With the engineer", Stage.SEALED: "Sealed"}


@dataclass(frozen=True)
class Need:
    count: int
    label: str
    url: str


@require_GET
def dashboard(request: HttpRequest) -> HttpResponse:
    user, projects = current_user(request), with_results(request)
    asked = {name: request.GET.get(name, "").replace("\0", "").strip() for name in ("q", "show", "system")}
    for word in asked["q"][:LONGEST_SEARCH].split():
        at_a_site = Q(
            pk__in=Site.unscoped.filter(_has(word, "street", "city", "postal_code", "parcel")).values("project")
        )
        projects = projects.filter(_has(word, "name", "client", "job_number") | at_a_site)
    if asked["show"] or asked["system"]:
        designs = _designs(user, asked["show"]).filter(**{"system_name": asked["system"]} if asked["system"] else {})
        projects = projects.filter(pk__in=designs.values("site__project"))
    context: dict[str, Any] = {
        "asked": asked,
        "is_narrowed": any(asked.values()),
        "needs": _needs(user),
        "shown": SHOWN,
    }
    context["page"] = Paginator(projects, ON_A_PAGE).get_page(request.GET.get("page"))
    context["systems"] = [system for system in SYSTEMS.values() if system.is_structure]
    return render(request, "workspace/dashboard.html", context)


def _has(word: str, *fields: str) -> Q:
    return Q(*(Q(**{f"{field}__icontains": word}) for field in fields), _connector=Q.OR)


def _designs(user: User, show: str) -> QuerySet[Selection]:
    designs = Selection.objects.visible_to(user).filter(in_packet=True).exclude(site=None)
    if show == STUCK:
        return designs.filter(stage=Stage.CALCULATING, job__status="failed")
    if show == EXPIRING:
        today = timezone.localdate()
        soon = Review.unscoped.filter(state=State.SEALED, seal__expires_on__range=(today, today + EXPIRES_SOON))
        return designs.filter(pk__in=soon.values("selection"))
    return designs.filter(stage=show) if show else designs


def _needs(user: User) -> list[Need]:
    counts = dict(_designs(user, "").order_by().values_list("stage").annotate(Count("stage")))
    counts |= {show: _designs(user, show).count() for show in (STUCK, EXPIRING)}
    needs = [Need(counts.get(show, 0), label, f"/?show={show}") for show, label in NEEDS.items()]
    if user.is_engineer:
        waiting = Review.unscoped.filter(firm=user.organisation, state=State.SUBMITTED)
        needs.insert(
            0, Need(waiting.filter(Q(claimed_by=user) | Q(claimed_by=None)).count(), "Waiting for you", "/reviews/")
        )
    return [need for need in needs if need.count]
