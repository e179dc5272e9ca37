"""An organisation's own products and profiles, and the makers' letters behind them."""

import hashlib
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from apps.accounts.models import Organisation
from apps.calc import SYSTEMS
from apps.calc.schema import Kept, Schema, group_of
from apps.forms.schema_form import SchemaForm
from apps.forms.specs import marker

ID = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"


@dataclass(frozen=True)
class Kind:
    name: str
    noun: str
    schema: type[Schema]

    @property
    def takes_a_letter(self) -> bool:
        return "letter" in self.schema.model_fields


@cache
def kinds() -> dict[str, Kind]:
    """Every design field that some system marks as Kept."""
    designs = (group_of(system.schema.model_fields["design"].annotation) for system in SYSTEMS.values())
    return {
        name: Kind(name, kept.noun, schema)
        for design in filter(None, designs)
        for name, field in design.model_fields.items()
        if (kept := marker(field, Kept)) and (schema := group_of(field.annotation))
    }


def options(organisation: Organisation) -> dict[str, list[tuple[str, str]]]:
    """For a form: each entry's id and name, by noun."""
    found: dict[str, list[tuple[str, str]]] = {}
    for pk, kind, name in sorted(
        organisation.library.values_list("pk", "kind", "typed__name"), key=lambda row: str(row[2])
    ):
        found.setdefault(kinds()[kind].noun, []).append((str(pk), str(name)))
    return found


def chosen(organisation: Organisation, form: SchemaForm) -> dict[str, Any]:
    """The design fields that a form takes from the library. One that is not there is left out."""
    asked = {(path.removeprefix("design."), value) for path, value in form.typed.items() if form.specs[path].kept}
    entries = organisation.library.filter(pk__in=[pk for _, pk in asked if re.fullmatch(ID, pk)])
    return {entry.kind: entry.given for entry in entries if (entry.kind, str(entry.pk)) in asked}


def file_letter(organisation: Organisation, pdf: bytes) -> str:
    """Its SHA-256. A letter is never removed, since a Run may name it."""
    sha256 = hashlib.sha256(pdf).hexdigest()
    if not default_storage.exists(name := _letter_name(organisation, sha256)):
        default_storage.save(name, ContentFile(pdf))
    return sha256


def read_letter(organisation: Organisation, sha256: str) -> bytes:
    with default_storage.open(_letter_name(organisation, sha256)) as file:
        pdf = bytes(file.read())
    if hashlib.sha256(pdf).hexdigest() != sha256:
        raise OSError("A maker's letter on file is not the one that was uploaded.")
    return pdf


def _letter_name(organisation: Organisation, sha256: str) -> str:
    return f"letters/{organisation.pk}/{sha256}.pdf"
