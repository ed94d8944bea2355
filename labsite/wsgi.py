"""The WSGI application."""

import os

from django.core.wsgi import get_wsgi_application

from labsite.data_folder import prepare_data_folder

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "labsite.settings")
prepare_data_folder()
application = get_wsgi_application()
