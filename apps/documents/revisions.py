"""Opening a revision for a Run, and what its cover says."""

from django.db import transaction
from django.utils import timezone

from apps.documents.models import Revision
from apps.documents.rendering import Cover
from apps.jobs.api import enqueue
from apps.selections.models import Run, Selection

RENDER_DRAFT = "render-draft"


def details_of(selection: Selection) -> dict[str, str]:
    site = selection.site
    return {
        "project": site.project.name if site else selection.title,
        "client": site.project.client if site else "",
        "job_number": site.project.job_number if site else "",
        "address": selection.place,
        "region": site.region if site else selection.region,
        "prepared_by": selection.organisation.name,
    }


def is_outdated(revision: Revision) -> bool:
    """Whether the project or the address has been edited since."""
    return bool(revision.details != details_of(Selection.unscoped.filter(runs__revisions=revision)[0]))


@transaction.atomic
def current_revision(run: Run) -> Revision:
    """The Run's newest revision, or a new one if there is none or its details are out of date."""
    selection = Selection.unscoped.select_for_update().get(pk=run.selection_id)
    if (revision := run.revisions.first()) and not is_outdated(revision):
        return revision
    revision = Revision(organisation=selection.organisation, site=selection.site, details=details_of(selection))
    revision.job = enqueue(RENDER_DRAFT, selection.organisation, {"revision": str(revision.pk)})
    revision.save()
    revision.runs.add(run)
    return revision


def cover_of(revision: Revision) -> Cover:
    runs = revision.runs.all()
    return Cover(
        date=timezone.localdate(revision.created_at).isoformat(),
        record="; ".join(f"{run}, SHA-256 {run.sha256[:16]}" for run in runs),
        sources=list({entry["path"]: entry for run in runs for entry in run.sources}.values()),
        **revision.details,
    )
