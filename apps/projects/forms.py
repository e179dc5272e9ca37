from django import forms

from apps.projects.models import Project

PROJECT_FIELDS = ("name", "client", "job_number")


class ProjectForm(forms.ModelForm):
    class Meta:
        model = Project
        fields = PROJECT_FIELDS
