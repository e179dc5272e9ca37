"""This module records who entered each of a site's design values, when, from what, and any override."""

import math
from collections.abc import Mapping
from typing import Any, TypeAlias

from django.utils import timezone

from apps.accounts.models import User
from apps.sites.lookups import Suggestion

Sources: TypeAlias = dict[str, dict[str, Any]]
"""Each dotted path has a `label`, a `value` in words, a `source`, `by`, `on`, and `at`, the address that it
was given for.

An override adds `was` and `reason`. A value that replaces an override adds `undoes`, the engineer's value. One from a
service has `looked_up`, and one from a hazard report has that file's hash as `report`. One that is lower than the
report's has `report_gives`. One from a nearby job has
`holds_for`, the other values that it depends on, and if it is snow, `holds_up_to_ft`.
"""
HOLDS_FOR = {"site.code": "{}", "site.risk_category": "risk category {}", "site.site_class": "unknown soil"}


def updated(
    before: Sources,
    values: Mapping[str, tuple[str, str]],
    user: User,
    source: str,
    reason: str,
    taken: Mapping[str, Suggestion],
) -> Sources:
    """Return the sources after a save.

    An unchanged value keeps its record, and a `reason` makes an override. `values` gives each path's label and value.
    `taken` are the lookups whose values were kept as they came.
    """
    after, signed = {}, {"by": f"{user} ({user.organization})", "on": str(timezone.localdate())}
    for path, (label, value) in values.items():
        old = before.get(path, {})
        is_reported = not reason and path in taken and taken[path].report not in ("", old.get("report"))
        if old.get("value") == value and ("reason" in old or ((old["source"] or not source) and not is_reported)):
            after[path] = old
            continue
        entry: dict[str, Any] = {"label": label, "value": value, "source": source, **signed}
        if reason:
            entry |= {"was": old.get("was", old.get("value", "not given")), "reason": reason}
        elif suggestion := taken.get(path):
            entry |= {"source": suggestion.source, "on": suggestion.on}
            entry |= {"report": suggestion.report} if suggestion.report else {"looked_up": True}
        if not reason and "reason" in old:
            entry["undoes"] = old["value"]
        after[path] = entry
    return after


def misfit(entry: Mapping[str, Any], values: Mapping[str, Any]) -> str:
    """Return why a nearby job's value does not hold among these site values, which are by dotted path, or ""."""
    for path, words in HOLDS_FOR.items():
        if (its := entry.get("holds_for", {}).get(path)) and (values.get(path) or its) != its:
            return f"that was sealed for {words.format(its)}"
    if (values.get("site.elevation_ft") or -math.inf) > entry.get("holds_up_to_ft", math.inf):
        return "on much lower ground"
    return ""
