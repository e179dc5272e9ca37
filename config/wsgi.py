import gc
import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from config.production import refuse_unsafe_data

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

application = get_wsgi_application()
refuse_unsafe_data()

# Django would import the views during the first request, and that visitor would wait.
import_module(settings.ROOT_URLCONF)
gc.freeze()  # What is loaded now stays, so no collection need look at it again.
