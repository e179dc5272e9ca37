from apps.forms.shared_fields import SharedFieldsForm
from apps.projects.models import Project

PROJECT_FIELDS = ("name", "client", "job_number")


class ProjectForm(SharedFieldsForm):
    class Meta:
        model = Project
        fields = PROJECT_FIELDS
