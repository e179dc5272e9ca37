"""These views show a project's page, and the forms for a project and its sites."""

from collections.abc import Callable, Sequence
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db.models import QuerySet
from django.forms import ModelForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET, require_http_methods

from apps.accounts import once
from apps.accounts.access import current_user
from apps.calc import SYSTEMS
from apps.library.entries import jurisdictions
from apps.projects.forms import ProjectForm
from apps.projects.models import Project
from apps.reviews.citations import cites_withdrawn_packet
from apps.reviews.voiding import reviews_at_risk, unless_it_voids, warns_of_voiding
from apps.selections import copying
from apps.selections.forms import PermitForm
from apps.selections.models import Packet
from apps.sites.forms import SiteForm
from apps.sites.models import Site
from apps.workspace.sites import site_context

form_view = require_http_methods(["GET", "POST"])
MOVED = "The address has changed. Check the wind, snow and soil values of each design: they were the old address's."


@require_GET
def project(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = get_object_or_404(Project.objects.visible_to(request.user), pk=pk)
    context = {"project": found, "places": [site_context(site) for site in found.sites.all()]}
    return render(
        request, "workspace/project.html", context | {"systems": [s for s in SYSTEMS.values() if not s.tabulation]}
    )


@form_view
def new_project(request: HttpRequest) -> HttpResponse:
    made = Project(pk=once.new_id(request), organization=current_user(request).organization)
    forms = [ProjectForm(_posted(request), instance=made), _site_form(request, Site(project=made))]
    return _form_page(request, "New project", forms, made, "Create project")


@form_view
@warns_of_voiding
def edit_project(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = get_object_or_404(Project.objects.visible_to(request.user), pk=pk)
    form, packets = ProjectForm(_posted(request), instance=found), Packet.unscoped.filter(site__project=found)
    return _form_page(request, "Project details", [form], found, packets=packets)


@form_view
def duplicate(request: HttpRequest, pk: UUID) -> HttpResponse:
    original = get_object_or_404(Project.objects.visible_to(request.user), pk=pk)
    name = f"Copy of {original}"[:120]
    made = Project(pk=once.new_id(request), organization=original.organization, name=name, client=original.client)
    in_use = copying.sites_to_copy(original)
    sites = {site: _site_form(request, copying.site_like(site, made), str(n)) for n, site in enumerate(in_use)}

    def copy() -> None:
        for site, form in sites.items():
            copying.copy_designs(
                site,
                form.instance,
                current_user(request),
                has_moved=form.has_moved,
                cites_withdrawn=cites_withdrawn_packet,
            )

    forms = [ProjectForm(_posted(request), instance=made), *sites.values()]
    note = "Its designs are copied, and none of its reviews or seals. A new address is asked for its own site values."
    return _form_page(request, "Duplicate this project", forms, made, "Duplicate", then=copy, note=note)


@form_view
def new_site(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = get_object_or_404(Project.objects.visible_to(request.user), pk=pk)
    return _form_page(
        request, "Another site", [_site_form(request, Site(pk=once.new_id(request), project=found))], found
    )


@form_view
@warns_of_voiding
def edit_site(request: HttpRequest, pk: UUID) -> HttpResponse:
    site = get_object_or_404(Site.objects.visible_to(request.user), pk=pk)
    form = _site_form(request, site)
    response = _form_page(request, "Site details", [form], site.project, packets=site.packets.all())
    if form.is_valid() and form.has_moved and site.selections.exists():
        messages.warning(request, MOVED)
    return response


@form_view
@warns_of_voiding
def edit_permit(request: HttpRequest, pk: UUID) -> HttpResponse:
    packet = get_object_or_404(Packet.objects.visible_to(request.user), pk=pk, kind=Packet.Kind.PERMIT)
    assert packet.site, "a permit is for a site"
    form, itself = PermitForm(_posted(request), instance=packet), Packet.unscoped.filter(pk=pk)
    return _form_page(request, "Name this packet", [form], packet.site.project, note="", packets=itself)


def _posted(request: HttpRequest) -> dict[str, str] | None:
    return request.POST.dict() if request.method == "POST" else None


def _site_form(request: HttpRequest, site: Site, prefix: str = "") -> SiteForm:
    return SiteForm(_posted(request), known=jurisdictions(site.project.organization), instance=site, prefix=prefix)


def _form_page(
    request: HttpRequest,
    title: str,
    forms: Sequence[ModelForm],
    project: Project,
    action: str = "Save",
    then: Callable[[], Any] = lambda: None,
    note: str = "These details are printed on the packet's cover.",
    packets: QuerySet[Packet] | None = None,
) -> HttpResponse:
    """Show or save some forms. `packets` are those that print what the forms change."""
    packets = Packet.unscoped.none() if packets is None else packets
    first = forms[0].instance
    earlier = first._state.adding and type(first).unscoped.filter(pk=first.pk).first()
    if not earlier and all(form.is_valid() for form in forms):
        with unless_it_voids(request, packets):
            for form in forms:
                form.save()
            then()
        for remark in filter(None, (form.remark for form in forms if isinstance(form, SiteForm))):
            messages.info(request, remark)
        return redirect(project)
    back = "/" if project._state.adding else project.get_absolute_url()
    context = {"title": title, "forms": forms, "action": action, "back": back, "note": note}
    context |= {"at_risk": reviews_at_risk(packets), "earlier": earlier, "earlier_url": project.get_absolute_url()}
    status = 409 if earlier else 400 if forms[0].is_bound else 200
    return render(request, "workspace/details_form.html", context, status=status)
