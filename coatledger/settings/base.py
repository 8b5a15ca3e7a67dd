"""The apps, the pages, signing in and logging."""

import os
from datetime import timedelta
from pathlib import Path
from typing import Any

import django_stubs_ext

from coatledger import connections, home
from coatledger.settings.environment import flag, read
from coatledger.stack import StackError

# Lets classes such as ModelForm take the type parameters that they have in the stubs.
django_stubs_ext.monkeypatch()

PACKAGE = Path(__file__).resolve().parent.parent
DATA_FOLDER = home.private_folder(home.data_folder())
DEMO = flag("DEMO")

DEBUG = flag("DEBUG")
SECRET_KEY = read("SECRET_KEY") or home.secret_key(DATA_FOLDER)
if 0 < len(read("SECRET_KEY")) < 50:
    raise StackError("COATLEDGER_SECRET_KEY must be 50 random characters or more.")

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
    "pghistory",
    "pgtrigger",
    "facilities",
    "records",
    "compliance",
    "daysheet",
    "alerts",
    "api",
    "audit",
    "reports",
    "filings",
    "backups",
    "coatledger",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "coatledger.proxy.client_address",
    "coatledger.middleware.protective_headers",
    "coatledger.middleware.no_writes_to_a_newer_database",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "coatledger.request_limits.bounded_bodies",
    "coatledger.request_limits.paced_sign_ins",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "coatledger.middleware.fragments_sign_in_again",
    "facilities.damage.DamagedFileMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "coatledger.urls"
WSGI_APPLICATION = "coatledger.wsgi.application"
TEST_RUNNER = "coatledger.testing.PytestRunner"

DATABASES = {"default": connections.database(DATA_FOLDER)}
# Apart from the address, in which odd characters would have to be escaped.
CELERY_BROKER_PASSWORD = os.environ.get("CELERY_BROKER_PASSWORD") or None
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
# As a new row's time is. By the transaction's, a correction could come before its entry.
PGHISTORY_CREATED_AT_FUNCTION = "STATEMENT_TIMESTAMP()"

# Pages

TEMPLATES: list[dict[str, Any]] = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # Inside the package once it is installed from a wheel, and beside it in a checkout.
        "DIRS": [PACKAGE / "templates", PACKAGE.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "coatledger.context.installation",
            ],
        },
    }
]
FORM_RENDERER = "coatledger.context.FormRenderer"

# Rows pasted from a spreadsheet, and a month grid's cells.
DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 1024**2
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

STATIC_URL = "/static/"
# Served straight from the packages, so there is no collectstatic step to forget.
WHITENOISE_USE_FINDERS = True

USE_I18N = False
TIME_ZONE = "UTC"
FORMAT_MODULE_PATH = "coatledger.formats"

# Signing in

AUTH_USER_MODEL = "facilities.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword", "UserAttributeSimilarity")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
# Browsers share cookies between ports, so the demo would sign people out of the real thing.
SESSION_COOKIE_NAME = "coatledger-demo" if DEMO else "coatledger"

AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
AXES_USERNAME_CALLABLE = "facilities.passwords.lockout_name"
# By name alone: a shift shares one tablet, and a plant one address.
AXES_LOCKOUT_PARAMETERS = ["username"]

SILENCED_SYSTEM_CHECKS = [
    # It asks for the lockout to go by address too.
    "axes.W006",
    # The browsers' HSTS preload list takes whole public domains. That is their owners' decision.
    "security.W021",
]

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    # A failing health check is an answer, and its asker's to report.
    "filters": {
        "not_healthz": {
            "()": "django.utils.log.CallbackFilter",
            "callback": lambda record: not record.getMessage().endswith(": /healthz"),
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR", "filters": ["not_healthz"]},
    },
}
