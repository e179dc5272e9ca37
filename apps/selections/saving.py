"""Saving a form: keep what was typed, and queue the calculation that makes its Run."""

from typing import Any

from django.db import transaction

from apps.accounts.models import User
from apps.calc import spelled_out
from apps.forms.schema_form import SchemaForm, Typed
from apps.forms.specs import as_typed, worded_values
from apps.jobs.api import enqueue
from apps.selections.models import Selection
from apps.selections.tasks import CALCULATE
from apps.sites import sources
from apps.sites.models import Site

AFTER_A_RUN = "open-revision"
"""The follow-up job, which belongs to the documents app."""


def starting_form(selection: Selection) -> SchemaForm:
    """The design as last saved, with the site's criteria as they now stand: all its selections share them."""
    design = {path: value for path, value in selection.typed.items() if not _is_criterion(path)}
    if not selection.saves and any(firm.requires_strict for firm in selection.organisation.reviewing_firms()):
        design = {f"design.{name}": as_typed(value) for name, value in selection.system.strict_design.items()}
    return SchemaForm(selection.system.schema, design | (selection.site.criteria if selection.site else {}))


def criteria_changed(selection: Selection) -> bool:
    """Whether another selection's form has changed this site's criteria since the last save."""

    def meaning(typed: Typed) -> Typed:
        return {path: value for path, value in typed.items() if value != form.specs[path].default}

    form = starting_form(selection)
    return meaning(form.typed) != meaning(SchemaForm(selection.system.schema, selection.typed).typed)


@transaction.atomic
def save(
    selection: Selection, form: SchemaForm, user: User, *, source: str = "", reason: str = "", then: str = AFTER_A_RUN
) -> None:
    """The form must be valid. `selection` may be new.

    `source` says where the site values came from. A `reason` marks those that change as an engineer's override.
    """
    given = spelled_out(given_of(selection, form))
    origins: sources.Sources = {}
    if selection.site:
        site = selection.site = Site.unscoped.select_for_update().get(pk=selection.site.pk)
        values = {p: value for p, value in worded_values(selection.system.schema, given).items() if _is_criterion(p)}
        origins = sources.updated(site.sources, values, user, source, reason)
        site.sources = {path: entry for path, entry in site.sources.items() if path not in form.specs} | origins
        site.criteria = {path: value for path, value in site.criteria.items() if path not in form.specs}
        site.criteria |= {path: value for path, value in form.typed.items() if _is_criterion(path)}
        site.save(update_fields=["criteria", "sources"])

    if not selection._state.adding:
        selection.refresh_from_db(fields=["saves"], from_queryset=Selection.unscoped.select_for_update())
    selection.saves += 1
    payload = {"selection": str(selection.pk), "number": selection.saves, "input": given, "user": user.pk}
    payload["sources"] = [{"path": path, **entry} for path, entry in origins.items()]
    selection.typed = form.typed
    selection.job = enqueue(CALCULATE, selection.organisation, payload, then=then)
    selection.save()


def given_of(selection: Selection, form: SchemaForm) -> dict[str, Any]:
    """The core's input: what was typed, and what the product supplies."""
    nested = form.nested()
    return {"system": selection.system_name, **nested, "design": nested.get("design", {}) | selection.supplied}


def _is_criterion(path: str) -> bool:
    return path.startswith("site.")
