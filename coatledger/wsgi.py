import os
from importlib import import_module

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "coatledger.settings")

application = get_wsgi_application()
# Now, so that the first request does not wait for it and forked workers share it.
import_module("coatledger.urls")
