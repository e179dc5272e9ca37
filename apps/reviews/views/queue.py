"""The queue of reviews, and the register of seals."""

from django.db.models import OuterRef, Prefetch, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from apps.accounts.scope import current_user
from apps.calc import calculate
from apps.projects.listing import asked_for, page_of, searchable
from apps.reviews.models import Provisions, Review, Seal
from apps.reviews.states import OPEN, State
from apps.selections.models import Run

SHOWN = {"open": "Open", **dict(State.choices), "all": "All"}
CLAIMS = {"": "Anyone's", "mine": "Mine", "unclaimed": "Unclaimed"}


@require_GET
def queue(request: HttpRequest) -> HttpResponse:
    """What is waiting comes oldest first; what is over, newest first."""
    user, asked = current_user(request), asked_for(request, "q", "state", "claim", "region")
    if asked["state"] not in SHOWN:
        asked["state"] = State.SUBMITTED if user.is_engineer else "all"
    visible = Review.objects.visible_to(user)
    states = {"open": OPEN, "all": State.values}.get(asked["state"], [asked["state"]])
    reviews = visible.filter(state__in=states)
    if asked["claim"] in ("mine", "unclaimed"):
        reviews = reviews.filter(claimed_by=user if asked["claim"] == "mine" else None)
    if asked["region"]:
        reviews = reviews.filter(region=asked["region"])
    reviews = reviews.filter(words__contains=searchable(asked["q"])).order_by(
        "waiting_since" if set(states) <= set(OPEN) else "-created_at"
    )

    run = Run.unscoped.filter(revisions=OuterRef("revision")).order_by("status", "-verdict")  # The worst comes first.
    in_full = Review.unscoped.annotate(
        status=Subquery(run.values("status")[:1]), verdict=Subquery(run.values("verdict")[:1])
    )
    in_full = in_full.select_related("revision", "client", "firm", "claimed_by").prefetch_related(
        Prefetch("revision__runs", Run.unscoped.select_related("selection").defer("input_json", "report_json"))
    )
    regions = sorted(visible.order_by().values_list("region", flat=True).distinct())
    context = {"page": page_of(request, reviews, in_full), "asked": asked, "regions": regions}
    return render(request, "reviews/queue.html", context | {"states": SHOWN, "claims": CLAIMS})


@require_GET
def register(request: HttpRequest) -> HttpResponse:
    """For the day that a table or a formula is corrected: which seals used it, and would their result change?"""
    asked = asked_for(request, "uses", "engine", "recalculate")
    seals = Seal.objects.visible_to(request.user)
    if asked["uses"]:
        used = Provisions.unscoped.filter(text__icontains=asked["uses"]).values_list("pk", flat=True)
        seals = seals.filter(provisions__in=list(used))
    if asked["engine"]:
        seals = seals.filter(engine=asked["engine"])
    page = page_of(request, seals, Seal.unscoped.select_related("review__revision", "provisions"))
    rows = [(seal, _recalculated(seal) if asked["recalculate"] else "") for seal in page]
    engines = sorted(Seal.unscoped.order_by().values_list("engine", flat=True).distinct())
    known = sorted({line for seal in page for line in seal.provisions.text.splitlines()})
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
