"""Settings come from the environment, and docs/operations.md lists the variables.

With none set, the product needs no server: SQLite and a folder of messages in the data directory.
"""

import warnings
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from csp.constants import NONE, SELF

from apps.core.assets import ASSETS
from apps.core.storage.probe import writing_to
from config.settings.environment import Env, certificates_in, flag, networks, seconds, stored_secret_key, token
from config.settings.production import refuse_unsafe_settings

env = Env()

PRODUCTION = env("RACKSTAMP_PRODUCTION", flag, False)
if PRODUCTION:
    refuse_unsafe_settings(env)

DATA_DIR = Path(env.str("RACKSTAMP_DATA_DIR", "var")).expanduser().resolve()
with writing_to(DATA_DIR):
    DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

# pyHanko imports a class that it need not use.
warnings.filterwarnings("ignore", message="DSA is deprecated")

# Security

DEBUG = env("RACKSTAMP_DEBUG", flag, False)
SECRET_KEY = env.str("RACKSTAMP_SECRET_KEY", "") or stored_secret_key(DATA_DIR)
ALLOWED_HOSTS = ["127.0.0.1", "localhost", *env.str("RACKSTAMP_ALLOWED_HOSTS", "").replace(",", " ").split()]

# The address in emails and QR codes. Without it, that of the request is used.
PUBLIC_URL = env.str("RACKSTAMP_PUBLIC_URL", "").rstrip("/")
if PUBLIC_URL:
    ALLOWED_HOSTS.append(urlsplit(PUBLIC_URL).hostname or "")
if urlsplit(PUBLIC_URL).scheme == "https":  # A proxy in front of us then ends the TLS.
    CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")

# Only our own files may load: no inline script, no `<style>` and no `style` attribute.
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}
METRICS_TOKEN = env("RACKSTAMP_METRICS_TOKEN", token, "")
TIMESTAMP_URL = env.str("RACKSTAMP_TIMESTAMP_URL", "")
TRUST_LIST: list[bytes] = env("RACKSTAMP_TRUST_LIST", certificates_in, [])
# A webhook may go to these although they are not public.
WEBHOOK_NETWORKS: list[Any] = env("RACKSTAMP_WEBHOOK_NETWORKS", networks, [])

# Looking a site up

LOOKUPS = not env("RACKSTAMP_NO_LOOKUPS", flag, False)
CENSUS_URL = env.str("RACKSTAMP_CENSUS_URL", "https://geocoding.geo.census.gov/geocoder/locations/onelineaddress")
ELEVATION_URL = env.str("RACKSTAMP_ELEVATION_URL", "https://epqs.nationalmap.gov/v1/json")
IMAGERY_URL = env.str(
    "RACKSTAMP_IMAGERY_URL",
    "https://imagery.nationalmap.gov/arcgis/rest/services/USGSNAIPImagery/ImageServer/exportImage",
)
SEISMIC_URL = env.str("RACKSTAMP_SEISMIC_URL", "https://earthquake.usgs.gov/ws/building-codes").rstrip("/")

# The application

INSTALLED_APPS = [
    "apps.forms",
    "apps.accounts",
    "apps.jobs",
    "apps.projects",
    "apps.sites",
    "apps.library",
    "apps.selections",
    "apps.documents",
    "apps.reviews",
    "apps.imports",
    "apps.workspace",
    "apps.api",
    "apps.ops",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "django_htmx",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]

MIDDLEWARE = [
    "apps.core.health.probes",
    "apps.ops.metrics.endpoint",
    "apps.core.logs.log_requests",
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "apps.api.middleware.too_large_as_json",
    "apps.core.middleware.limit_request_size",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "apps.accounts.time_zones.use_company_zone",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "apps.core.middleware.whole_page_login",
    "apps.accounts.resending.AnswerOnce",
    "apps.core.storage.errors.StoreErrorPage",
    "apps.core.aside.middleware.WorkAside",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["apps.accounts.once"],
        },
    }
]

LANGUAGE_CODE = "en-us"
TIME_ZONE = env.str("RACKSTAMP_TIME_ZONE", "UTC")
USE_I18N = False

# Data

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
DATABASES: dict[str, Any] = {
    "default": dj_database_url.parse(env.str("DATABASE_URL", ""), conn_max_age=60, conn_health_checks=True)
    if env.str("DATABASE_URL", "")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "rackstamp.sqlite3"}
}
if DATABASES["default"]["ENGINE"] == "django.db.backends.sqlite3":
    DATABASES["default"]["CONN_MAX_AGE"] = 60  # A new connection must parse the whole schema.
    # Without IMMEDIATE, a transaction that reads and then writes fails at once when another is writing.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        # The log grows during a long read, such as an export, and would otherwise keep that size.
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA journal_size_limit=16000000; PRAGMA mmap_size=2000000000;",
    }
else:
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)

# No URL leads to a file: a view checks who is asking and then streams it.
MEDIA_ROOT = DATA_DIR / "files"
STORAGES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "apps.core.storage.disk.DiskStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if env.str("RACKSTAMP_S3_BUCKET", ""):
    STORAGES["default"] = {
        "BACKEND": "apps.core.storage.s3.BucketStorage",
        "OPTIONS": {
            "bucket_name": env.str("RACKSTAMP_S3_BUCKET", ""),
            "endpoint_url": env.str("RACKSTAMP_S3_URL", "") or None,
            "region_name": env.str("RACKSTAMP_S3_REGION", "us-east-1"),
        },
    }

# Counts of attempts, which every web process must share.
CACHES = {
    "default": {
        "BACKEND": "apps.core.cache.SharedFileCache",
        "LOCATION": DATA_DIR / "cache",
        "OPTIONS": {"MAX_ENTRIES": 10_000},
    }
}

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
WHITENOISE_USE_FINDERS = True

# Accounts

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "/"

# Behind a proxy every visitor has the proxy's address, and would share one count of attempts.
ALLAUTH_TRUSTED_PROXY_COUNT = env.int("RACKSTAMP_PROXIES", 0)

ACCOUNT_ADAPTER = "apps.accounts.adapter.AccountAdapter"
ACCOUNT_EMAIL_SUBJECT_PREFIX = "[Rackstamp] "
ACCOUNT_EMAIL_VERIFICATION = "none"  # apps.accounts.sign_ups proves an address before its account exists.
ACCOUNT_FORMS = {
    "change_password": "apps.accounts.forms.auth.ChangePasswordForm",
    "login": "apps.accounts.forms.auth.LoginForm",
    "reauthenticate": "apps.accounts.forms.auth.ReauthenticateForm",
    "reset_password_from_key": "apps.accounts.forms.auth.NewPasswordForm",
    "signup": "apps.accounts.forms.auth.SignupForm",
}
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_LOGOUT_REDIRECT_URL = LOGIN_URL
ACCOUNT_RATE_LIMITS = {
    "ask_firm": "20/d/key",
    "certificate": "10/5m/user",
    "change_address": "10/d/user",
    "confirm_sign_up": "5/5m/key",
    "export": "10/h/key",
    "invite": "50/d/key",
    "presence": "5/5m/user",
    "recover": "5/d/user",
    "sign_up_mail": "5/h/key",
}
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None

MFA_ALLOW_UNVERIFIED_EMAIL = True
MFA_FORMS = {
    "activate_totp": "apps.accounts.forms.auth.ActivateCodeForm",
    "authenticate": "apps.accounts.forms.auth.CodeForm",
    "reauthenticate": "apps.accounts.forms.auth.ReauthenticateCodeForm",
}
MFA_SUPPORTED_TYPES = ["totp", "recovery_codes"]
MFA_TOTP_ISSUER = "Rackstamp"
MFA_TOTP_TOLERANCE = 1  # A code typed as it changes still counts.

# Email

DEFAULT_FROM_EMAIL = env.str("EMAIL_FROM", "Rackstamp <rackstamp@localhost>")
EMAIL_HOST = env.str("EMAIL_HOST", "")
# Mail holds links that let their reader in, so production keeps it out of the logs even with no server to take it.
_MAIL = "smtp" if EMAIL_HOST else "filebased" if PRODUCTION else "console"
EMAIL_BACKEND = f"django.core.mail.backends.{_MAIL}.EmailBackend"
EMAIL_FILE_PATH = DATA_DIR / "mail"
EMAIL_PORT = env.int("EMAIL_PORT", 587)
EMAIL_HOST_USER = env.str("EMAIL_HOST_USER", "")
EMAIL_HOST_PASSWORD = env.str("EMAIL_HOST_PASSWORD", "")
EMAIL_USE_TLS = not env("EMAIL_NO_TLS", flag, False)
EMAIL_TIMEOUT = 10

# Background work

JOB_LEASE_SECONDS = env("RACKSTAMP_JOB_LEASE_SECONDS", seconds, 12)
JOB_SWEEP_SECONDS = env("RACKSTAMP_JOB_SWEEP_SECONDS", seconds, 3)
JOB_TIME_LIMIT_SECONDS = env("RACKSTAMP_JOB_TIME_LIMIT_SECONDS", seconds, 120)
DRAFT_HOLD_SECONDS = 10

CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any]
if env.str("REDIS_URL", ""):
    CELERY_BROKER_URL = env.str("REDIS_URL", "")
    # A request must not wait for a broker that is down: the sweep sends the job later.
    CELERY_BROKER_TRANSPORT_OPTIONS = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 5}
else:
    CELERY_BROKER_URL = "filesystem://localhost/"
    CELERY_BROKER_TRANSPORT = "apps.ops.broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {"folder": str(DATA_DIR / "queue"), "polling_interval": 0.05}

CELERY_BEAT_SCHEDULE = {
    "sweep": {"task": "jobs.sweep", "schedule": JOB_SWEEP_SECONDS},
    "statuses": {"task": "reviews.catch-up-statuses", "schedule": 2 * JOB_SWEEP_SECONDS},
    "rechecks": {"task": "reviews.start-rechecks", "schedule": 5 * JOB_SWEEP_SECONDS},
}
CELERY_BEAT_SCHEDULER = "apps.ops.scheduler:InProcessScheduler"
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_TASK_DEFAULT_QUEUE = "calc"
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY = False
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_REDIRECT_STDOUTS = False  # With no mail server, mail is printed, and the log would hide its links.
# A worker takes no message while it works, so it needs no limit. Under one, a job that could not be acknowledged
# would keep its place for good, and the worker would take no more.
CELERY_WORKER_PREFETCH_MULTIPLIER = 0

# Logging. Django's own default is silent about a server error unless DEBUG is on.

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "ours": {"()": "apps.core.logs.JsonLineFormatter" if PRODUCTION else "apps.core.logs.PlainFormatter"}
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "ours"}},
    "root": {
        "handlers": ["console"],
        "level": env.str("RACKSTAMP_LOG_LEVEL", "INFO" if PRODUCTION else "WARNING").upper(),
    },
    "loggers": {
        "django": {"handlers": []},
        "pyhanko": {"level": "CRITICAL"},
        # These chatter, and at lower levels some print addresses that were looked up, or signed headers.
        **{
            name: {"level": "WARNING"} for name in ("boto3", "botocore", "fontTools", "httpcore", "httpx", "weasyprint")
        },
    },
}
