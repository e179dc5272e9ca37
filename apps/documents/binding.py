"""A packet and the outside documents that it relies on, as one file."""

import io
from collections.abc import Iterable, Mapping, Sequence

from django.utils.text import slugify
from PIL import Image
from pypdf import PdfReader, PdfWriter

from apps.accounts.models import Organisation
from apps.calc import Report
from apps.selections.library import read_letter

MOST_PAGES = 200
UNSEEN = ("/Link", "/Popup")
LETTER_IN = (11, 8.5)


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


def objection_to(pdf: bytes, *, attached: bool = True) -> str:
    """Why an uploaded PDF could not be bound in, or "" if it can. One that is not also `attached` must lose nothing."""
    try:
        pages = PdfReader(io.BytesIO(pdf)).pages
        if not 1 <= len(pages) <= MOST_PAGES:
            return f"That PDF must have from 1 to {MOST_PAGES} pages."
        marks = (mark.get_object() for page in pages for mark in page.annotations or ())
        if not attached and any(mark.get("/Subtype") not in UNSEEN and not _is_cad_text(mark) for mark in marks):
            return (
                "That PDF has markups or form fields, which binding would drop. Flatten it, or print it to a new PDF."
            )
        PdfWriter().append(io.BytesIO(pdf), excluded_fields=["/Annots", "/AA"])
    except Exception:  # pypdf raises errors of many kinds on a damaged file.
        return "That PDF is damaged, or needs a password. Print it to a new PDF, and upload that."
    return ""


def with_letters(pdf: bytes, organisation: Organisation, reports: Iterable[Report]) -> bytes:
    letters = {letter["sha256"]: letter["title"] for report in reports for letter in report.values.get("letters", ())}
    for sha256, title in letters.items():
        pdf = bind(pdf, read_letter(organisation, sha256), f"{slugify(title) or 'letter'}.pdf", title)
    return pdf


def with_enclosures(pdf: bytes, organisation: Organisation, enclosures: Sequence[Mapping[str, str]]) -> bytes:
    if not enclosures:
        return pdf
    writer, output = PdfWriter(clone_from=io.BytesIO(pdf)), io.BytesIO()
    for file in enclosures:
        pages = io.BytesIO(read_letter(organisation, file["sha256"]))
        writer.append(pages, outline_item=file["title"], import_outline=False, excluded_fields=["/Annots", "/AA"])
    writer.write(output)
    return output.getvalue()


def picture_as_pdf(picture: bytes) -> bytes:
    """One page, as large as fits a letter sheet. The same picture gives the same bytes."""
    image, output = Image.open(io.BytesIO(picture)).convert("RGBA"), io.BytesIO()
    page = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
    dpi = max(pixels / inches for pixels, inches in zip(sorted(page.size, reverse=True), LETTER_IN, strict=True))
    page.save(output, "PDF", resolution=dpi, quality=90, creationDate=None, modDate=None)
    return output.getvalue()


def _is_cad_text(mark: Mapping[str, object]) -> bool:
    """AutoCAD repeats each drawn word as an invisible comment."""
    return mark.get("/T") == "AutoCAD SHX Text"
