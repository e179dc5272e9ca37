"""This form validates a site's details, as a page, a spreadsheet's row or the API gives them."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

from django import forms
from django.db import transaction

from apps.accounts.states import INDIAN_STATES, STATES
from apps.forms.shared_fields import SharedFieldsForm
from apps.forms.spreadsheets import normalize_key
from apps.sites import lookups
from apps.sites.jurisdictions import Jurisdiction, picked, read_day
from apps.sites.models import Site

ADDRESS = ("street", "city", "state", "postal_code")
SITE_FIELDS = (*ADDRESS, "parcel", "jurisdiction", "applied_on")
APPROVAL = "product_approval"
STATE_NAMES = {normalize_key(word): code for code, name in (STATES | INDIAN_STATES).items() for word in (name, code)}
POINT = re.compile(r"\(?([+-]?\d+(?:\.\d+)?)°? ?([NS]?)[,; ]+([+-]?\d+(?:\.\d+)?)°? ?([EW]?)\)?")
EAST_OF_GREENWICH = {"AK", "GU", "MP", *INDIAN_STATES}


def _choices(known: Mapping[str, Jurisdiction]) -> list[tuple[str, str]]:
    labels = {key: f"{one.name} (from {one.shared_by})" if one.shared_by else one.name for key, one in known.items()}
    return [("", "From the address"), *sorted(labels.items(), key=lambda choice: choice[1])]


def _unknown(name: str) -> dict[str, str]:
    return {"invalid_choice": f"“%(value)s” is no {name} that is known here."}


class SiteForm(SharedFieldsForm):
    jurisdiction = forms.ChoiceField(
        required=False,
        help_text="One that you choose is enforced. One from the address only fills in and warns.",
        error_messages=_unknown("jurisdiction"),
    )
    applied_on = forms.CharField(
        label="Permit application date",
        required=False,
        help_text="It decides the jurisdiction's edition. Left blank, today.",
        widget=forms.TextInput({"type": "date"}),
    )
    coordinates = forms.CharField(
        max_length=60, required=False, help_text="Such as 47.6198, -122.3489. Left blank, the address is looked up."
    )

    class Meta:
        model = Site
        fields = (*SITE_FIELDS, APPROVAL)
        help_texts = {APPROVAL: "Of the racking and its attachments, such as FL12345-R2. The letter prints them."}
        error_messages = {"state": _unknown("state")}

    def __init__(
        self, data: Mapping[str, Any] | None, *, known: Mapping[str, Jurisdiction], instance: Site, prefix: str = ""
    ) -> None:
        """Accept a state and a jurisdiction by name as well as by key."""
        values, lead = None if data is None else dict(data), f"{prefix}-" if prefix else ""
        if values and (state := values.get(f"{lead}state")):
            values[f"{lead}state"] = STATE_NAMES.get(normalize_key(state), state)
        if values and (named := values.get(f"{lead}jurisdiction")):
            keys = {normalize_key(word): key for key, profile in known.items() for word in (profile.name, key)}
            values[f"{lead}jurisdiction"] = keys.get(normalize_key(named), named)
        super().__init__(values, instance=instance, prefix=prefix or None)
        self.known, self.before = known, str(instance)
        self.own_field("jurisdiction").choices = partial(_choices, known)
        local = known.get(instance.jurisdiction or picked(known, instance.state, instance.city))
        if local and local.product_approval:
            self.own_field(APPROVAL).label = local.product_approval
        elif not (instance.product_approval or f"{lead}{APPROVAL}" in (values or {})):
            del self.fields[APPROVAL]
        self.initial["coordinates"] = instance.coordinates if instance.located_by == lookups.TYPED else ""

    def clean_applied_on(self) -> Any:
        try:
            return read_day(text) if (text := self.cleaned_data["applied_on"]) else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None

    def clean_coordinates(self) -> tuple[float, float] | None:
        if not (text := self.cleaned_data["coordinates"].upper().replace("−", "-")):
            return None
        if not (point := POINT.fullmatch(text)) or abs(float(point[1])) > 90 or abs(float(point[3])) > 180:
            raise forms.ValidationError("Enter the latitude, then the longitude, in decimal degrees.")
        latitude = -abs(float(point[1])) if point[2] == "S" else float(point[1])
        longitude = -abs(float(point[3])) if point[4] == "W" else float(point[3])
        if longitude > 0 and self.cleaned_data.get("state", "AK") not in EAST_OF_GREENWICH:
            raise forms.ValidationError(f"That is east of Greenwich. Did you mean {-longitude:g}?")
        return round(latitude, 5), round(longitude, 5)

    def clean(self) -> None:
        super().clean()
        profile, state = self.known.get(self.cleaned_data.get("jurisdiction", "")), self.cleaned_data.get("state")
        if profile and state and profile.state != state:
            self.add_error("jurisdiction", f"{profile.name} is in {STATES[profile.state]}, and this site is not.")

    @property
    def has_moved(self) -> bool:
        """Return whether the address has changed. The form must be valid."""
        return not self.instance.is_at(self.before)

    @property
    def remark(self) -> str:
        typed, kept = self.cleaned_data.get("postal_code"), self.instance.postal_code
        return f"The ZIP code {typed} was read as {kept}." if typed != kept else ""

    @transaction.atomic
    def save(self, commit: bool = True) -> Site:
        """Write only the form's own fields. A new or moved site is looked up, and keeps no old coordinates."""
        site, point = self.instance, self.cleaned_data["coordinates"]
        is_new = site._state.adding
        site.save(update_fields=None if is_new else (*SITE_FIELDS, APPROVAL))
        is_retyped = "coordinates" in self.changed_data
        if point and (is_retyped or not self.has_moved) and (is_new or is_retyped):
            lookups.set_coordinates(site, point[0], point[1], lookups.TYPED)
        elif self.has_moved or is_retyped or (is_new and site.latitude is None):
            lookups.set_coordinates(site, None, None)
        elif is_new:
            lookups.start(site)
        return site
