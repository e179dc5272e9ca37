from django.urls import path

from apps.workspace import designing, library, packets, projects, results

urlpatterns = [
    path("", projects.dashboard, name="dashboard"),
    path("projects/new/", projects.new_project, name="project-new"),
    path("projects/<uuid:pk>/", projects.project, name="project"),
    path("projects/<uuid:pk>/edit/", projects.edit_project, name="project-edit"),
    path("projects/<uuid:pk>/sites/new/", projects.new_site, name="site-new"),
    path("sites/<uuid:pk>/edit/", projects.edit_site, name="site-edit"),
    path("sites/<uuid:site_id>/add/<slug:system>/", designing.add, name="selection-add"),
    path("systems/<slug:system>/preview/", designing.preview, name="selection-preview"),
    path("systems/<slug:system>/lists/", designing.relist, name="selection-lists"),
    path("library/", library.index, name="library"),
    path("library/new/<slug:kind>/", library.add, name="library-add"),
    path("library/<uuid:pk>/", library.edit, name="library-edit"),
    path("library/<uuid:pk>/remove/", library.remove, name="library-remove"),
    path("selections/<uuid:pk>/edit/", designing.edit, name="selection-edit"),
    path("selections/<uuid:pk>/amend/", designing.amend, name="selection-amend"),
    path("packets/", packets.index, name="packets"),
    path("packets/new/<slug:system>/", designing.add_packet, name="packet-add"),
    path("runs/<uuid:pk>/cells/<int:table>/<int:index>/", packets.cell, name="run-cell"),
    path("runs/<uuid:pk>/compare/", packets.compare, name="run-compare"),
    path("runs/<uuid:pk>/tables/<str:name>", packets.download, name="run-tables"),
    path("verification-manual.pdf", packets.manual, name="manual"),
    path("selections/<uuid:pk>/", results.selection, name="selection"),
    path("runs/<uuid:pk>/", results.run, name="run"),
]
