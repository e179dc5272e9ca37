"""The result page: a selection's newest Run, or an earlier one."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET

from apps.calc import calculate
from apps.documents.revisions import serves
from apps.documents.views import packet_context
from apps.reviews.states import State
from apps.selections.models import Run, Selection
from apps.selections.saving import criteria_changed

RUNS_LISTED = 20


@require_GET
def selection(request: HttpRequest, pk: UUID) -> HttpResponse:
    # The job is read before the Run, which is stored as the job ends: a job seen as done has its Run.
    found = get_object_or_404(Selection.objects.visible_to(request.user).select_related("job"), pk=pk)
    if not found.saves:
        return redirect("selection-edit", pk)
    if found.current_run:
        return _result(request, found.current_run)
    return render(request, "workspace/pending.html", {"selection": found, "system": found.system, "job": found.job})


@require_GET
def run(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _result(request, get_object_or_404(Run.objects.visible_to(request.user), pk=pk))


def _result(request: HttpRequest, run: Run) -> HttpResponse:
    selection = run.selection
    is_current = run.number == selection.saves
    thread = selection.lead.reviews
    latest = thread.exclude(state=State.DRAFT).first()
    reviews = [latest, *thread.filter(state=State.SEALED).exclude(pk=latest.pk)] if latest else []
    in_hand = any(r.state in (State.SUBMITTED, State.SEALED) and serves(r.revision, run) for r in reviews)
    packet = packet_context(run)
    context = {
        "reviews": reviews,
        "companions": [other for other in selection.packet() if other != selection],
        "can_submit": is_current and selection.in_packet and not in_hand and selection.system.can_seal(run.report),
        "selection": selection,
        "system": selection.system,
        "report": run.report,
        "site_specific": calculate(given)
        if is_current and (given := selection.system.site_specific(run.given))
        else None,
        "is_current": is_current,
        "criteria_changed": is_current and criteria_changed(selection),
        "history": selection.runs.select_related("saved_by").defer("input_json", "report_json")[:RUNS_LISTED],
    }
    return render(request, "workspace/result.html", context | packet)
