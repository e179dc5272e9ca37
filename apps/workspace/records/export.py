"""All that an organisation holds, as one ZIP for its admin: its rows, its files and its sealed packets."""

from collections.abc import Iterator
from typing import Any

from allauth.core import ratelimit
from django.apps import apps
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils import timezone
from django.views.decorators.http import require_POST

from apps.accounts.models import Organisation, User
from apps.accounts.scope import Scoped
from apps.accounts.views.common import current_admin
from apps.documents.models import Revision
from apps.reviews.models import Provisions, Review, Seal
from apps.selections.library import LETTERS
from apps.selections.models import Run
from apps.workspace.records import store
from apps.workspace.records.rows import as_lines
from apps.workspace.zipping import Content, zip_response

LEFT_OUT = {"jobs.job", "api.receipt", "reviews.proof", "reviews.sealedpdf"}
"""Work in passing; an engineer's unsigned proofs, which look sealed; and the sealed bytes, which go in as PDFs."""
SECRETS = {
    "accounts.user": ("password",),
    "accounts.credentials": ("certificate", "seal_image"),
    "accounts.invitation": ("token_hash",),
    "api.key": ("sha256",),
}


@require_POST
def download(request: HttpRequest) -> HttpResponseBase:
    admin = current_admin(request)
    if not ratelimit.consume(request, action="export", key=str(admin.organisation_id)):
        return render(request, "429.html", status=429)
    return zip_response(f"rackstamp-export-{timezone.localdate()}.zip", _contents(admin))


def _contents(admin: User) -> Iterator[tuple[str, Content]]:
    files, missing = dict.fromkeys(store.names_under(f"{LETTERS}/{admin.organisation_id}")), []
    for rows in _tables(admin):
        secrets = SECRETS.get(rows.model._meta.label_lower, ())
        yield f"tables/{rows.model._meta.db_table}.jsonl", as_lines(rows, secrets)
        files |= dict.fromkeys(store.named_by(rows, secrets))
    for seal in Seal.objects.visible_to(admin).select_related("review__revision").iterator():
        try:
            yield (name := f"sealed/{seal.code}-{seal.file_name}"), seal.checked_pdf()
        except RuntimeError:
            missing.append(name)
    for name in files:
        try:
            yield f"files/{name}", store.read(name)
        except FileNotFoundError:
            missing.append(name)
    yield "README.txt", render_to_string("workspace/export.txt", {"admin": admin, "missing": missing}).encode()


def _tables(admin: User) -> Iterator[QuerySet[Any]]:
    """A firm also gets what its clients submitted to it, without which its seals would bind nothing."""
    submitted = Review.objects.visible_to(admin).values("revision")
    revisions = Revision.unscoped.filter(Q(organisation=admin.organisation) | Q(pk__in=submitted))
    links = Revision.runs.through.objects.filter(revision__in=revisions)
    yield Organisation.objects.filter(pk=admin.organisation_id)
    yield User.objects.filter(organisation=admin.organisation)
    yield from (revisions, links)
    yield Provisions.unscoped.filter(pk__in=Seal.objects.visible_to(admin).values("provisions"))
    yield Run.unscoped.filter(Q(selection__organisation=admin.organisation) | Q(pk__in=links.values("run")))
    for model in apps.get_models():
        if (
            issubclass(model, Scoped)
            and model not in (Provisions, Revision, Run)
            and model._meta.label_lower not in LEFT_OUT
        ):
            yield model.objects.visible_to(admin)
