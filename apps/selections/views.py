"""These views retry a calculation and serve the downloads of a Run."""

from contextlib import AbstractContextManager, nullcontext
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_GET, require_POST

from apps.calc.report.export import model_csv, model_xlsx, parts_rows, rows_csv
from apps.core import aside
from apps.jobs.api import retry
from apps.selections.models import Packet, Run, Selection
from apps.selections.packets import mark_changed

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
LONG_REPORT_CHARACTERS = 300_000


def turn_to_show(run: Run) -> AbstractContextManager[None]:
    """A long Report's page takes a web thread a second or more, so one company may have only a few under way."""
    return aside.turn(aside.PAGE) if len(run.report_json) > LONG_REPORT_CHARACTERS else nullcontext()


@require_POST
def retry_calculation(request: HttpRequest, pk: UUID) -> HttpResponse:
    selection = get_object_or_404(Selection.objects.visible_to(request.user), pk=pk)
    if selection.job:
        retry(selection.job)
        mark_changed(Packet.unscoped.filter(pk=selection.packet_id))
    return redirect(selection)


@require_GET
def download_model(request: HttpRequest, pk: UUID, kind: str = "csv") -> HttpResponse:
    return model_response(get_object_or_404(Run.objects.visible_to(request.user), pk=pk), kind)


def model_response(run: Run, kind: str = "csv") -> HttpResponse:
    if not (text := model_csv(run.report)):
        raise Http404
    name = f"{slugify(run.selection.system.export)}-run-{run.number}.{kind}"
    return (
        download(model_xlsx(run.report), XLSX, name)
        if kind == "xlsx"
        else download(text, "text/csv; charset=utf-8", name)
    )


@require_GET
def download_parts(request: HttpRequest, pk: UUID) -> HttpResponse:
    return parts_response(get_object_or_404(Run.objects.visible_to(request.user), pk=pk))


def parts_response(run: Run) -> HttpResponse:
    if not (rows := parts_rows(run.report)):
        raise Http404
    return csv_download(rows_csv(rows), f"parts-run-{run.number}.csv")


@require_GET
def download_input(request: HttpRequest, pk: UUID) -> HttpResponse:
    run = get_object_or_404(Run.objects.visible_to(request.user), pk=pk)
    return download(run.input_json, "application/json", f"input-run-{run.number}.json")


def csv_download(text: str, name: str) -> HttpResponse:
    """Serve CSV with the byte order mark by which a spreadsheet program knows UTF-8."""
    return download(text.encode("utf-8-sig"), "text/csv; charset=utf-8", name)


def download(text: str | bytes, content_type: str, name: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(text, content_type=content_type, headers={"Content-Disposition": disposition})
