"""The jobs that follow a Run: open its revision, then render the draft."""

import hashlib

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from apps.documents.binding import with_letters
from apps.documents.models import Revision
from apps.documents.rendering import render_epp_sheets, render_packet
from apps.documents.revisions import RENDER_DRAFT, cover_of, current_revision
from apps.jobs.api import register
from apps.jobs.models import Job
from apps.selections.models import Run
from apps.selections.saving import AFTER_A_RUN


def find_run(job: Job) -> Run:
    return Run.unscoped.get(pk=job.payload["run"])


def store_pdf(name: str, pdf: bytes) -> tuple[str, str]:
    """Its stored name and its SHA-256. The file is whole before any row names it."""
    return default_storage.save(name, ContentFile(pdf)), hashlib.sha256(pdf).hexdigest()


def _open(job: Job, run: Run) -> None:
    current_revision(run)


def _render(job: Job) -> dict[str, str]:
    revision = Revision.unscoped.get(pk=job.payload["revision"])
    cover, reports = cover_of(revision), [run.report for run in revision.runs.all()]
    pdf = with_letters(render_packet(cover, reports), revision.organisation, reports)
    stored = dict(zip(("draft", "draft_sha256"), store_pdf(f"drafts/{revision.pk}.pdf", pdf), strict=True))
    if sheets := render_epp_sheets(cover, reports):
        stored["epp_sheet"], _ = store_pdf(f"drafts/{revision.pk}-epp.pdf", sheets)
    return stored


def _attach(job: Job, stored: dict[str, str]) -> None:
    Revision.unscoped.filter(pk=job.payload["revision"]).update(**stored)


register(AFTER_A_RUN, queue="calc", work=find_run, finish=_open)
register(RENDER_DRAFT, queue="pdf", work=_render, finish=_attach)
