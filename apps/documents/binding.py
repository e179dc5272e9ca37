"""A packet and the outside documents that it relies on, as one file."""

import io
from collections.abc import Iterable

from django.utils.text import slugify
from pypdf import PdfReader, PdfWriter

from apps.accounts.models import Organisation
from apps.calc import Report
from apps.selections.library import read_letter

MOST_PAGES = 200


def bind(memo: bytes, enclosure: bytes, name: str, title: str) -> bytes:
    """The enclosure's pages follow the memo's, to be read and printed; its own file is attached, untouched.

    This is done before the memo is signed. So the memo's signature covers the whole, and the enclosure's still
    verifies on the attachment.
    """
    writer, output = PdfWriter(clone_from=io.BytesIO(memo)), io.BytesIO()
    writer.append(io.BytesIO(enclosure), outline_item=title, excluded_fields=["/Annots", "/AA"])
    writer.add_attachment(name, enclosure)
    writer.write(output)
    return output.getvalue()


def objection_to(pdf: bytes) -> str:
    """Why an uploaded PDF could not be bound in, or "" if it can."""
    try:
        if not 1 <= len(PdfReader(io.BytesIO(pdf)).pages) <= MOST_PAGES:
            return f"That PDF must have from 1 to {MOST_PAGES} pages."
        PdfWriter().append(io.BytesIO(pdf), excluded_fields=["/Annots", "/AA"])
    except Exception:  # pypdf raises errors of many kinds on a damaged file.
        return "That PDF is damaged, or needs a password. Print it to a new PDF, and upload that."
    return ""


def with_letters(pdf: bytes, organisation: Organisation, reports: Iterable[Report]) -> bytes:
    letters = {letter["sha256"]: letter["title"] for report in reports for letter in report.values.get("letters", ())}
    for sha256, title in letters.items():
        pdf = bind(pdf, read_letter(organisation, sha256), f"{slugify(title) or 'letter'}.pdf", title)
    return pdf
