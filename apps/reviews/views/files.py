"""These views serve what either party to a review may read or download.

The firm reaches the client's Run only through these.
"""

import io
from uuid import UUID

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_GET

from apps.documents.models import Structure
from apps.documents.rendering import render_sheet
from apps.reviews.models import Attachment, InstallationSeal, Review, Seal
from apps.reviews.signing_methods import SigningMethod
from apps.reviews.views.review import visible_review
from apps.selections import attached
from apps.selections.upload_views import upload_response
from apps.selections.views import model_response, turn_to_show


@require_GET
def working(request: HttpRequest, pk: UUID) -> HttpResponse:
    review = visible_review(request, pk)
    structure = _structure(request, review)
    with turn_to_show(structure.run):
        context = {"review": review, "structure": structure, "report": structure.run.report}
        return render(request, "reviews/working.html", context)


@require_GET
def model(request: HttpRequest, pk: UUID) -> HttpResponse:
    return model_response(_structure(request, visible_review(request, pk)).run)


@require_GET
def attachment(request: HttpRequest, pk: UUID) -> FileResponse:
    """Serve an attachment. A picture was re-encoded on upload and is safe to show, but a PDF is only downloaded."""
    found = get_object_or_404(Attachment.objects.visible_to(request.user), pk=pk)
    return FileResponse(found.file.open("rb"), as_attachment=not found.is_image, filename=found.name)


@require_GET
def upload(request: HttpRequest, pk: UUID, sha256: str) -> FileResponse:
    """Serve a photo or a maker's report, if one of the review's own Runs names it."""
    review = visible_review(request, pk)
    if not any(sha256 in attached.hashes_in(attached.files_in(run.inputs)) for run in review.runs):
        raise Http404
    return upload_response(request, get_object_or_404(review.client.uploads, sha256=sha256))


@require_GET
def sealed_pdf(request: HttpRequest, pk: UUID) -> FileResponse:
    return sealed_response(get_object_or_404(Seal.objects.visible_to(request.user), pk=pk))


def sealed_response(seal: Seal | InstallationSeal) -> FileResponse:
    return FileResponse(io.BytesIO(seal.checked_pdf()), as_attachment=True, filename=seal.file_name)


@require_GET
def signature_report(request: HttpRequest, pk: UUID) -> FileResponse:
    seal = get_object_or_404(Seal.objects.visible_to(request.user), pk=pk)
    return signature_report_response(seal, seal.review, f"Structural permit packet, revision {seal.revision_number},")


def signature_report_response(seal: Seal | InstallationSeal, review: Review, what: str) -> FileResponse:
    """Serve Florida's one-page report, which is printed and then signed, dated and sealed by hand."""
    if seal.route != SigningMethod.SHA1_REPORT:
        raise Http404
    pdf = render_sheet("packet/signature_report.html", {"seal": seal, "details": review.revision.details, "what": what})
    return FileResponse(io.BytesIO(pdf), as_attachment=True, filename=f"signature-report-{seal.code}.pdf")


def _structure(request: HttpRequest, review: Review) -> Structure:
    for structure in review.revision.structures:
        if str(structure.number) == request.GET.get("structure", "1"):
            return structure
    raise Http404
