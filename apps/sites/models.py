import re
import uuid

from django.core.exceptions import ValidationError
from django.db import models

from apps.accounts.scope import Scoped
from apps.accounts.states import INDIAN_STATES, site_choices
from apps.calc.systems.system import INDIA, UNITED_STATES
from apps.projects.models import Project

POSTAL_CODES = {
    UNITED_STATES: (r"[0-9]{5}([- ]?[0-9]{4})?", "Enter five digits, such as 01845, or ZIP+4."),
    INDIA: (r"[1-9][0-9]{2}[- ]?[0-9]{3}", "Enter the six digits of the PIN code, such as 411 001."),
}


class Site(Scoped):
    organisation_path = "project__organisation"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="sites")
    street = models.CharField("street address", max_length=120, help_text="Or the parcel, if it has no address.")
    city = models.CharField("city, county or district", max_length=80)
    state = models.CharField(max_length=5, choices=site_choices)
    postal_code = models.CharField("ZIP or PIN code", max_length=10, blank=True)
    criteria = models.JSONField(default=dict, help_text="The `site.*` fields as last typed, by dotted path.")
    sources = models.JSONField(default=dict, help_text="Where each came from; see sources.py.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        state = f"{INDIAN_STATES.get(self.state, self.state)} {self.postal_code}".strip()
        return f"{self.street}, {self.city}, {state}{', India' if self.country == INDIA else ''}"

    def clean(self) -> None:
        pattern, advice = POSTAL_CODES[self.country]
        if self.postal_code and not re.fullmatch(pattern, self.postal_code):
            raise ValidationError({"postal_code": advice})

    @property
    def country(self) -> str:
        return INDIA if self.state in INDIAN_STATES else UNITED_STATES

    @property
    def region(self) -> str:
        """Where its engineer must be licensed."""
        return INDIA if self.country == INDIA else self.state
