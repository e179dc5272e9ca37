import gc
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from apps.calc.inputs.text_files import decoded
from apps.ops.startup import load_settings, refuse_unsafe_data

load_settings()
application = get_wsgi_application()
refuse_unsafe_data()

# Django would import the views during the first request, and that visitor would wait.
import_module(settings.ROOT_URLCONF)
import_module("apps.workspace.verdicts").warm_up()
decoded(b"{}")  # This loads its tables, for which each process would otherwise hold up its other requests.
gc.freeze()  # What is loaded now stays, so no collection need look at it again.
