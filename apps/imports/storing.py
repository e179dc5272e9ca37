"""This module stores an import's good rows and then makes their packets.

Each lane is a chain of short jobs, so that a long import takes turns with others, and a crash loses one step at most.
"""

import logging
import math
import time
from collections.abc import Sequence
from dataclasses import dataclass

from django.core.exceptions import ObjectDoesNotExist
from django.db import Error, transaction

from apps.accounts.models import Organization
from apps.calc import Report, calculate
from apps.calc.report import FieldError
from apps.documents import revisions
from apps.documents.assembly import discard_files, store_draft
from apps.documents.models import Revision
from apps.imports import effects, locating, new_projects
from apps.imports.agreement import LANES
from apps.imports.matching import Ambiguous, Match, known_jobs
from apps.imports.models import Import, ImportRow
from apps.imports.results import result_of
from apps.imports.rows import UnsavedDesign, refuse, unsaved_design
from apps.jobs.api import Payload, enqueue
from apps.library.entries import jurisdictions
from apps.reviews import archiving, drafts
from apps.reviews.status import stored
from apps.selections import attached, packets, saving
from apps.selections.models import Packet, Run, Selection, canonical_json
from apps.selections.rechecking import CALCULATION_ERRORS
from apps.selections.tasks import store_run
from apps.sites import lookups
from apps.sites.models import Site

logger = logging.getLogger(__name__)

READ, STORE, RENDER = "import-read", "import-store", "import-render"
ROWS_PER_STEP, SECONDS_PER_STEP = 60, 3
LONE_ROWS_PER_STEP = 20
"""A row that is not a whole new project is stored alone, which holds the database's lock ten times as long."""
CRASHED = "Something went wrong on our side with this row."
CHANGED_SINCE = "Its job has changed since the preview, so it was left out. Bring the file again to go ahead."


@dataclass(frozen=True)
class CalculatedRow:
    row: ImportRow
    design: UnsavedDesign
    report: Report
    report_json: str
    """This is written beforehand, so that the database is not locked meanwhile."""
    files: attached.Files
    """These were attached to its design when it was calculated. Its Report cites the maker's report among them."""


@transaction.atomic
def start(batch: Import, *, with_packets: bool) -> None:
    """Start storing a previewed import. A second click starts nothing."""
    previewed = Import.unscoped.filter(pk=batch.pk, state=Import.State.PREVIEW)
    if previewed.update(state=Import.State.STARTED, with_packets=with_packets):
        batch.rows.filter(state=ImportRow.State.UNCHANGED, result__status="pass").update(owes_packet=with_packets)
        for lane in range(LANES):
            _queue_next(batch, {"import": str(batch.pk), "lane": lane})


def calculate_rows(batch: Import, lane: int) -> list[CalculatedRow]:
    """Calculate a lane's next rows. Each is validated again, since the library may have changed since the preview."""
    known, done, deadline = jurisdictions(batch.organization), [], time.monotonic() + SECONDS_PER_STEP
    for row in _next_rows(batch, lane):
        design = unsaved_design(row, batch.organization, known)
        files = _files_of_its_design(batch, row, design)
        try:
            inputs = attached.with_files(saving.inputs_of(design.selection, design.form), files)
            report = Report(status="invalid", errors=design.errors) if design.errors else calculate(inputs)
        except CALCULATION_ERRORS:
            logger.exception("%s of import %s crashed", row, batch.pk)
            report = Report(status="invalid", errors=[FieldError(field="", message=CRASHED)])
        done.append(CalculatedRow(row, design, report, canonical_json(report), files))
        if time.monotonic() > deadline:
            break
    return done


def _next_rows(batch: Import, lane: int) -> Sequence[ImportRow]:
    """The lanes' first steps differ in length. In step, they would always want the database's lock at once."""
    is_first = not batch.rows.filter(state=ImportRow.State.STORED, lane=lane).exists()
    most = math.ceil(ROWS_PER_STEP * (lane % LANES + 1) / LANES) if is_first else ROWS_PER_STEP
    rows = list(batch.rows.filter(state=ImportRow.State.WAITING, lane=lane)[:most])
    unrelated = new_projects.unrelated(rows)
    lone = [place for place, row in enumerate(rows) if row.project_name or row not in unrelated]
    return rows[: lone[LONE_ROWS_PER_STEP]] if len(lone) > LONE_ROWS_PER_STEP else rows


def store_rows(batch: Import, payload: Payload, done: list[CalculatedRow]) -> None:
    Organization.objects.select_for_update(no_key=True).get(pk=batch.organization_id)  # Two uploads may be one file.
    good = [one for one in done if not one.report.errors]
    new_rows = new_projects.rows_among(batch, {one.row: one.design for one in good})
    runs = {
        one.row: new_projects.unsaved(one.design, one.report, one.report_json, batch.by, _source(batch, one.row))
        for one in good
        if one.row in new_rows
    }
    new_projects.store(list(runs.values()))
    for one in done:
        if (row := one.row) in runs:
            _mark_stored(row, runs[row], is_update=False)
        else:
            refuse(row, one.report.errors or _store_row(batch, one))
        row.owes_packet = batch.with_packets and row.result.get("status") == "pass"
    outcome = ["state", "errors", "run", "result", "is_update", "owes_packet"]
    rows = [one.row for one in done]  # Django's bulk_update is far slower than this way to the same end.
    ImportRow.objects.bulk_create(rows, update_conflicts=True, unique_fields=["id"], update_fields=outcome)
    stored.catch_up(Packet.unscoped.filter(selections__runs__in=[one.row.run_id for one in done]).distinct(), None)
    if done and not batch.rows.filter(state=ImportRow.State.WAITING).exists():
        locating.start(batch)
    _queue_next(batch, payload)


def render_next(batch: Import, lane: int) -> tuple[ImportRow | None, Revision | None]:
    """Render a lane's next packet. One that cannot be rendered is skipped, and its own page offers another try."""
    if (
        not (row := batch.rows.filter(owes_packet=True, lane=lane).select_related("run__selection").first())
        or not row.run
    ):
        return row, None
    try:
        return _render(batch, row, row.run.selection.current_run or row.run)
    except ObjectDoesNotExist:  # Its design has just been deleted.
        return row, None


def _render(batch: Import, row: ImportRow, run: Run) -> tuple[ImportRow, Revision | None]:
    if not run.is_newest or drafts.obstacle(run):
        return row, None
    if (latest := run.revisions.first()) and latest.draft and revisions.is_up_to_date(latest, run):
        return row, None
    revision = revisions.unsaved_revision(run)
    try:
        for name, value in store_draft(revision).items():
            setattr(revision, name, value)
    except (Error, OSError, ObjectDoesNotExist):
        raise
    except Exception:
        logger.exception("The packet of %s of import %s could not be made", row, batch.pk)
        return row, None
    return row, revision


def store_packet(batch: Import, payload: Payload, row: ImportRow | None, revision: Revision | None) -> None:
    if revision:
        list(Site.unscoped.filter(pk=str(revision.site_id)).select_for_update(no_key=True).values_list("pk"))
        if Run.unscoped.filter(pk__in=[run.pk for run in revision.ordered_runs]).count() == len(revision.ordered_runs):
            revisions.save_revision(revision)
        else:  # One of its designs was deleted meanwhile. If the row's own is left, it is rendered again.
            discard_files([str(revision.draft), str(revision.epp_sheet), str(revision.vicinity_map)])
            row = None
    if row:
        batch.rows.filter(pk=row.pk).update(owes_packet=False)
    _queue_next(batch, payload)


def _queue_next(batch: Import, payload: Payload) -> None:
    rows = batch.rows.filter(lane=payload["lane"])
    if rows.filter(state=ImportRow.State.WAITING).exists():
        enqueue(STORE, batch.organization, payload)
    elif rows.filter(owes_packet=True).exists():
        enqueue(RENDER, batch.organization, payload)


def _store_row(batch: Import, one: CalculatedRow) -> list[FieldError]:
    """Store a row unless it changes nothing, or return why it cannot be. Much may have changed since its preview."""
    row, new = one.row, one.design
    try:
        found = _locked_match(batch, row, new)
    except Ambiguous as ambiguous:
        return [ambiguous.error]
    if effects.mark_if_unchanged(row, new, found):
        return []
    if errors := effects.site_errors(row, new, found):
        return errors
    files = attached.files_of(found.design, new.form) if found.design else {}
    if files.get(attached.REPORT) != one.files.get(attached.REPORT):
        return [FieldError(field="", message=CHANGED_SINCE)]
    if row.notes is not None:  # A row that the first release previewed has none.
        notes = effects.notes_of(row, new, found)
        if unannounced := [notes[kind] for kind in effects.GRAVE if kind in notes and kind not in row.notes]:
            return [FieldError(field="", message=f"{CHANGED_SINCE} {' '.join(unannounced)}")]
    payload = saving.record(_placed(row, new, found), new.form, batch.by, _source(batch, row))
    _mark_stored(row, store_run(payload, one.report, one.report_json), is_update=bool(found.design))
    return []


def _source(batch: Import, row: ImportRow) -> str:
    return str(row.details.get("source") or f"{batch.name}, {str(row).lower()}")


def _mark_stored(row: ImportRow, run: Run, *, is_update: bool) -> None:
    row.state, row.run, row.result, row.is_update = ImportRow.State.STORED, run, result_of(run), is_update


def _locked_match(batch: Import, row: ImportRow, new: UnsavedDesign) -> Match:
    """Find what a row is about, and find it again once that project's sites are locked."""
    found = _match(batch, row, new)
    if not found.project:
        return found
    packets.lock_project(found.project)
    return _match(batch, row, new)


def _match(batch: Import, row: ImportRow, new: UnsavedDesign) -> Match:
    return known_jobs(batch, [row]).match(row, new)


def _files_of_its_design(batch: Import, row: ImportRow, new: UnsavedDesign) -> attached.Files:
    """Return the files that a row on a maker's racking would keep. No other row's Report depends on any."""
    if new.errors or attached.MAKER not in new.form.typed:
        return {}
    try:
        design = _match(batch, row, new).design
    except Ambiguous:  # Storing the row reports this.
        return {}
    return attached.files_of(design, new.form) if design else {}


def _placed(row: ImportRow, new: UnsavedDesign, found: Match) -> Selection:
    """Store or update a row's project and site, and return the design to be saved there."""
    of_project, of_site = effects.project_changes(row, new, found), effects.site_changes(row, new, found)
    project, site = found.project or new.project, found.site or new.site
    if not found.project or of_project:
        vars(project).update(of_project)
        project.save(update_fields=list(of_project) or None)
    if not found.site:
        site.project = project
        site.save()
    elif of_site:
        vars(site).update(of_site)
        site.save(update_fields=list(of_site))
        if of_site.keys() & {"street", "city", "state"} and (site.latitude is not None or site.lookups.exists()):
            lookups.forget(site)

    design = found.design or new.selection
    design.site, design.supplied, design.firm = site, new.selection.supplied, new.selection.firm
    if found.design:
        archiving.bring_back(design)
    elif found.site and design.system.is_structure:
        design.in_packet = packets.has_room(packets.chosen_permit(site))
    return design
