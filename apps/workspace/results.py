"""The result page shows a selection's newest Run, or an earlier one."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET

from apps.accounts.access import current_user
from apps.calc import ENGINE, Report, calculate
from apps.core import aside
from apps.forms.schema_form import SchemaForm
from apps.library.entries import kit_kind, removed_entries
from apps.reviews import rechecks
from apps.reviews.states import State
from apps.reviews.status.designs import JUDGED
from apps.reviews.status.packets import packet_status, review_status
from apps.reviews.status.seals import seal_status
from apps.selections import offers, site_values
from apps.selections.models import Run, Selection
from apps.selections.views import turn_to_show
from apps.workspace import versions
from apps.workspace.drafts import draft_context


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
    with turn_to_show(run):
        return _result_page(request, run)


def _result_page(request: HttpRequest, run: Run) -> HttpResponse:
    selection = run.selection
    is_newest, is_older = run.is_newest, run.is_of_an_older_engine
    status = packet_status(selection.packet)
    design = status.of(selection)
    hold = design.hold if is_newest else ""
    seal = status.seal
    sealed = seal if seal and seal.review.state == State.SEALED and run in seal.review.runs else None
    fails_by_statics = run.status == "pass" and any(c.kind == "published-method" for c in run.report.open_cautions)
    finding = offers.finding_for(run) if is_older else None
    if is_older and not finding and sealed and (stored := rechecks.current_recheck(sealed)):
        finding = stored.finding
    is_current = is_newest and not site_values.has_moved(selection)  # Only then may one click save it again.
    context = {
        "status": status,
        "design": design,
        "hold": hold,
        "is_judged": is_newest and design.label == JUDGED,
        "seal_status": seal and seal_status(seal),
        "review_status": status.review and review_status(status.review),
        "companions": [other for other in status.included if other != design] if selection.in_packet else [],
        "can_submit": is_newest and selection.in_packet and status.can_submit,
        "can_edit": bool(selection.site_id) or current_user(request).is_engineer,
        "engine": ENGINE,
        "finding": None if hold else finding,
        "offer": offers.offer_for(run) if is_current and (is_older or fails_by_statics) else None,
        "is_published": run.follows_a_published_method,
        "is_sealed": bool(sealed),
        "selection": selection,
        "system": selection.system,
        "report": run.report,
        "site_specific": _site_specific(run) if is_current and not is_older else None,
        "is_current": is_current,
        "removed": removed_entries(selection.organization, site_values.saved_form(selection)) if is_newest else [],
        "kit_kind": kit_kind(selection.system),
        "local_code": site_values.known_code(selection.site, selection.system)
        if design.lacks and selection.site
        else "",
        "criteria_changed": is_current and site_values.differs_from_site(selection),
        **versions.card_context(selection),
    }
    return render(request, "workspace/result.html", context | draft_context(run))


def _site_specific(run: Run) -> Report | None:
    """Return the Report that leaving the product packet's tables would give, by the form's own method."""
    selection, inputs = run.selection, run.inputs
    if "strict" in selection.supplied:
        own = SchemaForm(selection.system.schema, selection.typed).parsed_values()["design.strict"]
        inputs = inputs | {"design": inputs["design"] | {"strict": own}}
    if not (at_the_site := selection.system.site_specific(inputs)):
        return None
    try:
        return aside.run(aside.PAGE, calculate, at_the_site)
    except aside.NotDone:
        return None
