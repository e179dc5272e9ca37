from django.urls import path

from apps.documents import views

urlpatterns = [
    path("runs/<uuid:pk>/packet/", views.status, name="packet-status"),
    path("runs/<uuid:pk>/packet/remake/", views.remake, name="packet-remake"),
    path("revisions/<uuid:pk>/draft.pdf", views.download_draft, name="revision-draft"),
    path("revisions/<uuid:pk>/epp-sheet.pdf", views.download_epp_sheet, name="revision-epp-sheet"),
]
