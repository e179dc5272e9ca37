"""The queue of reviews, and the register of seals."""

from typing import Any

from django.core.paginator import Paginator
from django.db.models import OuterRef, Prefetch, Q, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from apps.accounts.scope import current_user
from apps.calc import calculate
from apps.reviews.models import Review, Seal
from apps.reviews.states import OPEN, State
from apps.selections.models import Run

ON_A_PAGE = 25
SHOWN = {"open": "Open", **dict(State.choices), "all": "All"}
CLAIMS = {"": "Anyone's", "mine": "Mine", "unclaimed": "Unclaimed"}


@require_GET
def queue(request: HttpRequest) -> HttpResponse:
    """What is waiting comes oldest first; what is over, newest first."""
    user, asked = current_user(request), _asked(request, "q", "state", "claim", "region")
    if asked["state"] not in SHOWN:
        asked["state"] = State.SUBMITTED if user.is_engineer else "all"
    visible = Review.objects.visible_to(user)
    states = {"open": OPEN, "all": State.values}.get(asked["state"], [asked["state"]])
    reviews = visible.filter(state__in=states)
    if asked["claim"] in ("mine", "unclaimed"):
        reviews = reviews.filter(claimed_by=user if asked["claim"] == "mine" else None)
    if asked["region"]:
        reviews = reviews.filter(revision__details__region=asked["region"])
    if asked["q"]:
        details = (
            Q(**{f"revision__details__{key}__icontains": asked["q"]}) for key in ("project", "address", "job_number")
        )
        reviews = reviews.filter(Q(*details, Q(client__name__icontains=asked["q"]), _connector=Q.OR))

    run = Run.unscoped.filter(revisions=OuterRef("revision")).order_by("status", "-verdict")  # The worst comes first.
    reviews = reviews.annotate(status=Subquery(run.values("status")[:1]), verdict=Subquery(run.values("verdict")[:1]))
    reviews = reviews.select_related("revision", "client", "firm", "claimed_by").prefetch_related(
        Prefetch("revision__runs", Run.unscoped.select_related("selection").defer("input_json", "report_json"))
    )
    order = "waiting_since" if set(states) <= set(OPEN) else "-created_at"
    regions = sorted(visible.order_by().values_list("revision__details__region", flat=True).distinct())
    context = {"page": _page(request, reviews.order_by(order)), "asked": asked, "regions": regions}
    return render(request, "reviews/queue.html", context | {"states": SHOWN, "claims": CLAIMS})


@require_GET
def register(request: HttpRequest) -> HttpResponse:
    """For the day that a table or a formula is corrected: which seals used it, and would their result change?"""
    asked = _asked(request, "uses", "engine", "recalculate")
    visible = Seal.objects.visible_to(request.user)
    seals = visible.select_related("review__revision").filter(uses__icontains=asked["uses"])
    if asked["engine"]:
        seals = seals.filter(engine=asked["engine"])
    page = _page(request, seals)
    rows = [(seal, _recalculated(seal) if asked["recalculate"] else "") for seal in page]
    engines = sorted(visible.order_by().values_list("engine", flat=True).distinct())
    known = sorted({line for uses in visible.values_list("uses", flat=True)[:ON_A_PAGE] for line in uses.splitlines()})
    context = {"page": page, "rows": rows, "asked": asked, "engines": engines, "known": known}
    return render(request, "reviews/register.html", context)


def _recalculated(seal: Seal) -> str:
    """What today's engine makes of the sealed input. Nothing is stored."""
    found = ((one.prefix, _again(one.run)) for one in seal.review.revision.structures)
    return "; ".join(prefix + change for prefix, change in found if change != "Unchanged") or "Unchanged"


def _again(run: Run) -> str:
    then, now = run.report, calculate(run.given)
    if now.status != "pass":
        return "No longer passes"
    builds = ({k: v for k, v in report.selection.items() if not isinstance(v, list)} for report in (then, now))
    if next(builds) != next(builds) or then.values.get("tables") != now.values.get("tables"):
        return "Needs another build"
    ratios = ({c.id: round(c.severity, 3) for c in [*report.checks, *report.cautions]} for report in (then, now))
    return "Unchanged" if next(ratios) == next(ratios) else "Same build, other ratios"


def _asked(request: HttpRequest, *names: str) -> dict[str, str]:
    return {name: request.GET.get(name, "").replace("\0", "").strip() for name in names}


def _page(request: HttpRequest, rows: Any) -> Any:
    return Paginator(rows, ON_A_PAGE).get_page(request.GET.get("page"))
