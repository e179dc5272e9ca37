import re
import uuid
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from apps.accounts.models import Scoped
from apps.accounts.states import INDIAN_STATES, site_choices
from apps.calc.codes.asce7.site import SITE_CLASSES
from apps.calc.systems.system import INDIA, UNITED_STATES
from apps.jobs.models import Job
from apps.projects.models import ARCHIVED_ROWS, SITE_SEARCH_FIELDS, Archivable, Project, reindex
from apps.projects.search import address_key, address_words
from apps.sites.postal import postal_code

ADDRESS, ELEVATION = "address", "elevation"


class Site(Archivable):
    organization_path = "project__organization"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="sites")
    street = models.CharField("street address", max_length=120, help_text="Or the parcel, if it has no address.")
    city = models.CharField("city, county or district", max_length=80)
    state = models.CharField(max_length=5, choices=site_choices)
    postal_code = models.CharField("ZIP or PIN code", max_length=10, blank=True)
    parcel = models.CharField("parcel number", max_length=40, blank=True, default="")
    address_key = models.CharField(
        max_length=200, default="", editable=False, db_index=True, help_text="Its street and city, however typed."
    )
    jurisdiction = models.CharField(max_length=40, blank=True, default="", help_text="A shipped key, or an entry's id.")
    applied_on = models.DateField("permit application date", null=True, blank=True)
    product_approval = models.CharField("product approval numbers", max_length=200, blank=True, default="")
    latitude = models.FloatField(null=True)
    longitude = models.FloatField(null=True)
    located_by = models.CharField(max_length=200, blank=True, default="")
    criteria = models.JSONField(default=dict, help_text="The `site.*` fields as last typed, by dotted path.")
    sources = models.JSONField(default=dict, help_text="Where each came from; see sources.py.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["created_at"]
        indexes = [models.Index(fields=["project"], condition=ARCHIVED_ROWS, name="site_archived")]

    def __str__(self) -> str:
        state = f"{INDIAN_STATES.get(self.state, self.state)} {self.postal_code}".strip()
        return f"{self.street}, {self.city}, {state}{', India' if self.country == INDIA else ''}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.address_key, fields = address_key(self.street, self.city), kwargs.get("update_fields")
        if fields and {"street", "city"} & set(fields):
            kwargs["update_fields"] = [*fields, "address_key"]
        if self._state.adding:  # A new site brings its project back from the archive.
            Project.unscoped.filter(pk=self.project_id).exclude(archived_at=None).update(archived_at=None)
        super().save(*args, **kwargs)
        if set(fields or SITE_SEARCH_FIELDS) & set(SITE_SEARCH_FIELDS):
            reindex(Project.unscoped.filter(pk=self.project_id))

    def get_absolute_url(self) -> str:
        return f"{self.project.get_absolute_url()}#site-{self.pk}"

    def clean(self) -> None:
        try:
            self.postal_code = postal_code(self.postal_code, self.state)
        except ValueError as error:
            raise ValidationError({"postal_code": str(error)}) from None

    def is_at(self, printed: str) -> bool:
        """Return whether an address, as `str` printed it, is this site's. A new postal code or spelling is no move."""
        if printed == str(self):
            return True
        here, there = (address_words(re.sub(r" [\d -]+(?=(, India)?$)", "", text)) for text in (str(self), printed))
        return here == there

    @property
    def coordinates(self) -> str:
        return "" if self.latitude is None else f"{self.latitude:.5f}, {self.longitude:.5f}"

    @property
    def site_class(self) -> str:
        """Return the site class as last saved. Unknown soil takes the default class."""
        try:
            return str(SITE_CLASSES.read(self.criteria.get("site.site_class", "")))
        except ValueError:
            return "D-default"

    @property
    def country(self) -> str:
        return INDIA if self.state in INDIAN_STATES else UNITED_STATES

    @property
    def region(self) -> str:
        """Return the region in which its engineer must be licensed."""
        return INDIA if self.country == INDIA else self.state


class Lookup(Scoped):
    """Stores one question to a service, with its reply as it came."""

    organization_path = "site__project__organization"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="lookups")
    kind = models.CharField(max_length=20, help_text="The address, the elevation, or an edition's seismic values.")
    query = models.JSONField()
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    is_current = models.BooleanField(default=True)
    reply = models.TextField(blank=True)
    found = models.JSONField(default=dict)
    trouble = models.TextField(blank=True, help_text="Why nothing was found, in words for the user.")
    answered_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["kind"]

    def __str__(self) -> str:
        return {ADDRESS: "Address", ELEVATION: "Elevation"}.get(self.kind, f"Seismic, {self.kind}")

    @property
    def is_pending(self) -> bool:
        return bool(self.job and self.job.is_pending)

    @property
    def site_class(self) -> str:
        return str(self.query.get("siteClass", "")).replace("Default", "D-default")

    @property
    def service(self) -> str:
        named = {ADDRESS: "US Census geocoder", ELEVATION: "USGS Elevation Point Query Service"}
        return named.get(self.kind, f"USGS seismic design service, {self.kind}, site class {self.site_class}")

    @property
    def values(self) -> dict[str, float]:
        return {name: value for name, value in self.found.items() if name not in ("note", "matches")}


class Enclosure(Scoped):
    """Names a document that is bound into the site's packet. Its file is kept under its hash and outlives this row."""

    class Kind(models.TextChoices):
        SITE_PLAN = "site-plan", "Site plan"
        PLAN_SET = "plan-set", "Plan set"
        DATASHEET = "datasheet"
        ELECTRICAL = "electrical", "Electrical diagram"
        HAZARD_REPORT = "hazard-report", "Source of the site's values"
        OTHER = "other", "Other document"

    CHOSEN_KINDS = tuple(choice for choice in Kind.choices if choice[0] != "hazard-report")
    """A user says that a document is one of these. A hazard report is read first."""

    organization_path = "site__project__organization"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="enclosures")
    kind = models.CharField(max_length=20, choices=Kind)
    title = models.CharField(max_length=100)
    sha256 = models.CharField(max_length=64)
    size = models.PositiveIntegerField()
    reading = models.JSONField(null=True, help_text="What was read from it, if it is the site's hazard report.")
    read_for = models.CharField(max_length=300, default="", help_text="The site's address when it was read.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["created_at"]
        constraints = [models.UniqueConstraint(fields=["site", "sha256"], name="one_of_each_enclosure")]

    def __str__(self) -> str:
        return self.title
