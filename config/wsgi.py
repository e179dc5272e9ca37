import gc
import io
import os
from importlib import import_module

from django.conf import settings
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.db import connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

application = get_wsgi_application()

if settings.PRODUCTION:  # As each worker does when it starts.
    call_command("check", tag=["production"], stdout=io.StringIO())
    connections.close_all()

# Django would import the views during the first request, and that visitor would wait.
import_module(settings.ROOT_URLCONF)
gc.freeze()  # What is loaded now stays, so no collection need look at it again.
